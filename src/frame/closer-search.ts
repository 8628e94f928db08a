import { Byte, byteSet } from "../base/ascii.js";
import { NoByte } from "../base/no-byte.js";
import { ByteClass, CLASSES } from "../scan/classes.js";
import { isLetter, mayFollow } from "../scan/lexemes.js";
import { JSON_LITERAL } from "./candidates.js";
import { isQuote, type TextPeek } from "./text-peek.js";

/** After this many fenced values, they are no examples in a string. It keeps the looks short. */
const MAX_EXAMPLES = 8;

/** After this many lines that end in no comma, the text is not a value's. It keeps a live log moving. */
const MAX_LOOSE_LINES = 8;

/** Lines that open this many brackets are cut lines themselves. It keeps the looks short. */
const MAX_DEPTH = 32;

/** What a string or a value may start after. */
export const BEFORE_VALUE = /* @__PURE__ */ byteSet("[{,:(+\"'");

/** What the search needs to know of an unfinished value. */
export interface OpenValue {
  /** The quote of the string that it is in, or 0. */
  readonly quote: number;
  /** Whether any of its open brackets may be an array's. */
  readonly isInArray: boolean;
  /** The last byte that is not white space. */
  readonly last: number;
  /** Whether it is laid out on several lines, as no record of a log is. */
  readonly isMultiline: boolean;
}

/** What a look for the value's closing bracket has found. */
export interface Search {
  /** Where the bracket is, or another sign that the value goes on. */
  readonly closer: number | undefined;
  /** Whether that sign is the end of a string that holds a fenced example. */
  readonly isText?: boolean;
  readonly records: number;
  /** Where it stopped, or where the first line starts that cannot be JSON's. */
  readonly soundEnd: number;
  /** The byte at which it stopped, or a `NoByte`. */
  readonly stop: number;
}

/** Looks ahead for the end of an unfinished value, and counts the records of a log on the way. */
export class CloserSearch {
  constructor(private readonly ahead: TextPeek) {}

  /**
   * Looks for a bracket that closes what was opened before `start`. The brackets of other text match.
   *
   * @param maxRecords At how many values that stand by themselves to give up.
   * @param value The one whose line has ended before `start`.
   */
  find(start: number, maxRecords: number, value?: OpenValue): Search {
    const { ahead } = this;
    const quote = value?.quote ?? 0;
    const inString = quote !== 0;
    const startsItem = !inString && CLASSES[ahead.peek(start)] === ByteClass.Opener;
    let [at, depth, records, looseLines, last] = [start, 0, 0, 0, 0];
    let soundEnd: number | undefined;
    let inRecord = false;
    // A record with a comma and other text after it counts if its line ends as a log's does.
    let pending = 0;
    // The records in a fence may be examples in the open string.
    let [fences, examples] = [0, 0];
    let lineEnd = start;
    const mayLackCommas = value?.isMultiline || value?.last === Byte.OpenBracket;
    for (
      let byte;
      (byte = ahead.peek(at)) >= 0 && records - examples < maxRecords && depth < MAX_DEPTH;
      at++
    ) {
      if (byte === Byte.LineFeed && !inString) {
        if (pending > 0 && last !== Byte.Comma && this.endsRecord(at)) records++;
        pending = 0;
        const isLoose = last !== Byte.Comma && maxRecords === 1;
        if (isLoose && ++looseLines === MAX_LOOSE_LINES) break;
        if (isLetter(ahead.peek(at + 1))) soundEnd ??= at - 1;
      }
      if (byte === Byte.LineFeed) lineEnd = at;
      if (byte <= Byte.Space) continue;
      if (inString && ahead.peek(at - 1) !== byte && this.startsFence(at)) fences++;
      if (byte === Byte.Backtick && !inString && ahead.peek(at + 1) === byte) break;
      if (byte === quote && depth === 0 && this.followsString(at + 1)) {
        return { closer: at, isText: fences > 1, records, soundEnd: at, stop: byte };
      }
      if (byte === Byte.Quote || (byte === Byte.Apostrophe && BEFORE_VALUE[last] === 1)) {
        inRecord ||= CLASSES[last] === ByteClass.Opener;
        const end = ahead.skipString(at);
        // A quote without a partner on its line starts nothing.
        if (end > 0 || ahead.peek(~end) === NoByte.TooFar) at = (end > 0 ? end : ~end) - 1;
      } else if (byte === Byte.Backslash) at++;
      else if (CLASSES[byte] === ByteClass.Opener) {
        depth++;
        inRecord ||= startsItem && maxRecords > 1 && depth === 1;
      } else if (CLASSES[byte] === ByteClass.Closer) {
        const hasComma = depth === 1 && ahead.peek(at + 1) === Byte.Comma;
        const leadsOn = hasComma && this.startsEntry(at + 2, value);
        const endsItem = leadsOn && startsItem && (records === 0 || mayLackCommas);
        if (depth-- === 0 || endsItem) {
          return { closer: at, records, soundEnd: at, stop: byte };
        }
        if (inRecord && hasComma && !leadsOn) {
          [pending, inRecord] = [1, false];
          soundEnd ??= at;
        } else if (inRecord && this.endsRecord(at + 1)) {
          records++;
          const isExample = fences % 2 === 1 && this.startsFence(ahead.skipSpace(at + 1));
          if (isExample && examples < MAX_EXAMPLES) examples++;
          inRecord = false;
        }
      }
      last = byte;
    }
    records += pending;
    const stop = ahead.peek(at);
    // The line that runs out of reach may be a record.
    if (inString && stop === NoByte.TooFar && lineEnd > start) soundEnd = lineEnd;
    return { closer: undefined, records, soundEnd: soundEnd ?? at - 1, stop };
  }

  /** Whether what is next from `at` on, after a comma, can be more of `value`. Prose cannot. */
  private startsEntry(at: number, value: OpenValue | undefined): boolean {
    const { ahead } = this;
    const start = ahead.skipSpace(at);
    const first = ahead.peek(start);
    if (!value || first === NoByte.TooFar || CLASSES[first] === ByteClass.Closer) return true;
    if (first === NoByte.End || first === Byte.Backtick) {
      return value.isInArray || value.last === Byte.Colon;
    }
    if (ahead.startsComment(start)) return true;
    if (value.isInArray && (isQuote(first) || mayBeJSON(ahead, start))) return true;
    return (isQuote(first) || ahead.indentationOf(at, start) >= 0) && ahead.startsMember(start);
  }

  /** Whether what is at `at` shows that a string has ended: a bracket, a next entry, or the text's end. */
  private followsString(at: number): boolean {
    const { ahead } = this;
    if (CLASSES[ahead.peek(at)] === ByteClass.Closer) return true;
    const hasComma = ahead.peek(at) === Byte.Comma;
    const start = ahead.skipSpace(at + Number(hasComma));
    const first = ahead.peek(start);
    if (first === NoByte.End || this.startsFence(start)) return true;
    if (!hasComma) return start > at && CLASSES[first] === ByteClass.Closer;
    return isQuote(first) || (start > at + 1 && ahead.startsMember(start));
  }

  private startsFence(at: number): boolean {
    const { ahead } = this;
    const isTick = (offset: number): boolean => ahead.peek(at + offset) === Byte.Backtick;
    return isTick(0) && isTick(1) && isTick(2);
  }

  /** Whether what is next from `at` on cannot follow a value inside another. */
  private endsRecord(at: number): boolean {
    const next = this.ahead.peek(this.ahead.skipSpace(at));
    return next !== NoByte.TooFar && next !== Byte.Slash && !mayFollow(next, false);
  }
}

/** Whether a line of valid JSON could start as the one at `start` does. `[INFO]` could not. */
export function mayBeJSON(ahead: TextPeek, start: number): boolean {
  const first = ahead.peek(start);
  if (first === Byte.Quote || first === Byte.OpenBrace) return true;
  const at = first === Byte.OpenBracket ? ahead.skipSpace(start + 1) : start;
  const end = ahead.skipWord(at);
  if (end === at) return at > start;
  const next = ahead.peek(ahead.skipBlanks(end));
  const endsItem = next < Byte.Space || next === Byte.Slash || mayFollow(next, false);
  return endsItem && JSON_LITERAL.test(ahead.text(at, end));
}
