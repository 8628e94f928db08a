import type { Options } from "./options.js";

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

/** One item on each line, as `JSON.stringify(value, null, 2)` writes. */
export const PRETTY: Readonly<Options> = /* @__PURE__ */ preset(MINI, {
  indentArray: true,
  indentObject: true,
  spaceAfterComma: true,
  spaceAfterColon: true,
});

/** Like `PRETTY`, but an array or object stays on one line if it fits in 80 columns. */
export const COMPACT: Readonly<Options> = /* @__PURE__ */ preset(PRETTY, {
  width: 80,
  wrap: "fit",
  uppercaseExponential: "preserve",
});

/** Like `COMPACT` in 120 columns, with similar rows lined up as a table. */
export const TABLE: Readonly<Options> = /* @__PURE__ */ preset(COMPACT, {
  width: 120,
  align: true,
});

/** As many items on each line as fit in 80 columns, aligned under the first. */
export const WIDE: Readonly<Options> = /* @__PURE__ */ preset(COMPACT, {
  wrap: "fill",
  spacedArray: true,
  spacedObject: true,
});

/** The layout that Prettier gives JSON. Unlike Prettier, it never changes how a number is written. */
export const PRETTIER: Readonly<Options> = /* @__PURE__ */ preset(COMPACT, {
  spacedObject: true,
  spacedEmpty: false,
  keepExpanded: true,
  expandTables: true,
  packNumbers: "only",
  blankLines: true,
  commentStyle: "prettier",
  tabWidth: 2,
});

/** RFC 8785, for hashing and signing. It is the one layout that changes how numbers are written. */
export const CANONICAL: Readonly<Options> = /* @__PURE__ */ preset(MINI, { canonical: true });

function preset(base: Options, changes: Options): Readonly<Options> {
  return Object.freeze({ ...base, ...changes });
}
