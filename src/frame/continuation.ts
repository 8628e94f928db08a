import { Byte, byteSet } from "../base/ascii.js";
import { NoByte } from "../base/no-byte.js";
import { ByteClass, CLASSES } from "../scan/classes.js";
import { isLetter, isSpace, mayFollow } from "../scan/lexemes.js";
import { CloserSearch, mayBeJSON, type OpenValue, type Search } from "./closer-search.js";
import type { LeadIn } from "./lead-in.js";
import { isQuote, type TextPeek } from "./text-peek.js";

/** How far ahead the rest of a value is looked for. It is well within a window. */
export const REACH = 16 * 1024;

/** After this many whole values with no comma between them, the lines are records of a log. */
const MAX_RECORDS = 4;

/** As that, after a bracket that is alone on its line, where the commas are more likely just missing. */
const MAX_ITEMS = 64;

const AWAITS_VALUE = /* @__PURE__ */ byteSet("[{,:");

/** What is known of an unfinished value where one of its lines ends. */
export interface LineEnd extends OpenValue {
  /** Whether an item of an array is due. */
  readonly awaitsItem: boolean;
  readonly leadIn: LeadIn;
  /** Whether an array or object in it has started a line without indentation. */
  readonly hasFlatItems: boolean;
  /** Whether its brackets are all closed, so that only a repair could find more of it. */
  readonly isBalanced: boolean;
  /** Whether anything but opening brackets has come. */
  readonly hasContent: boolean;
  /** Whether it starts with a key that has no quotes. */
  readonly hasBareKeys: boolean;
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

/**
 * Tells whether the text after a place belongs to the value before it, or is prose or the next line of
 * a log. It never ends valid JSON. An answer holds unless `ahead` needs input.
 */
export class Continuation {
  private readonly closers: CloserSearch;

  constructor(private readonly ahead: TextPeek) {
    this.closers = new CloserSearch(ahead);
  }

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
    const mayBeValid = !inString && mayBeJSON(ahead, start);
    const isLikely = mayBeValid || value.isMultiline;
    const maxRecords = !isLikely ? 1 : value.hasContent ? MAX_RECORDS : MAX_ITEMS;
    const found = this.closers.find(start, maxRecords, value);
    if (found.closer !== undefined) return { ...sequel(true, found.closer), isText: found.isText };
    if (found.records > 0 && !(mayBeValid && this.areLastItems(found, value))) return sequel(false);
    if (mayBeValid) return sequel(true, found.soundEnd);
    return sequel(inString && this.isRestOfString(start, found, value), found.soundEnd);
  }

  /** Whether a whole value starts at `at`, and nothing after it closes what was opened before. */
  standsAlone(at: number): boolean {
    this.ahead.lookUpTo(at + REACH);
    const { closer, records } = this.closers.find(at, MAX_RECORDS);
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
    const opensBlock = CLASSES[last] === ByteClass.Opener && isIndented;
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
    if ((isIndented || isFlat) && mayBeJSON(ahead, start)) return true;
    const awaitsMember = last === Byte.Comma || last === Byte.OpenBrace;
    const isApart = this.hasBlankLineBefore(start);
    if (!awaitsMember || isApart || !ahead.startsMember(start)) return false;
    if (isIndented || isFlat) return true;
    if (!value.hasBareKeys || last !== Byte.Comma) return false;
    // After other text, a word, a colon and a bracket may be the next line of a log.
    const member = this.skipBareKey(start);
    const isScalar = CLASSES[ahead.peek(member)] !== ByteClass.Opener;
    return (
      leadIn.startsLine || (isScalar && (isQuote(ahead.peek(member)) || mayBeJSON(ahead, member)))
    );
  }

  /** Whether lines such as `INFO: {…}` start at `start`, after a brace that nothing closes. */
  private startsLabelledLog(start: number, value: LineEnd): boolean {
    const { ahead } = this;
    if (value.hasContent || value.leadIn.isFence) return false;
    if (!isLetter(ahead.peek(start)) || !ahead.startsMember(start)) return false;
    if (CLASSES[ahead.peek(this.skipBareKey(start))] !== ByteClass.Opener) return false;
    const { closer, records } = this.closers.find(start, MAX_RECORDS, value);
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
    if (CLASSES[ahead.peek(start)] !== ByteClass.Opener) return false;
    return ahead.indentationOf(start, ahead.skipSpace(start + 1)) > 0;
  }

  private hasBlankLineBefore(start: number): boolean {
    let lineFeeds = 0;
    for (let at = start - 1, byte; lineFeeds < 2 && isSpace((byte = this.ahead.peek(at))); at--) {
      if (byte === Byte.LineFeed) lineFeeds++;
    }
    return lineFeeds > 1;
  }
}
