import { Byte } from "../base/ascii.js";
import { withoutHalfLineEnd } from "../base/line-ends.js";
import { Token } from "../base/sink.js";
import { Edge } from "../base/stage.js";
import { sequenceLength } from "../base/utf8.js";
import { ByteClass, CLASSES } from "./classes.js";
import { MarkerMatch, isLineSeparator } from "./comments.js";
import { malformedFault, tooDeep, unfinishedFault } from "./diagnose.js";
import { foreignSpaceLength, isDigit, isLetter, mayFollow } from "./lexemes.js";
import { mayEndValue, startsMember, startsPlainItem } from "./missing-comma.js";
import type { Comments, Dialect, Reading } from "./reading.js";
import { expectsKey, Inside, startsString, State } from "./state.js";

/** More white space than this ends a bare value, so that it need not be held. */
const MAX_INNER_SPACE = 1024;

/** Python's prefixes, after which an apostrophe opens a string though it follows a letter. */
const STRING_PREFIX = /^[bfru]{1,2}$/i;

const CLOSER_OF = /* @__PURE__ */ new Map([
  [Byte.OpenParenthesis, Byte.CloseParenthesis],
  [Byte.OpenBracket, Byte.CloseBracket],
  [Byte.OpenBrace, Byte.CloseBrace],
]);

/** The dialect in which a key or value is any text, and is sent exactly as it came. */
export class Loose implements Dialect {
  private kind = Token.Keyword;
  /** The quote that is open in the current token, or 0, and what closes its open brackets. */
  private quote = 0;
  private readonly closers: number[] = [];
  /** The token's first few characters. */
  private head = "";
  /** The last byte of the token so far, white space aside. Any closing bracket of the grammar is `]`. */
  private tail = 0;
  /** The line on which the last value ended, if a value on a later line cannot be a part of it. */
  private finishedLine = Infinity;

  constructor(
    private readonly reading: Reading,
    private readonly comments: Comments,
  ) {}

  read(at: number): number {
    const { reading } = this;
    const { bytes } = reading.input;
    const afterComment = this.isHalfMarker(at) ? undefined : this.comments.read(at, this);
    if (afterComment !== undefined) return afterComment;
    const isBrace = bytes[at] === Byte.OpenBrace;
    if (isBrace && at + 1 === reading.end && reading.edge === Edge.Open) return reading.wait(at);
    const isPlaceholder = isBrace && bytes[at + 1] === Byte.OpenBrace;
    const lacksComma = reading.state === State.AfterValue ? this.lacksCommaAt(at) : MarkerMatch.No;
    if (lacksComma === MarkerMatch.Maybe) return reading.wait(at);
    if (lacksComma === MarkerMatch.Yes) this.addComma(at);
    const next = isPlaceholder ? at : reading.readStructure(at);
    if (next > at) {
      this.tail = Byte.CloseBracket;
      if (reading.state === State.AfterValue) this.noteEnd(at, next);
      return next;
    }
    const space = foreignSpaceLength(bytes, at);
    if (space > 0) return at + space;

    const isPunctuation = /[\0-\x1f,:[\]{}]/.test(String.fromCharCode(bytes[at])) && !isPlaceholder;
    if (isPunctuation || !startsString(reading.state)) throw reading.misplaced(at);
    this.kind = expectsKey(reading.state) ? Token.Key : looseKind(bytes[at]);
    this.head = "";
    return this.resume(at);
  }

  resume(start: number): number {
    const { reading } = this;
    let at = start;
    let ends = MarkerMatch.No;
    while (ends === MarkerMatch.No) {
      if (this.quote === 0 && this.closers.length === 0 && this.head !== "") ends = this.endsAt(at);
      else if (reading.endsText(at)) throw unfinishedFault(reading.input.bytes, at, this.expected);
      if (ends !== MarkerMatch.No) break;
      const next = at < reading.end ? this.step(at) : at;
      if (next === at) ends = MarkerMatch.Maybe;
      at = next;
    }
    if (ends === MarkerMatch.Yes) {
      reading.emit(this.kind, reading.input, start, at);
      if (reading.state === State.AfterValue) this.noteEnd(at, at);
      return at;
    }
    if (at === reading.end) at = withoutHalfLineEnd(reading.input, start, at, reading.edge);
    reading.part(this.kind, reading.input, start, at);
    reading.enter(this.quote !== 0 && this.kind <= Token.String ? Inside.String : Inside.Word);
    return reading.wait(at);
  }

  /** Whether the input ends in what only starts a comment's marker, and so is text. */
  private isHalfMarker(at: number): boolean {
    const { input, end, final } = this.reading;
    return (
      final && this.comments.markers.startsAt(input.bytes, at, end, final) === MarkerMatch.Maybe
    );
  }

  /** A value has ended, on the line of `at`. */
  private noteEnd(at: number, next: number): void {
    const { reading } = this;
    const mayLackComma = mayEndValue(this.tail) && !mayFollow(reading.input.bytes[next], false);
    this.finishedLine = mayLackComma ? reading.locate(at).line : Infinity;
  }

  /** Whether it is certain that an item starts at `at`, though no comma came before. */
  private lacksCommaAt(at: number): MarkerMatch {
    const { reading } = this;
    const startsItem = startsPlainItem(reading, at);
    if (startsItem !== MarkerMatch.Yes) return startsItem;
    if (reading.locate(at).line > this.finishedLine) return MarkerMatch.Yes;
    return this.mayPrecedeKey ? startsMember(reading, at) : MarkerMatch.No;
  }

  private addComma(at: number): void {
    const { reading } = this;
    const { line, column } = reading.locate(at);
    const message = "Added a missing comma";
    reading.settings.onRepair?.({ code: "missing-comma", line, column, message });
    reading.separate();
  }

  private get expected(): string {
    return `the closing ${String.fromCharCode(this.quote || (this.closers.at(-1) as number))}`;
  }

  /** Moves past what is at `at`, unless that is cut off. */
  private step(at: number): number {
    const { reading, closers } = this;
    const { bytes } = reading.input;
    const byte = bytes[at];
    if (this.quote !== 0) return this.stepInQuotes(at);
    if (spaceLength(bytes, at) === 0) this.tail = byte;
    const closer = CLOSER_OF.get(byte);
    if (closer !== undefined) {
      if (closers.push(closer) > reading.settings.maxDepth) {
        throw tooDeep(at, reading.settings.maxDepth);
      }
    } else if (byte === closers.at(-1)) closers.pop();
    else if (CLASSES[byte] === ByteClass.Closer) {
      throw malformedFault("unexpected-character", bytes, at, this.expected, reading);
    } else if (isQuote(byte)) {
      const isApostrophe = byte === Byte.Apostrophe && this.head !== "" && isLetter(bytes[at - 1]);
      if (!isApostrophe || STRING_PREFIX.test(this.head)) this.quote = byte;
    }
    if (this.head.length < 3) this.head += String.fromCharCode(byte);
    return at + sequenceLength(byte);
  }

  private stepInQuotes(at: number): number {
    const { reading, quote } = this;
    const { input, end } = reading;
    const { bytes } = input;
    const byte = bytes[at];
    if (byte === Byte.Backslash) {
      // It may continue a line, whose end is then one or two bytes.
      const length = bytes[at + 1] === Byte.CarriageReturn ? 3 : 2;
      if (at + length > end && !reading.final) return at;
      if (reading.endsText(at + 1)) return at + 1;
      const isTwoBytes = length === 3 && bytes[at + 2] === Byte.LineFeed && !reading.byLine;
      return at + 1 + (isTwoBytes ? 2 : sequenceLength(bytes[at + 1]));
    }
    if (byte === Byte.LineFeed && quote !== Byte.Backtick) {
      throw malformedFault("control-character", bytes, at, this.expected, reading);
    }
    if (byte === quote) this.quote = 0;
    do at++;
    while (
      byte !== quote &&
      bytes[at] > Byte.LineFeed &&
      bytes[at] !== quote &&
      bytes[at] !== Byte.Backslash
    );
    return at;
  }

  /** Whether the token, which has nothing open, ends at `at`. Spaces at its end are not its own. */
  private endsAt(at: number): MarkerMatch {
    const { reading } = this;
    const { bytes } = reading.input;
    let next = at;
    for (let length; next - at <= MAX_INNER_SPACE && (length = spaceLength(bytes, next)) > 0;) {
      next += length;
    }
    if (next - at > MAX_INNER_SPACE) return MarkerMatch.Yes;
    if (next === reading.end) {
      return reading.edge === Edge.Open ? MarkerMatch.Maybe : MarkerMatch.Yes;
    }

    const byte = bytes[next];
    const isLineEnd = byte < Byte.Space || isLineSeparator(bytes, next);
    if (isLineEnd || mayFollow(byte, false) || (byte === Byte.Colon && this.kind === Token.Key)) {
      return MarkerMatch.Yes;
    }
    if (next > at && reading.stack.length === 0 && reading.settings.documents === "multiple") {
      return MarkerMatch.Yes;
    }
    const isApostrophe = byte === Byte.Apostrophe && next === at && isLetter(this.tail);
    if (isQuote(byte) && !isApostrophe && this.kind !== Token.Key && this.mayPrecedeKey) {
      const isKey = startsMember(reading, next);
      if (isKey !== MarkerMatch.No) return isKey;
    }
    if (next === at && bytes[at - 1] === Byte.Colon) return MarkerMatch.No; // as in `https://`
    const comment = this.comments.markers.startsAt(bytes, next, reading.end, reading.final);
    return comment === MarkerMatch.Maybe && reading.edge !== Edge.Open ? MarkerMatch.No : comment;
  }

  /** Not so after an operator, as in `a ? "b": c`. */
  private get mayPrecedeKey(): boolean {
    return mayEndValue(this.tail) || this.tail === Byte.CloseBrace;
  }
}

function isQuote(byte: number): boolean {
  return byte === Byte.Quote || byte === Byte.Apostrophe || byte === Byte.Backtick;
}

function spaceLength(bytes: Uint8Array, at: number): number {
  return bytes[at] === Byte.Space || bytes[at] === Byte.Tab ? 1 : foreignSpaceLength(bytes, at);
}

/** What a value counts as, for its colour and for rules. */
export function looseKind(first: number): Token {
  if (isQuote(first)) return Token.String;
  return isDigit(first) || first === Byte.Plus || first === Byte.Minus || first === Byte.Dot
    ? Token.Number
    : Token.Keyword;
}
