// Where the output of a job goes.
import { Byte } from "../../base/ascii.js";
import { Comparison } from "../../node/comparison.js";
import type { Write } from "../../node/descriptors.js";
import { replaceFile } from "../../node/replace-file.js";
import { readInput } from "../files/find.js";
import { isGzip } from "../files/kinds.js";
import { printOutput, writeOutput } from "../report/terminal.js";
import type { Job } from "./job.js";

/** Writes to standard output. What a failure leaves half written does not run into what follows. */
export async function print(job: Job): Promise<void> {
  let midLine = false;
  try {
    await job.run((bytes) => {
      midLine = bytes.at(-1) !== Byte.LineFeed && bytes.at(-1) !== Byte.Nul;
      return writeOutput(bytes);
    });
  } catch (error) {
    if (midLine) await printOutput("\n").catch(() => {});
    throw error;
  }
}

export function validate(job: Job): Promise<void> {
  return job.run(() => Promise.resolve());
}

/** Whether formatting would change the input. It is read to its end either way, for errors. */
export async function wouldChange(job: Job): Promise<boolean> {
  const comparison = new Comparison(readInput(job.input));
  let same = true;
  try {
    await job.run(async (bytes) => {
      same &&= await comparison.matches(bytes);
    });
    return !same || !(await comparison.atEnd());
  } finally {
    await comparison.close();
  }
}

export function writeTo(job: Job, target: string): Promise<void> {
  return replaceFile(target, (write) => (isGzip(target) ? runPacked(job, write) : job.run(write)));
}

export async function writeInPlace(job: Job): Promise<void> {
  const { file } = job.input;
  // The same text packs to other bytes, so a packed file has to be compared unpacked.
  if (!isGzip(file) || (await wouldChange(job))) await writeTo(job, file);
}

/** Each piece becomes a member of its own. Readers of gzip join them (RFC 1952, section 2.2). */
async function runPacked(job: Job, write: Write): Promise<void> {
  const { gzipSync } = await import("node:zlib");
  let empty = true;
  await job.run((bytes) => {
    empty = false;
    return write(gzipSync(bytes));
  });
  if (empty) await write(gzipSync(""));
}
