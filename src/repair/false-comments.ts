// After damage to a quote, the `//` or `/*` of a string can stand where a comment may.
import { Byte } from "../base/ascii.js";
import { NoByte } from "../base/no-byte.js";
import type { Reading } from "../scan/reading.js";
import type { BoundedPeek } from "./bounded-peek.js";
import { BEFORE_QUOTATION } from "./characters.js";

/** Whether the comment from `start` to `end` has the partner of a quote: `"open("//nas")"`, `//nas"`. */
export function isPartOfString({ input }: Reading, start: number, end: number): boolean {
  const comment = input.latin1(start, end);
  const before = input.bytes[start - 1];
  const followsQuote = before === Byte.Quote || before === Byte.Apostrophe;
  if (followsQuote && BEFORE_QUOTATION[input.bytes[start - 2]] === 1) {
    return (before === Byte.Quote ? /\S"(?!\w)/ : /\S'(?!\w)/).test(comment);
  }
  return /^\/\/[^\s"][^"]*",?\s*$/.test(comment);
}

/**
 * Whether a comment starts at `start` that may be the rest of a string, as in `"go to "//host`. The
 * answer holds unless `ahead` needs input.
 */
export function mayBeQuotedText({ input }: Reading, ahead: BoundedPeek, start: number): boolean {
  const quote = input.bytes[start - 1];
  if (quote !== Byte.Quote && quote !== Byte.Apostrophe) return false;
  if (BEFORE_QUOTATION[input.bytes[start - 2]] !== 1) return false;
  return ahead.skipComment(start) > start && ahead.peek(start + 2) > Byte.Space;
}

/**
 * Whether a comment starts at `start` that would take data with it: the rest of an address, or
 * members up to the end of the text. The answer holds unless `ahead` needs input.
 */
export function swallowsData(reading: Reading, ahead: BoundedPeek, start: number): boolean {
  const end = ahead.skipComment(start);
  if (end === start || reading.stack.length === 0) return false;
  const isUnclosed = ahead.peek(end) < 0;
  const { input } = reading;
  const comment = input.latin1(start, end);
  if (!/["'][,:\]}]/.test(comment)) return false;
  if (/^\w:\/\/\w/.test(input.latin1(start - 2, start + 3))) return true;
  if (!/^..\S/.test(comment) && !/[\]}]\s*$/.test(comment)) return false;
  if (ahead.peek(ahead.skipSpace(end)) === NoByte.End) return /[\]}]\s*$/.test(comment);
  return isUnclosed && input.bytes[start - 1] > Byte.Space;
}
