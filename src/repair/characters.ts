// The quotes and punctuation of other languages and keyboards.
import { Byte, byteSet } from "../base/ascii.js";
import { characterAt } from "../base/utf8.js";
import { isDigit, isLetter } from "../scan/lexemes.js";

/** A kind of string, by how it is quoted. */
export interface Quotes {
  /** The characters that close it. */
  readonly closers: string;
  /** The first byte that they all have. */
  readonly lead: number;
  /** How often a quote is repeated, as in Python's `"""`. */
  readonly count: number;
  /** The bytes that an opening or a closing quote takes. */
  readonly length: number;
  /** The characters that close it by mistake. */
  readonly mistakes: string;
}

const CURLY_LEAD = 0xe2;
const FULL_WIDTH_LEAD = 0xef;

/** The bytes of a curly quote or a full-width character. */
export const WIDE_LENGTH = 3;

/** What stands before a quote that opens a quotation, as in `open("`. */
export const BEFORE_QUOTATION = /* @__PURE__ */ byteSet(" (=[{:,");

function ascii(quote: string, mistakes: string, count: number = 1): Quotes {
  return { closers: quote, lead: quote.charCodeAt(0), count, length: count, mistakes };
}

function wide(closers: string, mistakes: string, lead: number = CURLY_LEAD): Quotes {
  return { closers, lead, count: 1, length: WIDE_LENGTH, mistakes };
}

export const DOUBLE = /* @__PURE__ */ ascii('"', "”“'");
export const SINGLE = /* @__PURE__ */ ascii("'", '’"');
export const CSV_DOUBLED = /* @__PURE__ */ ascii('"', "", 2);
export const TRIPLE_DOUBLE = /* @__PURE__ */ ascii('"', "", 3);
export const TRIPLE_SINGLE = /* @__PURE__ */ ascii("'", "", 3);

const BY_OPENER = /* @__PURE__ */ new Map([
  ["'", SINGLE],
  ["`", /* @__PURE__ */ ascii("`", "")],
  ["“", /* @__PURE__ */ wide("”“", '"')],
  ["”", /* @__PURE__ */ wide("”", '"')],
  ["„", /* @__PURE__ */ wide("“”", '"')],
  ["‘", /* @__PURE__ */ wide("’", "'")],
  ["’", /* @__PURE__ */ wide("’", "'")],
  ["＂", /* @__PURE__ */ wide("＂", '"', FULL_WIDTH_LEAD)],
]);

/** The kind of string that the character at `at` opens, if it is a quote. */
export function quotesOpenedAt(bytes: Uint8Array, at: number): Quotes | undefined {
  const byte = bytes[at];
  if (byte === Byte.Quote) return DOUBLE;
  const mayBeQuote =
    byte === Byte.Apostrophe ||
    byte === Byte.Backtick ||
    byte === CURLY_LEAD ||
    byte === FULL_WIDTH_LEAD;
  return mayBeQuote ? BY_OPENER.get(characterAt(bytes, at)) : undefined;
}

/** The ASCII for the full-width comma, colon or bracket at `at`, if one is there. */
export function fullWidthAt(bytes: Uint8Array, at: number): number | undefined {
  if (bytes[at] !== FULL_WIDTH_LEAD) return undefined;
  const index = "，：［］｛｝".indexOf(characterAt(bytes, at));
  return index < 0 ? undefined : ",:[]{}".charCodeAt(index);
}

export function isWordByte(byte: number): boolean {
  return isLetter(byte) || isDigit(byte) || byte >= Byte.FirstNonAscii;
}
