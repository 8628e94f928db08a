import fs from "node:fs";
import path from "node:path";
import { type Chunks, readChunks, readFile } from "../../node/descriptors.js";
import { STDIN } from "../report/terminal.js";
import { isGzip, isJSONFile } from "./kinds.js";

export const STANDARD_INPUT = "-";

const SKIPPED_FOLDERS = new Set(["node_modules", ".git"]);

/** A file to read, or standard input. */
export interface Input {
  readonly file: string;
  /** Its bytes as stored, or `NaN` if it is a stream. */
  readonly size: number;
  /** What went wrong in finding it. It is reported in its turn. */
  readonly error?: unknown;
}

/** The files that were named, and the JSON files in the folders that were, in order. */
export function findInputs(names: readonly string[]): Input[] {
  return (names.length > 0 ? names : [STANDARD_INPUT]).flatMap(expand);
}

function expand(file: string): Input[] {
  try {
    const stats = file === STANDARD_INPUT ? fs.fstatSync(STDIN) : fs.statSync(file);
    if (!stats.isDirectory() || file === STANDARD_INPUT) {
      return [{ file, size: stats.isFile() ? stats.size : NaN }];
    }
    // Links are not followed: they may lead in a circle, or out of the folder.
    const isWanted = (entry: fs.Dirent): boolean =>
      entry.isDirectory()
        ? !SKIPPED_FOLDERS.has(entry.name)
        : entry.isFile() && isJSONFile(path.join(file, entry.name));
    const entries = fs.readdirSync(file, { withFileTypes: true }).filter(isWanted);
    return entries
      .map(({ name }) => path.join(file, name))
      .sort()
      .flatMap(expand);
  } catch (error) {
    return [{ file, size: 0, error }];
  }
}

/** Whether it is a pipe or the like: it can be read only once, and may keep its reader waiting. */
export function isStream({ size }: Input): boolean {
  return Number.isNaN(size);
}

interface Reading {
  /** Hears of each chunk as stored. */
  readonly onRead?: (bytes: number) => void;
  /** Whether signals are handled while standard input is awaited. That is slower. */
  readonly heedsSignals?: boolean;
}

/** The contents of an input, unpacked. */
export function readInput(input: Input, { onRead, heedsSignals }: Reading = {}): Chunks {
  const { file } = input;
  const source =
    file === STANDARD_INPUT ? readChunks(STDIN, !heedsSignals) : readFile(file, !isStream(input));
  const stored = observe(source, onRead);
  return isGzip(file) ? gunzip(stored) : stored;
}

async function* observe(chunks: Chunks, onRead: ((bytes: number) => void) | undefined): Chunks {
  for await (const chunk of chunks) {
    onRead?.(chunk.length);
    yield chunk;
  }
}

async function* gunzip(packed: Chunks): Chunks {
  const [{ createGunzip }, { pipeline }] = await Promise.all([
    import("node:zlib"),
    import("node:stream"),
  ]);
  async function* copies(): Chunks {
    for await (const chunk of packed) yield chunk.slice(); // zlib reads it after the next is asked for
  }
  // An error destroys the stream, and so reaches whoever reads it.
  yield* pipeline(
    copies,
    createGunzip({ chunkSize: 128 * 1024 }),
    () => {},
  ) as AsyncIterable<Uint8Array>;
}
