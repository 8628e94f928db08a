// How errors and repairs read on a terminal. Nothing from a file or a file's name reaches it raw.
import { JSONError } from "../../api/errors.js";
import type { Repair } from "../../api/options.js";
import { textWidth } from "../../layout/width.js";
import { escapeControls } from "../../values/escape.js";
import { UsageError } from "../failures.js";

/** The library's advice names options. Here it has to name flags. */
const FLAG_FOR_OPTION: readonly [RegExp, string][] = [
  [/(?:syntax|documents): "(\w+)"/g, "--$1"],
  [/commentSyntax: \{ line: "#" \}/, "--comment-line '#'"],
  [/encoding: "([\w-]+)"/, "--encoding $1"],
  [/raise maxDepth/, "raise --max-depth (maxDepth)"],
  [/raise maxBuffer/, "raise --max-buffer (maxBuffer)"],
  [/lower width/, "lower --width"],
];

/** The most characters that an excerpt shows on each side of the error. */
const EXCERPT_SIDE = 36;

/** `file:line:column: message` for bad input, and `file: message` for anything else. */
export function describeError(file: string, error: unknown): string {
  if (error instanceof JSONError) {
    const message = error.message.replace(/ \(line \d+, column \d+\)$/, "");
    return describeAt(file, { line: error.line, column: error.column, code: error.code, message });
  }
  const { message, path = file } = error as NodeJS.ErrnoException;
  if (error instanceof UsageError) return escapeControls(message);
  // Node's own wording is `ENOENT: no such file or directory, open 'name'`.
  const system = /^(E[A-Z]+): ([^,]+)/.exec(message);
  if (system) return escapeControls(`${path}: ${system[2]} (${system[1]})`);
  return escapeControls(`${file}: ${message}`);
}

export function describeAt(file: string, { line, column, message }: Repair): string {
  const advice = FLAG_FOR_OPTION.reduce(
    (text, [option, flag]) => text.replace(option, flag),
    message,
  );
  return escapeControls(`${file}:${line}:${column}: ${advice}`);
}

/** A piece of the line that has the error, and under it a caret. */
export function formatExcerpt({ before, after }: { before: string; after: string }): string {
  // Either end may have been cut inside a character.
  const lineBefore = [...before.slice(before.lastIndexOf("\n") + 1).replace(/^\ufffd+/, "")];
  const lineAfter = [...after.split(/\r?\n/, 1)[0].replace(/(?<!^)\ufffd$/, "")];
  const show = (characters: string[]): string =>
    escapeControls(characters.join("").replaceAll("\t", " "));
  const left =
    (lineBefore.length > EXCERPT_SIDE ? "..." : "") + show(lineBefore.slice(-EXCERPT_SIDE));
  const right =
    show(lineAfter.slice(0, EXCERPT_SIDE)) + (lineAfter.length > EXCERPT_SIDE ? "..." : "");
  return `  ${left}${right}\n  ${" ".repeat(textWidth(left))}^`;
}
