import type { Options } from "../api/options.js";

/** `options` with each document on one line, as a record of NDJSON must be. */
export function oneLine(options: Options): Options {
  const rules = options.rules?.length
    ? [...options.rules, { path: "", layout: "inline" as const }]
    : [];
  return { ...options, indentArray: false, indentObject: false, width: 0, rules };
}
