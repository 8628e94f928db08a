import fs from "node:fs";
import { ByteBuffer } from "../../base/byte-buffer.js";
import {
  type Chunks,
  closerOf,
  READ_SIZE,
  readChunks,
  readPipe,
  tap,
} from "../../node/descriptors.js";
import { STDIN } from "../standard-streams.js";
import {
  type Compression,
  compressionByBytes,
  compressionByName,
  decompress,
  mayBeCompressed,
} from "./compression.js";
import { type Input, STANDARD_INPUT } from "./input.js";

/** An input that has been opened. Its contents are decompressed. */
export interface Source {
  readonly input: Input;
  /** The file as it was when it was opened, if the output is to replace it. */
  readonly original: fs.Stats | undefined;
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
  /** Whether the output is to replace the input. */
  readonly isReplaced: boolean;
  /** Hears of each chunk as stored. */
  readonly onRead: (bytes: number) => void;
  /** Whether signals are handled while standard input is awaited. That is slower. */
  readonly handlesSignals: boolean;
  /** Whether to wait for a good deal of a stream, to learn its conventions. */
  readonly needsHead: boolean;
}

let smallFile: Uint8Array | undefined;

/** Reads a small, plain file at once. The source is valid until the next call. */
export function openSmall(
  input: Input,
  { isReplaced }: Pick<SourceOptions, "isReplaced">,
): Source | undefined {
  if (input.isStream || input.file === STANDARD_INPUT || compressionByName(input.file)) {
    return undefined;
  }
  const buffer = (smallFile ??= new Uint8Array(READ_SIZE));
  const fd = fs.openSync(input.file, "r");
  try {
    const original = isReplaced ? fs.fstatSync(fd) : undefined;
    const head = readInto(buffer, fd);
    if (head.length === buffer.length || compressionByBytes(head)) return undefined;
    const read = (): Uint8Array[] => [head];
    return { input, original, compression: undefined, head, isWhole: true, read, close() {} };
  } finally {
    fs.closeSync(fd);
  }
}

/** Reads until the file ends or `buffer` is full. Some file systems give less than there is. */
function readInto(buffer: Uint8Array, fd: number): Uint8Array {
  let length = 0;
  let count;
  do length += count = fs.readSync(fd, buffer, length, buffer.length - length, null);
  while (count > 0 && length < buffer.length);
  return buffer.subarray(0, length);
}

export async function openSource(input: Input, options: SourceOptions): Promise<Source> {
  const { original, read, close } = openStored(input, options);
  try {
    const raw = await peek(
      tap(read(null), ({ length }) => options.onRead(length)),
      mayBeCompressed,
    );
    const compression = compressionByName(input.file) ?? compressionByBytes(raw.head);
    const contentsOf = (stored: Chunks): Chunks =>
      compression ? decompress(compression, stored) : stored;
    const { head, isWhole, all } = await peek(
      contentsOf(raw.all),
      (start) => start.length < (options.needsHead ? READ_SIZE : 1),
    );
    let readings = 0;
    return {
      input,
      original,
      compression,
      head,
      isWhole,
      read: () => (readings++ === 0 ? all : contentsOf(read(0))),
      // A read may be under way. It must not find its descriptor given to another file, and on a
      // pipe it may never end, so nobody waits for it.
      close: () => void raw.stop().then(close, close),
    };
  } catch (error) {
    close();
    throw error;
  }
}

/** An input's bytes as they are stored. */
interface Stored {
  readonly original: fs.Stats | undefined;
  readonly read: (position: number | null) => Chunks;
  readonly close: () => void;
}

/** A file is opened once, however often it is read, since its name may lead to another by then. */
function openStored(
  { file, isStream }: Input,
  { isReplaced, handlesSignals }: SourceOptions,
): Stored {
  const isStdin = file === STANDARD_INPUT;
  if (isStream && !isStdin) return { original: undefined, read: () => readPipe(file), close() {} };
  const fd = isStdin ? STDIN : fs.openSync(file, "r");
  return {
    original: isReplaced ? fs.fstatSync(fd) : undefined,
    read: (position) => readChunks(fd, !(isStdin && handlesSignals), position),
    close: isStdin ? () => {} : closerOf(fd),
  };
}

/**
 * Reads the start of `chunks` for as long as `wantsMore` says, and still gives `all` of them. An error
 * after the first bytes comes in its turn.
 */
async function peek(
  chunks: Chunks,
  wantsMore: (head: Uint8Array) => boolean,
): Promise<{ head: Uint8Array; isWhole: boolean; all: Chunks; stop: () => Promise<unknown> }> {
  const start = new ByteBuffer();
  let head = start.bytes;
  let isWhole = false;
  let failure: { readonly error: unknown } | undefined;
  try {
    while (!isWhole && wantsMore(head)) {
      const next = await chunks.next();
      if (next.done) isWhole = true;
      else start.appendBytes(next.value);
      head = start.bytes.subarray(0, start.length);
    }
  } catch (error) {
    if (head.length === 0) throw error;
    failure = { error };
  }
  async function* all(): Chunks {
    if (head.length > 0) yield head;
    if (failure) throw failure.error;
    yield* chunks;
  }
  return { head, isWhole, all: all(), stop: () => chunks.return() };
}
