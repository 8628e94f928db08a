import fs from "node:fs";
import { isSameFile } from "../../node/paths.js";
import { STDIN } from "../standard-streams.js";
import { absolutePath } from "./folders.js";

export const STANDARD_INPUT = "-";

/** A file to read, or standard input. */
export interface Input {
  readonly file: string;
  /** The path that its kind and settings go by. Standard input may have none. */
  readonly absolute: string | undefined;
  /** Whether it is a pipe or the like: it can be read only once, and may keep its reader waiting. */
  readonly isStream: boolean;
  /** What went wrong in finding it. It is reported in its turn. */
  readonly error?: unknown;
}

/** Says which files are wanted. Paths are absolute. */
export interface Filter {
  excludes(absolute: string, isFolder: boolean): boolean;
  /** Whether a search of a folder takes a file of this name. */
  searches(absolute: string): boolean;
  /** Whether a file that was named, or that a glob has matched, is taken. */
  takes(absolute: string): boolean;
}

/** @param standsFor The file whose contents it is, if that is known. */
export function standardInput(standsFor: string | undefined): Input {
  const absolute = standsFor === undefined ? undefined : absolutePath(standsFor);
  return { file: STANDARD_INPUT, absolute, isStream: !fs.fstatSync(STDIN).isFile() };
}

export function failedInput(file: string, error: unknown): Input {
  return { file, absolute: undefined, isStream: false, error };
}

/** Its size as stored, or `NaN` if it is a stream. */
export function sizeOf({ file, error }: Input): number {
  if (error) return 0;
  const stats =
    file === STANDARD_INPUT ? fs.fstatSync(STDIN) : fs.statSync(file, { throwIfNoEntry: false });
  return stats?.isFile() ? stats.size : NaN;
}

/** Whether `input` is the regular file that `other`, a path or a descriptor, stands for. */
export function isFile({ file, error }: Input, other: string | number): boolean {
  return !error && isSameFile(other, file === STANDARD_INPUT ? STDIN : file);
}
