// Tells whether another program, such as an editor, has changed a file since it was opened.
import fs from "node:fs";
import { Refusal } from "./refusal.js";

/** Throws unless `path` is still the file that had these `stats`, untouched. */
export function assertUnchanged(path: string, stats: fs.Stats): void {
  const now = fs.statSync(path, { throwIfNoEntry: false });
  if (now?.ctimeMs !== stats.ctimeMs || !hasSameContents(now, stats)) throw changedMeanwhile();
}

/** Throws if the file open as `fd` has been written to. It may have been renamed or removed. */
export function assertNotWritten(fd: number, stats: fs.Stats): void {
  if (!hasSameContents(fs.fstatSync(fd), stats)) throw changedMeanwhile();
}

function hasSameContents(a: fs.Stats, b: fs.Stats): boolean {
  return a.ino === b.ino && a.size === b.size && a.mtimeMs === b.mtimeMs;
}

function changedMeanwhile(): Refusal {
  return new Refusal("another program changed it while it was being formatted; try again");
}
