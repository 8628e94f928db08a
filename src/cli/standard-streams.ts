// The standard streams, by descriptor: merely touching `process.stdout` loads a tenth of Node.
import fs from "node:fs";
import { codeOf, writeAll } from "../node/descriptors.js";

export const STDIN = 0;
export const STDOUT = 1;
export const STDERR = 2;

/** Measured: less than this goes into a pipe sooner than it is handed to another thread. */
const LONG_WRITE = 256 * 1024;

/** What standard output is, once a long write has made it matter. */
let outputStats: fs.Stats | undefined;

export async function isTerminal(fd: number): Promise<boolean> {
  return mayBeTerminal(fd) && (await import("node:tty")).isatty(fd);
}

/** Loading `node:tty` takes longer than formatting a small file, so it is asked only in doubt. */
function mayBeTerminal(fd: number): boolean {
  if (process.platform === "win32") return true;
  const stats = fs.fstatSync(fd);
  const nothing = (): fs.Stats | undefined => fs.statSync("/dev/null", { throwIfNoEntry: false });
  return stats.isCharacterDevice() && stats.rdev !== nothing()?.rdev;
}

/** Whether output to a place that is or is not a terminal gets colour, by the usual variables. */
export function wantsColor(terminal: boolean): boolean {
  const { FORCE_COLOR, NO_COLOR, TERM } = process.env;
  if (FORCE_COLOR) return FORCE_COLOR !== "0" && FORCE_COLOR !== "false";
  return terminal && !NO_COLOR && TERM !== "dumb";
}

/** Whether writing `bytes` waits for a reader, so that it pays to go on formatting meanwhile. */
function keepsWaiting(bytes: Uint8Array): boolean {
  if (bytes.length <= LONG_WRITE) return false;
  outputStats ??= fs.fstatSync(STDOUT);
  return outputStats.isFIFO() || outputStats.isSocket();
}

export async function writeOutput(bytes: Uint8Array): Promise<void> {
  if (process.platform !== "win32") return writeAll(STDOUT, bytes, !keepsWaiting(bytes));
  // Only the stream converts UTF-8 for a Windows console.
  await new Promise<void>((resolve, reject) => {
    process.stdout.once("error", reject).write(bytes, (error) => {
      if (error) return;
      process.stdout.off("error", reject);
      resolve();
    });
  });
}

export function printOutput(text: string): Promise<void> {
  return writeOutput(Buffer.from(text));
}

/** Writes to standard error. If nobody is listening there, the work still goes on. */
export function printMessage(text: string): void {
  if (process.stderr.listenerCount("error") === 0) process.stderr.on("error", () => {});
  process.stderr.write(text);
}

/** Whether the reader of the output has gone away, as `head` does. */
export function isClosedPipe(error: unknown): boolean {
  const code = codeOf(error);
  const { syscall = "write", name } = error as NodeJS.ErrnoException;
  // Deno names no call, and may name no code.
  return (
    (code === "EPIPE" || code === "ECONNRESET" || name === "BrokenPipe") && syscall === "write"
  );
}
