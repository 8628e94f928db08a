// Patterns as `.gitignore` has them.
import fs from "node:fs";
import path from "node:path";
import type { Ignore } from "ignore";
import { IS_WINDOWS } from "../../node/paths.js";
import { library } from "../libraries.js";
import { byFolder, isRepository, pathWithin, readIfThere } from "./folders.js";
import { withLiteralBrackets } from "./glob-syntax.js";

/** Patterns that start from a folder. */
export class Patterns {
  private compiled: Ignore | undefined;

  constructor(
    readonly folder: string,
    readonly lines: readonly string[],
  ) {}

  /** Patterns that a user has typed, where `{a,b}` gives both, and `[id]` may be a name. */
  static ofGlobs(folder: string, globs: string | readonly string[]): Patterns {
    return new Patterns(
      folder,
      [globs]
        .flat()
        .flatMap((glob) => expandBraces(glob.replace(/^(!?)\.\//, "$1/")))
        .flatMap(withLiteralBrackets),
    );
  }

  /** A file that is outside the folder is matched as if the folder were the root. */
  matches(absolute: string, isFolder: boolean = false): boolean {
    if (this.lines.length === 0 || absolute === this.folder) return false;
    const inside =
      pathWithin(this.folder, absolute) ?? pathWithin(path.parse(absolute).root, absolute);
    this.compiled ??= library("ignore")({ ignorecase: IS_WINDOWS, allowRelativePaths: true }).add(
      this.lines,
    );
    return Boolean(inside) && this.compiled.ignores(isFolder ? `${inside}/` : (inside as string));
  }
}

function expandBraces(glob: string): string[] {
  const [, before, choices, after] = /^(.*?)\{([^{}]*,[^{}]*)\}(.*)$/.exec(glob) ?? [];
  return choices
    ? choices.split(",").flatMap((choice) => expandBraces(before + choice + after))
    : [glob];
}

function linesOf(text: string | undefined): string[] {
  return text?.split(/\r?\n/).filter((line) => line.trim() !== "" && !line.startsWith("#")) ?? [];
}

const isInRepository = /* @__PURE__ */ byFolder<boolean>(
  (folder, above) => isRepository(folder) || (above() ?? false),
);

/** Outside a repository, the search for ignore files goes no higher than the current folder. */
export function isTop(folder: string): boolean {
  return isRepository(folder) || (folder === process.cwd() && !isInRepository(folder));
}

/** What git ignores in a folder: the patterns of each `.gitignore` from the top down to it. */
export const gitIgnored = /* @__PURE__ */ byFolder<Patterns | undefined>((folder, above) => {
  const outer = isTop(folder) ? localExcludes(folder) : above();
  const lines = linesOf(readIfThere(folder, ".gitignore"));
  if (lines.length === 0) return outer;
  if (!outer) return new Patterns(folder, lines);
  const prefix = (pathWithin(outer.folder, folder) ?? "").replace(/[\\*?[\]]/g, "\\$&");
  return new Patterns(outer.folder, [
    ...outer.lines,
    ...lines.map((line) => movedInto(prefix, line)),
  ]);
});

function localExcludes(folder: string): Patterns | undefined {
  const file = path.join(gitFolderOf(folder), "info", "exclude");
  return fs.existsSync(file)
    ? new Patterns(folder, linesOf(fs.readFileSync(file, "utf8")))
    : undefined;
}

/** In a worktree or a submodule, `.git` is a file that says where the folder is. Worktrees share one. */
function gitFolderOf(repository: string): string {
  const linked = /^gitdir: (.+)/.exec(readIfThere(repository, ".git") ?? "")?.[1];
  if (linked === undefined) return path.join(repository, ".git");
  const own = path.resolve(repository, linked);
  return path.resolve(own, readIfThere(own, "commondir")?.trim() ?? ".");
}

/** A pattern of a subfolder, as it reads from the top. */
function movedInto(prefix: string, line: string): string {
  if (prefix === "") return line;
  const pattern = line.replace(/^!/, "");
  const isAnchored = /\/./.test(pattern.trimEnd());
  return `${line.startsWith("!") ? "!" : ""}/${prefix}/${isAnchored ? pattern.replace(/^\//, "") : `**/${pattern}`}`;
}
