// Whether a comma is all that can be missing between two items of an array.
import { byteSet } from "../base/ascii.js";
import type { Reading } from "../scan/reading.js";
import { type BoundedPeek, LOOK_BACK } from "./bounded-peek.js";
import { SINGLE } from "./characters.js";

const IN_NUMBERS = /* @__PURE__ */ byteSet("0123456789+-.,");

/** More than any of the patterns here takes. */
const LOOK_ON = 24;

/** Whether the item at `at` is plainly the next. The answer holds unless `ahead` needs input. */
export function isPlainlyNextItem({ input }: Reading, ahead: BoundedPeek, at: number): boolean {
  const recent = input.latin1(Math.max(0, at - LOOK_BACK), at);
  const before = recent.replace(/[ \t\r\n]+$/, "");
  const gap = recent.slice(before.length);
  if (/[\]}]$/.test(before)) return true;
  // Items that touch, as in `["a""b"]`, may be one. So may Python's `['a' 'b']`.
  const quotes = ahead.quotesAt(at);
  if (gap === "" || quotes === SINGLE) return false;

  const startsLine = gap.includes("\n") || before === "";
  // In `["w: " 5 " cm"]` the quotes around the 5 may be text.
  const followsString = /["'`\x80-\xff]$/.test(before);
  if (followsString !== (quotes !== undefined)) return startsLine;
  if (!/[\d.]$/.test(before)) return true;

  let end = at;
  while (end - at < LOOK_ON && IN_NUMBERS[ahead.peek(end)] === 1) end++;
  const after = input.latin1(at, end);
  const hasDecimalComma = /\d,\d+$/.test(before) || /^-?\d+,\d/.test(after);
  return !hasDecimalComma && (startsLine || !mayBeOneNumber(before, after));
}

/** As `1 .5`, `1. 5`, `1 +2` and `12 500` may. */
function mayBeOneNumber(before: string, after: string): boolean {
  if (before.endsWith(".") || /^[.+]/.test(after)) return true;
  return /(?<![\d.])\d{1,3}$/.test(before) && /^\d{3}(?!\d)/.test(after);
}
