import { Byte } from "../base/ascii.js";
import { NoByte } from "../base/no-byte.js";
import { ByteClass, CLASSES } from "../scan/classes.js";
import { isDigit, isLetter } from "../scan/lexemes.js";
import { JSON_LITERAL } from "./candidates.js";
import { BEFORE_VALUE } from "./closer-search.js";
import { REACH } from "./continuation.js";
import type { LeadIn } from "./lead-in.js";
import { isQuote, type TextPeek } from "./text-peek.js";

/** What is known of a value whose brackets are all closed. */
export interface ClosedValue {
  readonly start: number;
  readonly leadIn: LeadIn;
  /** Whether more of it may be on the next lines. */
  readonly spansLines: boolean;
  readonly isArray: boolean;
  /** Whether it is an array that has gone wrong, so that any further item is its own. */
  readonly isFailedArray: boolean;
  /** Whether it is known to be a piece of a larger value. */
  readonly isPiece: boolean;
}

/**
 * Finds the rest of a larger value after what looked like a whole one. That had a closing bracket too
 * many, as `{"a": 1}, "b": 2}`, or is an entry of something whose start was not taken for JSON, as in
 * `[foo, {"a": 1}]`. An answer holds unless `ahead` needs input.
 */
export class Remainders {
  /**
   * Values that start up to here are in a list that was searched, and that no bracket closes within
   * reach. So a long list is searched once, and its entries are all treated alike.
   */
  private clearUntil = -Infinity;

  constructor(private readonly ahead: TextPeek) {}

  /** Offsets in the new window differ by `shift`. */
  move(shift: number): void {
    this.clearUntil += shift;
  }

  /** Where the rest starts, if there is one after the closing bracket that ends at `at`. */
  find(at: number, value: ClosedValue): number | undefined {
    const { ahead } = this;
    const { closer, isLaidOutAsEntry, isLabel, isInList } = value.leadIn;
    ahead.lookUpTo(at + REACH);
    const spansLines = value.spansLines || isLaidOutAsEntry;
    const skip = (from: number): number =>
      spansLines ? ahead.skipSpace(from) : ahead.skipBlanks(from);
    const isClear = value.start <= this.clearUntil;
    at = skip(at);
    while (closer === Byte.CloseBracket && ahead.peek(at) === Byte.CloseParenthesis) {
      at = skip(at + 1);
    }
    if (ahead.peek(at) === closer && !isClear) return at;
    while (CLASSES[ahead.peek(at)] === ByteClass.Closer) at = skip(at + 1);

    const hasComma = ahead.peek(at) === Byte.Comma;
    if (!hasComma && ahead.peek(at) !== Byte.Quote) return undefined;
    const start = hasComma ? this.skipSpaceAndComments(at + 1) : at;
    if (hasComma && this.isPlainlyEntry(at, start, value)) return at;
    const isMember = ahead.startsMember(start);
    const mayBeItem = hasComma ? closer !== undefined || this.startsValue(start) : value.isArray;
    if (!isMember && !mayBeItem) return undefined;
    if (closer !== Byte.CloseBracket && this.startsProse(start)) return undefined;
    const isStrayLine = CLASSES[ahead.peek(start)] === ByteClass.Closer && this.spans(at, start);
    if (isLabel && isStrayLine && !spansLines) return undefined;
    const end = isClear ? start : this.skipEntries(start, spansLines || this.spans(at, start));
    const byte = ahead.peek(end);
    const isClosed = byte === (isMember ? Byte.CloseBrace : Byte.CloseBracket) || byte === closer;
    const isLongList = byte === NoByte.TooFar && (isInList || value.isPiece);
    if ((isClosed || isLongList) && !isClear) return at;
    if (!ahead.needsInput) this.clearUntil = Math.max(this.clearUntil, end);
    return undefined;
  }

  /** Whether an entry surely starts at `start`, after a comma. A log may go on with `, status: 200`. */
  private isPlainlyEntry(comma: number, start: number, { isFailedArray }: ClosedValue): boolean {
    const { ahead } = this;
    const first = ahead.peek(start);
    if (isFailedArray && (isQuote(first) || CLASSES[first] === ByteClass.Opener)) return true;
    if (!ahead.startsMember(start)) return false;
    if (ahead.indentationOf(comma, start) > 0) return true;
    if (!isQuote(first)) return false;
    const colon = ahead.skipBlanks(ahead.skipString(start));
    return this.startsValue(ahead.skipSpace(colon + 1));
  }

  private startsValue(at: number): boolean {
    const { ahead } = this;
    const first = ahead.peek(at);
    if (first < 0 || isQuote(first) || CLASSES[first] === ByteClass.Opener) return true;
    return JSON_LITERAL.test(ahead.text(at, ahead.skipWord(at)));
  }

  /** Whether several words are at `at`, and are no key. */
  private startsProse(at: number): boolean {
    const { ahead } = this;
    let [words, end] = [0, at];
    for (; isLetter(ahead.peek(at)); words++) at = ahead.skipBlanks((end = ahead.skipWord(at)));
    return words > 1 && ahead.peek(end) !== Byte.Colon;
  }

  /** Whether the bracket at `at` is the mouth of a smiley. */
  private endsSmiley(at: number): boolean {
    return /\s[:;]-?$/.test(this.ahead.text(at - 3, at));
  }

  private spans(from: number, to: number): boolean {
    return this.ahead.indentationOf(from, to) >= 0;
  }

  private skipSpaceAndComments(at: number): number {
    const { ahead } = this;
    for (at = ahead.skipSpace(at); ahead.startsComment(at); at = ahead.skipSpace(at + 1)) {
      const isBlock = ahead.peek(++at) === Byte.Star;
      for (let last = 0, byte; (byte = ahead.peek(++at)) >= 0; last = byte) {
        if (isBlock ? last === Byte.Star && byte === Byte.Slash : byte === Byte.LineFeed) break;
      }
    }
    return at;
  }

  /** Skips to a bracket that closes what was opened before `at`, or to where the entries end without one. */
  private skipEntries(at: number, spansLines: boolean): number {
    const { ahead } = this;
    // The bracket of an interval, as in `(0, 1]`, closes its parenthesis.
    let parentheses = 0;
    for (let depth = 0, last: number = Byte.Comma, byte; (byte = ahead.peek(at)) >= 0; at++) {
      if (byte === Byte.LineFeed) {
        const next = spansLines && depth === 0 ? ahead.skipSpace(at) : at;
        const awaitsMore = last === Byte.Comma || CLASSES[last] === ByteClass.Opener;
        const isInside =
          spansLines && (depth > 0 || CLASSES[ahead.peek(next)] === ByteClass.Closer);
        if (!awaitsMore && !isInside) break;
        spansLines = true;
        at = Math.max(at, next - 1);
      }
      if (byte <= Byte.Space) continue;
      if (isQuote(byte) && BEFORE_VALUE[last] === 1) {
        const end = ahead.skipString(at);
        at = (end > 0 ? end : ~end) - 1;
      } else if (CLASSES[byte] === ByteClass.Opener) depth++;
      else if (byte === Byte.OpenParenthesis) parentheses++;
      else if (byte === Byte.CloseParenthesis) parentheses = Math.max(0, parentheses - 1);
      else if (CLASSES[byte] === ByteClass.Closer) {
        if (depth > 0) depth--;
        else if (parentheses > 0 && isDigit(last) && byte === Byte.CloseBracket) parentheses--;
        else if (!this.endsSmiley(at)) break;
      }
      last = byte;
    }
    return at;
  }
}
