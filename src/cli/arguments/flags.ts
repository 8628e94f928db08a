import type { Options } from "../../api/options.js";

/** A command line that cannot be carried out. */
export class UsageError extends Error {}

/** A flag of the command. One that has neither `sets` nor `parse` is read by name where it matters. */
export interface Flag {
  readonly name: string;
  /** What follows a single hyphen. It may be more than one letter, as json-fmt has it. */
  readonly short?: string;
  /** What the help calls its value, if it takes one. */
  readonly value?: string;
  /** Left out of the help if there is none. */
  readonly help?: string;
  /** The options that it stands for. */
  readonly sets?: Options;
  /** The options that its value stands for. */
  readonly parse?: (value: string, flag: string) => Options;
}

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

function indent(value: string, flag: string): string | number {
  if (/^\d+$/.test(value)) return Number(value);
  if (/^[ \t]*$/.test(value)) return value;
  if (value.toLowerCase() === "tab") return "\t";
  throw new UsageError(`${flag} takes a number, "tab" or white space, not "${value}"`);
}

/** Every flag, in the sections of the help. */
// prettier-ignore
export const SECTIONS: Readonly<Record<string, readonly Flag[]>> = {
  Style: [
    { name: "mini", help: "No white space (the default)" },
    { name: "pretty", short: "p", help: "One item a line" },
    { name: "prettify" },
    { name: "compact", help: "Containers that fit stay on one line" },
    { name: "wide", help: "Fill each line, aligned under the first item" },
    { name: "width", value: "N", help: "Columns of a line; alone, it means --compact", parse: (v, f) => ({ width: count(v, f) }) },
    { name: "wrap", value: "fit|fill", help: "How the width is used", parse: (v, f) => ({ wrap: choice(v, f, "fit", "fill") }) },
    { name: "pack-numbers", help: "Numbers of a broken array share lines", sets: { packNumbers: true } },
    { name: "indent", short: "i", value: "N|tab", help: "One level of indentation", parse: (v, f) => ({ indent: indent(v, f) }) },
    { name: "newline", short: "nl", value: "SEQ", help: "lf, crlf, cr, lfcr or any text", parse: (v) => ({ newline: NEWLINES.get(v.toLowerCase()) ?? v }) },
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
    { name: "trailing-comma", help: "A comma after the last item of a broken container", sets: { trailingComma: true } },
    { name: "keep-comments", help: "Keep comments, even when minifying", sets: { comments: "keep" } },
    { name: "strip-comments", help: "Remove comments", sets: { comments: "strip" } },
    { name: "blank-lines", help: "Keep blank lines between items (the default for JSONC)", sets: { blankLines: true } },
    { name: "no-blank-lines", help: "Remove them", sets: { blankLines: false } },
    { name: "final-newline", sets: { finalNewline: true } },
    { name: "no-final-newline", help: "Do not end the output in a newline", sets: { finalNewline: false } },
    { name: "color", value: "WHEN", help: "always, never, auto or html; alone, always" },
    { name: "no-color" },
  ],
  Input: [
    { name: "json", help: "Strict JSON, whatever the file's name", sets: { syntax: "json" } },
    { name: "jsonc", help: "Allow comments and trailing commas", sets: { syntax: "jsonc" } },
    { name: "repair", help: "Mend broken JSON, and report each mend", sets: { syntax: "repair" } },
    { name: "syntax", value: "NAME", parse: (v, f) => ({ syntax: choice(v, f, "json", "jsonc", "repair") }) },
    { name: "single", help: "One document, whatever the file's name", sets: { documents: "single" } },
    { name: "multiple", help: "Any number of documents", sets: { documents: "multiple" } },
    { name: "lines", help: "One document a line (NDJSON)", sets: { documents: "lines" } },
    { name: "documents", value: "KIND", parse: (v, f) => ({ documents: choice(v, f, "single", "multiple", "lines") }) },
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
    { name: "select", value: "PATH", help: "Write only what matches, such as /items/*", parse: (select) => ({ select }) },
    { name: "sort-keys", short: "S", help: "Sort keys at every depth", sets: { sortKeys: true } },
    { name: "rules", value: "FILE", help: "Apply the rules in a JSONC file" },
    { name: "map", value: "FILE", help: "Reshape each document or match by a JSONC map" },
    { name: "var", value: "TEXT", help: "The map's next variable: $1, then $2" },
    { name: "vscode-settings", help: "Organise a VS Code settings.json" },
    { name: "apply-to-all-profiles", help: "With that, list every key for all profiles" },
    { name: "template", value: "TEXT", help: "Write each document or match as a line of text" },
    { name: "time-zone", value: "NAME", help: "The zone of a template's dates, such as UTC" },
  ],
  Output: [
    { name: "output", short: "o", value: "FILE", help: "Write to a file, which is replaced only on success" },
    { name: "output-encoding", value: "LABEL", help: "Instead of UTF-8" },
    { name: "write", short: "w", help: "Format files in place" },
    { name: "check", help: "List the files that --write would change" },
    { name: "validate", help: "Only look for errors" },
    { name: "config", value: "FILE", help: "Instead of the nearest .json-reflow.json" },
    { name: "no-config", help: "Read no configuration" },
    { name: "help", short: "h", help: "Show this" },
    { name: "version", short: "v", help: "Show the version" },
  ],
};

export const FLAGS: readonly Flag[] = Object.values(SECTIONS).flat();
