import { Byte } from "../base/ascii.js";
import type { ByteBuffer } from "../base/byte-buffer.js";
import { Container, Note, Token } from "../base/sink.js";
import { Class, CLASSES, classesFor } from "./classes.js";
import { Match } from "./comments.js";
import * as diagnose from "./diagnose.js";
import { Numeral, skipPlainNumber, skipSpace, skipText } from "./lexemes.js";
import { afterSeparator, expectsKey, expectsValue, Inside, startsString, State } from "./state.js";
import { TokenReader } from "./token-reader.js";

/** The one bit in which a brace differs from a bracket. */
const BRACE_BIT = 0x20;

/** Takes whole items off the scanner's hands, and returns where it stopped. */
export interface Shortcut {
  run(scanner: Scanner, at: number): number;
}

/**
 * The grammar of JSON, JSONC and sequences of them, as a resumable state machine.
 *
 * Whatever is wrong goes through one of the methods under "Faults", here and in `TokenReader`. They
 * throw; `Repairer` overrides them to mend.
 */
export class Scanner extends TokenReader {
  /** How far the sink has heard. Nothing of a token is sent along with a fault in it. */
  reached = 0;
  private readonly classes = classesFor(this.byLine, this.comments?.firstBytes ?? []);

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

  /** Whether a comma or colon has been read that the next token is sure to need. */
  get afterSeparator(): boolean {
    const { state } = this;
    return state >= State.BeforeItem && state <= State.BeforeValue;
  }

  /**
   * The hot loop: reads whole, well-formed tokens, and hands anything else to a method and returns.
   * Measured: half as fast again as a call for each token, since the window stays in registers.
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
        if (bytes[++at] <= Byte.Space) at = skipSpace(bytes, view, start, classes);
        trivia?.space(input, start, at);
        continue;
      }
      const isComma = type === Class.Comma && state === State.AfterValue;
      if (isComma || (type === Class.Colon && state === State.AfterKey)) {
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
        const isPlain = at > start && classes[bytes[at]] <= Class.Closer;
        if (!isPlain) return this.readNumber(start, Numeral.Start);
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

  // Faults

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
}
