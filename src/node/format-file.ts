import fs from "node:fs";
import { fileURLToPath } from "node:url";
import type { Options } from "../api/options.js";
import { ByteBuffer } from "../base/byte-buffer.js";
import { compile } from "../pipeline/all-parts.js";
import { Engine, type EngineOptions } from "../pipeline/engine.js";
import { oneLine } from "../settings/one-line.js";
import { closerOf, open, READ_SIZE, readChunks, type Write } from "./descriptors.js";
import { compileChecks, Guard } from "./guard.js";
import { isSameFile } from "./paths.js";
import { type Produce, replaceFile } from "./replace-file.js";

/** For an engine that `formatChunks` drives. */
export const FILE_BUFFERING: EngineOptions = { pauseAt: READ_SIZE };

/**
 * Formats the file `source` into `target`, in UTF-8. The target is replaced only on success, and keeps
 * its mode, owner and links. If it is the source, the new text is checked against the old one first.
 */
export async function formatFile(
  source: string | URL,
  target: string | URL,
  options?: Options,
): Promise<void> {
  const [from, to] = [source, target].map(pathOf);
  let program = compile(options);
  const inPlace = isSameFile(from, to);
  if (inPlace && program.settings.documents === "lines") {
    program = compile(oneLine(options as Options));
  }
  const guard = inPlace ? new Guard(compileChecks(program, { encoding: "utf-8" }), to) : undefined;

  const fd = await open(from, "r");
  const closeSource = closerOf(fd);
  const produce: Produce = async (write) => {
    const chunks = readChunks(fd, false);
    await formatChunks(
      new Engine(program, FILE_BUFFERING),
      guard?.watch(chunks) ?? chunks,
      guard?.check(write) ?? write,
      false,
    );
    closeSource(); // Windows cannot replace an open file
    guard?.end();
  };
  try {
    await replaceFile(to, produce, { original: inPlace ? fs.fstatSync(fd) : undefined });
  } finally {
    closeSource();
  }
}

/**
 * Runs all of `chunks` through `engine`. One buffer is written, not copied, while the next is filled.
 *
 * @param eager Whether to write after each chunk, and not only when there is a lot.
 */
export async function formatChunks(
  engine: Engine,
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  write: Write,
  eager: boolean,
): Promise<void> {
  const { output } = engine;
  const outgoing = new ByteBuffer();
  let written = Promise.resolve();
  const feed = async (chunk: Uint8Array | "", last: boolean): Promise<void> => {
    engine.write(chunk, last);
    for (let done = false; !done;) {
      done = engine.run();
      if (output.ready === 0 || (done && !eager && !last)) continue;
      await written;
      output.takeInto(outgoing);
      written = write(outgoing.bytes.subarray(0, outgoing.length));
      written.catch(() => {}); // it is thrown where it is awaited
    }
    if (eager) await written;
  };
  try {
    for await (const chunk of chunks) {
      await feed(chunk, false);
      if (engine.reachedLimit) break;
    }
    await feed("", true);
  } finally {
    await written;
  }
}

function pathOf(file: string | URL): string {
  return typeof file === "string" ? file : fileURLToPath(file);
}
