// Works out the spaces that line rows up, and puts them into the text.
import { Byte } from "../base/ascii.js";
import type { ByteBuffer } from "../base/byte-buffer.js";
import { columnsOf } from "./table-columns.js";
import { type Cell, Shape } from "./table-row.js";

/** A row that has been written. */
export interface Row {
  /** In the order of the text. The first is the row itself. */
  readonly cells: readonly Cell[];
  /** How many spaces its line has room for. */
  readonly room: number;
}

/** Containers deeper in a row than this are not aligned, which bounds the recursion. */
const MAX_LEVELS = 64;

/** Gives the cells their spaces, and returns false if the rows are to stay as they are. */
export function planPadding(rows: readonly Row[]): boolean {
  const column = rows.map(({ cells }) => cells[0]);
  const hasRoom = (): boolean => rows.every(({ cells, room }) => cells[0].growth <= room);
  if (!alignValues(column, MAX_LEVELS)) return false;
  if (hasRoom()) return true;

  for (const { cells } of rows) {
    for (const cell of cells) cell.spacesBefore = cell.spacesBeforeValue = cell.spacesInside = 0;
  }
  alignValues(column, 1);
  return hasRoom();
}

/** Copies the `text` of a run to `out`, with the spaces that have been planned. */
export function writePadded(rows: readonly Row[], text: ByteBuffer, out: ByteBuffer): void {
  let copied = 0;
  function pad(offset: number, spaces: number): void {
    out.append(text, copied, offset);
    copied = offset;
    for (let left = spaces; left > 0; left--) out.push(Byte.Space);
  }
  for (const { cells } of rows) {
    for (const cell of cells) {
      if (cell.spacesBefore > 0) pad(cell.offset, cell.spacesBefore);
      if (cell.spacesBeforeValue > 0) pad(cell.valueOffset, cell.spacesBeforeValue);
    }
  }
  out.append(text, copied, text.length);
}

/**
 * Lines up the values of cells that start in the same column. Returns whether their entries are lined up.
 *
 * @param levels How many levels of containers to go into.
 */
function alignValues(column: readonly Cell[], levels: number): boolean {
  const isNumeric = column.every(({ shape }) => shape === Shape.Number);
  const lead = (cell: Cell): number =>
    cell.valueLeft - cell.left + (isNumeric ? cell.integerWidth : 0);
  const widest = maxOf(column, lead);
  for (const cell of column) cell.spacesBeforeValue = widest - lead(cell);
  if (isNumeric || levels === 0) return false;

  const containers = column.filter(({ shape }) => shape === Shape.Array || shape === Shape.Object);
  const areAlike = containers.every(({ shape }) => shape === containers[0].shape);
  return containers.length > 1 && areAlike && alignEntries(containers, levels - 1);
}

/** Lines up the entries of containers that start in the same column, if they make a table. */
function alignEntries(containers: readonly Cell[], levels: number): boolean {
  const columns = columnsOf(containers);
  if (!columns) return false;
  // Where the next column starts, counted from the opening brackets.
  let start = maxOf(containers, ({ firstEntry, valueLeft }) =>
    firstEntry ? firstEntry.left - valueLeft : 0,
  );
  for (const column of columns) {
    alignValues(column, levels);
    for (const cell of column) {
      const container = cell.parent as Cell;
      cell.spacesBefore = start - (cell.left - container.valueLeft + container.spacesInside);
      container.spacesInside += cell.spacesBefore + cell.growth;
    }
    start += maxOf(column, (cell) => cell.nextLeft - cell.left + cell.growth);
  }
  return true;
}

function maxOf(cells: readonly Cell[], measure: (cell: Cell) => number): number {
  let max = 0;
  for (const cell of cells) max = Math.max(max, measure(cell));
  return max;
}
