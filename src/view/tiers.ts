// How long the entries of a container wait for a preview's lines. Members do not wait, and each
// further item waits until the one before it shows well. But people also use an object as a list of
// records by id, and an array as one record.
import { Container } from "../base/sink.js";
import type { SampledValue } from "./sample.js";
import type { Screen } from "./screen.js";

/** By how many tiers an entry comes after its container, and by how many its contents do. */
export interface Delay {
  readonly own: number;
  readonly inner: number;
}

// These come, in this order, after all that needs no wait, but before a list's second item.
const REST_OF_ROW = 0.25;
const EACH_RECORD_BY_ID = 0.5;
const REST_OF_SCALARS_BY_ID = 0.75;

/** Of an object that is too long to show, this many keys tell what the others are like. */
const FIRST_KEYS = 3;

/** An array of more scalars than this is a list, and not a row of a table. */
const MAX_ROW = 16;

const BRACKET_LINES = 2;

/** Most of the first entries must be alike. Not all, since one may be a header or a `null`. */
const COMPARED = 8;
const MOST = 0.75;

export function delaysOf(value: SampledValue, { lines }: Screen): (index: number) => Delay {
  const { container, count, entries } = value;
  if (container !== Container.Object) {
    const isRow = container === Container.Array && count <= MAX_ROW && entries.every(isScalar);
    return (index) => delay(isRow && index > 0 ? REST_OF_ROW : index);
  }
  if (count + BRACKET_LINES <= lines || !areAlike(entries.slice(0, COMPARED))) {
    return () => delay(0);
  }
  return (index) => {
    const wait = isScalar(entries[0]) ? REST_OF_SCALARS_BY_ID : index * EACH_RECORD_BY_ID;
    return { own: index < FIRST_KEYS ? 0 : wait, inner: wait };
  };
}

function delay(tiers: number): Delay {
  return { own: tiers, inner: tiers };
}

function isScalar({ container }: SampledValue): boolean {
  return container === undefined;
}

function areAlike(values: readonly SampledValue[]): boolean {
  return values.some(
    (model) => values.filter((value) => resembles(value, model)).length >= MOST * values.length,
  );
}

/** Whether two values are of one type, and if they are objects, have a key in common. */
function resembles(first: SampledValue, second: SampledValue): boolean {
  if (first.container !== second.container || first.kind !== second.kind) return false;
  if (first.container !== Container.Object) return true;
  const keys = new Set(first.entries.map(({ key }) => key));
  return second.entries.some(({ key }) => keys.has(key));
}
