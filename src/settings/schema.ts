// Every option: what it accepts, what it is for, and whether the kernel may run under it.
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
  validateWith,
} from "./validate.js";

/** All that the rest of the program may assume of an option. */
export interface Declaration {
  readonly check: Check;
  /**
   * Whether it says how the input is read, which values come out, or only how they are written.
   * What returns values, and not text, takes all but the last kind.
   */
  readonly role: "reading" | "values" | "layout";
  /**
   * Under which of its values the kernel may run: any, only the default, or those listed. The
   * kernel's drivers cannot even read an option that is `"default"`.
   */
  readonly kernel: "any" | "default" | readonly unknown[];
}

type Declarations<T> = Readonly<Record<keyof T, Declaration>>;

const BOOLEAN = /* @__PURE__ */ ofType("boolean");
const STRING = /* @__PURE__ */ ofType("string");
const FUNCTION = /* @__PURE__ */ ofType("function");
const KEY_ORDER: Check = {
  expected: 'a boolean, "natural" or a function',
  accepts: (value) => BOOLEAN.accepts(value) || value === "natural" || FUNCTION.accepts(value),
  choices: [false, true, "natural"],
};
const ARRAY: Check = { expected: "an array", accepts: Array.isArray };
const PATHS: Check = {
  expected: "an array of one or more strings",
  accepts: (paths) =>
    Array.isArray(paths) && paths.length > 0 && Array.from(paths).every(STRING.accepts),
};
const LINES: Check = {
  expected: "a number of lines, from 1 up",
  accepts: (lines) => lines !== 0 && COUNT.accepts(lines),
};

const CORE_DECLARATIONS = {
  newline: { check: STRING, role: "layout", kernel: "any" },
  indent: { check: either(STRING, COUNT), role: "layout", kernel: "any" },
  indentArray: { check: BOOLEAN, role: "layout", kernel: "any" },
  indentObject: { check: BOOLEAN, role: "layout", kernel: "any" },
  spacedArray: { check: BOOLEAN, role: "layout", kernel: "any" },
  spacedObject: { check: BOOLEAN, role: "layout", kernel: "any" },
  spaceAfterComma: { check: BOOLEAN, role: "layout", kernel: "any" },
  spaceAfterColon: { check: BOOLEAN, role: "layout", kernel: "any" },
  spaceBeforeColon: { check: BOOLEAN, role: "layout", kernel: "any" },
  commaFirst: { check: BOOLEAN, role: "layout", kernel: "any" },
  uppercaseExponential: { check: oneOf(false, true, "preserve"), role: "layout", kernel: "any" },
  wasm: { check: BOOLEAN, role: "reading", kernel: "any" },
} satisfies Declarations<CoreOptions>;

// A function, so that a bundle of the core can leave it out.
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- types are derived from it
function declareAll() {
  return {
    ...CORE_DECLARATIONS,

    encoding: { check: STRING, role: "reading", kernel: "any" },
    syntax: {
      check: oneOf("json", "jsonc", "loose", "repair"),
      role: "reading",
      kernel: ["json", "jsonc", "repair"],
    },
    documents: {
      check: oneOf("single", "multiple", "lines", "embedded"),
      role: "reading",
      kernel: ["single", "multiple", "lines", "embedded"],
    },
    guesses: { check: oneOf("allow", "error"), role: "reading", kernel: "any" },
    invalidLines: { check: oneOf("error", "skip", "keep"), role: "reading", kernel: "any" },
    surroundingText: { check: oneOf("keep", "strip"), role: "reading", kernel: "any" },
    duplicateKeys: { check: oneOf("allow", "error"), role: "reading", kernel: "default" },
    commentSyntax: { check: RECORD, role: "reading", kernel: "any" },
    onRepair: { check: FUNCTION, role: "reading", kernel: "any" },
    maxDepth: { check: COUNT, role: "reading", kernel: "any" },
    maxBuffer: { check: COUNT, role: "reading", kernel: "any" },

    sortKeys: {
      check: KEY_ORDER,
      role: "values",
      kernel: [false, true],
    },
    select: { check: either(STRING, PATHS), role: "values", kernel: "any" },
    slurp: { check: BOOLEAN, role: "values", kernel: "default" },
    rules: { check: ARRAY, role: "values", kernel: "default" },
    preview: { check: LINES, role: "values", kernel: "any" },
    paths: { check: BOOLEAN, role: "values", kernel: "any" },
    limit: { check: COUNT, role: "values", kernel: "any" },
    expandStrings: { check: BOOLEAN, role: "values", kernel: "default" },

    width: { check: COUNT, role: "layout", kernel: "any" },
    wrap: { check: oneOf("fit", "fill"), role: "layout", kernel: ["fit"] },
    packNumbers: { check: either(BOOLEAN, oneOf("only")), role: "layout", kernel: [false, "only"] },
    align: { check: BOOLEAN, role: "layout", kernel: "any" },
    keepExpanded: { check: BOOLEAN, role: "layout", kernel: "any" },
    expandTables: { check: BOOLEAN, role: "layout", kernel: "any" },
    spacedEmpty: { check: BOOLEAN, role: "layout", kernel: "any" },
    tabWidth: { check: COUNT, role: "layout", kernel: "any" },
    comments: { check: oneOf("keep", "strip"), role: "layout", kernel: "any" },
    commentStyle: { check: oneOf("lines", "prettier"), role: "layout", kernel: "any" },
    blankLines: { check: BOOLEAN, role: "layout", kernel: "any" },
    trailingComma: { check: BOOLEAN, role: "layout", kernel: "default" },
    finalNewline: { check: BOOLEAN, role: "layout", kernel: "any" },
    escapes: { check: oneOf("keep", "minimal"), role: "layout", kernel: "default" },
    canonical: { check: BOOLEAN, role: "layout", kernel: "default" },
    color: {
      check: oneOf(false, "ansi", "html"),
      role: "layout",
      kernel: [false, "ansi", "terminal"],
    },
  } satisfies Declarations<Options>;
}

export const DECLARATIONS = /* @__PURE__ */ declareAll();

export const CORE_OPTIONS: Schema<CoreOptions> = /* @__PURE__ */ checksOf(CORE_DECLARATIONS);
export const OPTIONS: Schema<Options> = /* @__PURE__ */ checksOf(DECLARATIONS);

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
  const advice = ' in json-reflow/core; the full "json-reflow" has more';
  return validateWith(() => advice, options, CORE_OPTIONS);
}

/** Those of `options` that have one of these roles. */
export function optionsFor(
  options: Readonly<Partial<Record<keyof Options, unknown>>>,
  ...roles: Declaration["role"][]
): Options {
  const names = Object.keys(DECLARATIONS) as (keyof Options)[];
  const chosen = names.filter((name) => roles.includes(DECLARATIONS[name].role));
  return Object.fromEntries(chosen.map((name) => [name, options[name]]));
}

function checksOf<T>(declarations: Declarations<T>): Schema<T> {
  const entries = Object.entries<Declaration>(declarations);
  return Object.fromEntries(entries.map(([name, { check }]) => [name, check])) as Schema<T>;
}
