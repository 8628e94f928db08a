import { Byte, byteSet } from "../base/ascii.js";
import { NoByte } from "../base/no-byte.js";
import { Container } from "../base/sink.js";
import { ByteClass, CLASSES, containerOf } from "../scan/classes.js";
import { foreignSpaceLength, isDigit, isLetter, mayFollow } from "../scan/lexemes.js";
import type { Reading } from "../scan/reading.js";
import { afterSeparator, expectsKey, State } from "../scan/state.js";
import type { BoundedPeek } from "./bounded-peek.js";
import { fullWidthAt, isWordByte, type Quotes } from "./characters.js";
import { isPartOfString } from "./false-comments.js";
import { readLiteral } from "./literals.js";

/** What a reading is charged. A repair that it has needed before counts half. */
export const enum Cost {
  Repair = 2,
  /** The most that what follows a guess may cost. */
  Plausible = 4,
  /** Valid, but only if nothing plausible competes. */
  Unlikely = 12,
  /** Words and quotes run into each other, as they do when strings are read inside out. */
  Tangled = 100,
}

const enum Need {
  Separator = 1,
  Quotes = 2,
  Value = 4,
  Bracket = 8,
  Comment = 16,
  Escape = 32,
}

/** How many keys and values a trial reads past the damage. */
const TOKENS = 8;

const ENDS_WORD = /* @__PURE__ */ byteSet(' \t\r\n,[]{}"');

/** What a trial takes for granted, and how far it reads. */
export interface Assumptions {
  /** Where the damage ends, and the count of tokens starts. By default, where the trial does. */
  readonly from?: number;
  /** After how many sound keys there is no more doubt. */
  readonly keys?: number;
  /** How many of the open containers to take as closed, and one to take as opened. */
  readonly closed?: number;
  readonly opened?: Container | undefined;
  /** Whether a string may end in a quote of another kind. */
  readonly mixesQuotes?: boolean;
}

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
  private mixesQuotes = false;

  /** @param inParentheses Whether a `)` may end a value. */
  constructor(
    private readonly reading: Reading,
    private readonly ahead: BoundedPeek,
    private readonly inParentheses: () => boolean,
  ) {}

  /** The cost of what follows `at`. */
  run(at: number, state: State, assumptions: Assumptions = {}): number {
    const { ahead } = this;
    const { from = at, closed = 0, opened, mixesQuotes = false } = assumptions;
    let { keys = 1 } = assumptions;
    this.mixesQuotes = mixesQuotes;
    this.at = at;
    this.state = state;
    this.depth = this.reading.stack.length - closed;
    this.opened = opened === undefined ? [] : [opened];
    this.wordEnd = endsWord(ahead.peek(at - 1)) ? at : -1;
    this.cost = this.needed = 0;
    for (let tokens = TOKENS * keys; tokens > 0 && keys > 0 && this.cost < Cost.Tangled;) {
      const byte = this.nextByte();
      if (byte === NoByte.TooFar || (byte === Byte.CloseParenthesis && this.inParentheses())) {
        break;
      }
      const isEnd =
        byte === NoByte.End || (byte === Byte.Backtick && ahead.peek(this.at + 1) === byte);
      if (isEnd) return this.cost + Number(this.container !== undefined);
      if (this.container === undefined) {
        const isExtra = mayFollow(byte, false) && ahead.isFollower(this.at + 1, false);
        const mayGoOn = this.reading.settings.documents !== "single" && !mayFollow(byte, false);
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
        ahead.isColon(this.at)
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
    const { ahead } = this;
    for (let start = -1; start !== this.at;) {
      start = this.at = ahead.skipSpace(this.at);
      if (ahead.peek(start) >= 0) this.at = ahead.skipComment(start);
      if (this.at > start) this.chargeComment(start);
      else this.at += this.foreignSpaceAt(start);
    }
    return ahead.peekPunctuation(this.at);
  }

  private foreignSpaceAt(at: number): number {
    return this.ahead.peek(at) < 0 ? 0 : foreignSpaceLength(this.reading.input.bytes, at);
  }

  /** What looks like a comment may be the rest of a string, as in `//example.org",`. */
  private chargeComment(start: number): void {
    const { ahead, container } = this;
    if (isPartOfString(this.reading, start, this.at)) this.cost += Cost.Unlikely;
    if (!this.reading.input.bytes.subarray(start, this.at).includes(Byte.Quote)) return;
    const isAddress = container === Container.Array && ahead.peek(start - 1) === Byte.Colon;
    if (isAddress || (ahead.peek(this.at) < 0 && container !== undefined)) {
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
    const type: ByteClass = CLASSES[byte];
    if (type === ByteClass.Comma || type === ByteClass.Colon) this.readSeparator(type);
    else if (byte === Byte.Semicolon && this.isForComma()) this.readSeparator(type);
    else if (type === ByteClass.Closer) this.readCloser(containerOf(byte));
    else if (type === ByteClass.Opener) this.readOpener(containerOf(byte));
    else {
      this.readScalar();
      return true;
    }
    this.at = this.ahead.skipCharacter(this.at);
    return false;
  }

  /** Whether the semicolon here stands between a value and a quoted entry or a closing bracket. */
  private isForComma(): boolean {
    const { ahead } = this;
    if (this.state !== State.AfterValue) return false;
    const next = ahead.skipSpace(this.at + 1);
    const quotes = ahead.quotesAt(next);
    if (!quotes) return CLASSES[ahead.peek(next)] === ByteClass.Closer;
    const end = ahead.nextQuote(next + quotes.length, quotes, true);
    if (ahead.peek(end) < Byte.Space) return false;
    const after = end + quotes.length;
    if (this.container === Container.Object) return ahead.isColon(after);
    return ahead.isFollower(after, false) || ahead.peek(after) === Byte.Semicolon;
  }

  private readSeparator(type: ByteClass): void {
    const due = type === ByteClass.Comma ? State.AfterValue : State.AfterKey;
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
    const quotes = this.ahead.quotesAt(this.at);
    const isKey = expectsKey(this.state);
    this.state = isKey ? State.AfterKey : State.AfterValue;
    if (quotes) this.readString(quotes, isKey, touches);
    else {
      this.readWords(isKey);
      this.wordEnd = this.at;
    }
  }

  /** @param unseparated Whether the comma or colon before it is missing. */
  private readString(quotes: Quotes, isKey: boolean, unseparated: boolean): void {
    const { ahead } = this;
    const { length } = quotes;
    const afterWord = this.at === this.wordEnd;
    // As the second string of `"5"", "6""` does.
    const looksInsideOut =
      unseparated &&
      ahead.peek(this.at - 1) === quotes.lead &&
      ahead.peek(this.at + 1) === Byte.Comma;
    let end = ahead.nextQuote(this.at + length, quotes, true);
    const mismatched =
      this.mixesQuotes && ahead.mismatchedQuote(this.at + length, end, quotes, isKey);
    if (typeof mismatched === "number") {
      this.at = ahead.skipCharacter(mismatched);
      return;
    }
    const stop = ahead.peek(end);
    if (stop === NoByte.End || (stop >= 0 && stop < Byte.Space)) {
      this.cost += afterWord ? Cost.Tangled : Cost.Repair;
      end = ahead.nextQuote(end, quotes);
    }
    this.at = ahead.peek(end) < 0 ? end : end + length;
    const { following } = this;
    if (following < 0 || mayFollow(following, isKey)) return;
    if (following === Byte.Colon && this.container === Container.Object) {
      this.need(Need.Value);
      this.state = State.AfterKey;
    } else if (afterWord || (looksInsideOut && isWordByte(following))) this.cost += Cost.Tangled;
    else if (!unseparated && !isKey) this.skipInnerQuotes(quotes);
  }

  /** A later string may have quotes inside it too, which says nothing against this reading. */
  private skipInnerQuotes(quotes: Quotes): void {
    const { ahead } = this;
    const endsInInches =
      isDigit(ahead.peek(this.at - 2)) &&
      ahead.peek(this.at) === quotes.lead &&
      ahead.isFollower(this.at + 1, false);
    if (endsInInches) {
      if (!(this.needed & Need.Escape)) this.need(Need.Escape);
      this.at++;
      return;
    }
    if (!isWordByte(ahead.peek(ahead.skipSpace(this.at)))) return;
    for (let at = this.at, left = TOKENS; left > 0; left--) {
      at = ahead.nextQuote(at, quotes, true);
      if (ahead.peek(at) < Byte.Space || ahead.isColon((at += quotes.length))) return;
      if (!ahead.isFollower(at, false)) continue;
      this.cost += Cost.Repair + 1;
      this.at = at;
      return;
    }
  }

  private readWords(isKey: boolean): void {
    const { ahead, at: start } = this;
    const afterQuote =
      ahead.peek(start - 1) < Byte.FirstNonAscii && ahead.quotesAt(start - 1) !== undefined;
    this.skipWord(isKey);
    if (isKey ? !afterQuote && this.following === Byte.Colon : this.isLiteral(start)) return;
    if (afterQuote) this.cost += Cost.Tangled;
    this.need(Need.Quotes);
    while (ahead.peek(this.at) === Byte.Space && isWordByte(ahead.peek(this.at + 1))) {
      this.at++;
      this.skipWord(isKey);
    }
    if (ahead.quotesAt(this.at) && ahead.isFollower(this.at + 1, isKey)) this.cost += Cost.Tangled;
  }

  private isLiteral(start: number): boolean {
    return (
      this.at - start < 64 &&
      readLiteral(this.reading.input.text(start, this.at), false) !== undefined
    );
  }

  private skipWord(isKey: boolean): void {
    const { ahead, at: start } = this;
    for (let byte; (byte = ahead.peek(++this.at)) >= 0 && ENDS_WORD[byte] === 0;) {
      if (this.foreignSpaceAt(this.at) > 0) return;
      if (fullWidthAt(this.reading.input.bytes, this.at) && this.isLiteral(start)) return;
      if (
        byte === Byte.Colon &&
        (isKey || (ahead.quotesAt(this.at + 1) && this.isLiteral(start)))
      ) {
        return;
      }
      const mayEnd =
        byte === Byte.Slash && ahead.peek(this.at - 1) !== Byte.Colon && this.at - start < 32;
      if (mayEnd && ahead.skipComment(this.at) > this.at && (isKey || this.isLiteral(start))) {
        return;
      }
      if (byte === Byte.Apostrophe && !isLetter(ahead.peek(this.at + 1))) return;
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
