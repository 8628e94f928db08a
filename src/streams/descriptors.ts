// Reading and writing by file descriptor. Unlike streams, these reuse their buffers, and they load in
// no time.
import fs from "node:fs";
import { promisify } from "node:util";

export const open = /* @__PURE__ */ promisify(fs.open);
const read = /* @__PURE__ */ promisify(fs.read);
const write = /* @__PURE__ */ promisify(fs.write);

/** Measured: smaller reads cost more calls, larger ones fall out of the cache. */
export const READ_SIZE = 512 * 1024;

/** Up to this size, handing a read or write to another thread takes longer than doing it. */
export const SMALL = 64 * 1024;

/** Takes bytes, and is done with them when its promise settles. */
export type Write = (bytes: Uint8Array) => Promise<void>;

/** The rest of a file or pipe. Each chunk is valid until the next is asked for. */
export async function* readChunks(fd: number): AsyncGenerator<Uint8Array, void, undefined> {
  const stats = fs.fstatSync(fd);
  const size = stats.isFile() && stats.size > 0 ? Math.min(stats.size, READ_SIZE) : READ_SIZE;
  const buffers = [new Uint8Array(size), new Uint8Array(size)];
  const readInto = async (buffer: Uint8Array): Promise<Uint8Array> => {
    const { bytesRead } = await whenReady(() => read(fd, buffer, 0, size, null));
    return buffer.subarray(0, bytesRead);
  };

  // Only a file is read ahead: a read that waits on a pipe could keep the process from ending.
  let ahead: Promise<Uint8Array> | undefined;
  try {
    for (let turn = 0; ; turn ^= 1) {
      const chunk = await (ahead ?? readInto(buffers[turn]));
      if (chunk.length === 0) return;
      ahead = stats.isFile() ? readInto(buffers[turn ^ 1]) : undefined;
      ahead?.catch(() => {}); // it is thrown where it is awaited
      yield chunk;
    }
  } finally {
    await ahead?.catch(() => {}); // the descriptor may be closed next
  }
}

export async function* readFile(path: string): AsyncGenerator<Uint8Array, void, undefined> {
  const stats = fs.statSync(path, { throwIfNoEntry: false });
  if (stats?.isFile() && stats.size > 0 && stats.size <= SMALL) return yield fs.readFileSync(path);
  const fd = await open(path, "r");
  try {
    yield* readChunks(fd);
  } finally {
    fs.closeSync(fd);
  }
}

/** @param blocking Whether this thread does the writing, and so waits for a slow reader. */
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
  for (let delay = 1; ; delay = Math.min(delay * 2, 32)) {
    try {
      return await attempt();
    } catch (error) {
      if (codeOf(error) !== "EAGAIN") throw error;
      await new Promise((resolve) => setTimeout(resolve, delay));
    }
  }
}

/** The code of a system error, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}
