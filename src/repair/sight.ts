import { Byte } from "../base/ascii.js";
import { Note } from "../base/sink.js";
import { Edge } from "../base/stage.js";
import { characterAt } from "../base/utf8.js";
import { type CommentReader, Found } from "../scan/comments.js";
import { isDigit, isLetter, isSpace, mayFollow } from "../scan/lexemes.js";
import type { Reading } from "../scan/reading.js";

/** How far ahead a repair may look. It is well within a window. */
export const LOOK_AHEAD = 16 * 1024;

/** What is seen in place of a byte. */
export const enum Beyond {
  /** The text ends: the input does, or a line of NDJSON. */
  End = -1,
  /** The text may go on, but cannot be seen. */
  Horizon = -2,
}

/**
 * A bounded look at what follows a fault. A decision that rests on `peek` alone is the same wherever
 * chunks are cut, provided that it is put off whenever `starved` is set.
 */
export class Sight {
  private hungry = false;
  private horizon = 0;
  private limit = 0;

  constructor(
    private readonly reading: Reading,
    private readonly markers: CommentReader,
  ) {}

  /** Whether a look has met the end of a chunk, and so must be made again with more input. */
  get starved(): boolean {
    return this.hungry;
  }

  lookFrom(at: number): void {
    this.hungry = false;
    this.horizon = at + LOOK_AHEAD;
    this.limit = Math.min(this.horizon, this.reading.end);
  }

  /** The byte at `at`, or a `Beyond`. */
  peek(at: number): number {
    const { reading } = this;
    if (at >= this.limit) {
      if (at >= this.horizon) return Beyond.Horizon;
      this.hungry ||= reading.edge === Edge.Open;
      return reading.final ? Beyond.End : Beyond.Horizon;
    }
    const { bytes } = reading.input;
    const byte = bytes[at];
    if (byte > Byte.CarriageReturn || !reading.byLine) return byte;
    const last =
      byte !== Byte.CarriageReturn ? byte : at + 1 < this.limit ? bytes[at + 1] : this.peek(at + 1);
    return last === Byte.LineFeed || last === Beyond.End ? Beyond.End : byte;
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
      if (found === Found.No) return at;
      if (found === Found.Maybe) return limit;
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
    const byte = this.peek(this.skipSpace(at));
    return byte < 0 || mayFollow(byte, isKey);
  }

  /** Whether a colon is next from `at` on. */
  isColon(at: number): boolean {
    return this.peek(this.skipSpace(at)) === Byte.Colon;
  }

  /** The quotes that close a string that opens at `at`, if one does. */
  quotesAt(at: number): string | undefined {
    const byte = this.peek(at);
    if (byte === Byte.Quote) return '"';
    const mayBeQuote = byte === Byte.Apostrophe || byte === Byte.Backtick || byte === CURLY;
    return mayBeQuote ? CLOSING_QUOTES.get(characterAt(this.reading.input.bytes, at)) : undefined;
  }

  /**
   * Where the next of `quotes` is that is not escaped, or else where the sight ends.
   *
   * @param inLine Whether to stop at a control character too.
   */
  nextQuote(at: number, quotes: string, inLine: boolean = false): number {
    const { bytes } = this.reading.input;
    const first = Math.min(quotes.charCodeAt(0), CURLY);
    for (const { limit } = this; ; at++) {
      let byte = bytes[at];
      while (at < limit && byte !== first && byte !== Byte.Backslash && byte >= Byte.Space) {
        byte = bytes[++at];
      }
      byte = this.peek(at);
      if (byte < 0 || (inLine && byte < Byte.Space)) return at;
      if (byte === first && this.closes(at, quotes)) return at;
      if (byte !== Byte.Backslash) continue;
      if (this.peek(++at) < 0) return at;
      if (bytes[at] === Byte.CarriageReturn && this.peek(at + 1) === Byte.LineFeed) at++;
    }
  }

  private closes(at: number, quotes: string): boolean {
    if (quotes === '"' || quotes === "`") return true;
    const { bytes } = this.reading.input;
    if (quotes !== "'" && !quotes.includes(characterAt(bytes, at))) return false;
    // In `'it's'` the second is an apostrophe.
    const mayBeApostrophe = (quotes === "'" || quotes === "’") && isWordByte(bytes[at - 1]);
    return !(mayBeApostrophe && isLetter(this.peek(at + quoteLength(quotes))));
  }
}

/** The first byte of every curly quote. */
const CURLY = 0xe2;

/** Each opening quote that JSON lacks, with the quotes that close it. */
const CLOSING_QUOTES = /* @__PURE__ */ new Map([
  ["'", "'"],
  ["`", "`"],
  ["“", "”“"],
  ["”", "”"],
  ["„", "“”"],
  ["‘", "’"],
  ["’", "’"],
]);

export function quoteLength(quotes: string): number {
  return quotes < "\x80" ? 1 : 3;
}

export function isWordByte(byte: number): boolean {
  return isLetter(byte) || isDigit(byte) || byte >= Byte.FirstNonAscii;
}
