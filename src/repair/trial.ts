import { Byte, byteSet } from "../base/ascii.js";
import { Container } from "../base/sink.js";
import { Class, CLASSES, containerOf } from "../scan/classes.js";
import { foreignSpaceLength, isDigit, isLetter, mayFollow } from "../scan/lexemes.js";
import type { Reading } from "../scan/reading.js";
import { afterSeparator, expectsKey, State } from "../scan/state.js";
import { Beyond, isWordByte, quoteLength, type Sight } from "./sight.js";
import { readLiteral } from "./words.js";

/** What a reading is charged. A repair that it has needed before counts half. */
export const enum Cost {
  Repair = 2,
  /** The most that what follows a guess may cost. */
  Plausible = 4,
  /** Words and quotes run into each other, as they do when strings are read inside out. */
  Tangled = 100,
}

const enum Need {
  Separator = 1,
  Quotes = 2,
  Value = 4,
  Bracket = 8,
  Comment = 16,
}

/** How many keys and values a trial reads past the damage. */
const TOKENS = 8;

const ENDS_WORD = /* @__PURE__ */ byteSet(' \t\r\n,[]{}"');

/** Reads on from a fault under one assumption, without writing anything, and counts the repairs. */
export class Trial {
  private at = 0;
  private state = State.AfterValue;
  /** The levels of the scanner's stack that are still open, and those opened since. */
  private depth = 0;
  private opened: Container[] = [];
  private cost = 0;
  private needed = 0;
  /** Where the last bare word ends. */
  private wordEnd = -1;

  /** @param inParentheses Whether a `)` may end a value. */
  constructor(
    private readonly reading: Reading,
    private readonly sight: Sight,
    private readonly inParentheses: () => boolean,
  ) {}

  /**
   * The cost of what follows `at`.
   *
   * @param from Where the damage ends, and the count of tokens starts.
   * @param keys After how many sound keys there is no more doubt.
   * @param closed How many of the open containers to take as closed.
   */
  run(at: number, state: State, from: number = at, keys: number = 1, closed: number = 0): number {
    const { sight } = this;
    this.at = at;
    this.state = state;
    this.depth = this.reading.stack.length - closed;
    this.opened = [];
    this.wordEnd = endsWord(sight.peek(at - 1)) ? at : -1;
    this.cost = this.needed = 0;
    for (let tokens = TOKENS * keys; tokens > 0 && keys > 0 && this.cost < Cost.Tangled;) {
      const byte = this.nextByte();
      if (byte === Beyond.Horizon || (byte === Byte.CloseParenthesis && this.inParentheses())) {
        break;
      }
      const isEnd =
        byte === Beyond.End || (byte === Byte.Backtick && sight.peek(this.at + 1) === byte);
      if (isEnd) return this.cost + Number(this.container !== undefined);
      if (this.container === undefined) {
        const isExtra = mayFollow(byte, false) && sight.isFollower(this.at + 1, false);
        const mayGoOn = this.reading.settings.documents !== "single" && byte !== Byte.Comma;
        return this.cost + (mayGoOn ? 0 : isExtra ? Cost.Repair : Cost.Tangled);
      }
      const isPast = this.at >= from;
      const isScalar = this.read(byte);
      if (isPast && (isScalar || this.at > from + TOKENS * 256)) tokens--;
      if (
        isPast &&
        isScalar &&
        !isDigit(byte) &&
        this.state === State.AfterKey &&
        sight.isColon(this.at)
      ) {
        keys--;
      }
    }
    return this.cost;
  }

  private get container(): Container | undefined {
    return this.opened.at(-1) ?? (this.depth > 0 ? this.reading.stack[this.depth - 1] : undefined);
  }

  /** The first byte of the next token. */
  private get following(): number {
    const { at, cost, needed } = this;
    const byte = this.nextByte();
    Object.assign(this, { at, cost, needed });
    return byte;
  }

  private nextByte(): number {
    const { sight } = this;
    for (let start = -1; start !== this.at;) {
      start = this.at = sight.skipSpace(this.at);
      if (sight.peek(start) >= 0) this.at = sight.skipComment(start);
      if (this.at > start) this.chargeComment(start);
      else this.at += this.foreignSpaceAt(start);
    }
    return sight.peek(this.at);
  }

  private foreignSpaceAt(at: number): number {
    return this.sight.peek(at) < 0 ? 0 : foreignSpaceLength(this.reading.input.bytes, at);
  }

  /** What looks like a comment may be the rest of a string, as in `//example.org",`. */
  private chargeComment(start: number): void {
    if (!this.reading.input.bytes.subarray(start, this.at).includes(Byte.Quote)) return;
    const { sight, container } = this;
    const isAddress = container === Container.Array && sight.peek(start - 1) === Byte.Colon;
    if (isAddress || (sight.peek(this.at) < 0 && container !== undefined)) {
      this.cost += Cost.Plausible;
    } else if (!(this.needed & Need.Comment)) this.cost++;
    this.needed |= Need.Comment;
  }

  private need(need: Need): void {
    this.cost += this.needed & need ? Cost.Repair / 2 : Cost.Repair;
    this.needed |= need;
  }

  /** Reads one token, and returns whether it was a key or a scalar. */
  private read(byte: number): boolean {
    const type: Class = CLASSES[byte];
    if (type === Class.Comma || type === Class.Colon) this.readSeparator(type);
    else if (type === Class.Closer) this.readCloser(containerOf(byte));
    else if (type === Class.Opener) this.readOpener(containerOf(byte));
    else {
      this.readScalar();
      return true;
    }
    this.at++;
    return false;
  }

  private readSeparator(type: Class): void {
    const due = type === Class.Comma ? State.AfterValue : State.AfterKey;
    if (this.state !== due) this.need(Need.Separator);
    this.separate();
  }

  private separate(): boolean {
    if (this.state !== State.AfterValue && this.state !== State.AfterKey) return false;
    this.state = afterSeparator(this.state, this.container as Container);
    return true;
  }

  private readOpener(container: Container): void {
    if (this.separate()) this.need(Need.Separator);
    if (expectsKey(this.state)) this.cost += Cost.Plausible + 1;
    this.opened.push(container);
    this.state = container === Container.Array ? State.BeforeFirstItem : State.BeforeFirstKey;
  }

  private readCloser(container: Container): void {
    if (this.state === State.AfterKey || this.state === State.BeforeValue) this.need(Need.Value);
    if (container !== this.container) this.need(Need.Bracket);
    if (this.opened.pop() === undefined) this.depth--;
    this.state = State.AfterValue;
  }

  private readScalar(): void {
    const touches = this.separate();
    if (touches) this.need(Need.Separator);
    const quotes = this.sight.quotesAt(this.at);
    const isKey = expectsKey(this.state);
    this.state = isKey ? State.AfterKey : State.AfterValue;
    if (quotes) this.readString(quotes, isKey, touches);
    else {
      this.readWords(isKey);
      this.wordEnd = this.at;
    }
  }

  /** @param unseparated Whether the comma or colon before it is missing. */
  private readString(quotes: string, isKey: boolean, unseparated: boolean): void {
    const { sight } = this;
    const length = quoteLength(quotes);
    const afterWord = this.at === this.wordEnd;
    let end = sight.nextQuote(this.at + length, quotes, true);
    const stop = sight.peek(end);
    if (stop === Beyond.End || (stop >= 0 && stop < Byte.Space)) {
      this.cost += afterWord ? Cost.Tangled : Cost.Repair;
      end = sight.nextQuote(end, quotes);
    }
    this.at = sight.peek(end) < 0 ? end : end + length;
    const { following } = this;
    if (following < 0 || mayFollow(following, isKey)) return;
    if (following === Byte.Colon && this.container === Container.Object) {
      this.need(Need.Value);
      this.state = State.AfterKey;
    } else if (afterWord) this.cost += Cost.Tangled;
    else if (!unseparated && !isKey) this.skipInnerQuotes(quotes);
  }

  /** A later string may have quotes inside it too, which says nothing against this reading. */
  private skipInnerQuotes(quotes: string): void {
    const { sight } = this;
    if (!isWordByte(sight.peek(sight.skipSpace(this.at)))) return;
    for (let at = this.at, left = TOKENS; left > 0; left--) {
      at = sight.nextQuote(at, quotes, true);
      if (sight.peek(at) < Byte.Space || sight.isColon((at += quoteLength(quotes)))) return;
      if (!sight.isFollower(at, false)) continue;
      this.cost += Cost.Repair + 1;
      this.at = at;
      return;
    }
  }

  private readWords(isKey: boolean): void {
    const { sight, at: start } = this;
    const afterQuote =
      sight.peek(start - 1) < Byte.FirstNonAscii && sight.quotesAt(start - 1) !== undefined;
    this.skipWord(isKey);
    if (isKey ? !afterQuote && this.following === Byte.Colon : this.isLiteral(start)) return;
    if (afterQuote) this.cost += Cost.Tangled;
    this.need(Need.Quotes);
    while (sight.peek(this.at) === Byte.Space && isWordByte(sight.peek(this.at + 1))) {
      this.at++;
      this.skipWord(isKey);
    }
    if (sight.quotesAt(this.at) && sight.isFollower(this.at + 1, isKey)) this.cost += Cost.Tangled;
  }

  private isLiteral(start: number): boolean {
    return (
      this.at - start < 64 &&
      readLiteral(this.reading.input.text(start, this.at), false) !== undefined
    );
  }

  private skipWord(isKey: boolean): void {
    const { sight, at: start } = this;
    for (let byte; (byte = sight.peek(++this.at)) >= 0 && ENDS_WORD[byte] === 0;) {
      if (this.foreignSpaceAt(this.at) > 0) return;
      if (
        byte === Byte.Colon &&
        (isKey || (sight.quotesAt(this.at + 1) && this.isLiteral(start)))
      ) {
        return;
      }
      const mayEnd =
        byte === Byte.Slash && sight.peek(this.at - 1) !== Byte.Colon && this.at - start < 32;
      if (mayEnd && sight.skipComment(this.at) > this.at && (isKey || this.isLiteral(start))) {
        return;
      }
      if (byte === Byte.Apostrophe && !isLetter(sight.peek(this.at + 1))) return;
    }
  }
}

/** Whether `byte`, which stands before a quote, is the last of a bare word. */
export function endsWord(byte: number): boolean {
  return (
    ENDS_WORD[byte] === 0 &&
    byte !== Byte.Colon &&
    byte !== Byte.Apostrophe &&
    byte !== Byte.OpenParenthesis
  );
}
