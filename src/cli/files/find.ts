import fs from "node:fs";
import path from "node:path";
import { compareText } from "../../base/compare.js";
import { library } from "../libraries.js";
import { STDIN } from "../standard-streams.js";
import { absolutePath, pathWithin, rememberListing, withoutDetours } from "./folders.js";

export const STANDARD_INPUT = "-";

const SKIPPED_FOLDERS = new Set(["node_modules", ".git"]);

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

/** The files that a name stands for: itself, the JSON files in it, or those that it matches. */
export function findInputs(name: string, filter: Filter): Input[] {
  try {
    const stats = statOrNothing(name);
    if (!stats) return matchGlob(name, filter);
    const absolute = absolutePath(name);
    if (filter.excludes(absolute, stats.isDirectory())) return [];
    if (stats.isDirectory()) {
      return search(withoutDetours(name), filter, (found) => filter.searches(found));
    }
    return filter.takes(absolute) ? [{ file: name, absolute, isStream: !stats.isFile() }] : [];
  } catch (error) {
    return [failed(name, error)];
  }
}

/** @param standsFor The file whose contents it is, if that is known. */
export function standardInput(standsFor: string | undefined): Input {
  const absolute = standsFor === undefined ? undefined : absolutePath(standsFor);
  return { file: STANDARD_INPUT, absolute, isStream: !fs.fstatSync(STDIN).isFile() };
}

export function isFolder(name: string): boolean {
  return statOrNothing(name)?.isDirectory() ?? true;
}

/** Changes when the file is replaced. */
export function identityOf(file: string): bigint {
  return fs.statSync(file, { bigint: true }).ino;
}

function isGlob(name: string): boolean {
  return /[*?[{]/.test(name);
}

/** Its size as stored, or `NaN` if it is a stream. */
export function sizeOf({ file, error }: Input): number {
  if (error) return 0;
  const stats =
    file === STANDARD_INPUT ? fs.fstatSync(STDIN) : fs.statSync(file, { throwIfNoEntry: false });
  return stats?.isFile() ? stats.size : NaN;
}

function failed(file: string, error: unknown): Input {
  return { file, absolute: undefined, isStream: false, error };
}

/** A name that no file has is a glob, if it looks like one. */
function statOrNothing(name: string): fs.Stats | undefined {
  try {
    return fs.statSync(name);
  } catch (error) {
    if (isGlob(name)) return undefined;
    throw error;
  }
}

function matchGlob(name: string, filter: Filter): Input[] {
  const picomatch = library("picomatch");
  const { base, glob } = picomatch.scan(name.replaceAll(path.sep, "/"));
  const root = absolutePath(base);
  const isMatch = picomatch(glob || name, { dot: true });
  const depth = glob.includes("**") ? Infinity : glob.split("/").length;
  let matched = false;
  const wanted = (found: string): boolean => {
    if (!isMatch(pathWithin(root, found) as string)) return false;
    matched = true;
    return filter.takes(found);
  };
  const inputs = fs.existsSync(root)
    ? search(withoutDetours(base || "."), filter, wanted, depth)
    : [];
  if (!matched && inputs.length === 0) throw new Error("no file matches this glob");
  return inputs;
}

/** Links are not followed: they may lead in a circle, or out of the folder. */
function search(
  start: string,
  filter: Filter,
  wanted: (absolute: string) => boolean,
  depth: number = Infinity,
): Input[] {
  const inputs: Input[] = [];
  function visit(folder: string, absoluteFolder: string, left: number): void {
    const entries = fs.readdirSync(folder, { withFileTypes: true });
    rememberListing(
      absoluteFolder,
      entries.map(({ name }) => name),
    );
    // Joining normalises the whole path again, so it is done once for the folder.
    const [prefix, absolutePrefix] = [folder, absoluteFolder].map((each) =>
      path.join(each, "_").slice(0, -1),
    );
    for (const entry of entries.sort((a, b) => compareText(a.name, b.name))) {
      const file = prefix + entry.name;
      const absolute = absolutePrefix + entry.name;
      try {
        if (entry.isDirectory()) {
          if (left > 1 && !SKIPPED_FOLDERS.has(entry.name) && !filter.excludes(absolute, true)) {
            visit(file, absolute, left - 1);
          }
        } else if (entry.isFile() && wanted(absolute) && !filter.excludes(absolute, false)) {
          inputs.push({ file, absolute, isStream: false });
        }
      } catch (error) {
        inputs.push(failed(file, error));
      }
    }
  }
  visit(start, path.resolve(start), depth);
  return inputs;
}
