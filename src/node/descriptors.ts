// Reading and writing by file descriptor. Unlike streams, these reuse their buffers, and they load in
// no time.
//
// A `blocking` call is made on this thread. Measured: that saves a fifth of the time, as nothing is
// handed to another thread and the bytes stay in this core's cache. But no timer or signal is handled
// while it waits, so only the command asks for that.
import fs from "node:fs";
import { setImmediate } from "node:timers";
import { promisify } from "node:util";

export const open = /* @__PURE__ */ promisify(fs.open);
const read = /* @__PURE__ */ promisify(fs.read);
const write = /* @__PURE__ */ promisify(fs.write);

/** Measured: smaller reads cost more calls, larger ones fall out of the cache. */
export const READ_SIZE = 512 * 1024;

/** The milliseconds of blocking reads after which timers and signals get a turn. */
const TURN = 10;
let turnDueAt = Date.now() + TURN;

export type Chunks = AsyncGenerator<Uint8Array, void, undefined>;

/** Takes bytes, and is done with them when its promise settles. */
export type Write = (bytes: Uint8Array) => Promise<void>;

/**
 * The rest of a file or pipe. Each chunk is valid until the next is asked for.
 *
 * @param position Where in a file to start, if not where the descriptor stands.
 */
export async function* readChunks(
  fd: number,
  blocking: boolean,
  position: number | null = null,
): Chunks {
  const stats = fs.fstatSync(fd);
  const buffer = new Uint8Array(Math.min((stats.isFile() && stats.size) || READ_SIZE, READ_SIZE));
  const readSome = async (): Promise<number> => {
    if (!blocking) return (await read(fd, buffer, 0, buffer.length, position)).bytesRead;
    if (Date.now() >= turnDueAt) {
      await new Promise(setImmediate);
      turnDueAt = Date.now() + TURN;
    }
    return fs.readSync(fd, buffer, 0, buffer.length, position);
  };
  for (let count; (count = await whenReady(readSome)) > 0;) {
    if (position !== null) position += count;
    yield buffer.subarray(0, count);
  }
}

/** All that comes from a named pipe or a device. Opening one may wait too. */
export async function* readPipe(path: string): Chunks {
  const fd = await open(path, "r");
  try {
    yield* readChunks(fd, false);
  } finally {
    fs.closeSync(fd);
  }
}

/** Returns a function that closes `fd` when it is first called. */
export function closerOf(fd: number): () => void {
  let isOpen = true;
  return () => {
    if (!isOpen) return;
    isOpen = false;
    fs.closeSync(fd);
  };
}

/** Passes `chunks` on, and shows each to `see` first. */
export async function* tap(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  see: (chunk: Uint8Array) => void,
): Chunks {
  for await (const chunk of chunks) {
    see(chunk);
    yield chunk;
  }
}

export async function writeAll(
  fd: number,
  bytes: Uint8Array,
  blocking: boolean = false,
): Promise<void> {
  for (let done = 0; done < bytes.length;) {
    const rest = bytes.subarray(done);
    done += await whenReady(async () =>
      blocking ? fs.writeSync(fd, rest) : (await write(fd, rest)).bytesWritten,
    );
  }
}

/** Another process may have made a shared pipe non-blocking; then it is asked again in a while. */
async function whenReady<T>(attempt: () => Promise<T>): Promise<T> {
  for (let wait = 1; ; wait = Math.min(wait * 2, 32)) {
    try {
      return await attempt();
    } catch (error) {
      if (codeOf(error) !== "EAGAIN") throw error;
      await delay(wait);
    }
  }
}

export function delay(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/** The code of a system error, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}
