// Sorts the entries of similar containers into columns.
import { type Cell, Shape } from "./table-row.js";

const enum State {
  New,
  /** The columns that must come before it are being placed. */
  Waiting,
  Placed,
}

/** The members that have one key. */
class Column {
  readonly cells: Cell[] = [];
  /** The columns that come right before it in some row, and how many of them have been visited. */
  readonly predecessors: Column[] = [];
  visited = 0;
  state = State.New;
}

/**
 * The cells of each column, from left to right, for containers that are all of one shape. There are none
 * if the keys come in conflicting orders, or if no more than half of the table would be filled.
 */
export function columnsOf(containers: readonly Cell[]): Cell[][] | undefined {
  const columns = containers[0].shape === Shape.Array ? byIndex(containers) : byKey(containers);
  if (!columns) return undefined;
  const filled = columns.reduce((sum, cells) => sum + cells.length, 0);
  return 2 * filled > containers.length * columns.length ? columns : undefined;
}

function byIndex(arrays: readonly Cell[]): Cell[][] {
  const columns: Cell[][] = [];
  for (const { firstEntry } of arrays) {
    for (let cell = firstEntry, index = 0; cell; cell = cell.nextEntry, index++) {
      (columns[index] ??= []).push(cell);
    }
  }
  return columns;
}

function byKey(objects: readonly Cell[]): Cell[][] | undefined {
  const columns = new Map<string, Column>();
  for (const { firstEntry } of objects) {
    let previous: Column | undefined;
    for (let cell = firstEntry; cell; cell = cell.nextEntry) {
      let column = columns.get(cell.key);
      if (!column) columns.set(cell.key, (column = new Column()));
      column.cells.push(cell);
      if (previous && previous !== column.predecessors.at(-1)) column.predecessors.push(previous);
      previous = column;
    }
  }
  return sortTopologically(columns.values())?.map(({ cells }) => cells);
}

/** Puts each column after its predecessors, and otherwise keeps the order. Nothing if there is a cycle. */
function sortTopologically(columns: Iterable<Column>): Column[] | undefined {
  const sorted: Column[] = [];
  for (const first of columns) {
    const stack = [first];
    for (let column; (column = stack.pop());) {
      if (column.state === State.Placed) continue;
      const predecessor = column.predecessors.at(column.visited++);
      column.state = predecessor ? State.Waiting : State.Placed;
      if (!predecessor) sorted.push(column);
      else if (predecessor.state === State.Waiting) return undefined;
      else stack.push(column, predecessor);
    }
  }
  return sorted;
}
