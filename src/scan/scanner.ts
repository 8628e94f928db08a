import type { Place } from "../api/errors.js";
import { Byte, unicodeEscape } from "../base/ascii.js";
import { ByteBuffer } from "../base/byte-buffer.js";
import { Fault } from "../base/fault.js";
import { Token } from "../base/sink.js";
import type { Edge } from "../base/stage.js";
import type { Settings } from "../settings/settings.js";
import { ByteClass, CLASSES, classesFor } from "./classes.js";
import { Cursor, type ScannerWiring } from "./cursor.js";
import { noDocumentFault } from "./diagnose.js";
import { mayFollow, NumberState, skipPlainNumber, skipSpace, skipText } from "./lexemes.js";
import type { Comments, Dialect, Shortcut, SyntaxParts } from "./reading.js";
import { afterSeparator, expectsKey, expectsValue, Inside, startsString, State } from "./state.js";
import { TokenReader } from "./token-reader.js";

/** The grammar of JSON, JSONC and sequences of them, as a resumable state machine. */
export class Scanner {
  private readonly cursor: Cursor;
  private readonly tokens: TokenReader;
  private readonly comments: Comments | undefined;
  private readonly dialect: Dialect | undefined;
  private readonly classes: Uint8Array;
  private heard = 0;

  constructor(
    settings: Settings,
    private readonly wiring: ScannerWiring,
    syntax: SyntaxParts | undefined,
  ) {
    const cursor = (this.cursor = new Cursor(settings, wiring));
    const comments = (this.comments = syntax && new syntax.Comments(cursor));
    this.tokens = new TokenReader(cursor);
    this.dialect = comments && syntax?.Dialect && new syntax.Dialect(cursor, comments);
    this.classes = classesFor(cursor.byLine, comments?.markers.firstBytes);
  }

  /** The offset up to which the sink has been given the input. A faulty token is not sent. */
  get reached(): number {
    return this.heard;
  }

  /** Whether a comma or colon has been read that the next token is sure to need. */
  get afterSeparator(): boolean {
    const { state } = this.cursor;
    return state >= State.BeforeItem && state <= State.BeforeValue;
  }

  get inToken(): boolean {
    return this.cursor.inside !== Inside.Nothing;
  }

  /** Whether the next token is a value. */
  get beforeValue(): boolean {
    return !this.inToken && expectsValue(this.cursor.state);
  }

  get inStringValue(): boolean {
    return this.cursor.inside === Inside.String && expectsValue(this.cursor.state);
  }

  get valueInDoubt(): boolean {
    return this.cursor.valueInDoubt;
  }

  get inDocument(): boolean {
    return this.inToken || this.cursor.stack.length > 0;
  }

  /** The place of `offset` in the window, or of the start of the current token. */
  locate(offset: number | undefined): Place {
    return this.cursor.locate(offset);
  }

  /**
   * Scans valid UTF-8 that is followed by a zero byte, up to `reached`. What is left must start the
   * next window: a cut-off token, or anything if the output is full.
   */
  scan(input: ByteBuffer, start: number, end: number, edge: Edge, shortcut?: Shortcut): void {
    const { cursor } = this;
    const { output } = this.wiring;
    cursor.enterWindow(input, end, edge);
    let at = start;
    let offeredAt = -1;
    while (!output.full) {
      const { state } = cursor;
      this.heard = at;
      if (state === State.DocumentComplete) cursor.endDocument(at);
      else if (at >= cursor.end) {
        if (!cursor.final || !this.#finishStep(at)) break;
      } else if (cursor.inside !== Inside.Nothing) at = this.#resume(at);
      else if (
        shortcut &&
        at !== offeredAt &&
        at >= shortcut.backsOffUntil &&
        (state <= State.AfterValue || state === State.BeforeDocument)
      ) {
        offeredAt = at = shortcut.run(at, cursor);
      } else at = this.#readTokens(at, shortcut ? shortcut.backsOffUntil : end + 1);
    }
    this.heard = at;
    if (!cursor.final || output.full) cursor.leaveWindow();
  }

  /** As `scan` between documents, but reads only the whole ones that the shortcut takes. */
  skipDocuments(
    input: ByteBuffer,
    start: number,
    end: number,
    edge: Edge,
    shortcut: Shortcut,
  ): void {
    const { cursor } = this;
    cursor.enterWindow(input, end, edge);
    this.heard = start < shortcut.backsOffUntil ? start : shortcut.run(start, cursor);
    cursor.leaveWindow();
  }

  /**
   * Takes half a surrogate pair from a JavaScript string. UTF-8 cannot hold it; an escape can.
   *
   * @param cutOff Whether the bytes before it were left unread, as in `"\`.
   */
  loneSurrogate(unit: number, at: number, cutOff: boolean): void {
    const { cursor } = this;
    const text = ByteBuffer.of(unicodeEscape(unit));
    if (cursor.inside === Inside.String && !cutOff) {
      cursor.part(cursor.stringKind, text, 0, text.length);
    } else if (cursor.inside === Inside.Comment && !cutOff) {
      cursor.gaps?.commentPart(text, 0, text.length);
    } else {
      const code = cursor.inside === Inside.String ? "invalid-escape" : "unexpected-character";
      throw new Fault(code, `Unexpected ${text.text()}, half of a surrogate pair`, at);
    }
  }

  /**
   * The hot loop: reads whole, well-formed tokens, and hands anything else to a method and returns.
   * Measured: half as fast again as a call for each token, since the window stays in registers.
   *
   * @param until From here on, it returns after each value or bracket.
   */
  #readTokens(at: number, until: number): number {
    const { cursor, classes, dialect } = this;
    const { input, stack, gaps } = cursor;
    const { bytes, view } = input;
    const { output, sink } = this.wiring;
    let { state } = cursor;
    for (;;) {
      const start = at;
      const type: ByteClass = classes[bytes[at]];
      if (type === ByteClass.Space) {
        if (bytes[++at] <= Byte.Space) at = skipSpace(bytes, view, start, classes);
        gaps?.space(input, start, at);
        continue;
      }
      const isComma = type === ByteClass.Comma && state === State.AfterValue;
      if (isComma || (type === ByteClass.Colon && state === State.AfterKey)) {
        gaps?.separator();
        cursor.state = state = afterSeparator(state, stack[stack.length - 1]);
        this.heard = ++at;
        continue;
      }
      if (start === cursor.end) return at;
      cursor.tokenStart = start;

      if (type === ByteClass.Quote && startsString(state)) {
        at = skipText(view, at + 1);
        const isKey = expectsKey(state);
        const isPlain = bytes[at] === Byte.Quote;
        if (dialect && !(isPlain && mayFollow(bytes[at + 1], isKey))) return dialect.read(start);
        if (!isPlain) return this.tokens.readString(start, at);
        if (isKey) {
          sink.token(Token.Key, input, start, ++at);
          cursor.state = state = State.AfterKey;
          this.heard = at;
          continue;
        }
        sink.token(Token.String, input, start, ++at);
        state = stack.length > 0 ? State.AfterValue : State.DocumentComplete;
      } else if (type === ByteClass.Numeric && expectsValue(state)) {
        at = skipPlainNumber(bytes, view, at);
        const isPlain = at > start && classes[bytes[at]] <= ByteClass.Closer;
        if (dialect && !(isPlain && mayFollow(bytes[at], false))) return dialect.read(start);
        if (!isPlain) return this.tokens.readNumber(start, NumberState.Start);
        sink.token(Token.Number, input, start, at);
        state = stack.length > 0 ? State.AfterValue : State.DocumentComplete;
      } else if (
        (type === ByteClass.Opener || type === ByteClass.Closer) &&
        !dialect &&
        (at = cursor.readStructure(at)) > start
      ) {
        ({ state } = cursor);
      } else {
        at = this.#readOther(at);
        ({ state } = cursor);
        if (
          (dialect ? at >= cursor.end : type > ByteClass.Letter) ||
          at === start ||
          cursor.inside !== Inside.Nothing
        ) {
          return at;
        }
      }
      cursor.state = state;
      if (at >= until || state === State.DocumentComplete || output.full) return at;
      this.heard = at;
    }
  }

  /** Reads whatever starts at `at`, which is not white space. */
  #readOther(at: number): number {
    const { cursor, dialect } = this;
    if (cursor.stack.length > 0 && cursor.endsText(at)) return this.#cutOff(at);
    if (dialect) return dialect.read(at);
    const afterComment = this.comments?.read(at, dialect);
    if (afterComment !== undefined) return afterComment;
    const type: ByteClass = CLASSES[cursor.input.bytes[at]];
    if (expectsValue(cursor.state)) {
      if (type === ByteClass.Letter) return this.tokens.readKeyword(at);
      if (type === ByteClass.Numeric) return this.tokens.readNumber(at, NumberState.Start);
    }
    const next = cursor.readStructure(at);
    if (next === at) throw cursor.misplaced(at);
    return next;
  }

  #resume(at: number): number {
    const { comments, dialect } = this;
    if (comments && this.cursor.inside === Inside.Comment) return comments.resume(at, dialect);
    return (dialect ?? this.tokens).resume(at);
  }

  /** Takes one step at the end of the input. Returns whether there are more to take. */
  #finishStep(at: number): boolean {
    const { inside, stack, state, settings } = this.cursor;
    if (inside !== Inside.Nothing) this.#resume(at);
    else if (stack.length > 0) this.#cutOff(at);
    else if (
      state === State.BeforeDocument &&
      settings.documents === "single" &&
      !settings.allowsEmpty
    ) {
      throw noDocumentFault(at);
    } else return false;
    return true;
  }

  /** The text ends at `at`, inside a container. */
  #cutOff(at: number): number {
    const { cursor, dialect } = this;
    if (!dialect?.cutOff) throw cursor.unfinished(at);
    cursor.tokenStart = at;
    dialect.cutOff(at);
    return at;
  }
}
