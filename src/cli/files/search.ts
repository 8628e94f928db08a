// Searches of folders. Links are not followed: they may lead in a circle, or out of the folder.
import fs from "node:fs";
import path from "node:path";
import type { FileSystemAdapter } from "fast-glob";
import { compareText } from "../../base/compare.js";
import { codeOf } from "../../node/descriptors.js";
import { IS_WINDOWS } from "../../node/paths.js";
import { library } from "../libraries.js";
import { joinPath, rememberListing, resolveDotDots } from "./folders.js";
import { parseGlob } from "./glob-syntax.js";
import { failedInput, type Filter, type Input } from "./input.js";

const SKIPPED_FOLDERS = new Set(["node_modules", ".git"]);

/** The JSON files in a folder and below it. */
export function searchFolder(name: string, filter: Filter): Input[] {
  const inputs: Input[] = [];
  function visit(folder: string, absoluteFolder: string): void {
    const entries = listFolder(absoluteFolder, filter);
    const [prefix, absolutePrefix] = [folder, absoluteFolder].map(asPrefix);
    for (const entry of entries.sort((a, b) => compareText(a.name, b.name))) {
      const file = prefix + entry.name;
      const absolute = absolutePrefix + entry.name;
      try {
        if (entry.isDirectory()) visit(file, absolute);
        else if (entry.isFile() && filter.searches(absolute) && !filter.excludes(absolute, false)) {
          inputs.push({ file, absolute, isStream: false });
        }
      } catch (error) {
        inputs.push(failedInput(file, error));
      }
    }
  }
  const start = resolveDotDots(name);
  visit(start, path.resolve(start));
  return inputs;
}

/** The files that a glob matches, in the order in which a search would find them. */
export function matchGlob(name: string, filter: Filter): Input[] {
  const { base, patterns } = parseGlob(name);
  const start = resolveDotDots(base);
  const cwd = path.resolve(start);
  const failures: Input[] = [];
  const match = (skipping: Filter | undefined): string[] =>
    expand(patterns, cwd, (folder) => {
      try {
        return listFolder(folder, skipping);
      } catch (error) {
        const isMissing = codeOf(error) === "ENOENT" || codeOf(error) === "ENOTDIR";
        if (!isMissing) failures.push(failedInput(folder, error));
        return [];
      }
    });

  const matches = match(filter);
  if (matches.length + failures.length === 0 && match(undefined).length === 0) {
    throw new Error("no file matches this glob");
  }
  return matches
    .map((found) => found.replaceAll("/", "\0"))
    .sort(compareText)
    .map((sorted) => sorted.replaceAll("\0", "/"))
    .map((found): Input => {
      const file = path.isAbsolute(found) ? found : joinPath(start, found);
      return { file, absolute: path.resolve(cwd, found), isStream: false };
    })
    .filter(({ absolute = "" }) => filter.takes(absolute) && !filter.excludes(absolute, false))
    .concat(failures);
}

/** Has fast-glob walk, as Prettier does, through the folders that `list` shows it. */
function expand(patterns: string[], cwd: string, list: (folder: string) => fs.Dirent[]): string[] {
  return library("fast-glob").sync(patterns, {
    cwd,
    dot: true,
    followSymbolicLinks: false,
    caseSensitiveMatch: !IS_WINDOWS,
    // It asks for names alone only if it is asked for `stats`.
    fs: { readdirSync: list as unknown as FileSystemAdapter["readdirSync"] },
  });
}

/** What a folder holds, less the folders that are not to be entered. */
function listFolder(absolute: string, filter: Filter | undefined): fs.Dirent[] {
  const entries = fs.readdirSync(absolute, { withFileTypes: true });
  rememberListing(
    absolute,
    entries.map(({ name }) => name),
  );
  const prefix = asPrefix(absolute);
  const isSkipped = ({ name }: fs.Dirent): boolean =>
    SKIPPED_FOLDERS.has(name) || filter?.excludes(prefix + name, true) === true;
  return entries.filter((entry) => !(entry.isDirectory() && isSkipped(entry)));
}

/** What goes before the names in a folder. Joining each would normalise the whole path again. */
function asPrefix(folder: string): string {
  return joinPath(folder, "_").slice(0, -1);
}
