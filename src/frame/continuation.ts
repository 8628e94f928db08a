import { Byte, byteSet } from "../base/ascii.js";
import { NoByte } from "../base/no-byte.js";
import { Class, CLASSES } from "../scan/classes.js";
import { isLetter, isSpace, mayFollow } from "../scan/lexemes.js";
import { JSON_LITERAL } from "./candidates.js";
import { isQuote, type TextPeek } from "./text-peek.js";

/** How far ahead the rest of a value is looked for. It is well within a window. */
const REACH = 16 * 1024;

/** After this many whole values with no comma between them, the lines are records of a log. */
const MAX_RECORDS = 4;

/** As that, after a bracket that is alone on its line, where the commas are more likely just missing. */
const MAX_ITEMS = 64;

/** After this many lines that end in no comma, the text is not a value's. It keeps a live log moving. */
const MAX_LOOSE_LINES = 8;

/** Lines that open this many brackets are cut lines themselves. It keeps the looks short. */
const MAX_DEPTH = 32;

/** What a string or a value may start after. */
export const BEFORE_VALUE = /* @__PURE__ */ byteSet("[{,:(+\"'");

const AWAITS_VALUE = /* @__PURE__ */ byteSet("[{,:");

/** What is known of an unfinished value where one of its lines ends. */
export interface LineEnd {
  readonly inString: boolean;
  /** The last byte that is not white space. */
  readonly last: number;
  /** Whether its brackets are all closed, so that only a repair could find more of it. */
  readonly isBalanced: boolean;
  /** Whether anything but opening brackets has come. */
  readonly hasContent: boolean;
  /** Whether it is laid out on several lines, as no record of a log is. */
  readonly isMultiline: boolean;
  /** How far its first line is indented, and whether any line since was indented further. */
  readonly margin: number;
  readonly wasIndented: boolean;
}

/** What the text after a line break is to the value before it. */
export interface Sequel {
  readonly continues: boolean;
  readonly isIndented: boolean;
  /** The line breaks before here need no look of their own. */
  readonly until: number;
}

/** What a look for the value's closing bracket has found. */
interface Search {
  readonly closer: number | undefined;
  readonly records: number;
  /** Where it stopped, or where the first line starts that cannot be JSON's. */
  readonly soundEnd: number;
  readonly isTooFar: boolean;
}

/**
 * Tells whether the text after a place belongs to the value before it, or is prose or the next line of
 * a log. It never ends valid JSON. An answer holds unless `ahead` needs input.
 */
export class Continuation {
  constructor(private readonly ahead: TextPeek) {}

  /** For the line break at `at`. */
  afterLineBreak(at: number, value: LineEnd): Sequel {
    const { ahead } = this;
    ahead.lookUpTo(at + REACH);
    const start = ahead.skipSpace(at);
    const isIndented = this.indentationOf(at, start) > value.margin;
    const sequel = (continues: boolean, until: number = start): Sequel => ({
      continues,
      isIndented,
      until,
    });
    if (ahead.peek(start) === NoByte.End) return sequel(false);
    if (this.plainlyContinues(start, isIndented, value)) return sequel(true);
    if (value.isBalanced) return sequel(false);

    const mayBeValid = !value.inString && this.mayBeJSON(start);
    const isLikely = mayBeValid || value.isMultiline;
    const maxRecords = !isLikely ? 1 : value.hasContent ? MAX_RECORDS : MAX_ITEMS;
    const found = this.findCloser(start, value.inString, maxRecords);
    if (found.closer !== undefined) return sequel(true, found.closer);
    if (found.records > 0) return sequel(false);
    if (mayBeValid) return sequel(true, found.soundEnd);
    return sequel(value.inString && value.isMultiline && found.isTooFar, found.soundEnd);
  }

  /**
   * Where further members start, if they follow the closing bracket that ends at `at`, as in
   * `{"a": 1}, "b": 2}`.
   *
   * @param spansLines Whether further closing brackets may be on the next lines.
   * @param orItems Whether an item of an array counts too.
   */
  afterCloser(at: number, spansLines: boolean, orItems: boolean): number | undefined {
    const { ahead } = this;
    ahead.lookUpTo(at + REACH);
    const skip = (from: number): number =>
      spansLines ? ahead.skipSpace(from) : ahead.skipBlanks(from);
    at = skip(at);
    while (CLASSES[ahead.peek(at)] === Class.Closer) at = skip(at + 1);
    if (ahead.peek(at) !== Byte.Comma) {
      return ahead.peek(at) === Byte.Quote && ahead.startsMember(at) ? at : undefined;
    }
    const start = ahead.skipSpace(at + 1);
    const first = ahead.peek(start);
    if (orItems && (isQuote(first) || CLASSES[first] === Class.Opener)) return at;
    if (!ahead.startsMember(start)) return undefined;
    // A log may go on with `, status: 200`.
    const isMember =
      isQuote(first) || this.indentationOf(at, start) > 0 || this.closesInLine(start);
    return isMember ? at : undefined;
  }

  /** How far `start` is indented, if it is on a later line than `from`, and else -1. */
  private indentationOf(from: number, start: number): number {
    for (let at = start - 1; at >= from; at--) {
      if (this.ahead.peek(at) === Byte.LineFeed) return start - at - 1;
    }
    return -1;
  }

  private plainlyContinues(start: number, isIndented: boolean, value: LineEnd): boolean {
    const { ahead } = this;
    const { inString, hasContent, last } = value;
    const first = ahead.peek(start);
    const opensBlock = CLASSES[last] === Class.Opener && isIndented;
    const isMultiline = value.isMultiline || opensBlock || (!hasContent && isQuote(first));
    if (first === NoByte.TooFar || (isIndented && isMultiline)) return true;
    if (inString) return false;
    if (mayFollow(first, false) || first === Byte.Colon || ahead.startsComment(start)) return true;
    const isFlat = isMultiline && !value.wasIndented && AWAITS_VALUE[last] === 1;
    if (isQuote(first)) return isIndented || isFlat || ahead.startsMember(start);
    if ((isIndented || isFlat) && this.mayBeJSON(start)) return true;
    const awaitsMember = last === Byte.Comma || last === Byte.OpenBrace;
    const isApart = this.hasBlankLineBefore(start);
    return (isIndented || isFlat) && awaitsMember && !isApart && ahead.startsMember(start);
  }

  private hasBlankLineBefore(start: number): boolean {
    let lineFeeds = 0;
    for (let at = start - 1, byte; lineFeeds < 2 && isSpace((byte = this.ahead.peek(at))); at--) {
      if (byte === Byte.LineFeed) lineFeeds++;
    }
    return lineFeeds > 1;
  }

  /** Whether a line of valid JSON could start as the one at `start` does. `[INFO]` could not. */
  private mayBeJSON(start: number): boolean {
    const { ahead } = this;
    const first = ahead.peek(start);
    if (first === Byte.Quote || first === Byte.OpenBrace) return true;
    const at = first === Byte.OpenBracket ? ahead.skipSpace(start + 1) : start;
    const end = ahead.skipWord(at);
    if (end === at) return at > start;
    const next = ahead.peek(ahead.skipBlanks(end));
    const endsItem = next < Byte.Space || next === Byte.Slash || mayFollow(next, false);
    return endsItem && JSON_LITERAL.test(ahead.text(at, end));
  }

  /**
   * Looks for a bracket that closes what was opened before `start`. The brackets of other text match.
   *
   * @param maxRecords At how many values that stand by themselves to give up.
   */
  private findCloser(start: number, inString: boolean, maxRecords: number): Search {
    const { ahead } = this;
    const startsItem = !inString && CLASSES[ahead.peek(start)] === Class.Opener;
    let [at, depth, records, looseLines, last] = [start, 0, 0, 0, 0];
    let soundEnd: number | undefined;
    let inRecord = false;
    for (
      let byte;
      (byte = ahead.peek(at)) >= 0 && records < maxRecords && depth < MAX_DEPTH;
      at++
    ) {
      if (byte === Byte.LineFeed && !inString) {
        const isLoose = last !== Byte.Comma && maxRecords === 1;
        if (isLoose && ++looseLines === MAX_LOOSE_LINES) break;
        if (isLetter(ahead.peek(at + 1))) soundEnd ??= at - 1;
      }
      if (byte <= Byte.Space) continue;
      if (byte === Byte.Backtick && !inString && ahead.peek(at + 1) === byte) break;
      if (byte === Byte.Quote || (byte === Byte.Apostrophe && BEFORE_VALUE[last] === 1)) {
        inRecord ||= CLASSES[last] === Class.Opener;
        const end = ahead.skipString(at);
        // A quote without a partner on its line starts nothing.
        if (end > 0 || ahead.peek(~end) === NoByte.TooFar) at = (end > 0 ? end : ~end) - 1;
      } else if (byte === Byte.Backslash) at++;
      else if (CLASSES[byte] === Class.Opener) {
        depth++;
        inRecord ||= startsItem && maxRecords > 1 && depth === 1;
      } else if (CLASSES[byte] === Class.Closer) {
        const endsItem =
          startsItem && depth === 1 && records === 0 && ahead.peek(at + 1) === Byte.Comma;
        if (depth-- === 0 || endsItem) {
          return { closer: at, records, soundEnd: at, isTooFar: false };
        }
        if (inRecord && this.endsRecord(at + 1)) {
          records++;
          inRecord = false;
        }
      }
      last = byte;
    }
    const isTooFar = ahead.peek(at) === NoByte.TooFar;
    return { closer: undefined, records, soundEnd: soundEnd ?? at - 1, isTooFar };
  }

  /** Whether what is next from `at` on cannot follow a value inside another. */
  private endsRecord(at: number): boolean {
    const next = this.ahead.peek(this.ahead.skipSpace(at));
    return next !== NoByte.TooFar && next !== Byte.Slash && !mayFollow(next, false);
  }

  private closesInLine(at: number): boolean {
    const { ahead } = this;
    for (let depth = 0, byte; (byte = ahead.peek(at)) >= Byte.Space; at++) {
      if (byte === Byte.OpenBrace) depth++;
      else if (byte === Byte.CloseBrace && depth-- === 0) return true;
    }
    return false;
  }
}
