// Paths, and files that speak for all folders below their own.
import fs from "node:fs";
import path from "node:path";
import { IS_WINDOWS } from "../../node/paths.js";

/** `file` without a `..` that follows a name, since that name may be a link to somewhere else. */
export function resolveDotDots(file: string): string {
  if (IS_WINDOWS) return file; // it takes `..` off before it follows links
  const upward = /^.*[^\\/.][\\/]+(\.[\\/]+)*\.\.(?=[\\/]|$)/.exec(file)?.[0];
  if (upward === undefined) return file;
  const real = fs.realpathSync.native(upward);
  const folder = path.isAbsolute(file) ? real : path.relative(".", real) || ".";
  return folder + file.slice(upward.length);
}

/** As `path.join`, which would take `C:`, a drive's current folder, for that drive's root. */
export function joinPath(folder: string, name: string, system: path.PlatformPath = path): string {
  return system.join(system.normalize(folder), name);
}

export function absolutePath(file: string): string {
  return path.resolve(resolveDotDots(file));
}

/** Where links lead from an absolute path. A name for a descriptor, or for nothing, stays as it is. */
export function realPath(absolute: string): string {
  if (/^\/dev\/(stdin$|fd\/)/.test(absolute)) return absolute;
  try {
    return fs.realpathSync.native(absolute);
  } catch {
    return absolute;
  }
}

let lastFile = "";
let lastFolder = "";

/** The folder of an absolute path. Files come a folder at a time, and one string is hashed only once. */
export function folderOf(absolute: string): string {
  if (absolute === lastFile) return lastFolder;
  lastFile = absolute;
  const end = absolute.lastIndexOf(path.sep);
  if (end === 0 || absolute.slice(0, end) !== lastFolder) lastFolder = path.dirname(absolute);
  return lastFolder;
}

/** The path from `folder` to `file` with forward slashes, if the file is inside it. Both are absolute. */
export function pathWithin(
  folder: string,
  file: string,
  { sep }: path.PlatformPath = path,
): string | undefined {
  const prefix = folder.endsWith(sep) ? folder : folder + sep;
  if (sep === "/") return file.startsWith(prefix) ? file.slice(prefix.length) : undefined;
  const isInside = file.slice(0, prefix.length).toLowerCase() === prefix.toLowerCase();
  return isInside ? file.slice(prefix.length).replaceAll(sep, "/") : undefined;
}

/** As `pathWithin`, but it leads upwards to a file that is outside the folder. */
export function relativePath(folder: string, file: string): string {
  return pathWithin(folder, file) ?? path.relative(folder, file).replaceAll(path.sep, "/");
}

/** Remembers what `compute` gives for each folder. It gets a way to ask for the folder above. */
export function byFolder<T>(
  compute: (folder: string, above: () => T | undefined) => T,
): (folder: string) => T {
  const known = new Map<string, T>();
  return function valueFor(folder: string): T {
    const value = known.get(folder);
    if (value !== undefined) return value;
    if (!known.has(folder)) {
      const parent = path.dirname(folder);
      known.set(
        folder,
        compute(folder, () => (parent === folder ? undefined : valueFor(parent))),
      );
    }
    return known.get(folder) as T;
  };
}

const listings = new Map<string, ReadonlySet<string>>();

/** A search has listed `folder`, so nobody has to ask the system what it holds. */
export function rememberListing(folder: string, names: readonly string[]): void {
  listings.set(
    folder,
    new Set(names.filter((name) => name.startsWith(".") || name.startsWith("p"))),
  );
}

/** Whether `folder` has a dot file, `package.*` or `prettier.*` of this name. */
export function has(folder: string, name: string): boolean {
  return listings.get(folder)?.has(name) ?? fs.existsSync(path.join(folder, name));
}

/** As `has`, but a folder or a broken link of that name does not count. */
export function isFileIn(folder: string, name: string): boolean {
  if (!has(folder, name)) return false;
  return fs.statSync(path.join(folder, name), { throwIfNoEntry: false })?.isFile() ?? false;
}

/** Whether `has` can be true of any name. */
export function mayHaveSettings(folder: string): boolean {
  return listings.get(folder)?.size !== 0;
}

export function readIfThere(folder: string, name: string): string | undefined {
  return isFileIn(folder, name)
    ? fs.readFileSync(path.join(folder, name), "utf8").replace(/^\ufeff/, "")
    : undefined;
}

export function isRepository(folder: string): boolean {
  return has(folder, ".git") || has(folder, ".hg");
}
