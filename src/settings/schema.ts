// What each option accepts.
import type { CommentSyntax, CoreOptions, Options } from "../api/options.js";
import {
  type Check,
  COUNT,
  either,
  ofType,
  oneOf,
  RECORD,
  type Schema,
  validate,
} from "./validate.js";

const BOOLEAN = /* @__PURE__ */ ofType("boolean");
const STRING = /* @__PURE__ */ ofType("string");
const FUNCTION = /* @__PURE__ */ ofType("function");

export const CORE_OPTIONS: Schema<CoreOptions> = {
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
  wasm: BOOLEAN,
};

export const OPTIONS: Schema<Options> = /* @__PURE__ */ allOptions();

function allOptions(): Schema<Options> {
  return {
    ...CORE_OPTIONS,
    encoding: STRING,
    syntax: oneOf("json", "jsonc", "loose", "repair"),
    documents: oneOf("single", "multiple", "lines", "embedded"),
    invalidLines: oneOf("error", "skip", "keep"),
    surroundingText: oneOf("keep", "strip"),
    duplicateKeys: oneOf("allow", "error"),
    commentSyntax: RECORD,
    onRepair: FUNCTION,
    maxDepth: COUNT,
    maxBuffer: COUNT,
    width: COUNT,
    wrap: oneOf("fit", "fill"),
    packNumbers: either(BOOLEAN, oneOf("only")),
    keepExpanded: BOOLEAN,
    expandTables: BOOLEAN,
    spacedEmpty: BOOLEAN,
    tabWidth: COUNT,
    comments: oneOf("keep", "strip"),
    commentStyle: oneOf("lines", "prettier"),
    blankLines: BOOLEAN,
    trailingComma: BOOLEAN,
    finalNewline: BOOLEAN,
    color: oneOf(false, "ansi", "html"),
    sortKeys: either(BOOLEAN, FUNCTION),
    select: STRING,
    slurp: BOOLEAN,
    rules: { expected: "an array", accepts: Array.isArray },
  };
}

const MARKER: Check = {
  expected: "a string that starts with no white space, quote, digit, comma or colon, on one line",
  accepts: (value) => typeof value === "string" && !/^[\s"\d,:]|[\r\n]/.test(value),
};

export const COMMENT_SYNTAX: Schema<CommentSyntax> = {
  line: MARKER,
  blockStart: MARKER,
  blockEnd: STRING,
  nested: BOOLEAN,
};

/** Returns the options that are set, or throws a `TypeError` that names a bad one. */
export function checkOptions(options: Options): Options {
  const given = validate(options, OPTIONS);
  given.commentSyntax &&= validate(given.commentSyntax, COMMENT_SYNTAX, "commentSyntax.");
  return given;
}

/** As `checkOptions`, for `json-reflow/core`. */
export function checkCoreOptions(options: CoreOptions): CoreOptions {
  return validate(
    options,
    CORE_OPTIONS,
    "",
    () => ' in json-reflow/core; the full "json-reflow" has more',
  );
}
