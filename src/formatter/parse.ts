import type { Options } from "../api/options.js";
import { compile } from "../pipeline/all-parts.js";
import type { Program } from "../pipeline/program.js";
import { checkOptions } from "../settings/schema.js";
import { wholeText } from "./whole.js";

/**
 * Like `JSON.parse`, for any encoding and syntax but `"loose"`. Where there may be any number of
 * documents, as with `documents: "lines"` or a wildcard in `select`, it returns an array of them.
 */
export function parse(input: string | Uint8Array, options: Options = {}): unknown {
  const program = compileForValues(options);
  const values = valuesOf(wholeText(input, program));
  return program.documentPerLine ? values : values.at(-1);
}

/** A program that writes each document as strict JSON on one line. */
function compileForValues(options: Options): Program {
  const given = checkOptions(options);
  const { encoding, syntax, documents, commentSyntax, onRepair, maxDepth, maxBuffer, wasm } = given;
  const { select, sortKeys, slurp, duplicateKeys } = given;
  if (syntax === "loose") {
    throw new TypeError('Loose text has no value to parse; use syntax: "repair" to make it JSON');
  }
  return compile({
    ...{ encoding, syntax, documents, commentSyntax, onRepair, maxDepth, maxBuffer, wasm },
    ...{ select, sortKeys, slurp, duplicateKeys },
    invalidLines: given.invalidLines === "keep" ? "skip" : given.invalidLines,
    surroundingText: "strip",
    rules: given.rules?.map((rule) => ({ ...rule, layout: undefined, expandEmpty: undefined })),
  });
}

function valuesOf(lines: string): unknown[] {
  const values: unknown[] = [];
  for (const line of lines.split("\n")) {
    // RFC 7464 puts a separator before a document.
    const text = line.startsWith("\x1e") ? line.slice(line.lastIndexOf("\x1e") + 1) : line;
    if (text) values.push(JSON.parse(text));
  }
  return values;
}
