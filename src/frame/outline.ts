import { Byte } from "../base/ascii.js";
import type { ByteBuffer } from "../base/byte-buffer.js";
import { ByteClass, CLASSES } from "../scan/classes.js";
import { isLetter, skipText } from "../scan/lexemes.js";
import { BEFORE_VALUE } from "./closer-search.js";
import { Continuation, type LineEnd } from "./continuation.js";
import { Interruptions } from "./interruptions.js";
import { leadInOf, NO_LEAD_IN } from "./lead-in.js";
import { Remainders } from "./remainders.js";
import { isQuote, type TextPeek } from "./text-peek.js";

/** Of how many open brackets the kind is kept. */
const MAX_KNOWN_DEPTH = 32;

/** Why `Outline.follow` has stopped. */
export const enum Stop {
  /** The input at hand has been followed, as far as it can be yet. */
  Input,
  /** The brackets are all closed. */
  Balanced,
  /** The value's text ends here, unfinished. */
  Cut,
}

/**
 * Follows the brackets, quotes and lines of one embedded value, ahead of the scanner. It takes any
 * damage, so it can tell where the text of a value ends even if the scanner cannot read that.
 */
export class Outline implements LineEnd {
  /** How far it has come in the window. */
  at = 0;
  /** Where the brackets were first all closed. */
  balancedAt: number | undefined;
  /** Where the first string or container inside the value is. */
  nestedAt = Infinity;
  /** Whether its text has ended, unfinished. */
  isCut = false;
  hasContent = false;
  hasBareKeys = false;
  isMultiline = false;
  wasIndented = false;
  hasFlatItems = false;
  leadIn = NO_LEAD_IN;
  margin = 0;
  /** The quote of the string that it is in, or 0. */
  quote = 0;
  last: number = Byte.Nul;

  private startAt = 0;
  private isArray = false;
  private isReopened = false;
  private depth = 0;
  /** A bit for each of the innermost open brackets, the last lowest. It is set for an array. */
  private arrays = 0;
  private isEscaped = false;
  /** Where the current line's text starts. The line breaks before `settledUntil` are the value's. */
  private lineStart = 0;
  private settledUntil = 0;
  /** The quotes before here do not end the open string. */
  private textUntil = 0;
  /** Where the first fenced example in a string is. */
  private exampleAt = Infinity;
  private isLineIndented = false;
  /** Whether more brackets may follow on later lines: the last was on an indented line. */
  private endsOutOfLine = false;
  private readonly continuation: Continuation;
  private readonly interruptions: Interruptions;
  private readonly remainders: Remainders;

  constructor(private readonly ahead: TextPeek) {
    this.continuation = new Continuation(ahead);
    this.interruptions = new Interruptions(ahead, this.continuation);
    this.remainders = new Remainders(ahead);
  }

  get awaitsItem(): boolean {
    return (this.arrays & 1) === 1 && (this.last === Byte.Comma || this.last === Byte.OpenBracket);
  }

  get isInArray(): boolean {
    return this.arrays !== 0 || this.isReopened || this.depth > MAX_KNOWN_DEPTH;
  }

  get isBalanced(): boolean {
    return this.depth <= 0;
  }

  /** A value starts with `bracket` at `at`, on a line that is indented by `margin`. */
  start(at: number, bracket: number, margin: number): void {
    this.at = this.lineStart = this.settledUntil = this.textUntil = at + 1;
    this.startAt = at;
    this.margin = margin;
    this.last = bracket;
    this.isArray = bracket === Byte.OpenBracket;
    this.depth = 1;
    this.arrays = Number(this.isArray);
    this.quote = 0;
    this.balancedAt = undefined;
    this.isCut = this.isEscaped = this.hasContent = this.hasBareKeys = this.isReopened = false;
    this.nestedAt = this.exampleAt = Infinity;
    this.isMultiline = this.wasIndented = this.isLineIndented = this.hasFlatItems = false;
    this.leadIn = leadInOf(this.ahead, at);
    this.interruptions.startValue();
  }

  /** The value goes on at `at` after all, with one bracket open. Nothing known of it before holds. */
  reopen(at: number): void {
    this.start(at - 1, this.isArray ? Byte.OpenBracket : Byte.OpenBrace, this.margin);
    this.nestedAt = -Infinity;
    this.leadIn = NO_LEAD_IN;
    this.hasContent = this.isMultiline = this.wasIndented = this.isReopened = true;
  }

  /** Offsets in the new window differ by `shift`. */
  move(shift: number): void {
    this.remainders.move(shift);
    this.at += shift;
    this.startAt += shift;
    this.nestedAt += shift;
    this.lineStart += shift;
    this.settledUntil += shift;
    this.textUntil += shift;
    this.exampleAt += shift;
    if (this.balancedAt !== undefined) this.balancedAt += shift;
  }

  /**
   * Where a larger value goes on, if the last bracket, which ends at `at`, is not its end. The answer
   * holds unless `ahead` needs input.
   *
   * @param hasFailed Whether the value has gone wrong before.
   */
  overrunAt(at: number, hasFailed: boolean): number | undefined {
    return this.remainders.find(at, {
      start: this.startAt,
      leadIn: this.leadIn,
      spansLines: this.spansLinesAt(at),
      isArray: this.isArray,
      isFailedArray: hasFailed && this.isArray,
      isPiece: hasFailed && this.isReopened,
    });
  }

  /** Whether a reading that ends at `at` has taken an example in a string for the end of the value. */
  endsInExample(at: number): boolean {
    return (
      this.exampleAt < at && at < (this.balancedAt ?? Infinity) && !(this.isCut && at >= this.at)
    );
  }

  /** Where the last bracket, which ends at `at`, is repeated. Call it once `overrunAt` has found nothing. */
  extraBracketAt(at: number): number | undefined {
    const { ahead } = this;
    const next = this.spansLinesAt(at) ? ahead.skipSpace(at) : ahead.skipBlanks(at);
    const closer = this.isArray ? Byte.CloseBracket : Byte.CloseBrace;
    return ahead.peek(next) === closer ? next : undefined;
  }

  /** Goes on from `from` at the earliest, and up to `end` at most. */
  follow({ bytes, view }: ByteBuffer, from: number, end: number): Stop {
    if (this.isCut) return Stop.Cut;
    let at = Math.max(this.at, from);
    let stop = Stop.Input;
    for (; at < end && stop === Stop.Input; at++) {
      if (this.quote === Byte.Quote && !this.isEscaped) at = Math.min(skipText(view, at), end);
      if (at === end) break;
      const byte = bytes[at];
      if (byte === Byte.LineFeed || byte === Byte.CarriageReturn) {
        if (at >= this.settledUntil && !this.passLineBreak(bytes, at, end)) break;
        this.isEscaped = false;
        this.interruptions.startLine();
        at = Math.max(at, Math.min(this.lineStart, end) - 1);
      } else if (this.quote !== 0) this.readInString(byte, at);
      else if (byte > Byte.Space) {
        if (this.interruptions.mayBeAt(byte) && !this.passInterruption(byte, at)) break;
        this.interruptions.read(byte, bytes[at - 1]);
        if (this.readOutsideString(byte, at)) stop = Stop.Balanced;
      }
    }
    this.at = at;
    return this.isCut ? Stop.Cut : stop;
  }

  private spansLinesAt(at: number): boolean {
    return this.endsOutOfLine && at === this.balancedAt;
  }

  private readInString(byte: number, at: number): void {
    if (byte === this.quote && !this.isEscaped && at >= this.textUntil) this.quote = 0;
    this.isEscaped = byte === Byte.Backslash && !this.isEscaped;
  }

  /** Returns whether the byte closes the last open bracket. */
  private readOutsideString(byte: number, at: number): boolean {
    const type: ByteClass = CLASSES[byte];
    // A quote after a word opens nothing, so one stray quote does not turn the rest inside out.
    if (isQuote(byte) && (BEFORE_VALUE[this.last] === 1 || at === this.lineStart)) {
      this.quote = byte;
    }
    if (!this.hasContent) this.hasBareKeys = this.last === Byte.OpenBrace && isLetter(byte);
    this.last = byte;
    if (this.quote !== 0 || type === ByteClass.Opener) this.nestedAt = Math.min(this.nestedAt, at);
    this.hasContent ||= type !== ByteClass.Opener;
    if (type === ByteClass.Opener) {
      this.depth++;
      this.arrays = (this.arrays << 1) | Number(byte === Byte.OpenBracket);
    } else if (type === ByteClass.Closer) this.arrays >>>= 1;
    if (type !== ByteClass.Closer || --this.depth !== 0 || this.balancedAt !== undefined) {
      return false;
    }
    this.balancedAt = at + 1;
    this.endsOutOfLine = this.wasIndented && this.isLineIndented;
    return true;
  }

  /** Returns false if the value ends before the byte at `at`, or if it takes more input to tell. */
  private passInterruption(byte: number, at: number): boolean {
    const isInterrupted = this.interruptions.isAt(byte, at);
    if (this.ahead.needsInput) return false;
    this.isCut = isInterrupted;
    return !isInterrupted;
  }

  /** Returns false if the value ends at the line break at `at`, or if it takes more input to tell. */
  private passLineBreak(bytes: Uint8Array, at: number, end: number): boolean {
    // The usual case, an indented line among others. Measured: twice as fast on a large value.
    let start = at + 1;
    while (bytes[start] === Byte.Space) start++;
    const isUsual = bytes[at] === Byte.LineFeed && start < end && bytes[start] > Byte.Space;
    if (isUsual && this.wasIndented && start - at - 1 > this.margin) {
      this.isLineIndented = true;
      this.lineStart = this.settledUntil = start;
      return true;
    }
    const { continues, isIndented, until, isText } = this.continuation.afterLineBreak(at, this);
    if (this.ahead.needsInput) return false;
    this.isCut = !continues;
    if (this.isCut) return false;
    this.isMultiline = true;
    this.wasIndented ||= isIndented;
    this.isLineIndented = isIndented;
    this.lineStart = this.ahead.skipSpace(at);
    const startsItem = this.awaitsItem && CLASSES[bytes[this.lineStart]] === ByteClass.Opener;
    this.hasFlatItems ||= startsItem && !isIndented && this.quote === 0;
    this.settledUntil = until;
    if (isText) {
      this.textUntil = until;
      this.exampleAt = Math.min(this.exampleAt, at);
    }
    return true;
  }
}
