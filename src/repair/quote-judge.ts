import { Byte, byteSet } from "../base/ascii.js";
import { Container } from "../base/sink.js";
import { ByteClass, CLASSES } from "../scan/classes.js";
import { isDigit, isLetter, isSpace } from "../scan/lexemes.js";
import type { Reading } from "../scan/reading.js";
import { State } from "../scan/state.js";
import { hasPath } from "./backslashes.js";
import type { BoundedPeek } from "./bounded-peek.js";
import { BEFORE_QUOTATION, DOUBLE, isWordByte, type Quotes } from "./characters.js";
import { Cost, type Trial } from "./trial.js";

/** One way to read a string: where its text ends, and where reading goes on. */
export interface Ending {
  readonly end: number;
  readonly next: number;
  /** What is wrong with its quotes on this reading, if anything. */
  readonly repair?:
    "unescaped-quote" | "missing-quote" | "mismatched-quote" | "doubled-quotes" | "invalid-escape";
}

interface Candidate extends Ending {
  readonly cost: number;
}

/** A quote that is there in some form is likelier than one that is lost. */
const DISGUISED = Cost.Repair - 1;

const MAX_INNER_QUOTES = 64;
const MAX_LOST_ENDS = 24;

const BEFORE_TOKEN = /* @__PURE__ */ byteSet(",:[{");
const AFTER_VALUE = /* @__PURE__ */ byteSet(",]}\r\n");

/** Weighs the readings of a string whose quotes are in doubt. */
export class QuoteJudge {
  /** Up to where, in this window, a search has found no quote. It keeps the searches linear. */
  private searched = { windows: 0, quotes: DOUBLE, from: 0, to: 0 };

  constructor(
    private readonly reading: Reading,
    private readonly ahead: BoundedPeek,
    private readonly trial: Trial,
  ) {}

  /**
   * How the string whose text starts at `from` ends, given that the wrong thing follows its first
   * quote, at `quote`. Returns nothing if no reading is clearly best.
   */
  weighEnd(from: number, quote: number, quotes: Quotes, isKey: boolean): Ending | undefined {
    const next = quote + quotes.length;
    const plain = { end: quote, next, cost: this.costOfPlain(next, isKey) };
    if (plain.cost < Cost.Repair) return plain;
    return best([
      plain,
      ...this.disguisedEnds(from, quote, quotes, isKey),
      ...this.doubledEnds(quote, quotes, isKey),
      ...this.lostEnds(from, quote, isKey),
      ...this.laterEnds(from, quote, quotes, isKey),
    ]);
  }

  /** For a string that runs into the end of the text: an earlier end that leaves the rest right. */
  weighCutOff(from: number, end: number, quotes: Quotes, isKey: boolean): Ending | undefined {
    const ends = [
      ...this.disguisedEnds(from, end, quotes, isKey),
      ...this.lostEnds(from, end, isKey),
    ];
    return best(ends.filter(({ cost }) => cost <= Cost.Repair));
  }

  /** For a string that seems to end rightly at `quote`, as `“a": "x", "b”` does: an earlier end. */
  weighMismatch(from: number, quote: number, quotes: Quotes, isKey: boolean): Ending | undefined {
    return best(this.mismatchedEnds(from, quote, quotes, isKey));
  }

  /**
   * Whether the text at `start` is a string that has lost its opening quote: if so, how it ends; false
   * if not; nothing if that is not clear.
   */
  weighStart(start: number, quotes: Quotes, isKey: boolean): Ending | false | undefined {
    const { ahead, trial } = this;
    const end = this.quoteInLine(start, quotes);
    if (ahead.peek(end) < Byte.Space || !ahead.isFollower(end + 1, isKey)) return false;
    // In `“a"` the curly quote opens the string, and in `“a” b"` it is text.
    const own = ahead.quotesAt(start);
    if (own?.mistakes.includes(quotes.closers) && ahead.nextQuote(start + own.length, own) > end) {
      return false;
    }
    const rest = trial.run(end + 1, stateAfter(isKey));
    if (rest > Cost.Plausible) return false;
    const lost = { end, next: end + 1, repair: "missing-quote", cost: Cost.Repair + rest } as const;
    const plain = { end, next: start, cost: trial.run(start, this.reading.state, { from: end }) };
    const winner = best([plain, lost]);
    return winner && winner === lost && lost;
  }

  private quoteInLine(start: number, quotes: Quotes): number {
    const { searched, ahead } = this;
    const { windows } = this.reading;
    const isKnown =
      searched.windows === windows &&
      searched.quotes === quotes &&
      searched.from <= start &&
      start <= searched.to;
    const end = ahead.nextQuote(isKnown ? searched.to : start, quotes, true);
    let to = end;
    // The next search must not start inside an escape.
    while (to > start && this.reading.input.bytes[to - 1] === Byte.Backslash) to--;
    this.searched = { windows, quotes, from: start, to };
    return end;
  }

  private costOfPlain(next: number, isKey: boolean): number {
    const { trial } = this;
    if (isKey || !this.ahead.isColon(next)) return trial.run(next, stateAfter(isKey));
    const asFirstKey = Cost.Repair + trial.run(next, State.AfterKey, { opened: Container.Object });
    return Math.min(
      asFirstKey,
      this.reading.container === Container.Object
        ? Cost.Repair + trial.run(next, State.AfterKey)
        : trial.run(next, State.AfterValue),
    );
  }

  /** The readings on which the closing quote is before `stop`, but does not look like one. */
  private disguisedEnds(from: number, stop: number, quotes: Quotes, isKey: boolean): Candidate[] {
    return [
      ...this.mismatchedEnds(from, stop, quotes, isKey),
      ...this.pathEnds(from, stop, quotes, isKey),
    ];
  }

  /** As in `"a”`. */
  private mismatchedEnds(from: number, stop: number, quotes: Quotes, isKey: boolean): Candidate[] {
    const end = this.ahead.mismatchedQuote(from, stop, quotes, isKey);
    if (end === undefined) return [];
    const next = this.ahead.skipCharacter(end);
    const rest = this.trial.run(next, stateAfter(isKey), { from: stop, mixesQuotes: true });
    if (rest > Cost.Plausible) return [];
    return [{ end, next, repair: "mismatched-quote", cost: DISGUISED + rest }];
  }

  /** As in `"C:\Work\"`. */
  private pathEnds(from: number, stop: number, quotes: Quotes, isKey: boolean): Candidate[] {
    const { input } = this.reading;
    const quote = from + input.bytes.subarray(from, stop).indexOf(quotes.lead);
    const isEscaped =
      quote > from && quotes.length === 1 && input.bytes[quote - 1] === Byte.Backslash;
    if (!isEscaped || !this.ahead.isFollower(quote + 1, isKey)) return [];
    if (!hasPath(input.latin1(from, quote))) return [];
    return [{ end: quote - 1, next: quote + 1, repair: "invalid-escape", cost: DISGUISED }];
  }

  /** As in `"say ""hi"" now"`, where the inner quotes are doubled as CSV has them. */
  private doubledEnds(first: number, quotes: Quotes, isKey: boolean): Candidate[] {
    const { ahead } = this;
    if (quotes !== DOUBLE || !isWordByte(ahead.peek(first + 2))) return [];
    let end = first;
    let pairs = 0;
    for (; pairs < MAX_INNER_QUOTES && ahead.countRun(end, Byte.Quote, 2) === 2; pairs++) {
      end = ahead.nextQuote(end + 2, quotes);
    }
    const isWhole = pairs > 0 && pairs % 2 === 0 && ahead.peek(end) === Byte.Quote;
    if (!isWhole || !ahead.isFollower(end + 1, isKey)) return [];
    return [{ end, next: end + 1, repair: "doubled-quotes", cost: DISGUISED }];
  }

  /** The readings on which the closing quote is lost, and what is at `stop` belongs to what follows. */
  private lostEnds(from: number, stop: number, isKey: boolean): Candidate[] {
    const { bytes } = this.reading.input;
    const ends: number[] = [];
    if (isKey) {
      for (let at = from; at < stop && ends.length < MAX_LOST_ENDS; at++) {
        if (bytes[at] === Byte.Colon) ends.push(at);
      }
    } else {
      for (let at = stop - 1; at >= from && ends.length < MAX_LOST_ENDS; at--) {
        if (AFTER_VALUE[bytes[at]] === 1) ends.push(at);
      }
    }
    const lastComma = ends.find((end) => bytes[end] === Byte.Comma);
    return ends.flatMap((end) => {
      const rest = this.trial.run(end, stateAfter(isKey), { from: stop });
      if (rest > Cost.Plausible) return [];
      const cost = Cost.Repair + rest + this.oddness(from, end, lastComma);
      return { end, next: end, repair: "missing-quote", cost };
    });
  }

  /** What speaks against a string's text ending at `end`, though the grammar allows it. */
  private oddness(from: number, end: number, lastComma: number | undefined): number {
    const { input, container } = this.reading;
    const text = input.text(from, end);
    let odd = /[\r\n]/.test(text) ? Cost.Repair : 0;
    if (text.replace(/[^[{]/g, "").length !== text.replace(/[^\]}]/g, "").length) odd++;
    if (container !== Container.Array || lastComma === undefined) return odd;

    // Among numbers, the commas of the document are told from those of the text by their spaces.
    const { bytes } = input;
    const isSpaced = (comma: number): boolean => isSpace(bytes[comma + 1]);
    if (!isSpaced(lastComma) && /,(-?[\d.]+|true|false|null)$/.test(text.slice(-64))) odd++;
    if (bytes[end] !== Byte.Comma || end >= lastComma) return odd;
    if (isSpaced(end) !== isSpaced(lastComma)) return odd + Cost.Repair;
    const splitsThousands =
      /(^|[^\w/])\d{1,3}$/.test(text.slice(-4)) &&
      /^,\d{3}\D/.test(input.text(end, Math.min(end + 5, lastComma + 1)));
    return odd + Number(splitsThousands);
  }

  /** The readings on which the quote at `first`, and perhaps more, are part of the text. */
  private laterEnds(from: number, first: number, quotes: Quotes, isKey: boolean): Candidate[] {
    const { ahead } = this;
    const { length } = quotes;
    const found: Candidate[] = [];
    let cost = 0;
    let inQuotation = false;
    for (
      let at = first, count = 0;
      count < MAX_INNER_QUOTES && !this.endsKey(at + length);
      count++
    ) {
      if (isKey && this.endsValue(at + length)) break;
      if (inQuotation) inQuotation = false;
      else if (this.opensEmptyQuotation(at)) {
        inQuotation = true;
        cost += DISGUISED;
      } else {
        inQuotation = this.opensQuotation(from, at, length);
        cost += Cost.Repair + (this.startsToken(from, at) ? Cost.Repair : 0);
      }
      at = ahead.nextQuote(at + length, quotes);
      if (ahead.peek(at) < 0) break;
      if (!ahead.isFollower(at + length, isKey)) continue;
      const rest = this.trial.run(at + length, stateAfter(isKey));
      if (rest > Cost.Plausible) continue;
      const total = cost + rest + Number(inQuotation) * Cost.Repair;
      found.push({ end: at, next: at + length, repair: "unescaped-quote", cost: total });
      if (total === cost) break;
    }
    return found;
  }

  /** A quoted string that a colon and a value follow is a key, and is never swallowed. */
  private endsKey(next: number): boolean {
    const { ahead } = this;
    if (!ahead.isColon(next)) return false;
    const value = ahead.skipSpace(ahead.skipCharacter(ahead.skipSpace(next)));
    if (ahead.quotesAt(value) || CLASSES[ahead.peek(value)] === ByteClass.Opener) return true;
    return this.trial.run(next, State.AfterKey) <= Cost.Repair;
  }

  /** A quote that a comma and another quote follow ends a value, and is in no key. */
  private endsValue(next: number): boolean {
    const { ahead } = this;
    const comma = ahead.skipSpace(next);
    return (
      ahead.peek(comma) === Byte.Comma && ahead.quotesAt(ahead.skipSpace(comma + 1)) !== undefined
    );
  }

  private opensQuotation(from: number, at: number, length: number): boolean {
    const { ahead } = this;
    const before = ahead.peek(at - 1);
    if (at > from && (isLetter(before) || isDigit(before))) return false;
    return !isSpace(ahead.peek(at + length)) && !ahead.quotesAt(at + length);
  }

  /** As in `sep=""`. */
  private opensEmptyQuotation(at: number): boolean {
    const { ahead } = this;
    const isPair = ahead.countRun(at, ahead.peek(at), 3) === 2;
    return isPair && BEFORE_QUOTATION[ahead.peek(at - 1)] === 1 && !isWordByte(ahead.peek(at + 2));
  }

  /** Whether the quote at `at` stands where the next string of the document could start. */
  private startsToken(from: number, at: number): boolean {
    const { bytes } = this.reading.input;
    while (at > from && isSpace(bytes[at - 1])) at--;
    return at > from && BEFORE_TOKEN[bytes[at - 1]] === 1;
  }
}

function stateAfter(isKey: boolean): State {
  return isKey ? State.AfterKey : State.AfterValue;
}

function best(candidates: Candidate[]): Candidate | undefined {
  const [first, second] = candidates
    .filter(({ cost }) => cost < Cost.Tangled)
    .sort((a, b) => a.cost - b.cost);
  return first?.cost === second?.cost ? undefined : first;
}
