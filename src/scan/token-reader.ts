import { type ErrorCode, Fault, type Place } from "../api/errors.js";
import { Byte, unicodeEscape } from "../base/ascii.js";
import { ByteBuffer } from "../base/byte-buffer.js";
import type { Output } from "../base/output.js";
import { type Container, type Sink, Token } from "../base/sink.js";
import type { Settings } from "../settings/settings.js";
import { CommentReader } from "./comments.js";
import * as diagnose from "./diagnose.js";
import {
  isDigit,
  keywordFor,
  keywordLength,
  nextNumeral,
  Numeral,
  skipDigits,
  skipEscape,
  skipText,
} from "./lexemes.js";
import type { Position } from "./position.js";
import { expectsKey, Inside, State } from "./state.js";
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

/**
 * The lower half of the scanner: reads one string, number, keyword or comment, which the end of a
 * window may cut anywhere. Each method that reads returns the offset that it got to.
 */
export abstract class TokenReader {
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
  /** Where the current token starts, or -1 if that was in an earlier window, at `tokenPlace`. */
  protected tokenStart = -1;

  protected readonly sink: Sink;
  readonly trivia: Trivia | undefined;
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

  /** The place of `offset` in the window, or of the start of the current token. */
  locate(offset: number = this.tokenStart): Place {
    return (offset < 0 && this.tokenPlace) || this.wiring.position.placeAt(offset);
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

  protected leaveWindow(): void {
    this.tokenPlace = this.locate();
    this.tokenStart = -1;
  }

  /** Leaves the bytes from `at` on for the next window. */
  protected wait(at: number): number {
    return (this.end = at);
  }

  protected resume(at: number): number {
    if (this.inside === Inside.String) return this.readString(at, at);
    if (this.inside === Inside.Number) return this.readNumber(at, this.numeral);
    return this.readComment(this.comments as CommentReader, at, at);
  }

  protected emit(kind: Token, source: ByteBuffer, start: number, end: number): void {
    this.sink.token(kind, source, start, end);
    this.inside = Inside.Nothing;
    if (kind === Token.Key) this.state = State.AfterKey;
    else this.state = this.stack.length > 0 ? State.AfterValue : State.DocumentComplete;
  }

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

  protected readNumber(start: number, numeral: Numeral): number {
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

  protected readKeyword(start: number): number {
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

  protected startComment(comments: CommentReader, at: number): number {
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
