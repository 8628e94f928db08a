import { Byte, unicodeEscape } from "../base/ascii.js";
import { ByteBuffer } from "../base/byte-buffer.js";
import { type ErrorCode, Fault, type Place } from "../base/errors.js";
import type { Output } from "../base/output.js";
import type { Settings } from "../base/settings.js";
import { Container, Note, type Sink, Token } from "../base/sink.js";
import { CommentReader, Match } from "./comments.js";
import * as diagnose from "./diagnose.js";
import {
  isDigit,
  keywordFor,
  nextNumeral,
  Numeral,
  skipDigits,
  skipEscape,
  skipSpace,
  skipText,
  SPACE,
  SPACE_IN_LINE,
} from "./lexemes.js";
import type { Position } from "./position.js";
import { expectsKey, expectsValue, Inside, State } from "./state.js";
import type { Trivia } from "./trivia.js";

/** A cut-off number up to this long is left for the next window. A longer one is sent in pieces. */
const MAX_HELD_NUMBER = 256;

/** What a scanner is wired to. */
export interface Wiring {
  readonly sink: Sink;
  /** Hears of comments and white space, if any are kept. It is then also the sink. */
  readonly trivia: Trivia | undefined;
  /** Scanning pauses while it is full. */
  readonly output: Output;
  readonly position: Position;
  /** Hears where each line of NDJSON starts. */
  readonly onLine: ((at: number) => void) | undefined;
}

/** Takes whole items off the scanner's hands, and returns where it stopped. */
export interface Shortcut {
  run(scanner: Scanner, at: number): number;
}

/**
 * The grammar of JSON, JSONC and sequences of them, as a resumable state machine.
 *
 * Each step reads at most one token and returns the offset after it. Whatever is wrong goes through
 * one of the `protected` methods at the end, which throw here and mend in `Repairer`.
 */
export class Scanner {
  // All that survives a window.
  state = State.BeforeDocument;
  /** The open containers, outermost first. */
  readonly stack: Container[] = [];
  inside = Inside.Nothing;
  private numeral = Numeral.Start;
  private tokenPlace: Place | undefined;

  // The current window.
  protected input!: ByteBuffer;
  protected end = 0;
  protected final = false;
  /** How far the sink has heard. A step that finds a fault has sent nothing, so this then holds too. */
  reached = 0;
  /** Where the current token starts, or -1 if that was in an earlier window, at `tokenPlace`. */
  protected tokenStart = -1;

  protected readonly sink: Sink;
  protected readonly trivia: Trivia | undefined;
  protected readonly comments: CommentReader | undefined;
  protected readonly byLine: boolean;

  constructor(
    protected readonly settings: Settings,
    protected readonly wiring: Wiring,
  ) {
    this.sink = wiring.sink;
    this.trivia = wiring.trivia;
    this.byLine = settings.documents === "lines";
    this.comments =
      settings.syntax === "json"
        ? undefined
        : new CommentReader(settings.commentSyntax, this.byLine);
  }

  /**
   * Scans valid UTF-8 that is followed by a zero byte, up to `reached`. What is left must start the
   * next window: a short cut-off token, or anything if the output is full.
   *
   * @param final Whether the input ends at `end`.
   */
  scan(input: ByteBuffer, start: number, end: number, final: boolean, shortcut?: Shortcut): void {
    const { output } = this.wiring;
    this.input = input;
    this.end = end;
    this.final = final;
    let at = start;
    while (!output.full) {
      this.reached = at;
      if (this.state === State.DocumentComplete) this.endDocument();
      else if (at < this.end) {
        at = this.inside === Inside.Nothing ? this.step(at) : this.resume(at);
        if (shortcut && this.state <= State.AfterValue && this.inside === Inside.Nothing) {
          if (at < this.end && !output.full) at = this.tokenStart = shortcut.run(this, at);
        }
      } else if (!final || !this.finishStep(at)) break;
    }
    this.reached = at;
    if (!final || output.full) this.leaveWindow();
  }

  /** The place of `offset` in the window, or of the start of the current token. */
  locate(offset: number = this.tokenStart): Place {
    return (offset < 0 && this.tokenPlace) || this.wiring.position.placeAt(offset);
  }

  /** Whether a comma or colon has been read that the next token is sure to need. */
  get afterSeparator(): boolean {
    const { state } = this;
    return state >= State.BeforeItem && state <= State.BeforeValue;
  }

  /**
   * Takes half a surrogate pair from a JavaScript string. UTF-8 cannot hold it; an escape can.
   *
   * @param cutOff Whether the bytes before it were left unread, as in `"\`.
   */
  loneSurrogate(unit: number, at: number, cutOff: boolean): void {
    const text = ByteBuffer.of(unicodeEscape(unit));
    if (this.inside === Inside.String && !cutOff) {
      this.sink.part(this.stringKind(), text, 0, text.length);
    } else if (this.inside === Inside.Comment && !cutOff) {
      this.trivia?.commentPart(text, 0, text.length);
    } else {
      const code = this.inside === Inside.String ? "invalid-escape" : "unexpected-character";
      throw new Fault(code, `Unexpected ${text.text()}, half of a surrogate pair`, at);
    }
  }

  private leaveWindow(): void {
    this.tokenPlace = this.locate();
    this.tokenStart = -1;
  }

  /** Leaves the bytes from `at` on for the next window. */
  protected wait(at: number): number {
    return (this.end = at);
  }

  private step(at: number): number {
    const { input, comments } = this;
    const { bytes } = input;
    if (bytes[at] <= Byte.Space) {
      const start = at;
      at = skipSpace(bytes, input.view, at, this.byLine ? SPACE_IN_LINE : SPACE);
      this.trivia?.space(input, start, at);
      if (at === this.end) return at;
    }
    this.tokenStart = at;
    if (comments) {
      const match = comments.startsAt(bytes, at, this.end, this.final);
      if (match === Match.Yes) return this.startComment(comments, at);
      if (match === Match.Maybe) return this.final ? this.cutOffMarker(at) : this.wait(at);
    }

    const { state } = this;
    const byte = bytes[at];
    switch (byte) {
      case Byte.Quote:
        if (!expectsKey(state) && !expectsValue(state)) break;
        return this.readString(at, at + 1);
      case Byte.Comma:
        if (state !== State.AfterValue) break;
        return this.separate(at);
      case Byte.Colon:
        if (state !== State.AfterKey) break;
        return this.separate(at);
      case Byte.OpenBracket:
      case Byte.OpenBrace:
        if (!expectsValue(state)) break;
        return this.open(at, byte === Byte.OpenBrace ? Container.Object : Container.Array);
      case Byte.CloseBracket:
      case Byte.CloseBrace:
        if (!this.mayClose(byte === Byte.CloseBrace ? Container.Object : Container.Array)) break;
        this.close();
        return at + 1;
      case Byte.LowerT:
      case Byte.LowerF:
      case Byte.LowerN:
        if (!expectsValue(state)) break;
        return this.readKeyword(at);
      default:
        if (!isDigit(byte) && byte !== Byte.Minus) return this.readFraming(at);
        if (!expectsValue(state)) break;
        return this.readNumber(at, Numeral.Start);
    }
    return this.misplaced(at);
  }

  protected resume(at: number): number {
    if (this.inside === Inside.String) return this.readString(at, at);
    if (this.inside === Inside.Number) return this.readNumber(at, this.numeral);
    return this.readComment(this.comments as CommentReader, at, at);
  }

  /** Takes one step at the end of the input. Returns whether there are more to take. */
  private finishStep(at: number): boolean {
    if (this.inside !== Inside.Nothing) this.resume(at);
    else if (this.stack.length > 0) this.cutOff(at);
    else if (this.state === State.BeforeDocument && this.settings.documents === "single") {
      throw diagnose.noDocument(at);
    } else return false;
    return true;
  }

  // Structure

  protected get container(): Container | undefined {
    const { stack } = this;
    return stack.length > 0 ? stack[stack.length - 1] : undefined;
  }

  /** Passes the comma or colon at `at`. */
  protected separate(at: number): number {
    this.trivia?.separator();
    this.passSeparator();
    return at + 1;
  }

  protected passSeparator(): void {
    if (this.state === State.AfterKey) this.state = State.BeforeValue;
    else this.state = this.container === Container.Object ? State.BeforeKey : State.BeforeItem;
  }

  private open(at: number, container: Container): number {
    const { maxDepth } = this.settings;
    if (this.stack.length >= maxDepth) throw diagnose.tooDeep(at, maxDepth);
    this.sink.open(container);
    this.stack.push(container);
    this.state = container === Container.Object ? State.BeforeFirstKey : State.BeforeFirstItem;
    return at + 1;
  }

  private mayClose(container: Container): boolean {
    if (this.container !== container) return false;
    const afterComma = this.state === State.BeforeItem || this.state === State.BeforeKey;
    return this.state <= State.AfterValue || (afterComma && this.settings.syntax !== "json");
  }

  /** Must end its step: the sink may have paused on it. */
  protected close(): void {
    this.sink.close(this.stack.pop() as Container);
    this.state = this.stack.length > 0 ? State.AfterValue : State.DocumentComplete;
  }

  protected emit(kind: Token, source: ByteBuffer, start: number, end: number): void {
    this.sink.token(kind, source, start, end);
    this.inside = Inside.Nothing;
    if (kind === Token.Key) this.state = State.AfterKey;
    else this.state = this.stack.length > 0 ? State.AfterValue : State.DocumentComplete;
  }

  private endDocument(): void {
    this.sink.endDocument();
    const another = this.settings.documents === "multiple";
    this.state = another ? State.BeforeDocument : State.AfterDocument;
  }

  /** Reads what may stand between documents: a line feed, RFC 7464's separator, a file's BOM. */
  private readFraming(at: number): number {
    const { input } = this;
    const { documents } = this.settings;
    if (input.bytes[at] === Byte.LineFeed) return this.endLine(at);
    if (this.state !== State.BeforeDocument || documents === "single") return this.misplaced(at);
    if (input.view.getInt32(at) >>> 8 === 0xefbbbf) return at + 3;
    if (input.bytes[at] !== Byte.RecordSeparator || this.byLine) return this.misplaced(at);
    this.sink.note(Note.Record, input, at, at + 1);
    return at + 1;
  }

  private endLine(at: number): number {
    if (this.stack.length > 0) return this.cutOff(at);
    this.trivia?.space(this.input, at, at + 1);
    this.state = State.BeforeDocument;
    this.wiring.onLine?.(at + 1);
    return at + 1;
  }

  // Tokens

  protected stringKind(): Token {
    return expectsKey(this.state) ? Token.Key : Token.String;
  }

  /** Reads a string from `at` on. Its text from `start` on has not been sent yet. */
  protected readString(start: number, at: number): number {
    const { input } = this;
    const { bytes, view } = input;
    for (;;) {
      at = skipText(view, at);
      if (bytes[at] === Byte.Quote) {
        this.emit(this.stringKind(), input, start, at + 1);
        return at + 1;
      }
      const next = bytes[at] === Byte.Backslash ? skipEscape(bytes, at) : ~at;
      if (next < 0) return this.interruptString(start, at, ~next);
      at = next;
    }
  }

  /** The string is right up to `at`, and what starts there goes wrong at `wrong`. */
  protected interruptString(start: number, at: number, wrong: number): number {
    if (at === start) {
      return wrong === this.end && !this.final ? this.wait(at) : this.badString(at, wrong);
    }
    this.sink.part(this.stringKind(), this.input, start, at);
    this.inside = Inside.String;
    return at;
  }

  private readNumber(start: number, numeral: Numeral): number {
    const { input } = this;
    const { bytes } = input;
    let at = start;
    for (let next; (next = nextNumeral(numeral, bytes[at])) !== Numeral.End; numeral = next) {
      at = next >= Numeral.Integer ? skipDigits(bytes, at + 1) : at + 1;
    }
    if (at === this.end && !this.final) return this.cutOffNumber(start, numeral);
    if (numeral < Numeral.Zero || isDigit(bytes[at])) return this.badLiteral(start, at, numeral);
    if (!this.endsLiteral(at)) return this.badLiteral(start, at, numeral);
    this.emit(numeral === Numeral.Exponent ? Token.Exponent : Token.Number, input, start, at);
    return at;
  }

  protected cutOffNumber(start: number, numeral: Numeral): number {
    const { end } = this;
    if (this.inside === Inside.Nothing && end - start <= MAX_HELD_NUMBER) return this.wait(start);
    this.sink.part(Token.Exponent, this.input, start, end);
    this.inside = Inside.Number;
    this.numeral = numeral;
    return end;
  }

  private readKeyword(start: number): number {
    const { bytes } = this.input;
    const keyword = keywordFor(bytes[start]);
    const end = start + keyword.length;
    let at = start + 1;
    while (at < end && bytes[at] === keyword.charCodeAt(at - start)) at++;
    if (at < end && at === this.end && !this.final) return this.wait(start);
    if (at < end || !this.endsLiteral(at)) return this.badLiteral(start, at, Numeral.End);
    this.emit(Token.Keyword, this.input, start, end);
    return end;
  }

  private startComment(comments: CommentReader, at: number): number {
    this.trivia?.startComment();
    this.inside = Inside.Comment;
    return this.readComment(comments, at, at + comments.begin());
  }

  private readComment(comments: CommentReader, start: number, from: number): number {
    const at = comments.read(this.input.bytes, from, this.end, this.final);
    this.trivia?.commentPart(this.input, start, at);
    if (comments.depth > 0) {
      if (!this.endsText(at)) return this.wait(at);
      this.cutOffComment(at, comments.depth);
    }
    this.trivia?.endComment(comments.kind);
    this.inside = Inside.Nothing;
    return at;
  }

  /** Whether nothing can go on past `at`: the input ends there, or a line of NDJSON does. */
  protected endsText(at: number): boolean {
    return at === this.end ? this.final : this.byLine && this.input.bytes[at] === Byte.LineFeed;
  }

  // Faults

  /** Whether a well-formed number or keyword may end at `at`. */
  protected endsLiteral(_at: number): boolean {
    return true;
  }

  /** The character at `at` cannot start a token here. */
  protected misplaced(at: number): number {
    const expected = diagnose.expectation(this.state, this.container);
    throw diagnose.misplaced(this.input.bytes, at, this.state, expected, this.settings);
  }

  /** The text ends at `at`, inside a container. */
  protected cutOff(at: number): number {
    const expected = diagnose.expectation(this.state, this.container);
    throw diagnose.unfinished(this.input.bytes, at, expected);
  }

  /** The input ends inside what may be a comment's marker, which starts at `at`. */
  protected cutOffMarker(_at: number): number {
    throw diagnose.unfinished(this.input.bytes, this.end, "the rest of a comment");
  }

  /** The text ends at `at`, inside `depth` block comments. */
  protected cutOffComment(at: number, _depth: number): void {
    throw diagnose.unfinished(this.input.bytes, at, "the end of the comment");
  }

  /** The escape or control character at `at` goes wrong at `wrong`. */
  protected badString(at: number, wrong: number): number {
    if (wrong === at) throw this.fault("control-character", at, "an escape or the string's end");
    const expected = wrong === at + 1 ? 'one of "\\/bfnrtu after a backslash' : "a hex digit";
    throw this.fault("invalid-escape", wrong, expected);
  }

  /** The number, or keyword if `numeral` is `End`, that starts at `start` goes wrong at `wrong`. */
  protected badLiteral(start: number, wrong: number, numeral: Numeral): number {
    if (numeral === Numeral.End) {
      throw this.fault("unexpected-character", wrong, `"${keywordFor(this.input.bytes[start])}"`);
    }
    const expected = numeral === Numeral.Zero ? "no digit after a leading zero" : "a digit";
    throw this.fault("invalid-number", wrong, expected);
  }

  private fault(code: ErrorCode, at: number, expected: string): Fault {
    const { bytes } = this.input;
    if (this.endsText(at)) return diagnose.unfinished(bytes, at, expected);
    return diagnose.malformed(code, bytes, at, expected, this.settings);
  }
}
