import { Byte } from "../base/ascii.js";
import type { ByteBuffer } from "../base/byte-buffer.js";
import { Container, Token } from "../base/sink.js";
import { unquote } from "../base/unquote.js";

/** How a value is aligned with those above and below it. */
export const enum Shape {
  Array,
  Object,
  Number,
  /** It is aligned on its left edge, and no space goes inside it. */
  Other,
}

/**
 * A row of a table, or an item or member inside one. It says where that has been written, and how many
 * spaces it is to get. Offsets are bytes from the start of the run, and columns are before any padding.
 */
export class Cell {
  key = "";
  shape = Shape.Other;
  valueOffset = 0;
  valueLeft = 0;
  right = 0;
  /** The column at which the next entry of its container starts, or would. */
  nextLeft = 0;
  /** Of a number: the columns before its point. */
  integerWidth = 0;
  firstEntry: Cell | undefined = undefined;
  nextEntry: Cell | undefined = undefined;

  spacesBefore = 0;
  spacesBeforeValue = 0;
  /** All the spaces of its entries together. */
  spacesInside = 0;

  constructor(
    readonly parent: Cell | undefined,
    readonly offset: number,
    readonly left: number,
  ) {}

  /** The spaces that it gets after its start. */
  get growth(): number {
    return this.spacesBeforeValue + this.spacesInside;
  }
}

/** Follows one row as it is written, and makes its cells. */
export class RowBuilder {
  /** The cells of the row, in the order of the text. The first is the row itself. */
  readonly cells: Cell[];
  /** The columns of the comments after the row on its line. */
  commentWidth = 0;

  /** The innermost open container, and its latest entry. */
  private container: Cell;
  private entry: Cell | undefined = undefined;
  private afterKey = false;
  /** Where the latest text starts and ends. */
  private offset: number;
  private end: number;
  private left: number;
  private right: number;

  /** @param offset Where the opening bracket has been written. */
  constructor(container: Container, offset: number, itemColumn: number, keyWidth: number) {
    this.cells = [(this.container = new Cell(undefined, offset, itemColumn))];
    this.offset = offset;
    this.end = offset + 1;
    this.left = itemColumn + keyWidth;
    this.right = this.left + 1;
    this.startValue(this.container, shapeOf(container));
  }

  /** The column that the row has reached. */
  get width(): number {
    return this.right;
  }

  /** Text has been written. Only ASCII punctuation and spaces stand between it and the text before. */
  advance(offset: number, end: number, width: number): void {
    this.left = this.right + offset - this.end;
    this.right = this.left + width;
    this.offset = offset;
    this.end = end;
  }

  // The other methods say what the latest text was.

  token(kind: Token, source: ByteBuffer, start: number, end: number, commaWidth: number): void {
    const cell = this.currentEntry();
    this.afterKey = kind === Token.Key;
    if (this.afterKey) {
      cell.key = unquote(source.text(start, end));
      return;
    }
    const isNumber = kind === Token.Number || kind === Token.Exponent;
    this.startValue(cell, isNumber ? Shape.Number : Shape.Other);
    if (isNumber) cell.integerWidth = integerWidth(source, start, end);
    this.endValue(cell, commaWidth);
  }

  open(shape: Shape): void {
    this.container = this.currentEntry();
    this.startValue(this.container, shape);
    this.entry = undefined;
    this.afterKey = false;
  }

  close(commaWidth: number): void {
    const cell = (this.entry = this.container);
    this.endValue(cell, commaWidth);
    this.container = cell.parent ?? cell;
  }

  /** The entry that the latest text belongs to. */
  private currentEntry(): Cell {
    const { container, entry } = this;
    if (entry && this.afterKey) return entry;
    const cell = (this.entry = new Cell(container, this.offset, this.left));
    if (entry) {
      entry.nextEntry = cell;
      entry.nextLeft = cell.left;
    } else container.firstEntry = cell;
    this.cells.push(cell);
    return cell;
  }

  private startValue(cell: Cell, shape: Shape): void {
    cell.shape = shape;
    cell.valueOffset = this.offset;
    cell.valueLeft = this.left;
  }

  private endValue(cell: Cell, commaWidth: number): void {
    cell.right = this.right;
    cell.nextLeft = this.right + commaWidth;
  }
}

export function shapeOf(container: Container): Shape {
  return container === Container.Array ? Shape.Array : Shape.Object;
}

/** A number without a point has it before its exponent, or at its end. */
function integerWidth({ bytes }: ByteBuffer, start: number, end: number): number {
  let at = start;
  while (at < end && bytes[at] !== Byte.Dot && bytes[at] <= Byte.Nine) at++;
  const isPoint = bytes[at] === Byte.Dot || bytes[at] === Byte.LowerE || bytes[at] === Byte.UpperE;
  return (isPoint ? at : end) - start; // other letters are those of `0x1e` or `Infinity`
}
