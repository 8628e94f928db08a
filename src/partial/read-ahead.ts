import { Byte } from "../base/ascii.js";
import type { ByteBuffer } from "../base/byte-buffer.js";
import { MAX_SEQUENCE, surveyUtf8 } from "../base/utf8.js";
import { isSpace, keywordLength, skipEscape } from "../scan/lexemes.js";
import { decodeKeyword, decodeNumber, decodeString, type GrowingString } from "./scalars.js";
import type { ValueBuilder } from "./value-builder.js";
import type { ValueTree } from "./value-tree.js";

const WHOLE_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?(?=[ \t\r\n])/;

/** A string of which the scanner has left the end unread. */
interface OpenString {
  readonly text: GrowingString;
  /** How many of the unread bytes are in `text`, or are its opening quote. */
  taken: number;
}

/**
 * Repair holds a value back until it sees what follows, since that tells whether it was read rightly.
 * So does the search for embedded JSON, with a number at the end of a line. This shows the value
 * meanwhile, as it would be if nothing is wrong. The scanner's token replaces it.
 *
 * Each method takes the window and where its unread bytes start.
 */
export class ReadAhead {
  private string: OpenString | undefined;
  private quote: number = Byte.Quote;

  constructor(
    private readonly builder: ValueBuilder,
    private readonly tree: ValueTree,
    private readonly bigint: boolean,
  ) {}

  get inString(): boolean {
    return this.string !== undefined;
  }

  /** The scanner has moved on. */
  forget(): void {
    this.string = undefined;
  }

  /** Shows the value that starts there, as far as strict JSON would. */
  startValue(input: ByteBuffer, start: number): void {
    const { bytes, view, length } = input;
    const first = bytes[start];
    const keyword = keywordLength(bytes, view, start);
    if (first === Byte.Quote || first === Byte.Apostrophe) {
      this.quote = first;
      this.string = { text: this.builder.stringSoFar, taken: 1 };
    } else if (first === Byte.OpenBrace) this.tree.showObject();
    else if (keyword > 0) {
      if (start + keyword <= length) this.tree.show(decodeKeyword(first));
    } else if (isSpace(bytes[length - 1])) {
      const number = WHOLE_NUMBER.exec(input.text(start));
      if (number) this.tree.show(decodeNumber(number[0], this.bigint));
    }
  }

  /** Goes on with a string of which the scanner has sent a part. */
  resumeString(): void {
    this.string = { text: this.builder.stringSoFar, taken: 0 };
  }

  /**
   * Shows what has come of the string, up to a quote that may end it. Returns whether all that was
   * new is sound text, which could not change the scanner's mind.
   */
  extendString(input: ByteBuffer, start: number): boolean {
    const { string, quote } = this;
    if (!string) return false;
    const { bytes, view, length } = input;
    let at = start + string.taken;
    const { end } = surveyUtf8(bytes, view, at, length);
    let isSound = length - end < MAX_SEQUENCE;
    for (;;) {
      const from = at;
      at = skipSoundText(bytes, at, end, quote);
      string.text.append(decodeString(input, from, at));
      const isCutEscape = bytes[at] === Byte.Backslash && skipEscapeIn(bytes, at, end) === ~end;
      if (at === end || isCutEscape) break;
      isSound = false;
      if (bytes[at] === quote) break;
      // Repair most often takes a raw line break, or a backslash that escapes nothing, as text.
      if (bytes[at] === Byte.Backslash && bytes[at + 1] === Byte.Apostrophe) at++;
      string.text.append(String.fromCharCode(bytes[at++]));
    }
    string.taken = at - start;
    this.builder.checkRoom(string.taken);
    const isClosed = at < end && bytes[at] === quote;
    this.tree.show(isClosed ? string.text.all : string.text.visible);
    return isSound;
  }
}

/** Skips what JSON allows in a string, up to `end` or `quote`. */
function skipSoundText(bytes: Uint8Array, at: number, end: number, quote: number): number {
  while (at < end) {
    const byte = bytes[at];
    if (byte < Byte.Space || byte === Byte.Quote || byte === quote) break;
    const next = byte === Byte.Backslash ? skipEscapeIn(bytes, at, end) : at + 1;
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
