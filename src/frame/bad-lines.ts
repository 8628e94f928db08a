import { overMaxBuffer } from "../api/errors.js";
import { Byte } from "../base/ascii.js";
import { ByteBuffer, MAX_BYTES } from "../base/byte-buffer.js";
import type { Output } from "../base/output.js";
import type { Settings } from "../settings/settings.js";

/**
 * Makes each line of NDJSON all or nothing. A line's output is held back until the line ends well;
 * its input is remembered, so that a bad line can be written as it came.
 */
export class BadLines {
  /** Whether the current line has gone wrong and is being passed over. */
  passing = false;
  /** The current line's text from earlier windows, if bad lines are kept. */
  private readonly earlier = new ByteBuffer();
  private earlierLength = 0;
  /** Where the rest of the current line starts in the window. */
  private start = 0;

  /** @param keep Writes a piece of a bad line. */
  constructor(
    private readonly settings: Settings,
    private readonly output: Output,
    private readonly keep: (source: ByteBuffer, start: number, end: number) => void,
  ) {
    output.committed = 0;
  }

  enterWindow(start: number): void {
    this.start = start;
  }

  /** The scanner has read the window up to `end`. */
  leaveWindow(input: ByteBuffer, end: number): void {
    if (this.passing) return;
    this.checkLength(end);
    this.earlierLength += end - this.start;
    if (this.settings.invalidLines === "keep") this.earlier.append(input, this.start, end);
  }

  /** The line that ends before `at` was good, and its output may leave. */
  accept(at: number): void {
    this.checkLength(at - 1);
    this.startLine(at, this.output.buffer.length);
  }

  /** A new line starts at `at`, and its output at `outputAt`. */
  startLine(at: number, outputAt: number): void {
    this.output.committed = outputAt;
    this.earlier.length = this.earlierLength = 0;
    this.start = at;
    this.passing = false;
  }

  /** The current line goes wrong at `at`: takes back its output. */
  reject(input: ByteBuffer, at: number): void {
    const { earlier, output } = this;
    this.leaveWindow(input, at);
    output.buffer.length = output.committed;
    output.committed = MAX_BYTES;
    this.passing = true;
    const atLineEnd = at === input.length || input.bytes[at] === Byte.LineFeed;
    if (atLineEnd && earlier.bytes[earlier.length - 1] === Byte.CarriageReturn) earlier.length--;
    if (this.settings.invalidLines === "keep") this.keep(earlier, 0, earlier.length);
  }

  /** Passes over more of the bad line, and returns where its line feed is or the next window starts. */
  pass(input: ByteBuffer, at: number, end: number): number {
    const { bytes } = input;
    let stop = at;
    while (stop < end && bytes[stop] !== Byte.LineFeed) stop++;
    const textEnd = stop > at && bytes[stop - 1] === Byte.CarriageReturn ? stop - 1 : stop;
    if (this.settings.invalidLines === "keep") this.keep(input, at, textEnd);
    return stop < end ? stop : textEnd;
  }

  /** Throws if the line, up to `end`, is too long to hold. */
  checkLength(end: number): void {
    const { maxBuffer } = this.settings;
    if (this.earlierLength + end - this.start <= maxBuffer) return;
    throw Object.assign(overMaxBuffer("A line", maxBuffer, end), { wholeLine: true });
  }
}
