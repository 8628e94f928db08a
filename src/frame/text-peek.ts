import { Byte, byteSet } from "../base/ascii.js";
import { type ByteBuffer, NO_TEXT } from "../base/byte-buffer.js";
import { NoByte } from "../base/no-byte.js";
import { Edge } from "../base/stage.js";
import { isDigit, isLetter, isSpace } from "../scan/lexemes.js";

const IN_WORD = /* @__PURE__ */ byteSet("$_+-.");

/**
 * Looks ahead in text that may not be JSON. A decision that rests on `peek` alone is the same wherever
 * chunks are cut, provided that it is put off whenever `needsInput` is set.
 */
export class TextPeek {
  /** Whether a look has met the end of a chunk, and so must be made again with more input. */
  needsInput = false;
  /** Whether a look has met the end of the input. */
  metEnd = false;
  private input = NO_TEXT;
  private end = 0;
  private edge = Edge.Open;
  private bound = 0;

  /** The input at hand ends at `end`. */
  enter(input: ByteBuffer, end: number, edge: Edge): void {
    this.input = input;
    this.end = end;
    this.edge = edge;
  }

  /** Starts a look that goes no further than `bound`. */
  lookUpTo(bound: number): void {
    this.needsInput = this.metEnd = false;
    this.bound = bound;
  }

  /** The byte at `at`, or a `NoByte`. */
  peek(at: number): number {
    if (at >= this.bound) return NoByte.TooFar;
    if (at < this.end) return this.input.bytes[at];
    this.needsInput ||= this.edge === Edge.Open;
    this.metEnd ||= this.edge === Edge.Final;
    return this.edge === Edge.Final ? NoByte.End : NoByte.TooFar;
  }

  /** The text of a range that has been looked at. */
  text(start: number, end: number): string {
    return this.input.latin1(start, end);
  }

  skipSpace(at: number): number {
    while (isSpace(this.peek(at))) at++;
    return at;
  }

  /** Skips spaces and tabs. */
  skipBlanks(at: number): number {
    for (let byte; (byte = this.peek(at)) === Byte.Space || byte === Byte.Tab;) at++;
    return at;
  }

  /** Skips a name or a number. */
  skipWord(at: number): number {
    while (isWordByte(this.peek(at))) at++;
    return at;
  }

  /** Skips the string whose quote is at `start`. If it does not end on its line, returns `~` of where that does. */
  skipString(start: number): number {
    const quote = this.peek(start);
    let at = start + 1;
    for (let byte; (byte = this.peek(at)) >= 0 && byte !== Byte.LineFeed; at++) {
      if (byte === quote) return at + 1;
      if (byte === Byte.Backslash && this.peek(at + 1) !== Byte.LineFeed) at++;
    }
    return ~at;
  }

  /** How far `start` is indented, if it is on a later line than `from`, and else -1. */
  indentationOf(from: number, start: number): number {
    for (let at = start - 1; at >= from; at--) {
      if (this.peek(at) === Byte.LineFeed) return start - at - 1;
    }
    return -1;
  }

  /** Whether a key, with or without quotes, and its colon are at `at`. */
  startsMember(at: number): boolean {
    const end = isQuote(this.peek(at)) ? this.skipString(at) : this.skipWord(at);
    return end > at && this.peek(this.skipBlanks(end)) === Byte.Colon;
  }

  startsComment(at: number): boolean {
    if (this.peek(at) !== Byte.Slash) return false;
    return this.peek(at + 1) === Byte.Slash || this.peek(at + 1) === Byte.Star;
  }
}

export function isQuote(byte: number): boolean {
  return byte === Byte.Quote || byte === Byte.Apostrophe;
}

function isWordByte(byte: number): boolean {
  return (
    byte >= 0 &&
    (isLetter(byte) || isDigit(byte) || byte >= Byte.FirstNonAscii || IN_WORD[byte] === 1)
  );
}
