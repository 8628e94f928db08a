import { Byte, unicodeEscape } from "../base/ascii.js";
import { ByteBuffer } from "../base/byte-buffer.js";
import { type ErrorCode, Fault, type Place } from "../base/errors.js";
import type { Output } from "../base/output.js";
import type { Settings } from "../base/settings.js";
import { Container, Note, type Sink, Token } from "../base/sink.js";
import { Class, CLASSES, classesFor } from "./classes.js";
import { CommentReader, Match } from "./comments.js";
import * as diagnose from "./diagnose.js";
import {
  isDigit,
  keywordFor,
  keywordLength,
  nextNumeral,
  Numeral,
  skipDigits,
  skipEscape,
  skipPlainNumber,
  skipSpace,
  skipText,
} from "./lexemes.js";
import type { Position } from "./position.js";
import { afterSeparator, expectsKey, expectsValue, Inside, startsString, State } from "./state.js";
import type { Trivia } from "./trivia.js";

/** A cut-off number up to this long is left for the next window. A longer one is sent in pieces. */
const MAX_HELD_NUMBER = 256;

/** The one bit in which a brace differs from a bracket. */
const BRACE_BIT = 0x20;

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
 * Each method that reads returns the offset that it got to. Whatever is wrong goes through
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
  /** How far the sink has heard. Nothing of a token is sent along with a fault in it. */
  reached = 0;
  /** Where the current token starts, or -1 if that was in an earlier window, at `tokenPlace`. */
  protected tokenStart = -1;

  protected readonly sink: Sink;
  readonly trivia: Trivia | undefined;
  protected readonly comments: CommentReader | undefined;
  protected readonly byLine: boolean;
  private readonly classes: Uint8Array;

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
    this.classes = classesFor(this.byLine, this.comments?.firstBytes ?? []);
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
        at = this.inside === Inside.Nothing ? this.readTokens(at, !shortcut) : this.resume(at);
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

  /**
   * The hot loop: reads whole, well-formed tokens, and hands anything else to a method and returns.
   * Measured: twice as fast as a call for each token, as the window and the state stay in registers.
   *
   * @param many Whether to go on after a value or a bracket.
   */
  private readTokens(at: number, many: boolean): number {
    const { input, sink, stack, classes, trivia } = this;
    const { bytes, view } = input;
    const { output } = this.wiring;
    let { state } = this;
    for (;;) {
      const start = at;
      const type: Class = classes[bytes[at]];
      if (type === Class.Space) {
        at = skipSpace(bytes, view, at, classes);
        trivia?.space(input, start, at);
        continue;
      }
      if (
        type === Class.Comma
          ? state === State.AfterValue
          : type === Class.Colon && state === State.AfterKey
      ) {
        trivia?.separator();
        this.state = state = afterSeparator(state, stack[stack.length - 1]);
        this.reached = ++at;
        continue;
      }
      if (start === this.end) return at;
      this.tokenStart = start;

      if (type === Class.Quote && startsString(state)) {
        at = skipText(view, at + 1);
        if (bytes[at] !== Byte.Quote) return this.readString(start, at);
        if (expectsKey(state)) {
          sink.token(Token.Key, input, start, ++at);
          this.state = state = State.AfterKey;
          this.reached = at;
          continue;
        }
        sink.token(Token.String, input, start, ++at);
        state = stack.length > 0 ? State.AfterValue : State.DocumentComplete;
      } else if (type === Class.Numeric && expectsValue(state)) {
        at = skipPlainNumber(bytes, view, at);
        if (at === start || classes[bytes[at]] > Class.Closer)
          return this.readNumber(start, Numeral.Start);
        sink.token(Token.Number, input, start, at);
        state = stack.length > 0 ? State.AfterValue : State.DocumentComplete;
      } else {
        at = this.readOther(at);
        ({ state } = this);
        if (type > Class.Letter || at === start || this.inside !== Inside.Nothing) return at;
      }
      this.state = state;
      if (!many || state === State.DocumentComplete || output.full) return at;
      this.reached = at;
    }
  }

  /** Reads whatever starts at `at`, which is not white space. */
  private readOther(at: number): number {
    const { comments, state } = this;
    const { bytes } = this.input;
    if (comments) {
      const match = comments.startsAt(bytes, at, this.end, this.final);
      if (match === Match.Yes) return this.startComment(comments, at);
      if (match === Match.Maybe) return this.final ? this.cutOffMarker(at) : this.wait(at);
    }
    const byte = bytes[at];
    const container = byte & BRACE_BIT ? Container.Object : Container.Array;
    switch (CLASSES[byte] as Class) {
      case Class.Opener:
        return expectsValue(state) ? this.open(at, container) : this.misplaced(at);
      case Class.Closer:
        if (!this.mayClose(container)) return this.misplaced(at);
        this.close();
        return at + 1;
      case Class.Letter:
        return expectsValue(state) ? this.readKeyword(at) : this.misplaced(at);
      case Class.Numeric:
        return expectsValue(state) ? this.readNumber(at, Numeral.Start) : this.misplaced(at);
      default:
        return this.readFraming(at);
    }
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

  /** The sink may pause on this, so nothing may follow before the output is looked at. */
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
      at = next >= Numeral.Integer ? skipDigits(input.view, at + 1) : at + 1;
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
    const { bytes, view } = this.input;
    let at = start + keywordLength(bytes, view, start);
    if (at > start && this.endsLiteral(at)) {
      this.emit(Token.Keyword, this.input, start, at);
      return at;
    }
    const keyword = keywordFor(bytes[start]);
    while (bytes[at] === keyword.charCodeAt(at - start)) at++;
    return at === this.end && !this.final
      ? this.wait(start)
      : this.badLiteral(start, at, Numeral.End);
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
