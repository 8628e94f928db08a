import { Byte, byteSet } from "../base/ascii.js";
import { NoByte } from "../base/no-byte.js";
import { Class, CLASSES } from "../scan/classes.js";
import { isLetter, isSpace, mayFollow } from "../scan/lexemes.js";
import { JSON_LITERAL } from "./candidates.js";
import type { LeadIn } from "./lead-in.js";
import { isQuote, type TextPeek } from "./text-peek.js";

/** How far ahead the rest of a value is looked for. It is well within a window. */
export const REACH = 16 * 1024;

/** After this many whole values with no comma between them, the lines are records of a log. */
const MAX_RECORDS = 4;

/** As that, after a bracket that is alone on its line, where the commas are more likely just missing. */
const MAX_ITEMS = 64;

/** After this many fenced values, they are no examples in a string. It keeps the looks short. */
const MAX_EXAMPLES = 8;

/** After this many lines that end in no comma, the text is not a value's. It keeps a live log moving. */
const MAX_LOOSE_LINES = 8;

/** Lines that open this many brackets are cut lines themselves. It keeps the looks short. */
const MAX_DEPTH = 32;

/** What a string or a value may start after. */
export const BEFORE_VALUE = /* @__PURE__ */ byteSet("[{,:(+\"'");

const AWAITS_VALUE = /* @__PURE__ */ byteSet("[{,:");

/** What is known of an unfinished value where one of its lines ends. */
export interface LineEnd {
  /** The quote of the string that it is in, or 0. */
  readonly quote: number;
  /** Whether an item of an array is due. */
  readonly awaitsItem: boolean;
  /** Whether any of its open brackets may be an array's. */
  readonly isInArray: boolean;
  readonly leadIn: LeadIn;
  /** Whether an array or object in it has started a line without indentation. */
  readonly hasFlatItems: boolean;
  /** The last byte that is not white space. */
  readonly last: number;
  /** Whether its brackets are all closed, so that only a repair could find more of it. */
  readonly isBalanced: boolean;
  /** Whether anything but opening brackets has come. */
  readonly hasContent: boolean;
  /** Whether it starts with a key that has no quotes. */
  readonly hasBareKeys: boolean;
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
  /** Whether all before `until` is in the open string, whatever quotes it has. */
  readonly isText?: boolean;
}

/** What a look for the value's closing bracket has found. */
interface Search {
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
    const isIndented = ahead.indentationOf(at, start) > value.margin;
    const sequel = (continues: boolean, until: number = start): Sequel => ({
      continues,
      isIndented,
      until,
    });
    if (ahead.peek(start) === NoByte.End) return sequel(false);
    if (!isIndented && this.startsLabelledLog(start, value)) return sequel(false);
    if (this.plainlyContinues(start, isIndented, value)) return sequel(true);
    if (value.isBalanced) return sequel(false);

    const inString = value.quote !== 0;
    const mayBeValid = !inString && this.mayBeJSON(start);
    const isLikely = mayBeValid || value.isMultiline;
    const maxRecords = !isLikely ? 1 : value.hasContent ? MAX_RECORDS : MAX_ITEMS;
    const found = this.findCloser(start, maxRecords, value);
    if (found.closer !== undefined) return { ...sequel(true, found.closer), isText: found.isText };
    if (found.records > 0 && !(mayBeValid && this.areLastItems(found, value))) return sequel(false);
    if (mayBeValid) return sequel(true, found.soundEnd);
    return sequel(inString && this.isRestOfString(start, found, value), found.soundEnd);
  }

  /** Whether a whole value starts at `at`, and nothing after it closes what was opened before. */
  standsAlone(at: number): boolean {
    this.ahead.lookUpTo(at + REACH);
    const { closer, records } = this.findCloser(at, MAX_RECORDS);
    return closer === undefined && records > 0;
  }

  /** Whether the records that were found are the last items of a value that was cut off after them. */
  private areLastItems({ records, soundEnd, stop }: Search, value: LineEnd): boolean {
    const { ahead } = this;
    const next = ahead.peek(ahead.skipSpace(soundEnd + 1));
    if (next !== stop || (stop !== NoByte.End && stop !== Byte.Backtick)) return false;
    if (value.hasFlatItems) return true;
    // The last record of a log has a line break after it.
    const endsLog = stop === NoByte.End && (records > 1 || isSpace(ahead.peek(soundEnd)));
    return value.awaitsItem && (!value.hasContent || !endsLog);
  }

  /** Whether the text from `start` on, in which nothing closes, is all of a long or cut-off string. */
  private isRestOfString(start: number, { soundEnd, stop }: Search, value: LineEnd): boolean {
    const { ahead } = this;
    const { isMultiline, leadIn } = value;
    if (stop === NoByte.TooFar) return isMultiline || leadIn.startsLine || leadIn.isFence;
    if (stop !== NoByte.End || ahead.text(start, soundEnd + 1).includes("```")) return false;
    // Prose stands apart and ends its sentence, and the last line of a log has a line break.
    const last = ahead.peek(soundEnd);
    const isProse = this.hasBlankLineBefore(start) && !isLetter(last);
    return leadIn.isFence || (!isProse && last !== Byte.LineFeed);
  }

  private plainlyContinues(start: number, isIndented: boolean, value: LineEnd): boolean {
    const { ahead } = this;
    const { hasContent, last, awaitsItem, leadIn } = value;
    const first = ahead.peek(start);
    const opensBlock = CLASSES[last] === Class.Opener && isIndented;
    const isLoneBrace = last === Byte.OpenBrace && leadIn.startsLine;
    const opensFlatBlock =
      !hasContent && (isQuote(first) || (isLoneBrace && ahead.startsMember(start)));
    const isMultiline = value.isMultiline || opensBlock || opensFlatBlock;
    if (first === NoByte.TooFar || (isIndented && isMultiline)) return true;
    if (value.quote !== 0) return false;
    if (mayFollow(first, false) || first === Byte.Colon || ahead.startsComment(start)) return true;
    const isFlat =
      (AWAITS_VALUE[last] === 1 && (leadIn.isFence || (isMultiline && !value.wasIndented))) ||
      (awaitsItem && (value.hasFlatItems || (!hasContent && this.opensBlock(start))));
    if (isQuote(first)) return isIndented || isFlat || ahead.startsMember(start);
    if ((isIndented || isFlat) && this.mayBeJSON(start)) return true;
    const awaitsMember = last === Byte.Comma || last === Byte.OpenBrace;
    const isApart = this.hasBlankLineBefore(start);
    if (!awaitsMember || isApart || !ahead.startsMember(start)) return false;
    if (isIndented || isFlat) return true;
    if (!value.hasBareKeys || last !== Byte.Comma) return false;
    // After other text, a word, a colon and a bracket may be the next line of a log.
    const member = this.skipBareKey(start);
    const isScalar = CLASSES[ahead.peek(member)] !== Class.Opener;
    return (
      leadIn.startsLine || (isScalar && (isQuote(ahead.peek(member)) || this.mayBeJSON(member)))
    );
  }

  /** Whether lines such as `INFO: {…}` start at `start`, after a brace that nothing closes. */
  private startsLabelledLog(start: number, value: LineEnd): boolean {
    const { ahead } = this;
    if (value.hasContent || value.leadIn.isFence) return false;
    if (!isLetter(ahead.peek(start)) || !ahead.startsMember(start)) return false;
    if (CLASSES[ahead.peek(this.skipBareKey(start))] !== Class.Opener) return false;
    const { closer, records } = this.findCloser(start, MAX_RECORDS, value);
    return closer === undefined && records > 1;
  }

  /** Skips the key at `at` and its colon. */
  private skipBareKey(at: number): number {
    const { ahead } = this;
    return ahead.skipBlanks(ahead.skipBlanks(ahead.skipWord(at)) + 1);
  }

  /** Whether the line at `start` is one opening bracket, and the next is indented. */
  private opensBlock(start: number): boolean {
    const { ahead } = this;
    if (CLASSES[ahead.peek(start)] !== Class.Opener) return false;
    return ahead.indentationOf(start, ahead.skipSpace(start + 1)) > 0;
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
   * @param value The one whose line has ended before `start`.
   */
  private findCloser(start: number, maxRecords: number, value?: LineEnd): Search {
    const { ahead } = this;
    const quote = value?.quote ?? 0;
    const inString = quote !== 0;
    const startsItem = !inString && CLASSES[ahead.peek(start)] === Class.Opener;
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
        inRecord ||= CLASSES[last] === Class.Opener;
        const end = ahead.skipString(at);
        // A quote without a partner on its line starts nothing.
        if (end > 0 || ahead.peek(~end) === NoByte.TooFar) at = (end > 0 ? end : ~end) - 1;
      } else if (byte === Byte.Backslash) at++;
      else if (CLASSES[byte] === Class.Opener) {
        depth++;
        inRecord ||= startsItem && maxRecords > 1 && depth === 1;
      } else if (CLASSES[byte] === Class.Closer) {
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
  private startsEntry(at: number, value: LineEnd | undefined): boolean {
    const { ahead } = this;
    const start = ahead.skipSpace(at);
    const first = ahead.peek(start);
    if (!value || first === NoByte.TooFar || CLASSES[first] === Class.Closer) return true;
    if (first === NoByte.End || first === Byte.Backtick) {
      return value.isInArray || value.last === Byte.Colon;
    }
    if (ahead.startsComment(start)) return true;
    if (value.isInArray && (isQuote(first) || this.mayBeJSON(start))) return true;
    return (isQuote(first) || ahead.indentationOf(at, start) >= 0) && ahead.startsMember(start);
  }

  /** Whether what is at `at` shows that a string has ended: a bracket, a next entry, or the text's end. */
  private followsString(at: number): boolean {
    const { ahead } = this;
    if (CLASSES[ahead.peek(at)] === Class.Closer) return true;
    const hasComma = ahead.peek(at) === Byte.Comma;
    const start = ahead.skipSpace(at + Number(hasComma));
    const first = ahead.peek(start);
    if (first === NoByte.End || this.startsFence(start)) return true;
    if (!hasComma) return start > at && CLASSES[first] === Class.Closer;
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
