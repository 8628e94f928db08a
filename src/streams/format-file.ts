import { fileURLToPath } from "node:url";
import type { Options } from "../base/options.js";
import { Engine, type EngineOptions } from "../engine.js";
import { compile } from "../program.js";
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
 * Runs all of `chunks` through `engine`. Output is written straight from the engine's buffer.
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
  const feed = async (chunk: Uint8Array | "", last: boolean): Promise<void> => {
    engine.write(chunk, last);
    for (let done = false; !done;) {
      done = engine.run();
      if (output.ready === 0 || (done && !eager && !last)) continue;
      await write(output.peek());
      output.discard();
    }
  };
  for await (const chunk of chunks) await feed(chunk, false);
  await feed("", true);
}

function pathOf(file: string | URL): string {
  return typeof file === "string" ? file : fileURLToPath(file);
}
