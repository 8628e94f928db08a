// Strings that are written in pieces, with a `+` between them or, as in Python, with nothing.
import { Byte } from "../base/ascii.js";
import { Container, Token } from "../base/sink.js";
import type { Reading } from "../scan/reading.js";
import type { BoundedPeek } from "./bounded-peek.js";
import { DOUBLE, type Quotes } from "./characters.js";

/** Python's pprint breaks a string after white space. */
const PPRINT_BREAK = /(?: |\\[nrt])$/;

/** Where the next piece starts, if one follows the string whose closing quote is at `end`. */
export function nextPiece(
  reading: Reading,
  ahead: BoundedPeek,
  end: number,
  quotes: Quotes,
  isPython: boolean,
): number | undefined {
  const gap = end + quotes.length;
  const start = ahead.skipSpace(gap);
  if (ahead.peek(start) === Byte.Plus) {
    const operand = ahead.skipSpace(start + 1);
    return ahead.quotesAt(operand) ? operand : undefined;
  }
  const next = ahead.quotesAt(start);
  if (!next || start === gap || reading.stringKind === Token.Key) return undefined;
  const nextEnd = ahead.nextQuote(start + next.length, next, true);
  const isWhole = ahead.peek(nextEnd) >= Byte.Space;
  const after = isWhole ? ahead.skipSpace(nextEnd + next.length) : nextEnd;
  const isLast = ahead.isFollower(after, false) || ahead.peek(after) === Byte.CloseParenthesis;
  if (!isLast && !(isWhole && ahead.quotesAt(after))) return undefined;

  const { input, container } = reading;
  const startsLine = input.bytes.subarray(gap, start).includes(Byte.LineFeed);
  const isBroken = startsLine && PPRINT_BREAK.test(input.latin1(end - 2, end));
  // In an object a string without a colon is no key. In an array it is more likely the next item.
  if (container === Container.Object) return isBroken || (isWhole && isLast) ? start : undefined;
  const hasPythonQuotes = isPython || quotes !== DOUBLE || next !== DOUBLE;
  return isBroken && hasPythonQuotes ? start : undefined;
}
