// How errors and repairs read on a terminal. Nothing from a file or a file's name reaches it raw.
import { JSONError } from "../../api/errors.js";
import type { Repair } from "../../api/options.js";
import { diagnosisOf, messageFor, type Suggestion } from "../../base/diagnosis.js";
import { textWidth } from "../../layout/width.js";
import { escapeControls } from "../../values/escape.js";
import { UsageError } from "../failures.js";

/** The most characters that an excerpt shows on each side of the error. */
const EXCERPT_SIDE = 36;

/** `file:line:column: message` for bad input, and `file: message` for anything else. */
export function describeError(file: string, error: unknown): string {
  if (error instanceof JSONError) return describeAt(file, error);
  const { message, path = file } = error as NodeJS.ErrnoException;
  if (error instanceof UsageError) return escapeControls(message);
  // Node's own wording is `ENOENT: no such file or directory, open 'name'`.
  const system = /^(E[A-Z]+): ([^,]+)/.exec(message);
  if (system) return escapeControls(`${path}: ${system[2]} (${system[1]})`);
  return escapeControls(`${file}: ${message}`);
}

/** `file:line:column: message` for an error or a repair. Its advice names flags, not options. */
export function describeAt(file: string, report: Repair, diagnosis = diagnosisOf(report)): string {
  const message = messageFor(diagnosis, asFlag);
  return escapeControls(`${file}:${report.line}:${report.column}: ${message}`);
}

function asFlag({ option, value }: Suggestion): string {
  if (typeof value === "object") return `--comment-line '${value.line}'`;
  if (option === "syntax" || option === "documents") return `--${value}`;
  const flag = `--${option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
  if (value !== undefined) return `${flag} ${value}`;
  // The option's own name is the one that a configuration file takes.
  return flag === `--${option}` ? flag : `${flag} (${option})`;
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
