// Sorts an object by moving its members, once they have been printed. Keys whose bytes do not give
// their order are left to the TypeScript sort.
import { INK_LENGTH, MEMBERS, MEMBERS_SIZE, PAINTS, SCRATCH } from "../../memory-map";
import { byteAt, QUOTE } from "../tokens";
import { stringStops } from "../vectors";
import { State } from "./state";

/** A member is two addresses: where it starts and ends in the output. */
const MEMBER: usize = 8;
/** Measured: up to here, a loop moves members faster than the call of `memory.copy`. */
const FEW: usize = 16 * MEMBER;
const BACKSLASH: u32 = 0x5c;
/** Among characters from this first byte on, the order of UTF-8 is not that of UTF-16. */
const FIRST_OUT_OF_ORDER: u32 = 0xee;

const IN_ORDER = 0;
const OUT_OF_ORDER = 1;
const UNKNOWN = 2;

@inline
export function addMember(start: usize, end: usize): bool {
  const at = State.members;
  store<u32>(at, start);
  store<u32>(at, end, 4);
  State.members = at + MEMBER;
  return at + MEMBER < <usize>(MEMBERS + MEMBERS_SIZE);
}

/** Sorts the members from `first` on, stably, and forgets them. */
export function sortMembers(first: usize, mode: u32): bool {
  const last = State.members - MEMBER;
  State.members = first;
  const start: usize = load<u32>(first);
  const end: usize = load<u32>(last, 4);
  const gap: usize = load<u32>(first, 4);
  const gapLength: usize = load<usize>(first + MEMBER) - gap;
  const toText: u32 = 1 + (mode & PAINTS ? load<u32>(INK_LENGTH) : 0);

  let moved = false;
  for (let next = first + MEMBER; next <= last; next += MEMBER) {
    const member = load<u64>(next);
    const place = findPlace(first, next, <u32>member + toText, toText);
    if (place === 0) return false;
    if (place === next) continue;
    if (next - place > FEW) memory.copy(place + MEMBER, place, next - place);
    else for (let at = next; at > place; at -= MEMBER) store<u64>(at, load<u64>(at - MEMBER));
    store<u64>(place, member);
    moved = true;
  }
  if (!moved) return true;

  const shift = <usize>SCRATCH - start;
  copy(start, SCRATCH, end - start);
  let to = start;
  for (let at = first; at <= last; at += MEMBER) {
    if (at > first) to = copy(gap + shift, to, gapLength);
    to = copy(load<usize>(at) + shift, to, load<u32>(at, 4) - load<u32>(at));
  }
  return true;
}

/**
 * Where `key` goes among the sorted members from `low` up to `high`, or 0 if bytes do not tell. It
 * halves the range, but tries the last member first, since keys often come in order.
 */
@inline
function findPlace(low: usize, high: usize, key: usize, toText: u32): usize {
  let probe = high - MEMBER;
  while (low < high) {
    const order = compare(load<u32>(probe) + toText, key);
    if (order === UNKNOWN) return 0;
    if (order === IN_ORDER) low = probe + MEMBER;
    else high = probe;
    probe = low + (((high - low) >> 1) & ~(MEMBER - 1));
  }
  return low;
}

@inline
function compare(first: usize, second: usize): i32 {
  let stops: u32 = 0;
  for (; stops === 0; first += 16, second += 16) {
    const bytes = v128.load(first);
    stops = stringStops(bytes) | i8x16.bitmask(i8x16.ne(bytes, v128.load(second)));
  }
  const a = byteAt(first - 16 + ctz(stops));
  const b = byteAt(second - 16 + ctz(stops));
  if (a === BACKSLASH || b === BACKSLASH || min(a, b) >= FIRST_OUT_OF_ORDER) return UNKNOWN;
  return a !== QUOTE && (b === QUOTE || a > b) ? OUT_OF_ORDER : IN_ORDER;
}

/** Copies whole vectors, so it also overwrites some bytes past the end, which are not in use yet. */
@inline
function copy(from: usize, to: usize, length: usize): usize {
  for (let done: usize = 0; done < length; done += 32) {
    v128.store(to + done, v128.load(from + done));
    v128.store(to + done, v128.load(from + done, 16), 16);
  }
  return to + length;
}
