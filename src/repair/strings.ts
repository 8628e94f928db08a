import { Byte } from "../base/ascii.js";
import { Token } from "../base/sink.js";
import type { Reading } from "../scan/reading.js";
import { State } from "../scan/state.js";
import type { Parentheses } from "./parentheses.js";
import type { Ending, QuoteJudge } from "./quotes.js";
import { report, reportGuess, unsure } from "./repairs.js";
import { Beyond, LOOK_AHEAD, quoteLength, type Sight } from "./sight.js";
import { StringText } from "./string-text.js";

/** A string that does not end within twice this many bytes leaves in parts of this size. */
const PART = LOOK_AHEAD / 4;

/**
 * Reads quoted strings. One is sent only when what follows it is in sight, since that is what shows
 * whether its quotes were read rightly. Each method returns the offset that it got to.
 */
export class Strings {
  private readonly text: StringText;
  /** The quotes that close the current string. */
  private quotes = '"';
  /** Whether a long stretch of it has left, so that a lost quote can no longer be put back. */
  private isLong = false;
  private sawApostrophes = false;

  /** @param beforeKey Is told of a key that stands where a value was due, before the key is sent. */
  constructor(
    private readonly reading: Reading,
    private readonly sight: Sight,
    private readonly judge: QuoteJudge,
    private readonly parentheses: Parentheses,
    private readonly beforeKey: (colon: number) => void,
  ) {
    this.text = new StringText(reading, sight);
  }

  read(start: number, quotes: string): number {
    this.quotes = quotes;
    this.isLong = false;
    return this.readOn(start, start + quoteLength(quotes));
  }

  resume(at: number): number {
    this.sight.lookFrom(at);
    return this.readOn(at, at);
  }

  /** A string in single quotes has been read elsewhere, so such a quote may get lost too. */
  expectApostrophes(): void {
    this.sawApostrophes = true;
  }

  /** Reads a string at `start` that has lost its opening quote. Returns nothing if none is there. */
  readUnopened(start: number): number | undefined {
    const { reading, sight, text } = this;
    const kind = reading.stringKind;
    for (const quotes of this.sawApostrophes && !sight.quotesAt(start) ? "\"'" : '"') {
      const ending = this.judge.weighStart(start, quotes, kind === Token.Key);
      if (sight.starved) return reading.wait(start);
      if (ending === undefined) throw unsure("whether a string starts here", start);
      if (!ending) continue;
      reportGuess(reading, "missing-quote");
      text.open(start, ending.end);
      text.add(start, ending.end, quotes);
      text.close(kind);
      return ending.next;
    }
    return undefined;
  }

  /** The string's text goes on at `from`. Before that, from `start` on, is its opening quote if any. */
  private readOn(start: number, from: number): number {
    const { reading, sight, quotes } = this;
    const isKey = reading.stringKind === Token.Key;
    const quote = sight.nextQuote(from, quotes);
    const found = sight.peek(quote);
    const next = quote + quoteLength(quotes);
    const isRight = found >= 0 && this.endsRightly(next, isKey);
    const joined = found >= 0 && !isRight ? this.joinedAt(next) : undefined;
    const isNear = quote - from <= PART * 2;
    let ending: Ending | undefined = { end: quote, next };
    if (found === Beyond.End) {
      const mayBeLost = isNear && !this.isLong && reading.stack.length > 0;
      ending = mayBeLost ? this.judge.weighCutOff(from, quote, isKey) : undefined;
    } else if (found >= 0 && !isRight && !joined && isNear) {
      ending = this.judge.weighEnd(from, quote, quotes, isKey);
    }
    if (sight.starved) return reading.wait(start);

    if (found === Beyond.Horizon || (found >= 0 && !isRight && !joined && !isNear)) {
      return this.sendPart(start, from, isNear ? quote : from + PART);
    }
    if (joined) return this.join(start, from, quote, joined);
    if (ending && !(this.isLong && ending.repair === "missing-quote")) {
      return this.send(start, from, quote, ending);
    }
    if (found === Beyond.End) return this.sendCutOff(start, from, quote);
    throw unsure("where this string ends", next);
  }

  private endsRightly(next: number, isKey: boolean): boolean {
    const { sight } = this;
    if (this.reading.stack.length === 0) return !this.joinedAt(next);
    return sight.isFollower(next, isKey) || this.parentheses.closesAt(sight.skipSpace(next));
  }

  /** Where the next string starts, if a `+` joins it to the one that ends at `next`. */
  private joinedAt(next: number): number | undefined {
    const { sight } = this;
    const plus = sight.skipSpace(next);
    if (sight.peek(plus) !== Byte.Plus) return undefined;
    const start = sight.skipSpace(plus + 1);
    return sight.quotesAt(start) ? start : undefined;
  }

  private begin(start: number, from: number, to: number): void {
    if (start === from) return;
    if (this.quotes !== '"') report(this.reading, "foreign-quotes");
    this.sawApostrophes ||= this.quotes === "'";
    this.text.open(from, to);
  }

  private send(start: number, from: number, quote: number, { end, next, repair }: Ending): number {
    const { reading, sight, text, quotes } = this;
    if (
      start < from &&
      reading.stringKind !== Token.Key &&
      reading.stack.length > 0 &&
      sight.isColon(next)
    ) {
      this.beforeKey(next);
      if (sight.starved) return reading.wait(start);
      if (reading.state === State.AfterValue) return start;
    }
    this.begin(start, from, end);
    const at = text.add(from, Math.min(quote, end), quotes);
    if (repair) reportGuess(reading, repair, Math.min(quote, end));
    text.add(at, end, quotes);
    text.close(reading.stringKind);
    return next;
  }

  private sendPart(start: number, from: number, to: number): number {
    const { reading, text } = this;
    this.begin(start, from, to);
    const at = text.add(from, to, this.quotes);
    text.flush(reading.stringKind);
    this.isLong = true;
    return at === start ? reading.wait(at) : at;
  }

  private sendCutOff(start: number, from: number, end: number): number {
    this.begin(start, from, end);
    this.text.add(from, end, this.quotes);
    report(this.reading, "cut-off", end);
    this.text.close(this.reading.stringKind);
    return end;
  }

  private join(start: number, from: number, end: number, nextStart: number): number {
    const { reading, text } = this;
    this.begin(start, from, end);
    text.add(from, end, this.quotes);
    report(reading, "joined-strings", end);
    text.flush(reading.stringKind);
    this.quotes = this.sight.quotesAt(nextStart) as string;
    return nextStart + quoteLength(this.quotes);
  }
}
