// From the arguments that name files, folders and globs to the inputs.
import fs from "node:fs";
import path from "node:path";
import { UsageError } from "../failures.js";
import { absolutePath, byFolder, folderOf, realPath } from "./folders.js";
import { isGlob } from "./glob-syntax.js";
import { failedInput, type Filter, type Input } from "./input.js";
import { compileNegation, isNegation, type Matcher } from "./negations.js";
import { matchGlob, searchFolder } from "./search.js";

/** Takes the negations out of `names`, and adds them to `filter`. */
export function applyNegations(
  names: readonly string[],
  filter: Filter,
): { names: readonly string[]; filter: Filter } {
  const negations = names.filter(isNegation);
  if (negations.length === 0) return { names, filter };
  if (negations.length === names.length) {
    throw new UsageError(
      `"${names[0]}" only leaves files out; name those to take too, such as "."`,
    );
  }
  const matchers = negations.map(compileNegation);
  return {
    names: names.filter((name) => !negations.includes(name)),
    filter: alsoExcluding(filter, (absolute, isFolder) =>
      matchers.some((matches) => matches(absolute, isFolder)),
    ),
  };
}

function alsoExcluding(filter: Filter, matches: Matcher): Filter {
  return {
    excludes: (absolute, isFolder) =>
      matches(absolute, isFolder) || filter.excludes(absolute, isFolder),
    searches: (absolute) => filter.searches(absolute),
    takes: (absolute) => filter.takes(absolute),
  };
}

const realFolder = /* @__PURE__ */ byFolder(realPath);

/** A search that starts behind a link also leaves out what `filter` does by its real path. */
function seeingThroughLinks(filter: Filter): Filter {
  return alsoExcluding(filter, (absolute, isFolder) => {
    const folder = folderOf(absolute);
    const real = realFolder(folder);
    return real !== folder && filter.excludes(path.join(real, path.basename(absolute)), isFolder);
  });
}

/** The files that a name stands for: itself, the JSON files in it, or those that it matches. */
export function findInputs(name: string, filter: Filter): Input[] {
  try {
    const stats = statUnlessGlob(name);
    if (!stats) return matchGlob(name, seeingThroughLinks(filter));
    const absolute = absolutePath(name);
    const paths = new Set([absolute, realPath(absolute)]);
    if ([...paths].some((each) => filter.excludes(each, stats.isDirectory()))) return [];
    if (stats.isDirectory()) return searchFolder(name, seeingThroughLinks(filter));
    return filter.takes(absolute) ? [{ file: name, absolute, isStream: !stats.isFile() }] : [];
  } catch (error) {
    return [failedInput(name, error)];
  }
}

/** `inputs` without those that an earlier argument has given already. */
export function withoutRepeats(inputs: readonly Input[]): Input[] {
  const seen = new Set<string>();
  return inputs.filter(({ absolute }) => !absolute || (!seen.has(absolute) && seen.add(absolute)));
}

export function isFolderOrGlob(name: string): boolean {
  return statUnlessGlob(name)?.isDirectory() ?? true;
}

/** A name that no file has is a glob, if it looks like one. */
function statUnlessGlob(name: string): fs.Stats | undefined {
  try {
    return fs.statSync(name);
  } catch (error) {
    if (isGlob(name)) return undefined;
    throw error;
  }
}
