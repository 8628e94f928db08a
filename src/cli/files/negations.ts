// Arguments such as `!vendor/**`, which leave files out of all the other arguments, as in Prettier.
import fs from "node:fs";
import path from "node:path";
import { IS_WINDOWS } from "../../node/paths.js";
import { library } from "../libraries.js";
import { absolutePath, pathWithin } from "./folders.js";
import { isGlob, parseGlob } from "./glob-syntax.js";

/** Those with which fast-glob matches. Without `posix`, `[!a]` would match an `a`. */
const MATCHING = { dot: true, posix: true, nocase: IS_WINDOWS };

export function isNegation(name: string): boolean {
  return name.startsWith("!") && name.length > 1 && !fs.existsSync(name);
}

/** Returns a function that tells whether `negation` leaves out a file, or a folder with all in it. */
export function compileNegation(
  negation: string,
): (absolute: string, isFolder: boolean) => boolean {
  const namesFolder = negation.endsWith("/") || negation.endsWith(path.sep);
  const { base, patterns } = parseGlob(negation.slice(1) + (namesFolder ? "**" : ""));
  const folder = absolutePath(base);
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
      (reachesOutside && !isFolder && pathWithin(path.parse(absolute).root, absolute));
    return inside ? (isFolder ? matchesFolder : matchesFile)(inside) : false;
  };
}
