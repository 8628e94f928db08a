import { Byte } from "../base/ascii.js";
import type { ByteBuffer } from "../base/byte-buffer.js";
import { hasLineFeed } from "../base/line-ends.js";
import type { Output } from "../base/output.js";
import {
  type Container,
  isComment,
  isLeadingComment,
  Mode,
  Note,
  noteKind,
  type Sink,
  type Style,
  Token,
} from "../base/sink.js";
import type { Stage } from "../base/stage.js";
import type { Settings } from "../settings/settings.js";
import { After, type Page } from "./page.js";
import { RowBuilder, Shape, shapeOf } from "./table-row.js";
import { Before, Run } from "./table-run.js";
import { maxTokenBytes, textWidth, tokenWidth } from "./width.js";

/**
 * Finds the runs of rows, for `align`. It sends every call on as it comes, so the printer writes the
 * lines that it would write anyway, and notes where each part of a row has gone. The `Run` pads them.
 */
export class TableAligner implements Stage {
  private readonly maxTokenBytes: number;
  private run: Run | undefined = undefined;
  /** The row that is being written, unless its run has been given up. */
  private row: RowBuilder | undefined = undefined;
  /** How many containers are open in that row, with the row itself. */
  private rowDepth = 0;
  /** The row that the current line ends with. */
  private rowOnLine: RowBuilder | undefined = undefined;
  /** The columns of the current item's key and colon. */
  private keyWidth = 0;
  /** Whether something else stands before the current item's value, so that it is no row. */
  private sharesLine = false;

  constructor(
    private readonly settings: Settings,
    private readonly next: Sink,
    private readonly page: Page,
    private readonly output: Output,
  ) {
    this.maxTokenBytes = maxTokenBytes(settings.width);
  }

  open(container: Container, style?: Style, mode?: Mode, columns?: number): void {
    const { page } = this;
    if (this.rowDepth > 0) {
      this.next.open(container, style, mode, columns);
      this.rowDepth++;
      const shape = mode === Mode.Inline ? shapeOf(container) : Shape.Other;
      return this.measureBracket()?.open(shape);
    }
    const { itemColumn, level } = page;
    const isRow =
      mode === Mode.Inline && level.mode === Mode.Broken && level.depth > 0 && !this.sharesLine;
    if (!isRow || !this.run?.takes(container)) this.endRun(Before.Item);
    this.next.open(container, style, mode, columns);
    if (isRow) this.startRow(container, itemColumn);
    this.startItem();
  }

  close(container: Container): void {
    const { page } = this;
    if (this.rowDepth === 0) this.endRun(Before.Closer);
    else if (page.last === After.Opener && page.level.style?.expandEmpty) this.dropRow();
    this.next.close(container);
    if (this.rowDepth === 0) return this.startItem();
    this.measureBracket()?.close(page.level.spacing.commaLength);
    if (this.rowDepth > 0 && --this.rowDepth === 0) this.endRow();
  }

  token(kind: Token, source: ByteBuffer, start: number, end: number): void {
    const { page } = this;
    if (this.rowDepth === 0 && kind !== Token.Key) this.endRun(Before.Item);
    this.next.token(kind, source, start, end);
    if (this.rowDepth > 0) {
      const row = this.measure(page.textStart, 0, this.widthOf(source, start, end));
      row?.token(kind, source, start, end, page.level.spacing.commaLength);
    } else if (kind === Token.Key) {
      this.keyWidth = this.widthOf(source, start, end) + page.level.spacing.colonLength;
      this.rowOnLine = undefined;
    } else this.startItem();
  }

  /** Only a token that is too wide for any line comes in parts. */
  part(kind: Token, source: ByteBuffer, start: number, end: number): void {
    if (this.rowDepth > 0) this.giveUpRun();
    else {
      this.endRun(Before.Item);
      this.sharesLine = true;
    }
    this.next.part(kind, source, start, end);
  }

  note(flags: Note, source: ByteBuffer, start: number, end: number): void {
    const { last } = this.page;
    this.next.note(flags, source, start, end);
    if (noteKind(flags) === Note.Blank) {
      if (this.rowDepth === 0 && last === After.Value) this.run?.refuseMoreRows();
    } else if (this.rowDepth > 0) {
      if (end > start) this.noteInRow(flags, source, start, end);
    } else if (isComment(flags)) {
      this.sharesLine ||= last === After.Key || isLeadingComment(flags);
      this.commentBetweenRows(flags, source, start, end);
    }
  }

  endDocument(): void {
    this.next.endDocument();
    this.startItem();
  }

  spill(): void {
    this.giveUpRun();
  }

  private startItem(): void {
    this.keyWidth = 0;
    this.sharesLine = false;
    this.rowOnLine = undefined;
  }

  private startRow(container: Container, itemColumn: number): void {
    const bracket = this.output.buffer.length - 1;
    const run = (this.run ??= new Run(this.settings, this.output, container, bracket));
    this.rowDepth = 1;
    if (run.isGivenUp) return;
    this.row = new RowBuilder(container, run.offsetOf(bracket), itemColumn, this.keyWidth);
  }

  private endRow(): void {
    this.run?.add(this.row);
    this.rowOnLine = this.row;
    this.row = undefined;
  }

  /** What has started as a row is none after all, so the run ends before it. */
  private dropRow(): void {
    this.row = undefined;
    this.rowDepth = 0;
    this.endRun(Before.Item);
  }

  private endRun(before: Before): void {
    this.run?.end(before);
    this.run = undefined;
  }

  /** A row is wider than the width, so its whole run stays as it is. */
  private giveUpRun(): void {
    this.run?.giveUp();
    this.row = undefined;
  }

  private noteInRow(flags: Note, source: ByteBuffer, start: number, end: number): void {
    if (endsLine(flags, source, start, end)) return this.dropRow();
    const { bytes, length } = this.output.buffer;
    const spaceAfter = isComment(flags) && bytes[length - 1] === Byte.Space;
    this.measure(this.page.textStart, Number(spaceAfter), this.widthOf(source, start, end));
  }

  private commentBetweenRows(flags: Note, source: ByteBuffer, start: number, end: number): void {
    const isOnLine = flags & (Note.Trailing | Note.InLine) && !isLeadingComment(flags);
    if (this.rowOnLine && isOnLine) {
      this.rowOnLine.commentWidth += 1 + textWidth(source.text(start, end).split(/\r?\n/, 1)[0]);
    }
    if (!isOnLine || endsLine(flags, source, start, end)) this.rowOnLine = undefined;
    if (this.run?.isOverfull(0)) this.endRun(Before.Item);
  }

  private measureBracket(): RowBuilder | undefined {
    return this.measure(this.output.buffer.length - 1, 0, 1);
  }

  /**
   * Tells the row of the text that has just been written, and returns the row if it is still one.
   *
   * @param bytesAfter How many bytes have been written after the text.
   */
  private measure(textStart: number, bytesAfter: number, width: number): RowBuilder | undefined {
    const { row, run } = this;
    if (!row || !run) return undefined;
    const textEnd = this.output.buffer.length - bytesAfter;
    row.advance(run.offsetOf(textStart), run.offsetOf(textEnd), width);
    if (row.width > this.settings.width) this.giveUpRun();
    else if (run.isOverfull(row.cells.length)) this.dropRow();
    return this.row;
  }

  private widthOf(source: ByteBuffer, start: number, end: number): number {
    const { width } = this.settings;
    return end - start > this.maxTokenBytes ? width + 1 : tokenWidth(source, start, end, width);
  }
}

function endsLine(flags: Note, source: ByteBuffer, start: number, end: number): boolean {
  return noteKind(flags) === Note.LineComment || hasLineFeed(source, start, end);
}
