import type { Place } from "../api/errors.js";
import { Byte } from "../base/ascii.js";
import type { ByteBuffer } from "../base/byte-buffer.js";
import type { Survey } from "../base/utf8.js";

/** The stretch of input that is being scanned. */
export interface Window {
  readonly input: ByteBuffer;
  survey(start: number, end: number): Survey;
}

/**
 * Turns offsets in the window into places in the text. It only moves forward and counts in bulk, so
 * the scanner never counts a line or a character.
 */
export class Position {
  /** Where a zero byte stands in for one of the input, which cannot be counted meanwhile. */
  coveredAt = Infinity;

  private index = 0;
  private line = 1;
  /** The index at which the line starts. */
  private lineStart = 0;

  private window!: Window;
  private offset = 0;
  /** The end of the valid bytes, with the index and line that it has. */
  private validEnd = 0;
  private validEndIndex = 0;
  private validEndLine = 1;

  /** Goes on at `start` of `window`, and returns where its valid UTF-8 ends. */
  enter(window: Window, start: number): number {
    const { end, lines, units } = window.survey(start, window.input.length);
    this.window = window;
    this.offset = start;
    this.validEnd = end;
    this.validEndIndex = this.index + units;
    this.validEndLine = this.line + lines;
    return end;
  }

  /** Counts one character that is not valid UTF-8. `enter` must follow. */
  skipInvalid(): void {
    this.advance(this.validEnd);
    this.index++;
  }

  placeAt(offset: number): Place {
    this.advance(offset);
    return { index: this.index, line: this.line, column: this.index - this.lineStart + 1 };
  }

  advance(to: number): void {
    const { window, offset, line } = this;
    if (to <= offset) return;
    if (this.validEnd - to < to - offset && this.coveredAt >= this.validEnd) {
      const rest = window.survey(to, this.validEnd);
      this.index = this.validEndIndex - rest.units;
      this.line = this.validEndLine - rest.lines;
    } else {
      const passed = window.survey(offset, to);
      this.index += passed.units;
      this.line += passed.lines;
    }
    if (this.line > line) {
      const lineStart = window.input.bytes.lastIndexOf(Byte.LineFeed, to - 1) + 1;
      this.lineStart = this.index - window.survey(lineStart, to).units;
    }
    this.offset = to;
  }
}
