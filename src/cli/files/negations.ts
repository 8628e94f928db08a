// Arguments such as `!vendor/**`, which leave files out of all the other arguments, as in Prettier.
import fs from "node:fs";
import path from "node:path";
import { IS_WINDOWS } from "../../node/paths.js";
import { library } from "../libraries.js";
import { absolutePath, pathWithin, realPath } from "./folders.js";
import { isGlob, parseGlob } from "./glob-syntax.js";

/** Those with which fast-glob matches. Without `posix`, `[!a]` would match an `a`. */
const MATCHING = { dot: true, posix: true, nocase: IS_WINDOWS };

/** Tells whether a file is left out, or a folder with all in it. */
export type Matcher = (absolute: string, isFolder: boolean) => boolean;

export function isNegation(name: string): boolean {
  return name.startsWith("!") && name.length > 1 && !fs.existsSync(name);
}

/** A pattern of `--exclude` that is a path no `.gitignore` could hold: absolute, or with `..` or `.` in it. */
export function compileExcludedPath(typed: string): Matcher | undefined {
  const isAbsolute = path.isAbsolute(typed);
  const hasDots = /^\.\.([\\/]|$)|[\\/]\.\.?([\\/]|$)/.test(typed);
  if (typed.startsWith("!") || !(isAbsolute || hasDots)) return undefined;
  const globs = [path.normalize(typed), path.join(typed, "**")];
  const matchers = globs.map((glob) => compileNegation(`!${glob}`));
  const matches: Matcher = (absolute, isFolder) =>
    matchers.some((each) => each(absolute, isFolder));
  if (!isAbsolute) return matches;
  // As in `.gitignore`, `/tmp` is the current folder's `tmp` if it has one, and never all of that folder.
  const isAnchored = fs.existsSync(path.join(".", parseGlob(globs[1]).base));
  return isAnchored || matches(process.cwd(), true) ? undefined : matches;
}

export function compileNegation(negation: string): Matcher {
  const namesFolder = negation.endsWith("/") || negation.endsWith(path.sep);
  const { base, patterns } = parseGlob(negation.slice(1) + (namesFolder ? "**" : ""));
  const folder = absolutePath(base);
  const realFolder = realPath(folder);
  const expanded = library("fast-glob")
    .generateTasks(patterns)
    .flatMap(({ positive }) => positive);
  // `!vendor` covers all that is in that folder, but `!src/*` only the files directly in it.
  const subtrees = expanded.flatMap((pattern) => {
    if (path.posix.basename(pattern) === "**") return [pattern];
    return isGlob(path.posix.basename(pattern).replace(/\\./g, "")) ? [] : [`${pattern}/**`];
  });
  const picomatch = library("picomatch");
  const matchesFolder = picomatch(subtrees, MATCHING);
  const matchesFile = picomatch([...expanded, ...subtrees], MATCHING);
  const reachesOutside = base === "" && patterns[0].startsWith("**/");
  return (absolute, isFolder) => {
    const inside =
      pathWithin(folder, absolute) ??
      pathWithin(realFolder, absolute) ??
      (reachesOutside && !isFolder && pathWithin(path.parse(absolute).root, absolute));
    return inside ? (isFolder ? matchesFolder : matchesFile)(inside) : false;
  };
}
