// From a pattern as it was typed to what the libraries take. `system` has the paths of the system meant.
import path from "node:path";

/** What makes a name a pattern. Parentheses alone do not: folders such as `(shop)` are common. */
const SPECIAL = /[*?[{]|\(.*\||[!+@]\(|\\[()\]}]/;

export interface Glob {
  /** The folder that it starts in, as typed. It is empty or ends in a slash. */
  readonly base: string;
  /** A path from there matches if it matches one of these. */
  readonly patterns: string[];
}

export function isGlob(name: string): boolean {
  return SPECIAL.test(name);
}

export function parseGlob(typed: string, system: path.PlatformPath = path): Glob {
  const glob = withForwardSlashes(typed, system);
  const rootLength = system.parse(glob).root.length;
  const segments = glob.slice(rootLength).split("/");
  const first = segments.findIndex(
    (segment, index) => index === segments.length - 1 || /\\/.test(segment) || isGlob(segment),
  );
  const folders = segments.slice(0, first).map((segment) => `${segment}/`);
  const pattern = escapePlainParentheses(escapePlainBars(segments.slice(first).join("/")));
  const patterns = new Set([pattern, escapeBracketedFolders(pattern)]);
  return {
    base: glob.slice(0, rootLength) + folders.join(""),
    patterns: [...patterns].map((each) => each.replace(/^!(?!\()/, "[\\!]")),
  };
}

/** A pattern of `--exclude`, as a line of a `.gitignore` in `folder`. */
export function asIgnoreLine(
  typed: string,
  folder: string,
  system: path.PlatformPath = path,
): string {
  if (system.sep === "/") return typed;
  const hasDrive = system.parse(typed).root.length > 1;
  return withForwardSlashes(hasDrive ? `\\${system.relative(folder, typed)}` : typed, system);
}

/** A line of a `.gitignore`, and those that take its brackets as part of a name, as in `[id]`. */
export function withLiteralBrackets(line: string): string[] {
  return [...new Set([line, escapeBracketedFolders(line), escapeBrackets(line)])];
}

/** On Windows a backslash parts folders. Beside forward slashes it may still escape a bracket. */
function withForwardSlashes(typed: string, system: path.PlatformPath): string {
  if (system.sep === "/") return typed;
  return typed.replace(typed.includes("/") ? /\\(?![()[\]{}])/g : /\\/g, "/");
}

/** A bar parts choices only in a group. */
function escapePlainBars(pattern: string): string {
  return /[([]/.test(pattern) ? pattern : pattern.replace(/\\?\|/g, "[|]");
}

/** Leaves `(a|b)`, `@(a)` and `*.(json)` as groups. */
function escapePlainParentheses(pattern: string): string {
  return pattern.replace(/(?<![\\!+@*?.])\(([^()|]*)\)/g, "\\($1\\)");
}

/** A folder such as `[...slug]` is as likely meant by its name as by its characters. */
function escapeBracketedFolders(pattern: string): string {
  return pattern.replace(/(?<=^|\/)\[[^/\\]*\](?=\/|$)/g, escapeBrackets);
}

function escapeBrackets(text: string): string {
  return text.replace(/(?<!\\)[[\]]/g, "\\$&");
}
