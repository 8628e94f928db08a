// Where the output of a job goes.
import { Byte } from "../../base/ascii.js";
import { ByteBuffer } from "../../base/byte-buffer.js";
import { tap } from "../../node/descriptors.js";
import { type Checks, Guard } from "../../node/guard.js";
import { StreamComparison } from "../../node/stream-comparison.js";
import { type Produce, replaceFile } from "../../node/replace-file.js";
import type { ReplaceOptions } from "../../node/replacement.js";
import { compress, type Compression, withoutCompression } from "../files/compression.js";
import { printOutput, writeOutput } from "../standard-streams.js";
import type { Job } from "./job.js";

/** Writes to standard output. What a failure leaves half written does not run into what follows. */
export async function toStdout(produce: Produce): Promise<void> {
  let midLine = false;
  try {
    await produce((bytes) => {
      midLine = bytes.at(-1) !== Byte.LineFeed && bytes.at(-1) !== Byte.Nul;
      return writeOutput(bytes);
    });
  } catch (error) {
    if (midLine) await printOutput("\n").catch(() => {});
    throw error;
  }
}

/** Returns whether the file has changed. */
export function toFile(
  target: string,
  produce: Produce,
  compression: Compression | undefined,
  options?: ReplaceOptions,
): Promise<boolean> {
  const stored: Produce = compression ? (write) => compress(compression, produce, write) : produce;
  return replaceFile(target, stored, options);
}

/**
 * Writes a job's output onto its own input, if the guard lets it. Returns whether that changed it.
 *
 * @param assertMayReplace Throws if there is another reason not to, once the input has been read.
 */
export function rewriteInput(
  job: Job,
  target: string,
  assertMayReplace: () => void,
): Promise<boolean> {
  const { source, setup } = job;
  const guard = new Guard(setup.checks as Checks, withoutCompression(target));
  const produce: Produce = async (write) => {
    await job.run(guard.check(write), (contents) => guard.watch(contents));
    source.close(); // Windows cannot replace an open file
    assertMayReplace();
    guard.end();
  };
  return toFile(target, produce, source.compression, { original: source.original });
}

/** As `rewriteInput`, for a whole output that differs. It is done with the job when it returns. */
export function rewriteSmallInput({ source, setup }: Job, output: Uint8Array): Promise<boolean> {
  const { input, original, head } = source;
  Guard.checkWhole(setup.checks as Checks, input.file, head, output);
  return replaceFile(input.file, (write) => write(output), { original, differs: true });
}

/** Whether formatting would change the input. It is read to its end either way, for errors. */
export async function wouldChange(job: Job): Promise<boolean> {
  const same = new StreamComparison();
  await job.run(
    (bytes) => Promise.resolve(same.add(1, bytes)),
    (contents) => tap(contents, (chunk) => same.add(0, chunk)),
  );
  return !same.equal;
}

/** The input and the output, whole. */
export async function readBeforeAndAfter(job: Job): Promise<[Uint8Array, Uint8Array]> {
  const { maxBuffer } = job.setup.program.settings;
  const texts = [new ByteBuffer(), new ByteBuffer()];
  const hold = (side: number, bytes: Uint8Array): void => {
    if (texts[side].length + bytes.length > maxBuffer) {
      throw new Error(
        `a diff holds both texts whole, and one is over ${maxBuffer} bytes; raise --max-buffer`,
      );
    }
    texts[side].appendBytes(bytes);
  };
  await job.run(
    (bytes) => Promise.resolve(hold(1, bytes)),
    (contents) => tap(contents, (chunk) => hold(0, chunk)),
  );
  const [before, after] = texts.map(({ bytes, length }) => bytes.subarray(0, length));
  return [before, after];
}
