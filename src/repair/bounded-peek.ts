import { Byte } from "../base/ascii.js";
import { NoByte } from "../base/no-byte.js";
import { Note } from "../base/sink.js";
import { Edge } from "../base/stage.js";
import { characterAt, sequenceLength } from "../base/utf8.js";
import { type CommentReader, MarkerMatch } from "../scan/comments.js";
import { isLetter, isSpace, mayFollow } from "../scan/lexemes.js";
import type { Reading } from "../scan/reading.js";
import { CSV_DOUBLED, fullWidthAt, isWordByte, type Quotes, quotesOpenedAt } from "./characters.js";

/** How far ahead a repair may look. It is well within a window. */
export const LOOK_AHEAD = 16 * 1024;

/** How far back a repair may look: within what every window holds of the one before. */
export const LOOK_BACK = 40;

/**
 * Looks ahead from a fault, by at most `LOOK_AHEAD`. A decision that rests on `peek` alone is the same
 * wherever chunks are cut, provided that it is put off whenever `needsInput` is set.
 */
export class BoundedPeek {
  private metChunkEnd = false;
  /** Where the look-ahead ends, and where it or the input at hand does. */
  private bound = 0;
  private limit = 0;

  constructor(
    private readonly reading: Reading,
    private readonly markers: CommentReader,
  ) {}

  /** Whether a look has met the end of a chunk, and so must be made again with more input. */
  get needsInput(): boolean {
    return this.metChunkEnd;
  }

  lookFrom(at: number): void {
    this.metChunkEnd = false;
    this.bound = at + LOOK_AHEAD;
    this.limit = Math.min(this.bound, this.reading.end);
  }

  /** The byte at `at`, or a `NoByte`. */
  peek(at: number): number {
    const { reading } = this;
    if (at >= this.limit) {
      if (at >= this.bound) return NoByte.TooFar;
      this.metChunkEnd ||= reading.edge === Edge.Open;
      return reading.final ? NoByte.End : NoByte.TooFar;
    }
    const { bytes } = reading.input;
    const byte = bytes[at];
    if (byte > Byte.CarriageReturn || !reading.byLine) return byte;
    const last =
      byte !== Byte.CarriageReturn ? byte : at + 1 < this.limit ? bytes[at + 1] : this.peek(at + 1);
    return last === Byte.LineFeed || last === NoByte.End ? NoByte.End : byte;
  }

  /** As `peek`, where full-width punctuation counts as its ASCII. */
  peekPunctuation(at: number): number {
    const byte = this.peek(at);
    return byte < Byte.FirstNonAscii ? byte : (fullWidthAt(this.reading.input.bytes, at) ?? byte);
  }

  /** Where the character at `at` ends. */
  skipCharacter(at: number): number {
    const byte = this.peek(at);
    return at + (byte < Byte.FirstNonAscii ? 1 : sequenceLength(byte));
  }

  skipSpace(at: number): number {
    while (isSpace(this.peek(at))) at++;
    return at;
  }

  /** Where the comment that starts at `at` ends, or `at` if none does. */
  skipComment(at: number): number {
    const { markers, limit } = this;
    const { bytes } = this.reading.input;
    if (this.startsHashComment(at)) markers.begin(Note.LineComment);
    else {
      const found = markers.startsAt(bytes, at, limit, false);
      if (found === MarkerMatch.No) return at;
      if (found === MarkerMatch.Maybe) return limit;
      at += markers.begin();
    }
    const end = markers.read(bytes, at, limit, false);
    return markers.depth === 0 || bytes[end] === Byte.LineFeed ? end : limit;
  }

  startsHashComment(at: number): boolean {
    return this.peek(at) === Byte.Hash && isSpace(this.peek(at + 1));
  }

  /** Whether what is next from `at` on may follow a key or a value, for all that can be seen. */
  isFollower(at: number, isKey: boolean): boolean {
    const byte = this.peekPunctuation(this.skipSpace(at));
    return byte < 0 || mayFollow(byte, isKey);
  }

  /** Whether a colon is next from `at` on. */
  isColon(at: number): boolean {
    return this.peekPunctuation(this.skipSpace(at)) === Byte.Colon;
  }

  /** The kind of string that opens at `at`, if one does. */
  quotesAt(at: number): Quotes | undefined {
    return this.peek(at) < 0 ? undefined : quotesOpenedAt(this.reading.input.bytes, at);
  }

  /** How often `byte` stands in a row from `at` on, up to `most`. */
  countRun(at: number, byte: number, most: number): number {
    let count = 0;
    while (count < most && this.peek(at + count) === byte) count++;
    return count;
  }

  /**
   * Where the next closing quote is that is not escaped, or else where the look-ahead ends.
   *
   * @param inLine Whether to stop at a control character too.
   */
  nextQuote(at: number, quotes: Quotes, inLine: boolean = false): number {
    const { bytes } = this.reading.input;
    const { lead } = quotes;
    for (const { limit } = this; ; at++) {
      let byte = bytes[at];
      while (at < limit && byte !== lead && byte !== Byte.Backslash && byte >= Byte.Space) {
        byte = bytes[++at];
      }
      byte = this.peek(at);
      if (byte < 0 || (inLine && byte < Byte.Space)) return at;
      if (byte === lead && this.closes(at, quotes)) return at;
      if (byte !== Byte.Backslash) continue;
      if (this.peek(++at) < 0) return at;
      const isPair =
        bytes[at] === Byte.CarriageReturn
          ? this.peek(at + 1) === Byte.LineFeed
          : quotes === CSV_DOUBLED && this.countRun(at, Byte.Quote, 2) === 2;
      if (isPair) at++;
    }
  }

  /**
   * Where a quote of the wrong kind may close the string whose text starts at `from`, as in `"a”:`.
   * It is before `to`, has no partner in the text, and the right punctuation follows it.
   */
  mismatchedQuote(from: number, to: number, quotes: Quotes, isKey: boolean): number | undefined {
    const { bytes } = this.reading.input;
    // The first bytes of the kinds of quote that have opened a quotation.
    const open = new Set<number>();
    for (let at = from; at < to; at++) {
      if (bytes[at] === Byte.Backslash) at++;
      else if (this.quotesAt(at) && quotes.mistakes.includes(characterAt(bytes, at))) {
        const next = this.skipCharacter(at);
        if (open.delete(bytes[at])) continue;
        if (this.isFollower(next, isKey)) return at;
        if (bytes[at] !== Byte.Apostrophe || !isWordByte(bytes[at - 1])) open.add(bytes[at]);
      }
    }
    return undefined;
  }

  private closes(at: number, { closers, lead, count, length }: Quotes): boolean {
    // Of four quotes that end a triple-quoted string, the first is text.
    if (count > 1) return this.countRun(at, lead, count === 3 ? 4 : count) === count;
    if (lead === Byte.Quote || lead === Byte.Backtick) return true;
    const { bytes } = this.reading.input;
    if (lead !== Byte.Apostrophe && !closers.includes(characterAt(bytes, at))) return false;
    // In `'it's'` the second is an apostrophe.
    const mayBeApostrophe = (closers === "'" || closers === "’") && isWordByte(bytes[at - 1]);
    return !(mayBeApostrophe && isLetter(this.peek(at + length)));
  }
}
