import JSONFormatter, {
  format,
  formatBytes,
  JSONError,
  type Options,
  parseStream,
} from "json-reflow";
import * as core from "json-reflow/core";
import { formatResponse } from "json-reflow/http";
import { PartialParser } from "json-reflow/partial";
import { reshape } from "json-reflow/rules";
import { stringify } from "json-reflow/values";

const options: Options = { ...JSONFormatter.PRETTY, rules: [{ path: "", rewrite: reshape({}) }] };
export const texts: string[] = [
  format("1", options),
  core.format("1"),
  stringify(1) ?? "",
  new JSONFormatter(options).end("1").flush(),
];
export const bytes: Uint8Array = formatBytes("1");
export const values: AsyncIterable<number> = parseStream<number>(["1"]);
export const partial: unknown = new PartialParser().value;
export const lineOf = (error: unknown): number => (error instanceof JSONError ? error.line : 0);

// @ts-expect-error: there is no such option
format("1", { indnet: 2 });
// @ts-expect-error: the result is typed
export const text: string = formatBytes("1");
export const formatter: unknown = formatResponse;
