// Sorts an object by moving its members, once they have been printed. Keys whose bytes do not give
// their order are left to the host.
import { INK_LENGTH, MEMBERS, MEMBERS_SIZE, PAINTS, SCRATCH } from "../../memory-map";
import { byteAt, QUOTE } from "../tokens";
import { State } from "./state";

/** A member is two addresses: where it starts and ends in the output. */
const MEMBER: usize = 8;
const BACKSLASH: u32 = 0x5c;
/** From this first byte on, the order of UTF-8 is not that of UTF-16. */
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
    let at = next;
    for (; at > first; at -= MEMBER) {
      const order = compare(load<u32>(at - MEMBER) + toText, <u32>member + toText);
      if (order === UNKNOWN) return false;
      if (order === IN_ORDER) break;
      store<u64>(at, load<u64>(at - MEMBER));
      moved = true;
    }
    store<u64>(at, member);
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

@inline
function compare(first: usize, second: usize): i32 {
  while (true) {
    const a = byteAt(first++);
    const b = byteAt(second++);
    if (a === BACKSLASH || b === BACKSLASH || max(a, b) >= FIRST_OUT_OF_ORDER) return UNKNOWN;
    if (a === QUOTE) return IN_ORDER;
    if (a !== b) return b === QUOTE || a > b ? OUT_OF_ORDER : IN_ORDER;
  }
}

/** It overshoots, into bytes that are yet to be written. */
@inline
function copy(from: usize, to: usize, length: usize): usize {
  for (let done: usize = 0; done < length; done += 32) {
    v128.store(to + done, v128.load(from + done));
    v128.store(to + done, v128.load(from + done, 16), 16);
  }
  return to + length;
}
