import { Byte, byteSet } from "../base/ascii.js";
import { Container } from "../base/sink.js";
import { Class, CLASSES } from "../scan/classes.js";
import { isDigit, isLetter, isSpace } from "../scan/lexemes.js";
import type { Reading } from "../scan/reading.js";
import { State } from "../scan/state.js";
import { quoteLength, type Sight } from "./sight.js";
import { Cost, type Trial } from "./trial.js";

/** One way to read a string: where its text ends, and where reading goes on. */
export interface Ending {
  readonly end: number;
  readonly next: number;
  /** What is wrong with its quotes on this reading, if anything. */
  readonly repair?: "unescaped-quote" | "missing-quote";
}

interface Candidate extends Ending {
  readonly cost: number;
}

const MAX_INNER_QUOTES = 64;
const MAX_LOST_ENDS = 24;

const BEFORE_TOKEN = /* @__PURE__ */ byteSet(",:[{");
const AFTER_VALUE = /* @__PURE__ */ byteSet(",]}\r\n");

/** Weighs the readings of a string whose quotes are in doubt. */
export class QuoteJudge {
  /** Up to where, in this window, a search has found no quote. It keeps the searches linear. */
  private searched = { windows: 0, quotes: "", from: 0, to: 0 };

  constructor(
    private readonly reading: Reading,
    private readonly sight: Sight,
    private readonly trial: Trial,
  ) {}

  /**
   * How the string whose text starts at `from` ends, given that the wrong thing follows its first
   * quote, at `quote`. Returns nothing if no reading is clearly best.
   */
  weighEnd(from: number, quote: number, quotes: string, isKey: boolean): Ending | undefined {
    const next = quote + quoteLength(quotes);
    const plain = { end: quote, next, cost: this.costOfPlain(next, isKey) };
    if (plain.cost < Cost.Repair) return plain;
    return best([
      plain,
      ...this.lostEnds(from, quote, isKey),
      ...this.laterEnds(from, quote, quotes, isKey),
    ]);
  }

  /** For a string that runs into the end of the text: an earlier end that leaves the rest right. */
  weighCutOff(from: number, end: number, isKey: boolean): Ending | undefined {
    return best(this.lostEnds(from, end, isKey).filter(({ cost }) => cost === Cost.Repair));
  }

  /**
   * Whether the text at `start` is a string that has lost its opening quote: if so, how it ends; false
   * if not; nothing if that is not clear.
   */
  weighStart(start: number, quotes: string, isKey: boolean): Ending | false | undefined {
    const { sight, trial } = this;
    const end = this.quoteInLine(start, quotes);
    if (sight.peek(end) < Byte.Space || !sight.isFollower(end + 1, isKey)) return false;
    const rest = trial.run(end + 1, stateAfter(isKey));
    if (rest > Cost.Plausible) return false;
    const lost = { end, next: end + 1, repair: "missing-quote", cost: Cost.Repair + rest } as const;
    const plain = { end, next: start, cost: trial.run(start, this.reading.state, end) };
    const winner = best([plain, lost]);
    return winner && winner === lost && lost;
  }

  private quoteInLine(start: number, quotes: string): number {
    const { searched, sight } = this;
    const { windows } = this.reading;
    const isKnown =
      searched.windows === windows &&
      searched.quotes === quotes &&
      searched.from <= start &&
      start <= searched.to;
    const end = sight.nextQuote(isKnown ? searched.to : start, quotes, true);
    let to = end;
    // The next search must not start inside an escape.
    while (to > start && this.reading.input.bytes[to - 1] === Byte.Backslash) to--;
    this.searched = { windows, quotes, from: start, to };
    return end;
  }

  private costOfPlain(next: number, isKey: boolean): number {
    const becomesKey =
      !isKey && this.sight.isColon(next) && this.reading.container === Container.Object;
    return this.trial.run(next, stateAfter(isKey || becomesKey)) + (becomesKey ? Cost.Repair : 0);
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
      const rest = this.trial.run(end, stateAfter(isKey), stop);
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
  private laterEnds(from: number, first: number, quotes: string, isKey: boolean): Candidate[] {
    const { sight } = this;
    const length = quoteLength(quotes);
    const found: Candidate[] = [];
    let cost = 0;
    let inQuotation = false;
    for (
      let at = first, count = 0;
      count < MAX_INNER_QUOTES && !this.endsKey(at + length);
      count++
    ) {
      if (inQuotation) inQuotation = false;
      else {
        inQuotation = this.opensQuotation(from, at, length);
        cost += Cost.Repair + (this.startsToken(from, at) ? Cost.Repair : 0);
      }
      at = sight.nextQuote(at + length, quotes);
      if (sight.peek(at) < 0) break;
      if (!sight.isFollower(at + length, isKey)) continue;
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
    const { sight } = this;
    if (!sight.isColon(next)) return false;
    const value = sight.skipSpace(sight.skipSpace(next) + 1);
    if (sight.quotesAt(value) || CLASSES[sight.peek(value)] === Class.Opener) return true;
    return this.trial.run(next, State.AfterKey) <= Cost.Repair;
  }

  private opensQuotation(from: number, at: number, length: number): boolean {
    const { sight } = this;
    const before = sight.peek(at - 1);
    if (at > from && (isLetter(before) || isDigit(before))) return false;
    return !isSpace(sight.peek(at + length)) && !sight.quotesAt(at + length);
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
