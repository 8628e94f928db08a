import { Byte, byteSet } from "../base/ascii.js";
import { Container } from "../base/sink.js";
import type { Reading } from "../scan/reading.js";
import type { BoundedPeek } from "./bounded-peek.js";
import { readLiteral } from "./literals.js";
import { reportGuess } from "./repairs.js";

const NUMBER_OR_KEYWORD = /* @__PURE__ */ byteSet("0123456789+-.eTruFalsNon");

/** Reads Python's sets, such as `{'a', 'b'}`, as arrays. Each method returns the offset it got to. */
export class Sets {
  /** How many containers are open inside the current set, or 0. A set holds no set. */
  private depth = 0;

  constructor(
    private readonly reading: Reading,
    private readonly ahead: BoundedPeek,
  ) {}

  /** Reads the brace at `at`, where a value is due. It waits for the first colon, comma or brace. */
  open(at: number): number {
    const { reading } = this;
    const isSet = this.holdsNoKey(at + 1);
    if (this.ahead.needsInput) return reading.wait(at);
    if (isSet) reportGuess(reading, "set");
    reading.open(at, isSet ? Container.Array : Container.Object);
    this.depth = isSet ? reading.stack.length : 0;
    return at + 1;
  }

  /** Reads the brace at `at` if it closes a set. */
  close(at: number): number | undefined {
    const { reading } = this;
    if (reading.container !== Container.Array || reading.stack.length !== this.depth) {
      return undefined;
    }
    this.depth = 0;
    reading.close();
    return at + 1;
  }

  private holdsNoKey(from: number): boolean {
    const { ahead } = this;
    for (let at = ahead.skipSpace(from), items = 0; ; items++) {
      const end = this.skipItem(at);
      if (end === at) return items > 0 && this.endsSet(at);
      at = ahead.skipSpace(end);
      if (ahead.peek(at) !== Byte.Comma) {
        return items > 0 ? this.endsSet(at) : ahead.peek(at) === Byte.CloseBrace;
      }
      at = ahead.skipSpace(at + 1);
    }
  }

  private endsSet(at: number): boolean {
    const byte = this.ahead.peek(at);
    return byte < 0 || byte === Byte.CloseBrace;
  }

  /** Skips a string, a number, a keyword or a flat tuple. */
  private skipItem(start: number): number {
    const { ahead } = this;
    const quotes = ahead.quotesAt(start);
    if (quotes) {
      const end = ahead.nextQuote(start + quotes.length, quotes, true);
      const stop = ahead.peek(end);
      return stop < 0 ? end : stop < Byte.Space ? start : end + quotes.length;
    }
    let at = start;
    if (ahead.peek(at) === Byte.OpenParenthesis) {
      while (ahead.peek(++at) >= 0 && ahead.peek(at) !== Byte.OpenBrace) {
        if (ahead.peek(at) === Byte.CloseParenthesis) return at + 1;
      }
      return start;
    }
    while (NUMBER_OR_KEYWORD[ahead.peek(at)] === 1) at++;
    return at > start && readLiteral(this.reading.input.text(start, at), false) ? at : start;
  }
}
