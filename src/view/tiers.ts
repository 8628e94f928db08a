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
const FURTHER_KEYS = 0.25;
const EACH_RECORD_BY_ID = 0.5;
const REST_OF_SCALARS_BY_ID = 0.75;

/** Of an object keyed by id, this many keys tell what the others are like. */
const FIRST_KEYS = 3;

/** More entries than this, if they are alike, are a list, and not one record or row of a table. */
const MAX_ROW = 16;

const BRACKET_LINES = 2;

/** Most of the first entries must be alike. Not all, since one may be a header or a `null`. */
const COMPARED = 8;
const MOST = 0.75;

/** A value, and where it stands. */
interface Placed {
  readonly value: SampledValue;
  readonly depth: number;
  /** Whether it is a document, an item, or one of the members of an object keyed by id. */
  readonly isListed: boolean;
}

export function isList(node: Placed, screen: Screen): boolean {
  return node.value.container !== Container.Object || isKeyedById(node, screen);
}

export function delaysOf(node: Placed, screen: Screen): (index: number) => Delay {
  const { container, count, entries } = node.value;
  if (container !== Container.Object) {
    const isRow = container === Container.Array && count <= MAX_ROW && entries.every(isScalar);
    return (index) => delay(isRow && index > 0 ? REST_OF_ROW : index);
  }
  if (!isKeyedById(node, screen)) return () => delay(0);
  const showsAllKeys = node.depth === 0 && count + BRACKET_LINES <= screen.lines;
  return (index) => {
    if (index === 0) return delay(0);
    const wait = isScalar(entries[0]) ? REST_OF_SCALARS_BY_ID : index * EACH_RECORD_BY_ID;
    return { own: showsAllKeys ? 0 : index < FIRST_KEYS ? FURTHER_KEYS : wait, inner: wait };
  };
}

/** Its members are alike, and there are many, or they are objects, or each key has a digit. */
function isKeyedById({ value: { count, entries }, isListed }: Placed, { lines }: Screen): boolean {
  const first = entries.slice(0, COMPARED);
  if (count <= FIRST_KEYS || !areAlike(first)) return false;
  // In a list, an object of scalars is one record, unless it is too long to show.
  if (isListed && isScalar(first[0])) return count + BRACKET_LINES > lines;
  const isIdOrRecord = ({ key = "", container }: SampledValue): boolean =>
    container === Container.Object || /\d/.test(key);
  return count > MAX_ROW || first.every(isIdOrRecord);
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
