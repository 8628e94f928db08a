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

/** One repair made to the input, or one piece of it that was not JSON and was skipped or kept. */
export interface Repair {
  code: string;
  line: number;
  column: number;
  message: string;
  /** Set unless the repair is certain: the text may have been meant in another way. */
  guess?: true;
}

/** Picks values by path and says how to treat them. Where rules overlap, the later one wins. */
export interface Rule {
  /** A JSON Pointer in which `*` is any key or index, `**` any run of them and `~2` a star. */
  path: string;
  /** Applies the rule only to objects that have these members. */
  where?: Record<string, string | number | boolean | null>;
  /** Put the whole value on one line; put each item on its own line; or keep the input's text. */
  layout?: "inline" | "expand" | "keep";
  /** One level of indentation inside the value. */
  indent?: string | number;
  /** Whether a space follows each comma inside the value. */
  spaceAfterComma?: boolean;
  /** Whether a space follows each colon inside the value. */
  spaceAfterColon?: boolean;
  /** Puts the brackets of an empty array or object on two lines. */
  expandEmpty?: boolean;
  /** Puts a blank line above the value. */
  blankLineBefore?: boolean;
  /** The text of a comment to put above the value, without markers. */
  commentBefore?: string;
  /** Puts these keys first, in this order. No key is dropped. */
  keyOrder?: readonly string[];
  /** `false` keeps the order of this object's keys, whatever the `sortKeys` option says. */
  sortKeys?: false;
  /** Replaces the value with what the function returns. */
  rewrite?: (node: JSONNode) => JSONNode;
}

/** The options that `json-reflow/core` takes. Any that you leave out has its `MINI` value. */
export interface CoreOptions {
  /** The line break. Default `"\n"`. */
  newline?: string;
  /** One level of indentation: a string, or a number of spaces up to 40. Default 2. */
  indent?: string | number;
  /** Puts each item of an array on its own line. */
  indentArray?: boolean;
  /** Puts each member of an object on its own line. */
  indentObject?: boolean;
  /** `[ 1 ]` */
  spacedArray?: boolean;
  /** `{ "a":1 }` */
  spacedObject?: boolean;
  /** `[1, 2]` */
  spaceAfterComma?: boolean;
  /** `{"a": 1}` */
  spaceAfterColon?: boolean;
  /** `{"a" :1}` */
  spaceBeforeColon?: boolean;
  /** Puts commas at the start of lines, not at the end. */
  commaFirst?: boolean;
  /** `1E5` if `true`, `1e5` if `false`, as written if `"preserve"`. */
  uppercaseExponential?: boolean | "preserve";
  /** `false` turns WebAssembly off. The result is the same, only slower. */
  wasm?: boolean;
}

/** How to read the input and write the output. Any option that you leave out has its `MINI` value. */
export interface Options extends CoreOptions {
  /** The encoding of byte input. Unicode is detected without it, and a byte order mark wins. */
  encoding?: string;
  /**
   * Strict JSON (the default); JSON with comments and trailing commas; that with any text as a key
   * or value, kept as written; or broken JSON, to be repaired.
   */
  syntax?: "json" | "jsonc" | "loose" | "repair";
  /** With `"error"`, a repair that would be a guess is a `JSONError`. Default `"allow"`. */
  guesses?: "allow" | "error";
  /** One value (the default); any number of them; one on each line; or JSON inside other text. */
  documents?: "single" | "multiple" | "lines" | "embedded";
  /** What to do with a bad line when `documents` is `"lines"`. Default `"error"`. */
  invalidLines?: "error" | "skip" | "keep";
  /** What to do with the other text when `documents` is `"embedded"`. Default `"keep"`. */
  surroundingText?: "keep" | "strip";
  /** `"error"` refuses an object that has a key twice. Default `"allow"`. */
  duplicateKeys?: "allow" | "error";
  /** The markers of comments, if they are not JavaScript's. */
  commentSyntax?: CommentSyntax;
  /** Called for each repair, and for each bad line or embedded value that is skipped or kept. */
  onRepair?: (repair: Repair) => void;
  /** The deepest nesting allowed. Default 10,000. */
  maxDepth?: number;
  /** The most bytes of input to hold in memory where a whole value is needed. Default 64 MiB. */
  maxBuffer?: number;

  /** The width of a line in display columns. Default 0, which is no limit. */
  width?: number;
  /** Break arrays and objects that are over `width` (the default), or fill each line up to it. */
  wrap?: "fit" | "fill";
  /** Lets numbers in a broken array share lines. With `"only"`, only if it has nothing else. */
  packNumbers?: boolean | "only";
  /** With a `width`, lines up similar rows in columns, by adding spaces. */
  align?: boolean;
  /** With a `width`, an object stays broken if its first key starts a new line in the input. */
  keepExpanded?: boolean;
  /** With a `width`, breaks an array of objects, or of arrays, that each have several entries. */
  expandTables?: boolean;
  /** `false` writes `[]` and `{}` even with `spacedArray` and `spacedObject`. */
  spacedEmpty?: boolean;
  /** The columns that a tab in `indent` counts for. Default 4. */
  tabWidth?: number;
  /** By default comments are kept if the layout has line breaks, and stripped if not. */
  comments?: "keep" | "strip";
  /** With a `width`, `"prettier"` places comments and blank lines as Prettier does. */
  commentStyle?: "lines" | "prettier";
  /** Keeps one blank line where the input had any between items. Default: on for `"jsonc"`. */
  blankLines?: boolean;
  /** Puts a comma after the last item of an array or object that is broken over lines. */
  trailingComma?: boolean;
  /** Ends the output with `newline`. */
  finalNewline?: boolean;
  /** `"minimal"` spells strings and keys as `JSON.stringify` does. Default `"keep"`. */
  escapes?: "keep" | "minimal";
  /** Writes the canonical form of RFC 8785, in which numbers are respelled too. */
  canonical?: boolean;
  /** Highlights the output for a terminal or a web page. */
  color?: false | "ansi" | "html";

  /**
   * Sorts keys at every depth: by UTF-16 unit; `"natural"`, which ignores case and reads runs of digits
   * as numbers; or with your function. The sort is stable.
   */
  sortKeys?: boolean | "natural" | ((a: string, b: string) => number);
  /** Writes only the values at this path, such as `/items/*`, or at any of these paths. */
  select?: string | readonly string[];
  /** Writes all documents, or all that `select` finds, as one array. */
  slurp?: boolean;
  /** How to treat the values at some paths. */
  rules?: readonly Rule[];

  /** Shows what the input is like in at most this many lines, with comments for what is left out. */
  preview?: number;
  /** Writes each match as `{"path": …, "value": …}`. Without `select`, each leaf is a match. */
  paths?: boolean;
  /** Stops after this many documents or matches. The rest is neither read nor checked. */
  limit?: number;
  /** Writes a string whose whole text is a JSON object or array as that value. */
  expandStrings?: boolean;
}
