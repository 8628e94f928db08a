import type { Place } from "../api/errors.js";
import { Byte } from "../base/ascii.js";
import type { ByteBuffer } from "../base/byte-buffer.js";
import { Fault } from "../base/fault.js";
import { withoutHalfLineEnd } from "../base/line-ends.js";
import { Edge } from "../base/stage.js";
import { Class, CLASSES } from "../scan/classes.js";
import { isSpace } from "../scan/lexemes.js";
import { Candidate, candidateAt } from "./candidates.js";
import { type Framing, type FramingContext, reportRejected } from "./framing.js";
import { HeldInput } from "./held-input.js";

/** With more blanks than this after it, an array is taken to have its line to itself. */
const MAX_BLANKS = 1024;

const enum Phase {
  InText,
  InCandidate,
  /** A tentative array has ended, and the rest of its line decides. */
  AfterTentative,
}

/** Finds the objects and arrays in other text. */
export class Embedded implements Framing {
  readonly keepsText: boolean;
  private phase = Phase.InText;
  private readonly candidate: HeldInput;
  private isTentative = false;
  /** Whether the candidate is past `maxBuffer`, and so is leaving for good. */
  private isLeaving = false;
  /** Whether the current line is blank so far. */
  private atLineStart = true;
  private foundAny = false;

  constructor(private readonly context: FramingContext) {
    this.keepsText = context.settings.surroundingText === "keep";
    this.candidate = new HeldInput(this.keepsText);
  }

  get passing(): boolean {
    return this.phase !== Phase.InCandidate;
  }

  enterWindow(start: number): void {
    this.candidate.enterWindow(start);
  }

  leaveWindow(input: ByteBuffer, end: number): void {
    if (this.phase === Phase.InText) return;
    this.isLeaving ||= this.isTooLong(end);
    if (this.isLeaving) this.release();
    else this.candidate.add(input, end);
  }

  pass(input: ByteBuffer, start: number, end: number, edge: Edge): number {
    if (this.phase === Phase.AfterTentative && !this.settleTentative(input, start, end, edge)) {
      return start;
    }
    const { bytes } = input;
    for (let at = start; at < end; at++) {
      const byte = bytes[at];
      if (CLASSES[byte] === Class.Opener) {
        const found = candidateAt(input, at, end, edge, this.context.settings.syntax);
        if (found === Candidate.Unknown) return this.keep(input, start, at);
        this.isTentative = found === Candidate.Tentative;
        if (found === Candidate.JSON || (this.isTentative && this.atLineStart)) {
          return this.begin(this.keep(input, start, at));
        }
      }
      this.atLineStart = byte === Byte.LineFeed || (this.atLineStart && byte <= Byte.Space);
    }
    return this.keep(input, start, withoutHalfLineEnd(input, start, end, edge));
  }

  accept(at: number): void {
    if (this.isTentative && !this.isTooLong(at)) this.phase = Phase.AfterTentative;
    else this.acceptCandidate();
  }

  reject(fault: Fault, place: Place, input: ByteBuffer, reached: number): number {
    const at = Math.max(fault.readTo ?? reached, reached);
    const isStuck = this.candidate.lengthUpTo(at) === 0;
    if (this.isTooLong(at) || isStuck || fault.code === "duplicate-key") throw fault;
    this.giveBack(input, at);
    if (!this.isTentative) {
      reportRejected(
        this.context,
        fault,
        place,
        `${this.keepsText ? "Kept as text" : "Skipped"} what only starts as JSON`,
      );
    }
    return at;
  }

  finish(end: number): void {
    if (!this.foundAny && !this.keepsText) {
      throw new Fault("no-match", "There is no JSON object or array in the text", end);
    }
  }

  private begin(at: number): number {
    this.context.commit();
    this.candidate.restart(at);
    this.phase = Phase.InCandidate;
    this.isLeaving = this.atLineStart = false;
    return at;
  }

  private isTooLong(end: number): boolean {
    return this.isLeaving || this.candidate.lengthUpTo(end) > this.context.settings.maxBuffer;
  }

  /** Returns false if that takes more input. */
  private settleTentative(input: ByteBuffer, start: number, end: number, edge: Edge): boolean {
    const { bytes } = input;
    let at = start;
    while (at - start < MAX_BLANKS && bytes[at] !== Byte.LineFeed && isSpace(bytes[at])) at++;
    const endsLine =
      at - start === MAX_BLANKS ||
      bytes[at] === Byte.LineFeed ||
      (at === end && edge === Edge.Final);
    if (endsLine) this.acceptCandidate();
    else if (at === end && edge === Edge.Open) return false;
    else this.giveBack(input, start);
    return true;
  }

  private acceptCandidate(): void {
    this.release();
    this.phase = Phase.InText;
    this.foundAny = true;
  }

  private release(): void {
    this.context.commit();
    this.context.output.release();
  }

  /** Makes the candidate text, up to `end`. */
  private giveBack(input: ByteBuffer, end: number): void {
    const { candidate, context } = this;
    candidate.add(input, end);
    context.rollBack();
    context.output.release();
    this.phase = Phase.InText;
    const { text } = candidate;
    this.keep(text, 0, text.length);
  }

  private keep(source: ByteBuffer, start: number, end: number): number {
    if (this.keepsText) this.context.writeText(source, start, end);
    return end;
  }
}
