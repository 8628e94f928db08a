import { JSONError } from "../api/errors.js";
import type { Options } from "../api/options.js";
import { tooLargeForMemory } from "../base/byte-buffer.js";
import { Engine } from "../pipeline/engine.js";
import { compile, type Program } from "../pipeline/program.js";
import { OPTIONS } from "../settings/settings.js";
import { validate } from "../settings/validate.js";

/** The longest string that V8 makes. */
const MAX_STRING = 2 ** 29 - 24;

/** Formats a whole text into a string. */
export function format(input: string | Uint8Array, options?: Options): string {
  return takeText(runWhole(input, compile(options), MAX_STRING));
}

/** Formats a whole text into UTF-8. */
export function formatBytes(input: string | Uint8Array, options?: Options): Uint8Array {
  return runWhole(input, compile(options)).output.takeBytes();
}

/**
 * `JSON.parse` for any encoding and syntax that can be formatted. Where there may be any number of
 * documents, as with `documents: "lines"` or a wildcard in `select`, it returns an array of them.
 */
export function parse(input: string | Uint8Array, options: Options = {}): unknown {
  const given = validate(options, OPTIONS);
  const { encoding, syntax, documents, commentSyntax, onRepair, maxDepth, maxBuffer, wasm } = given;
  const program = compile({
    ...{ encoding, syntax, documents, commentSyntax, onRepair, maxDepth, maxBuffer, wasm },
    invalidLines: given.invalidLines === "keep" ? "skip" : given.invalidLines,
    select: given.select,
    sortKeys: given.sortKeys,
    rules: given.rules?.map((rule) => ({ ...rule, layout: undefined, expandEmpty: undefined })),
  });

  // Minified, a document is one line. RFC 7464 puts a separator before it.
  const lines = takeText(runWhole(input, program, MAX_STRING))
    .split("\n")
    .filter(Boolean);
  const values = lines.flatMap((line) => {
    const text = line.slice(line.lastIndexOf("\x1e") + 1);
    return text ? [JSON.parse(text) as unknown] : [];
  });
  return program.settings.documents !== "single" || program.plan?.selectsMany
    ? values
    : values.at(-1);
}

function runWhole(input: string | Uint8Array, program: Program, limit?: number): Engine {
  const engine = new Engine(program, { limit });
  engine.write(input, true);
  engine.run();
  return engine;
}

/** Takes an engine's output as a string, or throws if it cannot be one. */
export function takeText({ output, reader }: Engine): string {
  if (reader.undecodable) throw reader.undecodable;
  if (output.ready > MAX_STRING) {
    const { code, message } = tooLargeForMemory();
    throw new JSONError(code, message, reader.stages.scanner.locate(-1));
  }
  return output.takeText();
}
