import { Byte } from "../base/ascii.js";
import { NoByte } from "../base/no-byte.js";
import { Token } from "../base/sink.js";
import type { Reading } from "../scan/reading.js";
import { State } from "../scan/state.js";
import { hasRawPath } from "./backslashes.js";
import { type BoundedPeek, LOOK_AHEAD } from "./bounded-peek.js";
import { type Brackets, endsInput, hasTextAfterFence } from "./brackets.js";
import { CSV_DOUBLED, DOUBLE, type Quotes, SINGLE } from "./characters.js";
import { nextPiece, type Piece } from "./joins.js";
import type { Parentheses } from "./parentheses.js";
import type { Ending, QuoteJudge } from "./quote-judge.js";
import { reportDropped, reportEither, reportGuess, unsure } from "./repairs.js";
import { StringText } from "./string-text.js";

/** A string that does not end within twice this many bytes leaves in parts of this size. */
const PART = LOOK_AHEAD / 4;

/**
 * Reads quoted strings. One is sent only when what follows it has been seen, since that is what shows
 * whether its quotes were read rightly. Each method returns the offset that it got to.
 */
export class Strings {
  private readonly text: StringText;
  /** The kind of the current string. */
  private quotes = DOUBLE;
  private prefix = "";
  /** Whether a long stretch of it has left, so that a lost quote can no longer be put back. */
  private isLong = false;
  private sawApostrophes = false;

  constructor(
    private readonly reading: Reading,
    private readonly ahead: BoundedPeek,
    private readonly judge: QuoteJudge,
    private readonly parentheses: Parentheses,
    private readonly brackets: Brackets,
  ) {
    this.text = new StringText(reading, ahead);
  }

  read(start: number, quotes: Quotes, prefix: string): number {
    this.quotes = quotes;
    this.prefix = prefix;
    this.isLong = false;
    return this.readOn(start, start + prefix.length + quotes.length);
  }

  resume(at: number): number {
    this.ahead.lookFrom(at);
    return this.readOn(at, at);
  }

  /** A string in single quotes has been read elsewhere, so such a quote may get lost too. */
  expectApostrophes(): void {
    this.sawApostrophes = true;
  }

  /** Reads a string at `start` that has lost its opening quote. Returns nothing if none is there. */
  readUnopened(start: number): number | undefined {
    const { reading, ahead, text } = this;
    const kind = reading.stringKind;
    const mayBeSingle = this.sawApostrophes && !ahead.quotesAt(start);
    for (const quotes of mayBeSingle ? [DOUBLE, SINGLE] : [DOUBLE]) {
      const ending = this.judge.weighStart(start, quotes, kind === Token.Key);
      if (ahead.needsInput) return reading.wait(start);
      if (ending === undefined) throw unsure("whether a string starts here", start);
      if (!ending) continue;
      reportGuess(reading, "missing-quote");
      text.open();
      text.prepare(start, ending.end, quotes);
      text.add(start, ending.end);
      text.close(kind);
      return ending.next;
    }
    return undefined;
  }

  /** The string's text goes on at `from`. Before that, from `start` on, is its opening quote if any. */
  private readOn(start: number, from: number): number {
    const { reading, ahead, judge, quotes } = this;
    const isKey = reading.stringKind === Token.Key;
    const quote = ahead.nextQuote(from, quotes);
    const found = ahead.peek(quote);
    const next = quote + quotes.length;
    const isFollowed = found >= 0 && this.isFollowedRightly(next, isKey);
    const joined =
      found >= 0 && !isFollowed
        ? nextPiece(reading, ahead, quote, quotes, this.sawApostrophes)
        : undefined;
    const isInDoubt = found >= 0 && !isFollowed && !joined && reading.stack.length > 0;
    const isLoneKey = isKey && start < from && found >= 0 && this.isLastToken(next);
    const isNear = quote - from <= PART * 2;
    let ending: Ending | undefined = { end: quote, next };
    if (found === NoByte.End) {
      const mayBeLost = isNear && !this.isLong && reading.stack.length > 0;
      ending = mayBeLost ? judge.weighCutOff(from, quote, quotes, isKey) : undefined;
    } else if (isInDoubt && isNear) ending = judge.weighEnd(from, quote, quotes, isKey);
    else if (isFollowed && quotes.lead >= Byte.FirstNonAscii) {
      ending = judge.weighMismatch(from, quote, quotes, isKey) ?? ending;
    }
    if (ahead.needsInput) return reading.wait(start);

    if (found === NoByte.TooFar || (isInDoubt && !isNear)) {
      return this.sendPart(start, from, isNear ? quote : from + PART, quote);
    }
    if (isLoneKey && ending?.end === quote) return this.dropKey(from, quote, next);
    if (joined) return this.join(start, from, quote, joined);
    if (ending && !(this.isLong && ending.repair === "missing-quote")) {
      return this.send(start, from, quote, ending);
    }
    if (found === NoByte.End) return this.sendCutOff(start, from, quote);
    throw unsure("where this string ends", next);
  }

  private isFollowedRightly(next: number, isKey: boolean): boolean {
    const { ahead } = this;
    const at = ahead.skipSpace(next);
    if (ahead.isFollower(at, isKey) || this.parentheses.closesAt(at)) return true;
    // A comment that has no quote cannot be the rest of the string.
    const end = ahead.skipComment(at);
    const hasQuote = this.reading.input.bytes.subarray(at, end).includes(this.quotes.lead);
    return end > at && !hasQuote && ahead.peek(end) >= 0 && ahead.isFollower(end, isKey);
  }

  private isLastToken(next: number): boolean {
    const { ahead } = this;
    const at = ahead.skipSpace(next);
    return ahead.peek(at) === NoByte.End || ahead.countRun(at, Byte.Backtick, 3) === 3;
  }

  /** Drops the key whose text is from `from` to `end`, since the input ends before its colon. */
  private dropKey(from: number, end: number, next: number): number {
    const { reading } = this;
    const mayHoldValue = reading.input.latin1(from, end).includes(":");
    reportDropped(reading, "key", !mayHoldValue && endsInput(reading, next));
    return next;
  }

  /** Readies the text from `from` to `to`, and starts the string if its opening quote is before that. */
  private begin(start: number, from: number, to: number, endsInBackslash?: boolean): void {
    const { quotes, text } = this;
    if (/r/i.test(this.prefix)) text.prepareRaw(quotes);
    else text.prepare(from, to, quotes, endsInBackslash);
    if (start === from) return;
    if (this.prefix) reportGuess(this.reading, "string-prefix");
    if (quotes !== DOUBLE && quotes !== CSV_DOUBLED) {
      // Whoever wrote `'C:\new'` may not have meant a line feed.
      const isCertain = quotes.count === 1 && !hasRawPath(this.reading.input.latin1(from, to));
      reportEither(this.reading, "foreign-quotes", isCertain);
    }
    this.sawApostrophes ||= quotes === SINGLE;
    text.open();
  }

  private send(start: number, from: number, quote: number, { end, next, repair }: Ending): number {
    const { reading, ahead, text } = this;
    if (start < from && this.isMisplacedKey(next)) {
      this.brackets.makeRoomForKey(start, next);
      if (ahead.needsInput) return reading.wait(start);
      if (reading.state === State.AfterValue) return start;
    }
    const endsInBackslash = repair === "invalid-escape";
    this.begin(start, from, end, endsInBackslash);
    const at = text.add(from, Math.min(quote, end));
    if (endsInBackslash) text.addBackslash(end);
    else if (repair) reportGuess(reading, repair, Math.min(quote, end));
    text.add(at, end, repair === "doubled-quotes");
    text.close(reading.stringKind);
    return next;
  }

  /** Whether the string that ends at `next` stands where a value is due, and has a colon after it. */
  private isMisplacedKey(next: number): boolean {
    const { stringKind, stack, settings, byLine } = this.reading;
    const mayBeMember = stack.length > 0 || byLine || settings.documents === "single";
    return stringKind !== Token.Key && mayBeMember && this.ahead.isColon(next);
  }

  /** Sends the text up to about `to`. It has been seen up to `seen`. */
  private sendPart(start: number, from: number, to: number, seen: number): number {
    const { reading, text } = this;
    this.begin(start, from, seen);
    const at = text.add(from, to);
    text.flush(reading.stringKind);
    this.isLong = true;
    return at === start ? reading.wait(at) : at;
  }

  private sendCutOff(start: number, from: number, end: number): number {
    const { reading, text } = this;
    const isKey = reading.stringKind === Token.Key;
    const raw = reading.input.latin1(from, end);
    // What ends as a document does has more likely lost its quote than been cut off.
    const looksWhole = /[\]}]\s*[,;`]*$/.test(raw.trimEnd().slice(-16));
    if (looksWhole && this.quotes !== DOUBLE && /"\s*[,:]/.test(raw)) {
      throw unsure("where this string ends", end);
    }
    if (isKey && start < from && !looksWhole) return this.dropKey(from, end, end);
    const isLast = endsInput(reading, end) && !hasTextAfterFence(reading, end);
    const isCertain = !looksWhole && !(isKey && raw.includes(":")) && isLast;
    this.begin(start, from, end);
    const hasHalfEscape = text.add(from, end) < end;
    if (text.dropHalfPair() || hasHalfEscape) reportDropped(reading, "character", isCertain, end);
    else reportEither(reading, "cut-off", isCertain, end);
    text.close(reading.stringKind);
    return end;
  }

  private join(start: number, from: number, end: number, next: Piece): number {
    const { reading, text } = this;
    this.begin(start, from, end);
    text.add(from, end);
    reportGuess(reading, "joined-strings", end);
    text.flush(reading.stringKind);
    this.quotes = next.quotes;
    this.prefix = next.prefix;
    if (next.prefix) reportGuess(reading, "string-prefix", end);
    return next.from;
  }
}
