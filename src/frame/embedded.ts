import type { Place } from "../api/errors.js";
import { Byte } from "../base/ascii.js";
import type { ByteBuffer } from "../base/byte-buffer.js";
import { Fault } from "../base/fault.js";
import { withoutHalfLineEnd } from "../base/line-ends.js";
import { NoByte } from "../base/no-byte.js";
import { Edge } from "../base/stage.js";
import { isContinuation } from "../base/utf8.js";
import { ByteClass, CLASSES } from "../scan/classes.js";
import { Candidate, Candidates } from "./candidates.js";
import {
  type Framing,
  type FramingContext,
  reportExtraBracket,
  reportRejected,
  type Stretch,
} from "./framing.js";
import { HeldInput } from "./held-input.js";
import { Outline, Stop } from "./outline.js";
import { isSkippable } from "./skippable.js";
import { TextPeek } from "./text-peek.js";

/** With more blanks than this after it, an array is taken to have its line to itself. */
const MAX_BLANKS = 1024;

/** The least that the scanner is given at a time, once it reads past a value's last bracket. */
const MIN_STEP = 64;

const enum Phase {
  InText,
  /** The scanner is reading a value. */
  InValue,
  /** It has read the value, and what follows decides whether that counts. */
  AfterValue,
  /** The value has gone wrong, and its rest is text in which nothing is looked for. */
  InFailed,
}

/** Finds the objects and arrays in other text. Each is taken whole or not at all. */
export class Embedded implements Framing {
  readonly keepsText: boolean;
  private phase = Phase.InText;
  private readonly ahead = new TextPeek();
  private readonly outline = new Outline(this.ahead);
  private readonly candidates: Candidates;
  private readonly held: HeldInput;
  private candidate = Candidate.Text;
  /** Whether the value is past `maxBuffer`, and so is being written for good. */
  private isStreaming = false;
  /** How far the current line is indented, if it is blank so far. */
  private indentation: number | undefined = 0;
  /** Where the last window was left. */
  private leftAt = 0;
  private foundAny = false;
  /** Whether only white space has come since the last value, where other text is left out. */
  private followsValue = false;
  /** Whether what has failed may be the rest of a value that has been written. */
  private isLateRest = false;

  constructor(private readonly context: FramingContext) {
    this.keepsText = context.settings.surroundingText === "keep";
    this.candidates = new Candidates(this.ahead, context.settings);
    this.held = new HeldInput(this.keepsText);
  }

  get passing(): boolean {
    return this.phase !== Phase.InValue;
  }

  enterWindow(start: number): void {
    this.held.enterWindow(start);
    this.outline.move(start - this.leftAt);
  }

  leaveWindow(input: ByteBuffer, end: number): void {
    this.leftAt = end;
    if (this.phase !== Phase.InValue && this.phase !== Phase.AfterValue) return;
    this.isStreaming ||= this.isTooLong(end);
    if (this.isStreaming) this.release();
    else this.held.add(input, end);
  }

  pass(input: ByteBuffer, at: number, end: number, edge: Edge): number {
    this.ahead.enter(input, end, edge);
    if (this.phase === Phase.AfterValue) this.settleValue(input, at);
    if (this.phase === Phase.InFailed) at = this.keep(input, at, this.skipFailed(input, at, end));
    return this.phase === Phase.InText ? this.findValue(input, at, end, edge) : at;
  }

  limit(input: ByteBuffer, at: number, end: number, edge: Edge): Stretch {
    const { outline, ahead } = this;
    ahead.enter(input, end, edge);
    // If this was the answer, a draft before it must not pass for that without a word.
    if (this.candidate === Candidate.CutOff) {
      throw new Fault("unexpected-end", "The input ends soon after its bracket", at);
    }
    const { balancedAt } = outline;
    // A repair may read on past the last bracket. The steps double, which keeps the time linear.
    const step = balancedAt === undefined ? end : Math.max(MIN_STEP, outline.at - balancedAt);
    const goal = startOfCharacter(input, Math.min(end, Math.max(at, outline.at) + step));
    const stop = outline.follow(input, at, goal);
    if (stop === Stop.Cut) return { end: outline.at, edge: Edge.Final, hasMore: false };
    if (outline.at === end) return { end, edge, hasMore: false };
    const hasMore = stop === Stop.Balanced || outline.at === goal;
    return { end: outline.at, edge: Edge.Open, hasMore };
  }

  accept(at: number): void {
    const isInDoubt = !this.keepsText || (this.isTentative(at) && !this.isTooLong(at));
    if (isInDoubt || this.outline.endsInExample(at)) this.phase = Phase.AfterValue;
    else this.acceptValue();
  }

  reject(fault: Fault, place: Place, input: ByteBuffer, reached: number): number {
    const at = Math.max(fault.readTo ?? reached, reached);
    if (!isSkippable(fault, this.context.settings)) throw fault;
    const isRefusedGuess = fault.code === "guess-needed" && !this.isTentative(at);
    if (this.isTooLong(at) || isRefusedGuess) throw fault;
    this.giveBack(input, at);
    this.phase = Phase.InFailed;
    if (!this.isTentative(at)) this.report(fault, place, input);
    return at;
  }

  finish(end: number): void {
    if (!this.foundAny && !this.keepsText) {
      throw new Fault("no-match", "There is no JSON object or array in the text", end);
    }
  }

  /** Whether the value, up to `end`, is an array of numbers and keywords, as text has them too. */
  private isTentative(end: number): boolean {
    return this.candidate === Candidate.Tentative && this.outline.nestedAt >= end;
  }

  /** Passes text on, and returns where a value starts or how far the text surely goes. */
  private findValue(input: ByteBuffer, start: number, end: number, edge: Edge): number {
    const { bytes } = input;
    for (let at = start; at < end; at++) {
      const byte = bytes[at];
      if (this.followsValue && byte > Byte.Space && !this.passLateMembers(byte, at)) return at;
      if (CLASSES[byte] === ByteClass.Opener) {
        this.candidate = this.candidates.classify(at, this.indentation !== undefined);
        if (this.ahead.needsInput) return this.keep(input, start, at);
        if (this.candidate !== Candidate.Text) return this.begin(this.keep(input, start, at), byte);
      }
      if (byte === Byte.LineFeed) this.indentation = 0;
      else if (byte > Byte.Space) this.indentation = undefined;
      else if (this.indentation !== undefined) this.indentation++;
    }
    return this.keep(input, start, withoutHalfLineEnd(input, start, end, edge));
  }

  /**
   * A value leaves with the end of its line, so members on the next can only be reported. Returns false
   * if it takes more input to tell.
   */
  private passLateMembers(byte: number, at: number): boolean {
    const mayBeMember = byte === Byte.Quote || byte === Byte.Comma;
    const overrun = mayBeMember ? this.outline.overrunAt(at, false) : undefined;
    if (mayBeMember && this.ahead.needsInput) return false;
    this.followsValue = false;
    if (overrun === undefined) return true;
    this.held.restart(at);
    this.isStreaming = false;
    const { guesses, syntax } = this.context.settings;
    if (syntax === "repair" && guesses === "error") {
      const reason =
        "This repair would be a guess: Skipped what may be the rest of the value before it";
      this.failAt(overrun, reason, "guess-needed");
    }
    this.isLateRest = true;
    return this.failAt(overrun, "It may be the rest of the value before it");
  }

  /** Gives up the value, which goes on at `at` although its brackets were closed. */
  private failAt(at: number, reason: string, code: Fault["code"] = "trailing-content"): never {
    this.outline.reopen(at);
    this.phase = Phase.InValue;
    throw new Fault(code, reason, at);
  }

  private report(fault: Fault, place: Place, input: ByteBuffer): void {
    const { context, outline } = this;
    const isUnfinished = fault.code === "unexpected-end";
    const endsWithLine = isUnfinished && outline.isCut && input.bytes[outline.at] < Byte.Space;
    const { diagnosis } = fault;
    const reason = endsWithLine ? "It is unfinished at the end of this line" : diagnosis.reason;
    const code = isUnfinished && context.settings.syntax === "repair" ? "cut-off" : fault.code;
    const action = `${this.keepsText ? "Kept as text" : "Skipped"} what only starts as JSON`;
    const isGuess = this.isLateRest && context.settings.syntax === "repair";
    reportRejected(context, { code, diagnosis: { ...diagnosis, reason }, isGuess }, place, action);
  }

  private begin(at: number, bracket: number): number {
    this.context.commit();
    this.held.restart(at);
    this.outline.start(at, bracket, this.indentation ?? 0);
    this.phase = Phase.InValue;
    this.isStreaming = this.isLateRest = false;
    this.indentation = undefined;
    return at;
  }

  private isTooLong(end: number): boolean {
    return this.isStreaming || this.held.lengthUpTo(end) > this.context.settings.maxBuffer;
  }

  /** Accepts or refuses the value that ends at `at`, unless that takes more input. */
  private settleValue(input: ByteBuffer, at: number): void {
    const { ahead, outline } = this;
    if (this.isTentative(at) && !this.isTooLong(at)) {
      const endsLine = this.endsLine(at);
      if (ahead.needsInput) return;
      return endsLine ? this.acceptValue() : this.giveBack(input, at);
    }
    if (outline.endsInExample(at)) {
      this.phase = Phase.InValue;
      throw new Fault("trailing-content", "A string goes on after the fence in it", at);
    }
    const overrun = outline.overrunAt(at, false);
    if (ahead.needsInput) return;
    if (overrun === undefined) {
      // The one too many may be any of the value's own, and then its members are in the wrong place.
      const extra =
        this.context.settings.syntax === "repair" ? outline.extraBracketAt(at) : undefined;
      if (extra !== undefined) reportExtraBracket(this.context, extra);
      return this.acceptValue();
    }
    this.failAt(overrun, "More of a larger value follows its closing bracket");
  }

  private endsLine(at: number): boolean {
    const { ahead } = this;
    ahead.lookUpTo(at + MAX_BLANKS);
    const end = ahead.skipBlanks(at);
    const next = ahead.peek(ahead.peek(end) === Byte.CarriageReturn ? end + 1 : end);
    return next === Byte.LineFeed || next === NoByte.End || end >= at + MAX_BLANKS - 1;
  }

  /** Returns where the text of the failed value ends, or how far it surely goes. */
  private skipFailed(input: ByteBuffer, at: number, end: number): number {
    const { outline } = this;
    for (;;) {
      if (outline.balancedAt === undefined) {
        const stop = outline.follow(input, at, end);
        if (stop === Stop.Cut) this.phase = Phase.InText;
        if (stop !== Stop.Balanced) return outline.at;
      }
      at = Math.max(at, outline.balancedAt as number);
      const overrun = outline.overrunAt(at, true);
      if (this.ahead.needsInput) return at;
      if (overrun === undefined) break;
      outline.reopen(overrun);
    }
    this.phase = Phase.InText;
    return at;
  }

  private acceptValue(): void {
    this.release();
    this.phase = Phase.InText;
    this.foundAny = true;
    this.followsValue = !this.keepsText;
  }

  private release(): void {
    this.context.commit();
    this.context.output.release();
  }

  /** Makes the value text, up to `end`. */
  private giveBack(input: ByteBuffer, end: number): void {
    const { held, context } = this;
    held.add(input, end);
    context.rollBack();
    context.output.release();
    this.phase = Phase.InText;
    const { text } = held;
    this.keep(text, 0, text.length);
  }

  private keep(source: ByteBuffer, start: number, end: number): number {
    if (this.keepsText) this.context.writeText(source, start, end);
    return end;
  }
}

function startOfCharacter({ bytes }: ByteBuffer, at: number): number {
  while (isContinuation(bytes[at])) at--;
  return at;
}
