// Ignore files as Prettier reads them. Unlike git, it ignores case, and matches paths that lead upwards.
import fs from "node:fs";
import path from "node:path";
import type { Ignore } from "ignore";
import { codeOf } from "../../node/descriptors.js";
import { UsageError } from "../failures.js";
import { library } from "../libraries.js";
import { absolutePath, byFolder, pathWithin, readIfThere, relativePath } from "./folders.js";
import { isTop } from "./ignore.js";

export class IgnoreFile {
  private compiled: Ignore | undefined;

  constructor(
    readonly folder: string,
    private readonly text: string,
  ) {}

  matches(absolute: string, isFolder: boolean): boolean {
    const relative = relativePath(this.folder, absolute);
    const isOnWayHere = /^(\.\.(\/|$))*$/.test(relative);
    if (isOnWayHere) return false;
    this.compiled ??= library("ignore")({ allowRelativePaths: true }).add(this.text);
    return this.compiled.ignores(isFolder ? `${relative}/` : relative);
  }
}

function ignoreFileIn(folder: string, name: string): IgnoreFile | undefined {
  const text = readIfThere(folder, name);
  return text === undefined ? undefined : new IgnoreFile(folder, text);
}

const nearestPrettierIgnore = /* @__PURE__ */ byFolder<IgnoreFile | undefined>(
  (folder, above) =>
    ignoreFileIn(folder, ".prettierignore") ?? (isTop(folder) ? undefined : above()),
);

const readByPrettier = /* @__PURE__ */ byFolder<IgnoreFile[]>((cwd) =>
  [".gitignore", ".prettierignore"].flatMap((name) => ignoreFileIn(cwd, name) ?? []),
);

/**
 * The ignore files for a folder. Prettier reads only the current folder's. If that has no
 * `.prettierignore`, as when an editor runs the command, the nearest is the one meant.
 */
export const prettierIgnoreFiles = /* @__PURE__ */ byFolder<readonly IgnoreFile[]>((folder) => {
  const own = readByPrettier(process.cwd());
  const fromHere = nearestPrettierIgnore(process.cwd());
  const coversFolder =
    fromHere && (fromHere.folder === folder || pathWithin(fromHere.folder, folder));
  const nearest = coversFolder ? fromHere : nearestPrettierIgnore(folder);
  return nearest && nearest.folder !== process.cwd() ? [...own, nearest] : own;
});

/** A file that `--ignore-path` names. As for Prettier, it need not be there. */
export function readIgnoreFile(file: string): IgnoreFile | undefined {
  try {
    return new IgnoreFile(path.dirname(absolutePath(file)), fs.readFileSync(file, "utf8"));
  } catch (error) {
    if (codeOf(error) === "ENOENT") return undefined;
    throw new UsageError(`${file}: cannot be read as an ignore file (${codeOf(error)})`);
  }
}
