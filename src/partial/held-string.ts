import { Byte } from "../base/ascii.js";
import type { ByteBuffer } from "../base/byte-buffer.js";
import { characterAt, isContinuation, sequenceLength } from "../base/utf8.js";
import {
  DOUBLE,
  isWordByte,
  type Quotes,
  quotesOpenedAt,
  SINGLE,
  TRIPLE_DOUBLE,
  TRIPLE_SINGLE,
} from "../repair/characters.js";
import { isLetter, skipEscape } from "../scan/lexemes.js";
import { readsAsJSON, SIGHT } from "./inner-quotes.js";
import { decodeString, type GrowingString } from "./scalars.js";

/** A string of which repair holds the end back, read as it most likely will be. */
export class HeldString {
  /** Whether it is strict JSON so far, so that `taken` is its true size. */
  isStrict: boolean;
  /** Where its closing quote ends, as `taken` counts, once the text after that reads as JSON. */
  likelyEnd: number | undefined;
  private isClosed = false;

  /** @param taken How many of the unread bytes are in `text`, or are its opening quote. */
  constructor(
    private readonly text: GrowingString,
    public quotes: Quotes,
    public taken: number,
  ) {
    this.isStrict = quotes === DOUBLE;
  }

  get value(): string {
    return this.isClosed ? this.text.all : this.text.visible;
  }

  /**
   * Reads on to `end`, or to a quote that may end the string. Returns whether all that was new is
   * plain text, which could not change repair's mind.
   *
   * @param start Where the unread bytes start.
   */
  readOn(input: ByteBuffer, start: number, end: number): boolean {
    const { bytes } = input;
    if (this.likelyEnd !== undefined) return false;
    if (this.taken === 1 && this.text.all === "") this.noticeTripleQuotes(bytes, start, end);
    let at = start + this.taken;
    let isPlain = true;
    for (;;) {
      const from = at;
      at = skipPlainText(bytes, at, end);
      this.text.append(decodeString(input, from, at));
      this.isClosed = false;
      const isCutEscape = bytes[at] === Byte.Backslash && skipEscapeIn(bytes, at, end) === ~end;
      if (at >= end || isCutEscape) break;
      isPlain = false;
      this.isClosed = this.isCloser(bytes, at) && this.mayEndAt(input, at, end);
      if (this.isClosed) break;
      at = this.addAsText(bytes, at);
    }
    this.taken = at - start;
    const next = at + this.quotes.length;
    if (this.isClosed && next + SIGHT <= end) this.likelyEnd = next - start;
    return isPlain;
  }

  private noticeTripleQuotes(bytes: Uint8Array, start: number, end: number): void {
    const { quotes } = this;
    if ((quotes !== DOUBLE && quotes !== SINGLE) || start + 3 > end) return;
    if (bytes[start + 1] !== quotes.lead || bytes[start + 2] !== quotes.lead) return;
    this.quotes = quotes === DOUBLE ? TRIPLE_DOUBLE : TRIPLE_SINGLE;
    this.taken = this.quotes.length;
    this.isStrict = false;
  }

  private isCloser(bytes: Uint8Array, at: number): boolean {
    return this.quotes.closers.includes(characterAt(bytes, at));
  }

  /** Whether the quote at `at` ends the string, for all that has come. */
  private mayEndAt(input: ByteBuffer, at: number, end: number): boolean {
    const { bytes } = input;
    const { closers, lead, count, length } = this.quotes;
    const next = at + length;
    if (count > 1) return bytes.subarray(at, Math.min(next, end)).every((byte) => byte === lead);
    const mayBeApostrophe = (closers === "'" || closers === "’") && isWordByte(bytes[at - 1]);
    if (mayBeApostrophe && next < end && isLetter(bytes[next])) return false;
    let seen = next + SIGHT;
    if (seen > end) return true;
    while (seen < end && isContinuation(bytes[seen])) seen++;
    return readsAsJSON(input.text(next, seen));
  }

  /** Repair most often takes a stray quote, a raw line break or a lone backslash as text. */
  private addAsText(bytes: Uint8Array, at: number): number {
    const byte = bytes[at];
    if (byte < Byte.Space || byte === Byte.Quote || byte === Byte.Backslash) this.isStrict = false;
    if (byte === Byte.Backslash) {
      if (bytes[at + 1] !== Byte.Apostrophe) this.text.append("\\");
      at++;
    }
    this.text.append(characterAt(bytes, at));
    return at + (bytes[at] < Byte.FirstNonAscii ? 1 : sequenceLength(bytes[at]));
  }
}

/** The kind of string that opens at `start`, if one surely does. */
export function openingQuotes({ bytes, length }: ByteBuffer, start: number): Quotes | undefined {
  if (start >= length) return undefined;
  const mayBeFence =
    bytes[start] === Byte.Backtick && (start + 1 === length || bytes[start + 1] === Byte.Backtick);
  const quotes = mayBeFence ? undefined : quotesOpenedAt(bytes, start);
  return quotes && start + quotes.length <= length ? quotes : undefined;
}

/** Skips what JSON allows in a string, up to `end` or a quote of any kind. */
function skipPlainText(bytes: Uint8Array, at: number, end: number): number {
  while (at < end && bytes[at] >= Byte.Space && !quotesOpenedAt(bytes, at)) {
    const next = bytes[at] === Byte.Backslash ? skipEscapeIn(bytes, at, end) : at + 1;
    if (next < 0) break;
    at = next;
  }
  return at;
}

/** As `skipEscape`, where an escape that reaches past `end` goes wrong there. */
function skipEscapeIn(bytes: Uint8Array, at: number, end: number): number {
  const next = skipEscape(bytes, at);
  return next > end || ~next > end ? ~end : next;
}
