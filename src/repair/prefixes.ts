// The letters before a Python string, as in `b'bytes'` and `r'\d+'`.
import { Byte, byteSet } from "../base/ascii.js";
import type { BoundedPeek } from "./bounded-peek.js";
import { DOUBLE, SINGLE } from "./characters.js";

const LETTERS = /* @__PURE__ */ byteSet("bfruBFRU");
const PREFIX = /^(?:[bfru]|r[bf]|[bf]r)$/i;

/** The prefix at `at`, or "" if none is there. In `b", "c"` the letter is a string that lost a quote. */
export function prefixAt(ahead: BoundedPeek, at: number, isKey: boolean): string {
  let prefix = "";
  while (prefix.length < 2 && LETTERS[ahead.peek(at)] === 1) {
    prefix += String.fromCharCode(ahead.peek(at++));
  }
  const quotes = prefix === "" ? undefined : ahead.quotesAt(at);
  if ((quotes !== SINGLE && quotes !== DOUBLE) || !PREFIX.test(prefix)) return "";
  if (!ahead.isFollower(at + 1, isKey)) return prefix;
  if (quotes === DOUBLE) return "";
  const end = ahead.nextQuote(at + 1, quotes, true);
  return ahead.peek(end) >= Byte.Space && ahead.isFollower(end + 1, isKey) ? prefix : "";
}
