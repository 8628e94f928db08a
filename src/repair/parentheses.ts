import { Byte, byteSet } from "../base/ascii.js";
import { Container, Token } from "../base/sink.js";
import { ByteClass, CLASSES } from "../scan/classes.js";
import { isDigit } from "../scan/lexemes.js";
import type { Reading } from "../scan/reading.js";
import { State } from "../scan/state.js";
import { emitText } from "./punctuation.js";
import { reportCertain, reportGuess, unsure } from "./repairs.js";
import type { BoundedPeek } from "./bounded-peek.js";
import { isWordByte } from "./characters.js";
import { readLiteral } from "./literals.js";

/** More than any real text has. It keeps the looks for a closing parenthesis linear. */
const MAX_NESTING = 32;

const MAX_NAME = 128;
export const NAME = /* @__PURE__ */ byteSet(
  "$._0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz",
);
const NEW = 0x6e657720;

/** The calls of database shells and of Python that only give a value its type. */
const WRAPPER =
  /^(?:new )?(?:ObjectI[dD]|ISODate|UUID|Number(?:Int|Long|Decimal)|Int32|Int64|Long|Double|Decimal(?:128)?|(?:Posix|Windows)Path|(?:np|numpy)\.(?:u?int\d*|float\d*|str_)|array|OrderedDict|dict|list|(?:frozen)?set)$/;

/** What is between a pair of parentheses. */
interface Contents {
  /** Where the closing one is, if it is within the look-ahead. */
  readonly close: number | undefined;
  readonly hasComma: boolean;
}

/** Reads calls, tuples and values in parentheses. */
export class Parentheses {
  /** For each open one: how many containers are open inside it, and whether the last is its own. */
  private readonly open: { readonly depth: number; readonly isTuple: boolean }[] = [];

  constructor(
    private readonly reading: Reading,
    private readonly ahead: BoundedPeek,
  ) {}

  get anyOpen(): boolean {
    return this.open.length > 0;
  }

  closesAt(at: number): boolean {
    return this.anyOpen && this.ahead.peek(at) === Byte.CloseParenthesis;
  }

  /** The text of a document has ended. */
  forget(): void {
    this.open.length = 0;
  }

  /** Reads the start of a call or tuple where a value is due. Returns nothing if none is there. */
  read(start: number): number | undefined {
    const { reading, ahead } = this;
    const opener = this.skipName(start);
    if (ahead.peek(opener) !== Byte.OpenParenthesis) return undefined;
    const { close, hasComma } = this.survey(opener);
    const first = ahead.skipSpace(opener + 1);
    const holdsValue = !hasComma && this.startsValue(first, close);
    const endsValue = close !== undefined && this.mayFollow(close + 1);
    if (ahead.needsInput) return reading.wait(start);

    const name = reading.input.text(start, opener);
    if (holdsValue && (endsValue || close === undefined)) {
      if (this.onlyWraps(name, first, close)) return this.enter(opener, false);
      if (close === undefined) throw unsure("where this call ends", opener);
    }
    if (name === "") return hasComma || first === close ? this.enter(opener, true) : undefined;
    if (first === close && /^(frozen)?set$/.test(name)) {
      reportGuess(reading, "set");
      return this.enter(opener, true);
    }
    if (!endsValue) return undefined;
    reportGuess(reading, "quoted-call");
    emitText(reading, Token.String, JSON.stringify(reading.input.text(start, close + 1)));
    return close + 1;
  }

  /** Reads the `)` at `at`. */
  close(at: number): number {
    const { reading } = this;
    const { depth, isTuple } = this.open.pop() as Parentheses["open"][number];
    const isDue = isTuple
      ? reading.container === Container.Array
      : depth === 0 || reading.state === State.AfterValue;
    if (!isDue || depth !== reading.stack.length) throw unsure("what this parenthesis closes", at);
    if (isTuple) reading.close();
    return at + 1;
  }

  /** Whether the call `name` says no more than the value at `first` does. `kg(5)` says more. */
  private onlyWraps(name: string, first: number, close: number | undefined): boolean {
    const { ahead, reading } = this;
    const isString = ahead.quotesAt(first) !== undefined;
    // Around a string it takes a semicolon to tell JSONP from `Error("boom")`.
    const isStatement =
      close === undefined || ahead.peek(ahead.skipSpace(close + 1)) === Byte.Semicolon;
    const isJsonp =
      reading.stack.length === 0 &&
      (isString ? isStatement : CLASSES[ahead.peek(first)] === ByteClass.Opener);
    return name === "" || isJsonp || WRAPPER.test(name) || (isString && /^(new )?Date$/.test(name));
  }

  private enter(opener: number, isTuple: boolean): number {
    const { reading, open } = this;
    if (open.length === MAX_NESTING) throw unsure("where these parentheses end", opener);
    if (isTuple) reportCertain(reading, "tuple");
    else reportGuess(reading, "unwrapped-call");
    if (isTuple) reading.open(opener, Container.Array);
    open.push({ depth: reading.stack.length, isTuple });
    return opener + 1;
  }

  private skipName(start: number): number {
    const { ahead } = this;
    if (isDigit(ahead.peek(start))) return start;
    let at = start;
    while (at - start < MAX_NAME && NAME[ahead.peek(at)] === 1) at++;
    const isNew =
      at === start + 3 &&
      ahead.peek(at) === Byte.Space &&
      this.reading.input.view.getInt32(start) === NEW;
    if (isNew) for (at++; at - start < MAX_NAME && NAME[ahead.peek(at)] === 1;) at++;
    return at;
  }

  private survey(opener: number): Contents {
    const { ahead } = this;
    let hasComma = false;
    let parentheses = 0;
    let brackets = 0;
    for (let at = opener, byte; (byte = ahead.peek(at)) >= 0 && parentheses <= MAX_NESTING; at++) {
      const quotes = ahead.quotesAt(at);
      if (quotes && ahead.peek((at = ahead.nextQuote(at + quotes.length, quotes))) < 0) break;
      if (byte === Byte.OpenParenthesis) parentheses++;
      else if (byte === Byte.CloseParenthesis && --parentheses === 0) {
        return { close: at, hasComma };
      } else if (CLASSES[byte] === ByteClass.Opener) brackets++;
      else if (CLASSES[byte] === ByteClass.Closer && --brackets < 0) break;
      else if (byte === Byte.Comma && parentheses === 1 && brackets === 0) hasComma = true;
    }
    return { close: undefined, hasComma };
  }

  /** Whether a value, and not just any text, starts at `first`: `url(a.png)` stays whole. */
  private startsValue(first: number, close: number | undefined): boolean {
    const { ahead } = this;
    if (CLASSES[ahead.peek(first)] === ByteClass.Opener || ahead.quotesAt(first)) return true;
    if (close === undefined) return false;
    const isCall = ahead.peek(this.skipName(first)) === Byte.OpenParenthesis;
    return isCall || readLiteral(this.reading.input.text(first, close).trim(), false) !== undefined;
  }

  private mayFollow(at: number): boolean {
    const { ahead } = this;
    const next = ahead.skipSpace(at);
    const startsLine = this.reading.input.bytes.subarray(at, next).includes(Byte.LineFeed);
    return startsLine || (!isWordByte(ahead.peek(next)) && ahead.peek(next) !== Byte.Dot);
  }
}
