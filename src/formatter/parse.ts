import type { Options } from "../api/options.js";
import { Byte } from "../base/ascii.js";
import { overMaxBuffer } from "../base/fault.js";
import { chunksOf, type Source } from "../decode/chunks.js";
import type { Chunk } from "../decode/decoder.js";
import { assemble } from "../pipeline/all-parts.js";
import { Engine, STREAMING } from "../pipeline/engine.js";
import type { Program } from "../pipeline/program.js";
import { checkOptions, optionsFor } from "../settings/schema.js";
import { resolveSettings, type Settings } from "../settings/settings.js";
import { oneByOne } from "./one-by-one.js";
import { wholeText } from "./whole.js";

/**
 * Like `JSON.parse`, for any encoding and syntax but `"loose"`. Where there may be any number of
 * documents, as with `documents: "lines"` or a wildcard in `select`, it returns an array of them.
 */
export function parse(input: string | Uint8Array, options: Options = {}): unknown {
  const program = assemble(settingsForValues(options));
  const values = valuesOf(wholeText(input, program));
  return program.documentPerLine ? values : values.at(-1);
}

/**
 * Yields each document, or each value that `select` finds, as soon as it has been read. The source is
 * read only as fast as the values are taken, and leaving the loop closes it.
 */
export function parseStream<T = unknown>(
  source: Source,
  options: Options = {},
): AsyncGenerator<T, void, undefined> {
  const program = assemble(settingsForValues(options), { endsEachDocument: true });
  return oneByOne(readBatches<T>(chunksOf(source), program));
}

async function* readBatches<T>(
  chunks: AsyncIterable<Chunk> | Iterable<Chunk>,
  program: Program,
): AsyncGenerator<T[]> {
  const engine = new Engine(program, STREAMING);
  const { maxBuffer } = program.settings;
  let unfinished = "";
  let unfinishedBytes = 0;
  function take(): string {
    const bytes = engine.output.peek();
    const end = bytes.lastIndexOf(Byte.LineFeed) + 1;
    unfinishedBytes += end > 0 ? bytes.indexOf(Byte.LineFeed) : bytes.length;
    if (unfinishedBytes > maxBuffer) throw engine.errorHere(overMaxBuffer("A value", maxBuffer));
    if (end > 0) unfinishedBytes = bytes.length - end;
    return engine.takeText();
  }
  function* batches(chunk: Chunk, last: boolean): Generator<T[]> {
    for (const piece of engine.steps(chunk, last, take)) {
      const end = piece.lastIndexOf("\n") + 1;
      if (end > 0) yield valuesOf(unfinished + piece.slice(0, end)) as T[];
      unfinished = end > 0 ? piece.slice(end) : unfinished + piece;
    }
  }
  for await (const chunk of chunks) yield* batches(chunk, false);
  yield* batches("", true);
}

/** Settings that write each document as strict JSON on one line. */
function settingsForValues(options: Options): Settings {
  const given = checkOptions(options);
  if (given.syntax === "loose") {
    throw new TypeError('Loose text has no value to parse; use syntax: "repair" to make it JSON');
  }
  return resolveSettings({
    ...optionsFor(given, "reading", "values"),
    invalidLines: given.invalidLines === "keep" ? "skip" : given.invalidLines,
    surroundingText: "strip",
    uppercaseExponential: "preserve",
    rules: given.rules?.map((rule) => ({ ...rule, layout: undefined, expandEmpty: undefined })),
  });
}

/** Measured: one array is parsed a tenth faster than each of its lines. */
function valuesOf(lines: string): unknown[] {
  // RFC 7464 puts a separator before a document. Neither it nor a line feed is ever part of one.
  const items = lines.replaceAll("\x1e", "").trimEnd().replaceAll("\n", ",");
  return JSON.parse(`[${items}]`) as unknown[];
}
