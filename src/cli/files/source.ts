import fs from "node:fs";
import { ByteBuffer } from "../../base/byte-buffer.js";
import { type Chunks, READ_SIZE, readChunks, readFile, tap } from "../../node/descriptors.js";
import { STDIN } from "../standard-streams.js";
import {
  type Compression,
  compressionByBytes,
  compressionByName,
  decompress,
  mayBeCompressed,
} from "./compression.js";
import { type Input, STANDARD_INPUT } from "./find.js";

/** An input that has been opened. Its contents are decompressed. */
export interface Source {
  readonly input: Input;
  readonly compression: Compression | undefined;
  /** The start of its contents. */
  readonly head: Uint8Array;
  /** Whether that is all of them. */
  readonly isWhole: boolean;
  /** All of its contents. A stream's can be had only once. */
  read(): AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
  close(): void;
}

export interface SourceOptions {
  /** Hears of each chunk as stored. */
  readonly onRead: (bytes: number) => void;
  /** Whether signals are handled while standard input is awaited. That is slower. */
  readonly heedsSignals: boolean;
  /** Whether to wait for a good deal of a stream, to learn its conventions. */
  readonly wantsHead: boolean;
}

let smallFile: Uint8Array | undefined;

/**
 * Reads a small, plain file at once. The source is valid until the next call.
 *
 * @param inOneRead Whether to take a short read for the end, as it is on all but odd file systems.
 */
export function openSmall(input: Input, inOneRead: boolean): Source | undefined {
  if (input.isStream || input.file === STANDARD_INPUT || compressionByName(input.file)) {
    return undefined;
  }
  const buffer = (smallFile ??= new Uint8Array(READ_SIZE));
  const fd = fs.openSync(input.file, "r");
  let length = 0;
  try {
    let count;
    do length += count = fs.readSync(fd, buffer, length, buffer.length - length, null);
    while (count > 0 && length < buffer.length && !inOneRead);
  } finally {
    fs.closeSync(fd);
  }
  const head = buffer.subarray(0, length);
  if (length === buffer.length || compressionByBytes(head)) return undefined;
  return { input, compression: undefined, head, isWhole: true, read: () => [head], close() {} };
}

export async function openSource(
  input: Input,
  { onRead, heedsSignals, wantsHead }: SourceOptions,
): Promise<Source> {
  const { file, isStream } = input;
  const stored = (): Chunks =>
    file === STANDARD_INPUT ? readChunks(STDIN, !heedsSignals) : readFile(file, !isStream);
  const raw = await peek(
    tap(stored(), ({ length }) => onRead(length)),
    mayBeCompressed,
  );
  const compression = compressionByName(file) ?? compressionByBytes(raw.head);
  const contents = compression ? decompress(compression, raw.all) : raw.all;
  const { head, isWhole, all } = await peek(
    contents,
    (start) => start.length < (wantsHead ? READ_SIZE : 1),
  );
  let first: Chunks | undefined = all;
  return {
    input,
    compression,
    head,
    isWhole,
    read() {
      const chunks = first ?? (compression ? decompress(compression, stored()) : stored());
      first = undefined;
      return chunks;
    },
    close: () => raw.close(),
  };
}

/** Reads the start of `chunks` for as long as `wantsMore` says, and still gives `all` of them. */
async function peek(
  chunks: Chunks,
  wantsMore: (head: Uint8Array) => boolean,
): Promise<{ head: Uint8Array; isWhole: boolean; all: Chunks; close: () => void }> {
  const start = new ByteBuffer();
  let head = start.bytes;
  let isWhole = false;
  while (!isWhole && wantsMore(head)) {
    const next = await chunks.next();
    if (next.done) isWhole = true;
    else start.appendBytes(next.value);
    head = start.bytes.subarray(0, start.length);
  }
  async function* all(): Chunks {
    if (head.length > 0) yield head;
    yield* chunks;
  }
  // A read that is under way on a pipe may never end, so this does not wait for it.
  return { head, isWhole, all: all(), close: () => void chunks.return().catch(() => {}) };
}
