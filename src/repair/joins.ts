// Strings that are written in pieces, with a `+` between them or, as in Python, with nothing.
import { Byte } from "../base/ascii.js";
import { Container, Token } from "../base/sink.js";
import type { Reading } from "../scan/reading.js";
import type { BoundedPeek } from "./bounded-peek.js";
import { DOUBLE, type Quotes } from "./characters.js";
import { prefixAt } from "./prefixes.js";

/** Python's pprint breaks a string after white space, of which it escapes all but the plain space. */
const PPRINT_BREAK =
  /(?: |\\[nrt]|\\x(?:0[bc]|1[c-f]|85|a0)|\\u(?:1680|200[\da]|202[89f]|205f|3000))$/;
const LONGEST_BREAK = 6;

/** A piece of a string, whose text starts at `from`. */
export interface Piece {
  readonly prefix: string;
  readonly quotes: Quotes;
  readonly from: number;
}

/** The next piece, if one follows the string whose closing quote is at `end`. */
export function nextPiece(
  reading: Reading,
  ahead: BoundedPeek,
  end: number,
  quotes: Quotes,
  isPython: boolean,
): Piece | undefined {
  const gap = end + quotes.length;
  const start = ahead.skipSpace(gap);
  if (ahead.peek(start) === Byte.Plus) return pieceAt(ahead, ahead.skipSpace(start + 1));
  const next = pieceAt(ahead, start);
  if (!next || start === gap || reading.stringKind === Token.Key) return undefined;
  const nextEnd = ahead.nextQuote(next.from, next.quotes, true);
  const isWhole = ahead.peek(nextEnd) >= Byte.Space;
  const after = isWhole ? ahead.skipSpace(nextEnd + next.quotes.length) : nextEnd;
  const isLast = ahead.isFollower(after, false) || ahead.peek(after) === Byte.CloseParenthesis;
  if (!isLast && !(isWhole && pieceAt(ahead, after))) return undefined;

  const { input, container } = reading;
  const startsLine = input.bytes.subarray(gap, start).includes(Byte.LineFeed);
  const tail = input.latin1(Math.max(0, end - LONGEST_BREAK), end);
  // It breaks bytes anywhere.
  const isBroken = startsLine && (next.prefix === "b" || PPRINT_BREAK.test(tail));
  // In an object a string without a colon is no key. In an array it is more likely the next item.
  if (container === Container.Object) return isBroken || (isWhole && isLast) ? next : undefined;
  const hasPythonQuotes = isPython || quotes !== DOUBLE || next.quotes !== DOUBLE;
  return isBroken && hasPythonQuotes ? next : undefined;
}

function pieceAt(ahead: BoundedPeek, at: number): Piece | undefined {
  const prefix = prefixAt(ahead, at, false);
  const quotes = ahead.quotesAt(at + prefix.length);
  return quotes && { prefix, quotes, from: at + prefix.length + quotes.length };
}
