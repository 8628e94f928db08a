import type { JSONNode } from "./node.js";

/** The markers of comments. `""` turns a kind of comment off. */
export interface CommentSyntax {
  /** Default `//`. */
  line?: string;
  /** Default: a slash and a star. */
  blockStart?: string;
  /** Default: a star and a slash. */
  blockEnd?: string;
  /** Whether block comments nest. Default `false`. */
  nested?: boolean;
}

/** One mend made to the input, or one line that was skipped or kept. */
export interface Repair {
  code: string;
  line: number;
  column: number;
  message: string;
}

/** Picks values by path and says how they are treated. Of several, the later wins per field. */
export interface Rule {
  /** A JSON Pointer in which `*` is any key or index, `**` any run of them and `~2` a star. */
  path: string;
  /** Only objects that have these members. */
  where?: Record<string, string | number | boolean | null>;
  /** The whole value on one line; this container one item a line; or the input's own text. */
  layout?: "inline" | "expand" | "keep";
  /** One level of indentation inside the value. */
  indent?: string | number;
  /** Puts the brackets of an empty container on two lines. */
  expandEmpty?: boolean;
  blankLineBefore?: boolean;
  /** The text of a comment above the value, without markers. */
  commentBefore?: string;
  /** These keys first, in this order. No key is dropped. */
  keyOrder?: readonly string[];
  /** Replaces the value. */
  rewrite?: (node: JSONNode) => JSONNode;
}

/** How input is read and written. Whatever is left out is as in `MINI`. */
export interface Options {
  /** The line break. Default `"\n"`. */
  newline?: string;
  /** One level of indentation: a string, or a number of spaces up to 40. Default 2. */
  indent?: string | number;
  /** One item of an array a line. */
  indentArray?: boolean;
  /** One member of an object a line. */
  indentObject?: boolean;
  /** `[ 1 ]` */
  spacedArray?: boolean;
  /** `{ "a":1 }` */
  spacedObject?: boolean;
  spaceAfterComma?: boolean;
  spaceAfterColon?: boolean;
  spaceBeforeColon?: boolean;
  /** Commas start lines instead of ending them. */
  commaFirst?: boolean;
  /** `1E5` if `true`, `1e5` if `false`, as written if `"preserve"`. */
  uppercaseExponential?: boolean | "preserve";

  /** The encoding of byte input. A byte order mark wins; without a label, Unicode is sniffed. */
  encoding?: string;
  /** RFC 8259; plus comments and trailing commas; plus mending. Default `"json"`. */
  syntax?: "json" | "jsonc" | "repair";
  /** One value; any number of them; or one a line. Default `"single"`. */
  documents?: "single" | "multiple" | "lines";
  /** What becomes of a bad line when `documents` is `"lines"`. Default `"error"`. */
  invalidLines?: "error" | "skip" | "keep";
  commentSyntax?: CommentSyntax;
  /** Called for each mend, and for each skipped or kept line. */
  onRepair?: (repair: Repair) => void;
  /** The deepest nesting allowed. Default 10,000. */
  maxDepth?: number;
  /** Bytes of input that may be held at once where a whole value is needed. Default 64 MiB. */
  maxBuffer?: number;
  /** `false` never touches WebAssembly. The result is the same. */
  wasm?: boolean;

  /** The width of a line in display columns. Default 0, which is off. */
  width?: number;
  /** Break containers that are over `width`, or fill each line up to it. Default `"fit"`. */
  wrap?: "fit" | "fill";
  /** With `"fit"`: runs of numbers in a broken array share lines. */
  packNumbers?: boolean;
  /** Default: stripped when the layout has no line breaks, kept otherwise. */
  comments?: "keep" | "strip";
  /** Keeps one blank line where the input had any between items. Default: on for `"jsonc"`. */
  blankLines?: boolean;
  /** A comma after the last item of a container that is broken over lines. */
  trailingComma?: boolean;
  finalNewline?: boolean;
  color?: false | "ansi" | "html";
  /** Sorts keys at every depth, stably: by UTF-16 unit, or as the function says. */
  sortKeys?: boolean | ((a: string, b: string) => number);
  /** Writes only the values at this path. */
  select?: string;
  rules?: readonly Rule[];
}

/** No white space at all. */
export const MINI: Readonly<Options> = /* @__PURE__ */ Object.freeze({
  newline: "\n",
  indent: "  ",
  indentArray: false,
  indentObject: false,
  spacedArray: false,
  spacedObject: false,
  spaceAfterComma: false,
  spaceAfterColon: false,
  spaceBeforeColon: false,
  commaFirst: false,
  uppercaseExponential: false,
});

/** One item a line, as `JSON.stringify(value, null, 2)` writes. */
export const PRETTY: Readonly<Options> = /* @__PURE__ */ preset(MINI, {
  indentArray: true,
  indentObject: true,
  spaceAfterComma: true,
  spaceAfterColon: true,
});

/** As `PRETTY`, but a container stays on one line if that line is within 80 columns. */
export const COMPACT: Readonly<Options> = /* @__PURE__ */ preset(PRETTY, {
  width: 80,
  wrap: "fit",
  uppercaseExponential: "preserve",
});

/** As many items on each line as 80 columns hold, aligned under the first. */
export const WIDE: Readonly<Options> = /* @__PURE__ */ preset(COMPACT, {
  wrap: "fill",
  spacedArray: true,
  spacedObject: true,
});

/** `options` with each document on one line, as a record of NDJSON must be. */
export function oneLine(options: Options): Options {
  const rules = options.rules?.length
    ? [...options.rules, { path: "", layout: "inline" as const }]
    : [];
  return { ...options, indentArray: false, indentObject: false, width: 0, rules };
}

function preset(base: Options, changes: Options): Readonly<Options> {
  return Object.freeze({ ...base, ...changes });
}
