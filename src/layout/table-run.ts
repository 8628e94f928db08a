import { ByteBuffer } from "../base/byte-buffer.js";
import type { Output } from "../base/output.js";
import type { Container } from "../base/sink.js";
import type { Settings } from "../settings/settings.js";
import { planPadding, type Row, writePadded } from "./table-padding.js";
import type { RowBuilder } from "./table-row.js";

/** What follows a run, which decides whether its last row has a comma. */
export const enum Before {
  Item,
  Closer,
}

const MAX_ROWS = 1000;

/** It takes a width of over 500 to reach this. */
const MAX_CELLS = 1 << 18;

/** The text of a run while it is copied back. Nothing else runs meanwhile, so one serves all. */
let scratch = /* @__PURE__ */ new ByteBuffer();
const MAX_SCRATCH = 1024 * 1024;

/** Neighbouring rows of one kind. Their text stays in the output, withheld, until they are padded. */
export class Run {
  private rows: RowBuilder[] = [];
  private rowsLeft = MAX_ROWS;
  private cells = 0;

  /** @param start Where in the output's buffer the first row starts. */
  constructor(
    private readonly settings: Settings,
    private readonly output: Output,
    private readonly container: Container,
    start: number,
  ) {
    output.withhold(start);
  }

  /** Whether it is sure to stay as it is, so that its rows are only counted. */
  get isGivenUp(): boolean {
    return !this.output.isWithholding; // an error lets the text leave, too
  }

  /** Whether a row of this kind may come next. */
  takes(container: Container): boolean {
    return container === this.container && this.rowsLeft > 0;
  }

  /** An offset in the output's buffer, as one that stays right when earlier output is taken. */
  offsetOf(position: number): number {
    return position - this.output.withheldFrom;
  }

  /** Whether it holds more than it may, with a row under way that has this many cells. */
  isOverfull(moreCells: number): boolean {
    const bytes = this.offsetOf(this.output.buffer.length);
    return bytes > this.settings.maxBuffer || this.cells + moreCells > MAX_CELLS;
  }

  /** @param row Nothing if the run has been given up. */
  add(row: RowBuilder | undefined): void {
    this.rowsLeft--;
    if (!row) return;
    this.rows.push(row);
    this.cells += row.cells.length;
  }

  refuseMoreRows(): void {
    this.rowsLeft = 0;
  }

  /** Lets its text leave as it is. */
  giveUp(): void {
    this.rows = [];
    this.output.stopWithholding();
  }

  /** Pads the rows if they make a table, and lets them leave. */
  end(before: Before): void {
    const { commaFirst, trailingComma } = this.settings;
    if (this.rows.length > 1 && !this.isGivenUp) {
      const lastItem = before === Before.Closer ? this.rows.at(-1) : undefined;
      const rows = this.rows.map((row) =>
        this.withRoom(row, row === lastItem ? trailingComma : !commaFirst),
      );
      if (planPadding(rows) && this.canHold(rows)) this.pad(rows);
    }
    this.output.stopWithholding();
  }

  /** Padding never pushes a comment past the width either, if it was within it. */
  private withRoom({ cells, width, commentWidth }: RowBuilder, hasComma: boolean): Row {
    const room = this.settings.width - width - Number(hasComma);
    return { cells, room: commentWidth <= room ? room - commentWidth : room };
  }

  /** One long value can give a thousand short ones as many spaces each. */
  private canHold(rows: readonly Row[]): boolean {
    return rows.reduce((sum, { cells }) => sum + cells[0].growth, 0) <= this.settings.maxBuffer;
  }

  private pad(rows: readonly Row[]): void {
    const { buffer, withheldFrom } = this.output;
    scratch.length = 0;
    scratch.append(buffer, withheldFrom, buffer.length);
    buffer.length = withheldFrom;
    writePadded(rows, scratch, buffer);
    if (scratch.length > MAX_SCRATCH) scratch = new ByteBuffer();
  }
}
