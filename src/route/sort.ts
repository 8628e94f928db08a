import { Byte } from "../base/ascii.js";
import { compareText, naturalKey } from "../base/compare.js";
import { keyOf, skipNotes } from "../base/entries.js";
import type { Tape } from "../base/tape.js";
import type { Settings } from "../settings/settings.js";
import type { Treatment } from "./routing-table.js";

/** From this first byte on, the order of UTF-8 is not that of UTF-16. */
const FIRST_OUT_OF_ORDER = 0xee;

/** Measured: up to here, setting up the built-in sort costs more than sorting. */
const FEW = 12;

/** Sorts the members that start at `entries`, stably: those of `keyOrder` first, then by `sortKeys`. */
export function sortMembers(
  tape: Tape,
  entries: number[],
  sortKeys: Settings["sortKeys"],
  keyOrder: Treatment["keyOrder"],
): number[] {
  if (sortKeys === true) {
    if (entries.length <= FEW) sortByInsertion(tape, entries);
    else entries.sort((a, b) => compareMembers(tape, a, b));
  } else if (sortKeys === "natural") {
    const inTextOrder = sortBy(entries, (entry) => keyOf(tape, entry), compareText);
    entries = sortBy(inTextOrder, (entry) => naturalKey(keyOf(tape, entry)), compareText);
  } else if (sortKeys) entries = sortBy(entries, (entry) => keyOf(tape, entry), sortKeys);
  if (!keyOrder) return entries;
  const rankOf = (entry: number): number => keyOrder.get(keyOf(tape, entry)) ?? keyOrder.size;
  return sortBy(entries, rankOf, (a, b) => a - b);
}

function sortByInsertion(tape: Tape, entries: number[]): void {
  for (let next = 1; next < entries.length; next++) {
    const entry = entries[next];
    let at = next;
    for (; at > 0 && compareMembers(tape, entries[at - 1], entry) > 0; at--) {
      entries[at] = entries[at - 1];
    }
    entries[at] = entry;
  }
}

function compareMembers(tape: Tape, first: number, second: number): number {
  return compareKeys(tape, skipNotes(tape, first), skipNotes(tape, second));
}

function sortBy<T>(
  entries: readonly number[],
  read: (entry: number) => T,
  compare: (a: T, b: T) => number,
): number[] {
  const keys = entries.map(read);
  const order = entries.map((_, index) => index).sort((a, b) => compare(keys[a], keys[b]));
  return order.map((index) => entries[index]);
}

/** Compares two keys by UTF-16 unit, decoding them only if their bytes do not tell. */
function compareKeys(tape: Tape, first: number, second: number): number {
  const { bytes } = tape.buffer;

  for (let i = tape.start(first) + 1, j = tape.start(second) + 1; ; i++, j++) {
    const a = bytes[i];
    const b = bytes[j];
    if (a === Byte.Backslash || b === Byte.Backslash || Math.max(a, b) >= FIRST_OUT_OF_ORDER) {
      return compareText(tape.string(first), tape.string(second));
    }
    if (a === Byte.Quote) return b === Byte.Quote ? 0 : -1;
    if (a !== b) return b === Byte.Quote ? 1 : a - b;
  }
}
