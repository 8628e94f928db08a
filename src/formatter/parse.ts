import type { ParseOptions } from "../api/parse-options.js";
import { Byte } from "../base/ascii.js";
import { overMaxBuffer } from "../base/fault.js";
import { chunksOf, type Source } from "../decode/chunks.js";
import type { Chunk } from "../decode/decoder.js";
import { ValueReader } from "../partial/value-reader.js";
import { assemble } from "../pipeline/all-parts.js";
import { Engine, STREAMING } from "../pipeline/engine.js";
import type { Program } from "../pipeline/program.js";
import { settingsForValues } from "../settings/for-values.js";
import { resolveSettings } from "../settings/settings.js";
import { oneByOne } from "./one-by-one.js";
import { wholeText } from "./whole.js";

/** The start of a value that has as many digits as the first unsafe integer, 2 ** 53. */
const UNSAFE_DIGITS = /[[,:]-?\d{16}/;

/**
 * Like `JSON.parse`, for any encoding and syntax but `"loose"`. Where there may be any number of
 * documents, as with `documents: "lines"` or a wildcard in `select`, it returns an array of them.
 */
export function parse(input: string | Uint8Array, options: ParseOptions = {}): unknown {
  const { settings, bigint } = settingsForValues(options);
  const program = assemble(settings);
  const values = valuesOf(wholeText(input, program), bigint);
  return program.documentPerLine ? values : values.at(-1);
}

/**
 * Yields each document, or each value that `select` finds, as soon as it has been read. The source is
 * read only as fast as the values are taken, and leaving the loop closes it.
 */
export function parseStream<T = unknown>(
  source: Source,
  options: ParseOptions = {},
): AsyncGenerator<T, void, undefined> {
  const { settings, bigint } = settingsForValues(options);
  const program = assemble(settings, { endsEachDocument: true });
  return oneByOne(readBatches<T>(chunksOf(source), program, bigint));
}

async function* readBatches<T>(
  chunks: AsyncIterable<Chunk> | Iterable<Chunk>,
  program: Program,
  bigint: boolean,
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
      if (end > 0) yield valuesOf(unfinished + piece.slice(0, end), bigint) as T[];
      unfinished = end > 0 ? piece.slice(end) : unfinished + piece;
    }
  }
  for await (const chunk of chunks) {
    yield* batches(chunk, false);
    if (engine.reachedLimit) break;
  }
  yield* batches("", true);
}

/** Measured: one array is parsed a tenth faster than each of its lines. */
function valuesOf(lines: string, bigint: boolean): unknown[] {
  // RFC 7464 puts a separator before a document. Neither it nor a line feed is ever part of one.
  const text = `[${lines.replaceAll("\x1e", "").trimEnd().replaceAll("\n", ",")}]`;
  const mayRound = bigint && UNSAFE_DIGITS.test(text);
  return (mayRound ? parseWithBigInts(text) : JSON.parse(text)) as unknown[];
}

/** A reviver cannot do this: before Node 21 it gets a number only once that has been rounded. */
function parseWithBigInts(text: string): unknown {
  const settings = resolveSettings({ maxDepth: Infinity, maxBuffer: Infinity });
  const reader = new ValueReader({ settings, bigint: true });
  reader.write(text, true);
  return reader.tree.value;
}
