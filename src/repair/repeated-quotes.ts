import { Byte } from "../base/ascii.js";
import { Token } from "../base/sink.js";
import { ByteClass, CLASSES } from "../scan/classes.js";
import type { Reading } from "../scan/reading.js";
import { State } from "../scan/state.js";
import type { BoundedPeek } from "./bounded-peek.js";
import {
  CSV_DOUBLED,
  DOUBLE,
  isWordByte,
  type Quotes,
  SINGLE,
  TRIPLE_DOUBLE,
  TRIPLE_SINGLE,
} from "./characters.js";
import { reportGuess } from "./repairs.js";

/** Tells Python's triple quotes, and the doubled ones of a CSV cell, from an empty string. */
export class RepeatedQuotes {
  /** Whether the input has shown itself to be a CSV cell. */
  private isCsv = false;
  /** Whether the quote that closes the cell is still to come. */
  private inCell = false;

  constructor(
    private readonly reading: Reading,
    private readonly ahead: BoundedPeek,
  ) {}

  /** The kind of the string at `at`, given that its first quote is of the kind `first`. */
  quotesAt(at: number, first: Quotes): Quotes {
    const { ahead } = this;
    if ((first !== DOUBLE && first !== SINGLE) || ahead.peek(at + 1) !== first.lead) return first;
    const isKey = this.reading.stringKind === Token.Key;
    if (ahead.isFollower(at + 2, isKey)) return first;
    if (this.isCsv && first === DOUBLE) return CSV_DOUBLED;
    if (ahead.peek(at + 2) === first.lead) {
      const triple = first === DOUBLE ? TRIPLE_DOUBLE : TRIPLE_SINGLE;
      return this.opensTriple(at, first, triple, isKey) ? triple : first;
    }
    if (first === SINGLE || !this.opensDoubled(at, isKey) || ahead.needsInput) return first;
    this.startCsv();
    return CSV_DOUBLED;
  }

  /** Whether the quote at `at` is one of those around a cell, as in `"{""a"":1}"`. If so it is read. */
  readCellQuote(at: number): boolean {
    const { ahead, reading } = this;
    if (reading.stack.length > 0 || ahead.peek(at) !== Byte.Quote) return false;
    if (reading.state === State.AfterDocument) {
      const closesCell = this.inCell;
      this.inCell = false;
      return closesCell;
    }
    const standsAlone = reading.byLine || reading.settings.documents === "single";
    if (!standsAlone || CLASSES[ahead.peek(at + 1)] !== ByteClass.Opener) return false;
    const quote = ahead.nextQuote(at + 1, DOUBLE);
    if (ahead.countRun(quote, Byte.Quote, 2) < 2) return false;
    this.startCsv();
    return (this.inCell = true);
  }

  private opensTriple(at: number, first: Quotes, triple: Quotes, isKey: boolean): boolean {
    const { ahead } = this;
    const end = ahead.nextQuote(at + triple.length, triple);
    if (ahead.peek(end) >= 0) return ahead.isFollower(end + triple.length, isKey);
    // Unclosed, it is rather a string that holds a quote, or one that has lost the comma after `""`.
    const next = at + ahead.countRun(at, triple.lead, 4);
    if (ahead.peek(next) < 0) return true;
    const quote = ahead.nextQuote(next, first, true);
    const isShort = ahead.peek(quote) === first.lead && !isWordByte(ahead.peek(quote + 1));
    return !isShort && !ahead.isFollower(next, isKey);
  }

  /** One such value alone may be a quoted word, so it takes a key or a second string to tell. */
  private opensDoubled(at: number, isKey: boolean): boolean {
    const { ahead } = this;
    const end = ahead.nextQuote(at + 2, CSV_DOUBLED, true);
    if (ahead.peek(end) !== Byte.Quote || !ahead.isFollower(end + 2, isKey)) return false;
    if (isKey) return true;
    const second = ahead.nextQuote(end + 2, DOUBLE);
    return ahead.countRun(second, Byte.Quote, 2) === 2 && !ahead.isFollower(second + 2, false);
  }

  private startCsv(): void {
    if (!this.isCsv) reportGuess(this.reading, "doubled-quotes");
    this.isCsv = true;
  }
}
