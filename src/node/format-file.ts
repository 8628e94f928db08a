import { fileURLToPath } from "node:url";
import type { Options } from "../api/options.js";
import { ByteBuffer } from "../base/byte-buffer.js";
import { compile } from "../pipeline/all-parts.js";
import { Engine, type EngineOptions } from "../pipeline/engine.js";
import { READ_SIZE, readFile, type Write } from "./descriptors.js";
import { replaceFile } from "./replace-file.js";

/** For an engine that `formatChunks` drives. */
export const TO_FILE: EngineOptions = { pauseAt: READ_SIZE };

/**
 * Formats the file `source` into `target`, in UTF-8. `target` may be `source`: it is replaced only on
 * success, keeps its mode, owner and links, and is not touched if it would not change.
 */
export async function formatFile(
  source: string | URL,
  target: string | URL,
  options?: Options,
): Promise<void> {
  const engine = new Engine(compile(options), TO_FILE);
  await replaceFile(pathOf(target), (write) =>
    formatChunks(engine, readFile(pathOf(source)), write, false),
  );
}

/**
 * Runs all of `chunks` through `engine`. One buffer is written, not copied, while the next is filled.
 *
 * @param eager Whether to write after each chunk, and not only when there is a lot.
 */
export async function formatChunks(
  engine: Engine,
  chunks: AsyncIterable<Uint8Array>,
  write: Write,
  eager: boolean,
): Promise<void> {
  const { output } = engine;
  const leaving = new ByteBuffer();
  let written = Promise.resolve();
  const feed = async (chunk: Uint8Array | "", last: boolean): Promise<void> => {
    engine.write(chunk, last);
    for (let done = false; !done;) {
      done = engine.run();
      if (output.ready === 0 || (done && !eager && !last)) continue;
      await written;
      output.takeInto(leaving);
      written = write(leaving.bytes.subarray(0, leaving.length));
      written.catch(() => {}); // it is thrown where it is awaited
    }
    if (eager) await written;
  };
  try {
    for await (const chunk of chunks) await feed(chunk, false);
    await feed("", true);
  } finally {
    await written;
  }
}

function pathOf(file: string | URL): string {
  return typeof file === "string" ? file : fileURLToPath(file);
}
