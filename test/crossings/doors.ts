// Every way into the library. Each takes chunks and options, and gives text.
import { readFileSync, writeFileSync } from "node:fs";
import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { formatResponse } from "../../src/http/index.js";
import { format, FormatStream, JSONFormatter } from "../../src/index.js";
import { createFormatStream, formatFile } from "../../src/node/index.js";

const webSource = (chunks) =>
  new ReadableStream({
    start(controller) {
      for (const chunk of chunks) controller.enqueue(chunk);
      controller.close();
    },
  });

export const DOORS = {
  format: (chunks, options) => format(Buffer.concat(chunks), options),
  JSONFormatter(chunks, options) {
    const formatter = new JSONFormatter(options);
    return (
      chunks.map((chunk) => formatter.append(chunk).flush()).join("") + formatter.end().flush()
    );
  },
  createFormatStream: (chunks, options) =>
    text(Readable.from(chunks).pipe(createFormatStream(options))),
  FormatStream: (chunks, options) => text(webSource(chunks).pipeThrough(new FormatStream(options))),
  formatResponse(chunks, options) {
    const headers = { "content-type": "application/json" };
    return formatResponse(new Response(webSource(chunks), { headers }), options).text();
  },
};

/** @param path Gives the path of a scratch file. */
export async function throughFiles(input, options, path) {
  writeFileSync(path("in"), input);
  await formatFile(path("in"), path("out"), options);
  return readFileSync(path("out"), "utf8");
}
