import { Byte } from "../base/ascii.js";
import type { ByteBuffer } from "../base/byte-buffer.js";
import { MAX_SEQUENCE, surveyUtf8 } from "../base/utf8.js";
import { DOUBLE } from "../repair/characters.js";
import { isSpace, keywordLength } from "../scan/lexemes.js";
import { FurtherEntries } from "./further-entries.js";
import { HeldString, openingQuotes } from "./held-string.js";
import { decodeKeyword, decodeNumber } from "./scalars.js";
import type { ValueBuilder } from "./value-builder.js";
import type { ValueTree } from "./value-tree.js";

const WHOLE_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?(?=[ \t\r\n])/;

/** As in Python's `u'text'`. */
const STRING_PREFIX = /^[bfru]{1,2}(?=['"])/i;

/**
 * Repair holds a value back until it sees what follows, since that tells whether it was read rightly.
 * So does the search for embedded JSON, with a number at the end of a line. This shows the value
 * meanwhile, as it would be if nothing is wrong. The scanner's token replaces it.
 *
 * Each method takes the window and where its unread bytes start.
 */
export class ReadAhead {
  private string: HeldString | undefined;
  private further: FurtherEntries | undefined;
  /** Those of the latest string. */
  private quotes = DOUBLE;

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
    this.string = this.further = undefined;
    this.tree.dropFurther();
  }

  /** Shows the value that starts there, as far as strict JSON would. */
  startValue(input: ByteBuffer, start: number): void {
    const { bytes, view, length } = input;
    const { room } = this.builder;
    const first = bytes[start];
    const [prefix = ""] =
      STRING_PREFIX.exec(input.latin1(start, Math.min(start + 3, length))) ?? [];
    const quotes = openingQuotes(input, start + prefix.length);
    const keyword = keywordLength(bytes, view, start);
    if (room === 0) return;
    if (quotes) {
      this.string = new HeldString(this.builder.stringSoFar, quotes, prefix.length + quotes.length);
    } else if (first === Byte.OpenBrace) this.tree.showObject();
    else if (keyword > 0) {
      if (start + keyword <= length && keyword <= room) this.tree.show(decodeKeyword(first));
    } else if (isSpace(bytes[length - 1])) {
      const [number] = WHOLE_NUMBER.exec(input.text(start)) ?? [];
      if (number && number.length <= room) this.tree.show(decodeNumber(number, this.bigint));
    }
  }

  /** Goes on with a string of which the scanner has sent a part. */
  resumeString(): void {
    this.string = new HeldString(this.builder.stringSoFar, this.quotes, 0);
  }

  /**
   * Shows what has come of the string, up to a quote that may end it. Returns whether all that was
   * new is plain text, which could not change the scanner's mind.
   */
  extendString(input: ByteBuffer, start: number): boolean {
    const { string, builder } = this;
    if (!string) return false;
    const { bytes, view, length } = input;
    const limit = Math.min(length, start + builder.room);
    const from = start + string.taken;
    const { end } = surveyUtf8(bytes, view, from, Math.max(from, limit));
    const isPlain = string.readOn(input, start, end);
    this.quotes = string.quotes;
    this.tree.show(string.value);
    // The size of a string that needs repair is known only when the scanner sends it.
    if (isPlain && string.isStrict && limit - end < MAX_SEQUENCE) builder.checkRoom(length - start);
    return isPlain && limit === length && length - end < MAX_SEQUENCE;
  }

  /**
   * Shows the entries after the string, once that has most likely ended.
   *
   * @param mayBeKey Whether the unread bytes may start with a key instead.
   */
  showFurther(input: ByteBuffer, start: number, mayBeKey: boolean): void {
    const offset = mayBeKey ? 0 : this.string?.likelyEnd;
    if (offset === undefined) return;
    this.further ??= new FurtherEntries(this.tree, this.bigint, offset);
    this.further.readOn(input, start, Math.min(input.length, start + this.builder.room));
  }
}
