import type { Place } from "../api/errors.js";
import { Byte } from "../base/ascii.js";
import { ByteBuffer } from "../base/byte-buffer.js";
import { Fault, overMaxBuffer } from "../base/fault.js";
import { Note } from "../base/sink.js";
import { Edge } from "../base/stage.js";
import type { Framing, FramingHost } from "./framing.js";

/** Skips the lines of NDJSON that are not JSON, or writes them as they came. */
export class BadLines implements Framing {
  passing = false;
  readonly keepsText: boolean;
  /** The current line's text from earlier windows, if bad lines are kept. */
  private readonly earlier = new ByteBuffer();
  private earlierLength = 0;
  /** Where the rest of the current line starts in the window. */
  private start = 0;

  constructor(private readonly host: FramingHost) {
    this.keepsText = host.settings.invalidLines === "keep";
    host.commit();
  }

  enterWindow(start: number): void {
    this.start = start;
  }

  leaveWindow(input: ByteBuffer, end: number): void {
    if (this.passing) return;
    this.checkLength(end);
    this.earlierLength += end - this.start;
    if (this.keepsText) this.earlier.append(input, this.start, end);
  }

  accept(at: number): void {
    this.checkLength(at - 1);
    this.startLine(at);
    this.host.commit();
  }

  skipTo(at: number, outputAt: number): void {
    this.startLine(at);
    this.host.output.commit(outputAt);
  }

  finish(end: number): void {
    this.accept(end + 1);
  }

  reject({ code, message, offset }: Fault, place: Place, input: ByteBuffer, at: number): number {
    const { earlier, host, keepsText } = this;
    this.checkLength(offset ?? at);
    this.leaveWindow(input, at);
    host.rollBack();
    host.output.release();
    this.passing = true;
    const atLineEnd = at === input.length || input.bytes[at] === Byte.LineFeed;
    if (atLineEnd && earlier.bytes[earlier.length - 1] === Byte.CarriageReturn) earlier.length--;
    if (keepsText) host.writeText(earlier, 0, earlier.length);
    host.settings.onRepair?.({
      code,
      line: place.line,
      column: place.column,
      message: `${keepsText ? "Kept" : "Skipped"} a bad line: ${message}`,
    });
    return at;
  }

  pass(input: ByteBuffer, at: number, end: number, edge: Edge): number {
    const { bytes } = input;
    let stop = at;
    while (stop < end && bytes[stop] !== Byte.LineFeed) stop++;
    const textEnd = stop > at && bytes[stop - 1] === Byte.CarriageReturn ? stop - 1 : stop;
    const endsLine = stop < end || edge === Edge.Final;
    if (this.keepsText) this.host.writeText(input, at, textEnd, endsLine ? Note.Last : 0);
    if (!endsLine) return textEnd;
    this.startLine(Math.min(stop + 1, end));
    this.host.commit();
    return this.start;
  }

  private startLine(at: number): void {
    this.earlier.length = this.earlierLength = 0;
    this.start = at;
    this.passing = false;
  }

  /** Throws if the line, up to `end`, is too long to hold. */
  private checkLength(end: number): void {
    const { maxBuffer } = this.host.settings;
    if (this.earlierLength + end - this.start <= maxBuffer) return;
    const { code, message } = overMaxBuffer("A line", maxBuffer);
    throw new Fault(code, message, end, true);
  }
}
