import type { Options } from "../../api/options.js";
import { UsageError } from "../failures.js";

/** A flag of the command. One that has neither `sets` nor `parse` is read by name where it matters. */
export interface Flag {
  readonly name: string;
  /** What follows a single hyphen. It may be more than one letter, as json-fmt has it. */
  readonly short?: string;
  /** What the help calls its value, if it takes one. */
  readonly value?: string;
  /** The value that it has if the next word is none of `choices`. */
  readonly alone?: string;
  readonly choices?: { includes(word: string): boolean };
  /** Left out of the help if there is none. */
  readonly help?: string;
  /** The options that it stands for. */
  readonly sets?: Options;
  /** The options that its value stands for. */
  readonly parse?: (value: string, flag: string) => Options;
}

export const COLOR_MODES = ["always", "never", "auto", "html"] as const;

/** As an indent, it stands for that of the input. */
export const AUTO_INDENT = "auto";

/** As the lines of a preview, it stands for those of the terminal. */
export const AUTO_LINES = "auto";
const USUAL_LINES = 50;

const NUMBERS = { includes: (word: string): boolean => /^\d+$/.test(word) };

const NEWLINES = new Map([
  ["lf", "\n"],
  ["crlf", "\r\n"],
  ["cr", "\r"],
  ["lfcr", "\n\r"],
]);

function count(value: string, flag: string): number {
  const parts = /^(\d+)(?:([kmg])(?:i?b)?)?$/i.exec(value);
  if (!parts) throw new UsageError(`${flag} takes a number, not "${value}"`);
  return Number(parts[1]) * 1024 ** " kmg".indexOf((parts[2] ?? " ").toLowerCase());
}

export function choice<const T extends string>(value: string, flag: string, ...choices: T[]): T {
  if (choices.includes(value as T)) return value as T;
  throw new UsageError(`${flag} takes ${choices.join(" or ")}, not "${value}"`);
}

/** The line break that a word such as `crlf` names. Any other text stands for itself. */
export function newlineNamed(word: string): string {
  return NEWLINES.get(word.toLowerCase()) ?? word;
}

/** The indentation that a word such as `4` or `tab` names. Any other text stands for itself. */
export function indentNamed(word: string): string | number {
  if (word.toLowerCase() === AUTO_INDENT) return AUTO_INDENT;
  return /^\d+$/.test(word) ? Number(word) : word.toLowerCase() === "tab" ? "\t" : word;
}

function indent(value: string, flag: string): string | number {
  if (/^(\d+|tab|auto|[ \t]*)$/i.test(value)) return indentNamed(value);
  throw new UsageError(`${flag} takes a number, "tab", "auto" or white space, not "${value}"`);
}

/** Every flag, in the sections of the help. */
// prettier-ignore
export const SECTIONS: Readonly<Record<string, readonly Flag[]>> = {
  Style: [
    { name: "mini", help: "Minify: no white space (the default)" },
    { name: "pretty", short: "p", help: "Indent, with one item on each line" },
    { name: "prettify" },
    { name: "compact", help: "Indent, but keep what fits on one line" },
    { name: "prettier", help: "Format as Prettier does, by the project's own settings" },
    { name: "table", help: "As --compact in 120 columns, with similar rows lined up" },
    { name: "wide", help: "Fill each line, aligned under the first item" },
    { name: "canonical", help: "RFC 8785, for hashing and signing; it respells numbers" },
    { name: "width", value: "N", help: "Columns of a line; alone, it means --compact", parse: (v, f) => ({ width: count(v, f) }) },
    { name: "wrap", value: "fit|fill", help: "How the width is used", parse: (v, f) => ({ wrap: choice(v, f, "fit", "fill") }) },
    { name: "pack-numbers", help: "Numbers of a broken array share lines", sets: { packNumbers: true } },
    { name: "align", help: "Line up similar rows; alone, it means --compact", sets: { align: true } },
    { name: "indent", short: "i", value: "N|tab|auto", help: "One level of indentation; auto is the file's own", parse: (v, f) => ({ indent: indent(v, f) }) },
    { name: "newline", short: "nl", value: "SEQ", help: "lf, crlf, cr, lfcr or any text", parse: (v) => ({ newline: newlineNamed(v) }) },
    { name: "indent-array", short: "ia", help: "One item of an array a line", sets: { indentArray: true } },
    { name: "indent-object", short: "io", help: "One member of an object a line", sets: { indentObject: true } },
    { name: "spaced-array", short: "sa", help: "[ 1 ]", sets: { spacedArray: true } },
    { name: "spaced-object", short: "so", help: '{ "a":1 }', sets: { spacedObject: true } },
    { name: "space-after-comma", short: "sc", help: "[1, 2]", sets: { spaceAfterComma: true } },
    { name: "space-after-colon", short: "sac", help: '{"a": 1}', sets: { spaceAfterColon: true } },
    { name: "space-before-colon", short: "sbc", help: '{"a" :1}', sets: { spaceBeforeColon: true } },
    { name: "comma-first", short: "cf", help: "Commas start lines", sets: { commaFirst: true } },
    { name: "uppercase-exponential", short: "ue", help: "1E5, not 1e5", sets: { uppercaseExponential: true } },
    { name: "preserve-exponential", help: "Keep the case of exponents", sets: { uppercaseExponential: "preserve" } },
    { name: "unescape", help: "Write \\u00e9 as the character that it stands for", sets: { escapes: "minimal" } },
    { name: "trailing-comma", help: "A comma after the last item of a broken container", sets: { trailingComma: true } },
    { name: "keep-comments", help: "Keep comments, even when minifying", sets: { comments: "keep" } },
    { name: "strip-comments", help: "Remove comments", sets: { comments: "strip" } },
    { name: "blank-lines", help: "Keep blank lines between items (the default for JSONC)", sets: { blankLines: true } },
    { name: "no-blank-lines", help: "Remove them", sets: { blankLines: false } },
    { name: "final-newline", sets: { finalNewline: true } },
    { name: "no-final-newline", help: "Do not end the output in a newline", sets: { finalNewline: false } },
    { name: "color", value: "WHEN", alone: "always", choices: COLOR_MODES, help: "always, never, auto or html; alone, always" },
    { name: "no-color" },
  ],
  Input: [
    { name: "json", help: "Strict JSON, whatever the file's name", sets: { syntax: "json" } },
    { name: "jsonc", help: "Allow comments and trailing commas", sets: { syntax: "jsonc" } },
    { name: "loose", help: "Allow any text as a key or value, as in JSON5, and keep it", sets: { syntax: "loose" } },
    { name: "repair", help: "Repair broken JSON, and report each repair", sets: { syntax: "repair" } },
    { name: "no-guesses", help: "With --repair, fail where a repair would be a guess", sets: { guesses: "error" } },
    { name: "syntax", value: "NAME", parse: (v, f) => ({ syntax: choice(v, f, "json", "jsonc", "loose", "repair") }) },
    { name: "single", help: "One document, whatever the file's name", sets: { documents: "single" } },
    { name: "multiple", help: "Any number of documents", sets: { documents: "multiple" } },
    { name: "lines", help: "One document a line (NDJSON)", sets: { documents: "lines" } },
    { name: "embedded", help: "Format the JSON inside other text, such as a log", sets: { documents: "embedded" } },
    { name: "extract", help: "Write only the JSON that is inside other text", sets: { documents: "embedded", surroundingText: "strip" } },
    { name: "duplicate-keys", value: "ACTION", alone: "error", choices: ["allow", "error"], help: "allow or error; alone, error", parse: (v, f) => ({ duplicateKeys: choice(v, f, "allow", "error") }) },
    { name: "documents", value: "KIND", parse: (v, f) => ({ documents: choice(v, f, "single", "multiple", "lines", "embedded") }) },
    { name: "invalid-lines", value: "ACTION", help: "error, skip or keep", parse: (v, f) => ({ invalidLines: choice(v, f, "error", "skip", "keep") }) },
    { name: "encoding", value: "LABEL", help: "Such as windows-1252; Unicode is sniffed", parse: (encoding) => ({ encoding }) },
    { name: "comment-line", value: "TEXT", help: "Starts a line comment (//)", parse: (line) => ({ commentSyntax: { line } }) },
    { name: "comment-block-start", value: "TEXT", help: "Starts a block comment (/*)", parse: (blockStart) => ({ commentSyntax: { blockStart } }) },
    { name: "comment-block-end", value: "TEXT", help: "Ends a block comment (*/)", parse: (blockEnd) => ({ commentSyntax: { blockEnd } }) },
    { name: "nested-comments", help: "Block comments nest", sets: { commentSyntax: { nested: true } } },
    { name: "max-depth", value: "N", help: "The deepest nesting allowed (10000)", parse: (v, f) => ({ maxDepth: count(v, f) }) },
    { name: "max-buffer", value: "BYTES", help: "The largest value that may be held whole (64M)", parse: (v, f) => ({ maxBuffer: count(v, f) }) },
    { name: "no-wasm", help: "Do not use WebAssembly", sets: { wasm: false } },
  ],
  Rules: [
    { name: "select", value: "PATH", help: "Write only what matches, such as /items/*; may be repeated", parse: (select) => ({ select }) },
    { name: "sort-keys", short: "S", value: "natural", alone: "true", choices: [], help: "Sort keys at every depth", parse: (v, f) => ({ sortKeys: v === "true" || choice(v, f, "natural") }) },
    { name: "slurp", help: "Write all documents or matches, of all files, as one array", sets: { slurp: true } },
    { name: "raw", help: "Write a string that is a document or match as its text" },
    { name: "rules", value: "FILE", help: "Apply the rules in a JSONC file" },
    { name: "map", value: "FILE", help: "Reshape each document or match by a JSONC map" },
    { name: "var", value: "TEXT", help: "The map's next variable: $1, then $2" },
    { name: "vscode-settings", help: "Organise a VS Code settings.json" },
    { name: "apply-to-all-profiles", help: "With that, list every key for all profiles" },
    { name: "handled-first", help: "With that, put the settings that it rewrites first" },
    { name: "template", value: "TEXT", help: "Write each document or match as a line of text" },
    { name: "time-zone", value: "NAME", help: "The zone of a template's dates, such as UTC" },
  ],
  Views: [
    { name: "preview", value: "N", alone: AUTO_LINES, choices: NUMBERS, help: "Show what the input is like, on one screen or in N lines", parse: (v, f) => ({ preview: v === AUTO_LINES ? USUAL_LINES : count(v, f) }) },
    { name: "paths", help: "Write each match with its path; alone, every leaf", sets: { paths: true } },
    { name: "limit", value: "N", help: "Stop reading after N documents or matches", parse: (v, f) => ({ limit: count(v, f) }) },
    { name: "expand-strings", help: "Show JSON that is held in strings as JSON", sets: { expandStrings: true } },
  ],
  Output: [
    { name: "output", short: "o", value: "FILE", help: "Write to a file, which is replaced only on success" },
    { name: "output-encoding", value: "LABEL", help: "Instead of UTF-8; ascii escapes all other characters" },
    { name: "write", short: "w", help: "Format files in place" },
    { name: "check", help: "List the files that --write would change" },
    { name: "diff", help: "As --check, but show the changes as a unified diff" },
    { name: "validate", help: "Only look for errors" },
  ],
  Project: [
    { name: "exclude", value: "GLOB", help: "Leave out the files that match, as in .gitignore" },
    { name: "gitignore", help: "Leave out the files that git ignores" },
    { name: "ignore-path", value: "FILE", help: "An ignore file, instead of those that --prettier reads" },
    { name: "editorconfig", help: "Take indentation and line ends from .editorconfig" },
    { name: "ignore-unknown", help: "Leave out named files that are not JSON by their names" },
    { name: "stdin-filepath", value: "PATH", help: "Treat standard input as the contents of this file" },
    { name: "config", value: "FILE", help: "Instead of the nearest .json-reflow.json or Prettier's" },
    { name: "no-config", help: "Read no configuration" },
    { name: "help", short: "h", help: "Show this" },
    { name: "version", short: "v", help: "Show the version" },
  ],
};

export const FLAGS: readonly Flag[] = Object.values(SECTIONS).flat();
