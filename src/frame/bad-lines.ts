import type { Place } from "../api/errors.js";
import { Byte } from "../base/ascii.js";
import type { ByteBuffer } from "../base/byte-buffer.js";
import { Fault, overMaxBuffer } from "../base/fault.js";
import { Note } from "../base/sink.js";
import { Edge } from "../base/stage.js";
import { type Framing, type FramingContext, reportRejected } from "./framing.js";
import { HeldInput } from "./held-input.js";
import { isSkippable } from "./skippable.js";

/** Skips the lines of NDJSON that are not JSON, or writes them as they came. */
export class BadLines implements Framing {
  passing = false;
  readonly keepsText: boolean;
  private readonly line: HeldInput;

  constructor(private readonly context: FramingContext) {
    this.keepsText = context.settings.invalidLines === "keep";
    this.line = new HeldInput(this.keepsText);
    context.commit();
  }

  enterWindow(start: number): void {
    this.line.enterWindow(start);
  }

  leaveWindow(input: ByteBuffer, end: number): void {
    if (this.passing) return;
    this.checkLength(end);
    this.line.add(input, end);
  }

  accept(at: number): void {
    this.checkLength(at - 1);
    this.startLine(at);
    this.context.commit();
  }

  skipTo(at: number, outputAt: number): void {
    this.startLine(at);
    this.context.output.commit(outputAt);
  }

  finish(end: number): void {
    this.accept(end + 1);
  }

  reject(fault: Fault, place: Place, input: ByteBuffer, at: number): number {
    const { context, keepsText } = this;
    if (!isSkippable(fault, context.settings)) throw fault;
    this.checkLength(fault.readTo ?? at);
    this.leaveWindow(input, at);
    context.rollBack();
    context.output.release();
    this.passing = true;
    const atLineEnd = at === input.length || input.bytes[at] === Byte.LineFeed;
    const { text } = this.line;
    const endsInReturn = atLineEnd && text.bytes[text.length - 1] === Byte.CarriageReturn;
    if (keepsText) context.writeText(text, 0, text.length - Number(endsInReturn));
    reportRejected(context, fault, place, `${keepsText ? "Kept" : "Skipped"} a bad line`);
    return at;
  }

  pass(input: ByteBuffer, at: number, end: number, edge: Edge): number {
    const { bytes } = input;
    let stop = at;
    while (stop < end && bytes[stop] !== Byte.LineFeed) stop++;
    const textEnd = stop > at && bytes[stop - 1] === Byte.CarriageReturn ? stop - 1 : stop;
    const endsLine = stop < end || edge === Edge.Final;
    if (this.keepsText) this.context.writeText(input, at, textEnd, endsLine ? Note.Last : 0);
    if (!endsLine) return textEnd;
    const next = Math.min(stop + 1, end);
    this.startLine(next);
    this.context.commit();
    return next;
  }

  private startLine(at: number): void {
    this.line.restart(at);
    this.passing = false;
  }

  /** Throws if the line, up to `end`, is too long to hold. */
  private checkLength(end: number): void {
    const { maxBuffer } = this.context.settings;
    if (this.line.lengthUpTo(end) <= maxBuffer) return;
    const { code, diagnosis } = overMaxBuffer("A line", maxBuffer);
    throw new Fault(code, diagnosis, end, { wholeLine: true });
  }
}
