import { formatBytes, FormatStream, JSONFormatter, parseStream } from "json-reflow";
import * as core from "json-reflow/core";
import { formatResponse } from "json-reflow/http";

export const responses: Response[] = [
  new Response(formatBytes("1")),
  new Response(core.formatBytes("1")),
  new Response(new JSONFormatter().flushBytes()),
  new Response(new FormatStream().readable),
  formatResponse(new Response("1")),
];
export const blob = new Blob([formatBytes("1")]);

declare const body: ReadableStream<Uint8Array>;
export const piped: ReadableStream<Uint8Array> = body.pipeThrough(new FormatStream());
export const values = parseStream(body);

// @ts-expect-error: the stream gives bytes
export const texts: ReadableStream<string> = new FormatStream().readable;
// @ts-expect-error: a number is no source
parseStream(1);
