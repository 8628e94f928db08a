import type { ByteBuffer } from "../base/byte-buffer.js";
import { hasLineFeed } from "../base/line-ends.js";
import { isComment, isLeadingComment, Note, type Style, Token } from "../base/sink.js";
import type { Spacing } from "./punctuation.js";

/** The method of the sink that was called. */
export const enum EventType {
  Token,
  /** The start of a token too long to measure. The rest goes straight to the printer. */
  LongToken,
  Open,
  Close,
  Note,
}

/**
 * A call on the sink that waits for a decision. Events are pooled: measured, allocating one for each
 * token costs more in garbage collection than the whole layout costs.
 */
export class Event {
  type = EventType.Token;
  /** The `Token`, `Container` or `Note` that was passed. */
  kind = 0;
  start = 0;
  end = 0;
  /** Where it would start and end, in columns, if all output were one line. */
  left = 0;
  right = 0;
  next: Event | undefined = undefined;
  /** Of an `Open`: its `Close`, once that has come. */
  closer: Event | undefined = undefined;
  /** Of an `Open` or `Close`. */
  style: Style | undefined = undefined;
  /** Of an `Open`: the columns of one level of indentation in it. */
  indentWidth = 0;

  /** @param spacing Of an `Open`: the spacing inside the container. */
  constructor(
    public source: ByteBuffer,
    public spacing: Spacing,
  ) {}

  get width(): number {
    return this.right - this.left;
  }

  get isKey(): boolean {
    return this.type <= EventType.LongToken && this.kind === Token.Key;
  }

  /** Whether it is a comment that stands in line before a token. */
  get isLeadingComment(): boolean {
    return this.type === EventType.Note && isLeadingComment(this.kind);
  }

  /** Whether it is a comment that no layout can keep within one line. */
  get breaksLine(): boolean {
    if (this.type !== EventType.Note || !isComment(this.kind)) return false;
    return !(this.kind & Note.InLine) || hasLineFeed(this.source, this.start, this.end);
  }

  get text(): string {
    return this.source.text(this.start, this.end);
  }

  /** Whether it is a comment that stands in line after a token. */
  get isTrailingComment(): boolean {
    return (
      this.type === EventType.Note &&
      (this.kind & Note.InLine) !== 0 &&
      (this.kind & Note.Trailing) !== 0
    );
  }

  /** Puts a line break after this comment. */
  endLine(modifier: number = 0): void {
    this.kind = (this.kind & ~(Note.InLine | Note.Soft)) | modifier;
  }

  /** Whether a comma goes between this and the value before it. */
  get followsComma(): boolean {
    return this.type === EventType.Note
      ? (this.kind & Note.Last) === 0
      : this.type !== EventType.Close;
  }
}
