import type { CommentSyntax, Options, Rule } from "../api/options.js";
import { MINI } from "../api/presets.js";

type Unset = "encoding" | "onRepair" | "select" | "preview" | "limit";

/** Options that have been checked, with every default filled in. */
export interface Settings
  extends Readonly<Required<Omit<Options, Unset | "color">>>, Readonly<Pick<Options, Unset>> {
  readonly indent: string;
  readonly commentSyntax: Required<CommentSyntax>;
  /** `"terminal"` escapes what `"ansi"` escapes, and adds no colour. */
  readonly color: false | "ansi" | "html" | "terminal";
  /** Whether the layout has line breaks at all. */
  readonly multiline: boolean;
  /** Whether a single document may be missing, as in a file that has only comments. */
  readonly allowsEmpty: boolean;
  /** Whether loose text must be JSON5, as in a file of that name. */
  readonly onlyJSON5: boolean;
  /** The width of the terminal that a preview is to fit, where a longer line takes more rows. */
  readonly terminalColumns: number;
  /** Replaces each document, or each value that `select` finds, but no match inside a match. */
  readonly mapping: Rule["rewrite"];
}

const MAX_INDENT = 40;

const NO_RULES: readonly Rule[] = [];

const DEFAULT_COMMENTS = { line: "//", blockStart: "/*", blockEnd: "*/", nested: false };

/** Fills in the defaults of options that have been checked. */
export function resolveSettings(given: Options): Settings {
  const { indentArray = false, indentObject = false, width = 0, syntax = "json" } = given;
  const { slurp = false, preview, canonical = false } = given;
  const rules = given.rules?.length ? given.rules : NO_RULES;
  const wrap = (width > 0 && given.wrap) || "fit";
  const fits = width > 0 && wrap === "fit";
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
    guesses: given.guesses ?? "allow",
    documents: given.documents ?? "single",
    invalidLines: given.invalidLines ?? "error",
    surroundingText: given.surroundingText ?? (slurp || canonical || preview ? "strip" : "keep"),
    duplicateKeys: given.duplicateKeys ?? (canonical ? "error" : "allow"),
    commentSyntax: given.commentSyntax ? resolveComments(given.commentSyntax) : DEFAULT_COMMENTS,
    onRepair: given.onRepair,
    maxDepth: given.maxDepth ?? 10_000,
    maxBuffer: given.maxBuffer ?? 64 * 1024 * 1024,
    wasm: given.wasm ?? true,
    width: Math.min(width, 2 ** 28),
    wrap,
    packNumbers: fits && (given.packNumbers ?? false),
    align: fits && (given.align ?? false),
    keepExpanded: fits && (given.keepExpanded ?? false),
    expandTables: fits && (given.expandTables ?? false),
    spacedEmpty: (fits || width === 0) && (given.spacedEmpty ?? true),
    tabWidth: Math.min(given.tabWidth ?? 4, MAX_INDENT),
    commentStyle: (fits && given.commentStyle) || "lines",
    comments: given.comments ?? (multiline ? "keep" : "strip"),
    blankLines: multiline && (given.blankLines ?? (syntax === "jsonc" || syntax === "loose")),
    trailingComma: given.trailingComma ?? false,
    finalNewline: given.finalNewline ?? false,
    color: given.color ?? false,
    escapes: given.escapes ?? (canonical ? "minimal" : "keep"),
    canonical,
    sortKeys: given.sortKeys ?? canonical,
    select: given.select,
    preview,
    paths: given.paths ?? false,
    limit: given.limit,
    expandStrings: given.expandStrings ?? false,
    slurp,
    rules,
    multiline,
    allowsEmpty: false,
    onlyJSON5: false,
    terminalColumns: Infinity,
    mapping: undefined,
  };
}

export function indentString(indent: string | number): string {
  return typeof indent === "number" ? " ".repeat(Math.min(indent, MAX_INDENT)) : indent;
}

function resolveComments(given: CommentSyntax): Required<CommentSyntax> {
  const syntax = { ...DEFAULT_COMMENTS, ...given };
  return syntax.blockStart && syntax.blockEnd
    ? syntax
    : { ...syntax, blockStart: "", blockEnd: "" };
}
