// The options of Prettier that bear on JSON, and what they ask for a file.
import path from "node:path";
import { ownProperty } from "../../base/look-up.js";
import { COUNT, isRecord, ofType, oneOf, type Schema, validate } from "../../settings/validate.js";
import { sizeOf } from "../files/input.js";
import type { Parser } from "../files/kinds.js";
import type { Source } from "../files/source.js";
import type { ProjectStyle } from "./editorconfig.js";

export interface PrettierStyle extends ProjectStyle {
  readonly bracketSpacing?: boolean;
  readonly objectWrap?: string;
  readonly trailingComma?: string;
  readonly parser?: string;
  readonly rangeStart?: number;
  readonly rangeEnd?: number;
  readonly requirePragma?: boolean;
  readonly insertPragma?: boolean;
  readonly checkIgnorePragma?: boolean;
  readonly quoteProps?: string;
  readonly plugins?: readonly unknown[];
}

const BOOLEAN = ofType("boolean");

const BEARING_ON_JSON: Schema<Omit<PrettierStyle, "finalNewline">> = {
  useTabs: BOOLEAN,
  tabWidth: COUNT,
  printWidth: COUNT,
  endOfLine: oneOf("lf", "crlf", "cr", "auto"),
  bracketSpacing: BOOLEAN,
  objectWrap: oneOf("preserve", "collapse"),
  trailingComma: oneOf("all", "es5", "none"),
  parser: ofType("string"),
  rangeStart: COUNT,
  rangeEnd: COUNT,
  requirePragma: BOOLEAN,
  insertPragma: BOOLEAN,
  checkIgnorePragma: BOOLEAN,
  singleQuote: BOOLEAN,
  quoteProps: oneOf("as-needed", "consistent", "preserve"),
  plugins: { expected: "an array", accepts: Array.isArray },
};

const FOR_OTHER_LANGUAGES = [
  ...["arrowParens", "bracketSameLine", "embeddedLanguageFormatting", "experimentalTernaries"],
  ...["experimentalOperatorPosition", "htmlWhitespaceSensitivity", "jsxSingleQuote", "proseWrap"],
  ...["semi", "singleAttributePerLine", "vueIndentScriptAndStyle"],
];

const JSON_PARSERS: readonly string[] = ["json", "jsonc", "json5", "json-stringify"];

/** Prettier holds a file as one string, and none is longer than this. */
const MAX_STRING_LENGTH = 2 ** 29;

/** In JSON5: the start of a string in single quotes, and a key that could do without its quotes. */
const SINGLE_QUOTED = /(^|[[{,:])\s*'/m;
const NEEDLESSLY_QUOTED = /(["'])[\p{ID_Start}$_][\p{ID_Continue}$]*\1\s*:/u;

export function isPrettierOption(name: string): boolean {
  return Object.hasOwn(BEARING_ON_JSON, name) || FOR_OTHER_LANGUAGES.includes(name);
}

export function isJSONParser(name: string): name is Parser {
  return JSON_PARSERS.includes(name);
}

/** Those of Prettier's options that bear on JSON. Throws a `TypeError` that names a bad one. */
export function styleOf(options: unknown): PrettierStyle {
  const bearing = Object.entries(isRecord(options) ? options : {}).filter(([name]) =>
    Object.hasOwn(BEARING_ON_JSON, name),
  );
  return validate(Object.fromEntries(bearing), BEARING_ON_JSON);
}

/** What is known of a file before all of it is read. */
type FileStart = Pick<Source, "head" | "isWhole" | "input" | "compression">;

/** The option by which Prettier leaves the file as it is, if there is one. */
export function protectingOption(
  style: PrettierStyle,
  parser: Parser,
  file: FileStart,
): string | undefined {
  const { requirePragma, checkIgnorePragma } = style;
  const { head } = file;
  const range = partToFormat(style, file);
  if (range && range.start >= range.end) return range.option;
  if (parser === "json") return undefined; // it heeds no pragma
  if (requirePragma && !hasPragma(head, "format|prettier")) return "requirePragma";
  if (checkIgnorePragma && hasPragma(head, "noformat|noprettier")) return "checkIgnorePragma";
  return undefined;
}

/** What Prettier is asked to do to the file and this command cannot, if there is anything. */
export function unsupportedOption(
  style: PrettierStyle,
  parser: Parser,
  file: FileStart,
  name: string,
): string | undefined {
  const { insertPragma, plugins = [] } = style;
  if (style.parser !== undefined && !isJSONParser(style.parser)) return `parser "${style.parser}"`;
  const range = partToFormat(style, file);
  if (range) return range.option;
  const takesPragma = parser === "jsonc" || parser === "json5";
  if (insertPragma && takesPragma && !hasPragma(file.head, "format|prettier")) {
    return "insertPragma";
  }
  const plugin = plugins.find((each) => changesJSON(each, parser, name));
  if (plugin === undefined) return undefined;
  return typeof plugin === "string" ? `plugin "${plugin}"` : "plugin for JSON";
}

/** The option by which Prettier would respell quotes, which this command never does. */
export function quotingOption(
  { singleQuote, quoteProps = "as-needed" }: PrettierStyle,
  parser: Parser,
  { head }: FileStart,
): string | undefined {
  if (parser !== "json5") return undefined;
  const text = Buffer.from(head).toString();
  if (singleQuote ? text.includes('"') : SINGLE_QUOTED.test(text)) return "singleQuote";
  if (quoteProps === "as-needed") return NEEDLESSLY_QUOTED.test(text) ? "quoteProps" : undefined;
  return quoteProps === "preserve" ? undefined : "quoteProps";
}

/** The range to format, unless it is the whole file. Prettier ignores a bound that is past the end. */
function partToFormat(
  { rangeStart = 0, rangeEnd = Infinity }: PrettierStyle,
  file: FileStart,
): { start: number; end: number; option: string } | undefined {
  if (rangeStart === 0 && rangeEnd === Infinity) return undefined;
  const length = maxLengthOf(file);
  const start = rangeStart > length ? 0 : rangeStart;
  const end = Math.min(rangeEnd, length);
  if (start === 0 && end === length) return undefined;
  return { start, end, option: start > 0 ? "rangeStart" : "rangeEnd" };
}

/** A file's length in characters, or else a number that it cannot exceed. */
function maxLengthOf({ head, isWhole, input, compression }: FileStart): number {
  if (isWhole) return Buffer.from(head).toString().length;
  return compression || input.isStream ? MAX_STRING_LENGTH : sizeOf(input);
}

/** Plugins are not run, so one that is only named is judged by its name. */
function changesJSON(plugin: unknown, parser: Parser, file: string): boolean {
  if (typeof plugin !== "string") {
    return ownProperty(ownProperty(plugin, "parsers"), parser) !== undefined;
  }
  const name = pluginName(plugin);
  if (/^(pkg|package)\b|package-?json/i.test(name)) return path.basename(file) === "package.json";
  if (/^sort-json\b/.test(name) && parser === "json-stringify") return false;
  return /json(?!net|ata)|multiline-arrays/i.test(name);
}

/** A plugin may be given by its path, but the folders that it is installed in say nothing of it. */
function pluginName(plugin: string): string {
  const file = plugin.replace(/^file:\/\//, "").replaceAll("\\", "/");
  const isLocal =
    (file.startsWith(".") || path.isAbsolute(file)) && !file.includes("node_modules/");
  const name = isLocal
    ? path.basename(file.replace(/(\/(dist|lib|src))?\/index\.\w+$/, ""))
    : file.replace(/^.*node_modules\//, "");
  return name.replace(/^.*prettier[-/]plugin-/, "");
}

/** A pragma starts a line of the block comment that opens the file, as `@format` does. */
function hasPragma(head: Uint8Array, names: string): boolean {
  const comment = /^\s*\/\*\*?([^]*?)\*\//.exec(Buffer.from(head).toString())?.[1] ?? "";
  return new RegExp(`^ *\\*? *@(${names})(?!\\S)`, "m").test(comment);
}
