import { type CommentSyntax, MINI, type Options, type Rule } from "../api/options.js";
import { COUNT, either, ofType, oneOf, RECORD, type Schema, validate } from "./validate.js";

type Unset = "encoding" | "onRepair" | "select";

/** Options that have been checked, with every default filled in. */
export interface Settings
  extends Readonly<Required<Omit<Options, Unset | "color">>>, Readonly<Pick<Options, Unset>> {
  readonly indent: string;
  readonly commentSyntax: Required<CommentSyntax>;
  /** `"terminal"` escapes what `"ansi"` escapes, and adds no colour. */
  readonly color: false | "ansi" | "html" | "terminal";
  /** Whether the layout has line breaks at all. */
  readonly multiline: boolean;
}

const MAX_INDENT = 40;

const BOOLEAN = /* @__PURE__ */ ofType("boolean");
const STRING = /* @__PURE__ */ ofType("string");
const FUNCTION = /* @__PURE__ */ ofType("function");

export const OPTIONS: Schema<Options> = {
  newline: STRING,
  indent: either(STRING, COUNT),
  indentArray: BOOLEAN,
  indentObject: BOOLEAN,
  spacedArray: BOOLEAN,
  spacedObject: BOOLEAN,
  spaceAfterComma: BOOLEAN,
  spaceAfterColon: BOOLEAN,
  spaceBeforeColon: BOOLEAN,
  commaFirst: BOOLEAN,
  uppercaseExponential: oneOf(false, true, "preserve"),
  encoding: STRING,
  syntax: oneOf("json", "jsonc", "repair"),
  documents: oneOf("single", "multiple", "lines"),
  invalidLines: oneOf("error", "skip", "keep"),
  commentSyntax: RECORD,
  onRepair: FUNCTION,
  maxDepth: COUNT,
  maxBuffer: COUNT,
  wasm: BOOLEAN,
  width: COUNT,
  wrap: oneOf("fit", "fill"),
  packNumbers: BOOLEAN,
  comments: oneOf("keep", "strip"),
  blankLines: BOOLEAN,
  trailingComma: BOOLEAN,
  finalNewline: BOOLEAN,
  color: oneOf(false, "ansi", "html"),
  sortKeys: either(BOOLEAN, FUNCTION),
  select: STRING,
  rules: { expected: "an array", accepts: Array.isArray },
};

const MARKER = {
  expected: "a string that starts with no white space, quote, digit, comma or colon, on one line",
  accepts: (value: unknown): boolean =>
    typeof value === "string" && !/^[\s"\d,:]|[\r\n]/.test(value),
};

const COMMENT_SYNTAX: Schema<CommentSyntax> = {
  line: MARKER,
  blockStart: MARKER,
  blockEnd: STRING,
  nested: BOOLEAN,
};

const DEFAULT_COMMENTS = { line: "//", blockStart: "/*", blockEnd: "*/", nested: false };

/** Checks `options` and lays them over `MINI`. */
export function resolveSettings(options: Options): Settings {
  const given = validate(options, OPTIONS);
  const { indentArray = false, indentObject = false, width = 0, syntax = "json" } = given;
  const { rules = [] } = given;
  const multiline =
    indentArray ||
    indentObject ||
    width > 0 ||
    rules.some((rule: Rule | null) => rule?.layout === "expand");

  // Every field is named so that all settings share one shape, which keeps hot code monomorphic.
  return {
    newline: given.newline ?? (MINI.newline as string),
    indent: indentString(given.indent ?? (MINI.indent as string)),
    indentArray,
    indentObject,
    spacedArray: given.spacedArray ?? false,
    spacedObject: given.spacedObject ?? false,
    spaceAfterComma: given.spaceAfterComma ?? false,
    spaceAfterColon: given.spaceAfterColon ?? false,
    spaceBeforeColon: given.spaceBeforeColon ?? false,
    commaFirst: given.commaFirst ?? false,
    uppercaseExponential: given.uppercaseExponential ?? false,
    encoding: given.encoding,
    syntax,
    documents: given.documents ?? "single",
    invalidLines: given.invalidLines ?? "error",
    commentSyntax: given.commentSyntax ? resolveComments(given.commentSyntax) : DEFAULT_COMMENTS,
    onRepair: given.onRepair,
    maxDepth: given.maxDepth ?? 10_000,
    maxBuffer: given.maxBuffer ?? 64 * 1024 * 1024,
    wasm: given.wasm ?? true,
    width: Math.min(width, 2 ** 28),
    wrap: given.wrap ?? "fit",
    packNumbers: given.packNumbers ?? false,
    comments: given.comments ?? (multiline ? "keep" : "strip"),
    blankLines: multiline && (given.blankLines ?? syntax === "jsonc"),
    trailingComma: given.trailingComma ?? false,
    finalNewline: given.finalNewline ?? false,
    color: given.color ?? false,
    sortKeys: given.sortKeys ?? false,
    select: given.select,
    rules,
    multiline,
  };
}

export function indentString(indent: string | number): string {
  return typeof indent === "number" ? " ".repeat(Math.min(indent, MAX_INDENT)) : indent;
}

function resolveComments(given: CommentSyntax): Required<CommentSyntax> {
  const syntax = { ...DEFAULT_COMMENTS, ...validate(given, COMMENT_SYNTAX, "commentSyntax.") };
  return syntax.blockStart && syntax.blockEnd
    ? syntax
    : { ...syntax, blockStart: "", blockEnd: "" };
}
