// Writes what stands between tokens. Each writer returns where its output ends.
//
// `minified` is a constant in every caller, so the minifying loop has none of the other branches.
import {
  BROKEN,
  COLON_LENGTH,
  COLON_TEXT,
  COMMA_FIRST,
  COMMA_LENGTH,
  INDENT_LENGTH,
  MARGIN,
  MARGIN_LENGTH,
  SPACED,
  SPACED_EMPTY,
} from "../memory-map";

import { COLON } from "./tokens";

const TWO_SPACES: u16 = 0x2020;
export const COMMA_SPACE: u16 = 0x202c;

/** The flag of the pair at `address` for the container that `closer` closes. */
@inline
export function has(address: usize, closer: u32): u32 {
  return load<u8>(address + (closer >> 5) - 2);
}

/** By how many bytes the container that `closer` closes deepens the margin. */
@inline
export function indentOf(closer: u32): u32 {
  return has(BROKEN, closer) * load<u32>(INDENT_LENGTH);
}

@inline
export function writeMargin(to: usize, length: u32): usize {
  v128.store(to, v128.load(MARGIN));
  v128.store(to, v128.load(MARGIN, 16), 16);
  if (length > 32) {
    for (let done: u32 = 32; done < length; done += 16) {
      v128.store(to + done, v128.load(done, MARGIN));
    }
  }
  return to + length;
}

/** Writes what goes before a container's first item. */
@inline
export function writeFirst(minified: bool, to: usize, closer: u32): usize {
  if (minified) return to;
  if (!has(BROKEN, closer)) return writeSpace(to, closer);
  to = writeMargin(to, load<u32>(MARGIN_LENGTH));
  store<u16>(to, TWO_SPACES);
  return to + load<u32>(COMMA_FIRST);
}

/** Writes what goes between two items. */
@inline
export function writeComma(minified: bool, to: usize, closer: u32): usize {
  store<u16>(to, COMMA_SPACE);
  if (minified) return to + 1;
  if (!has(BROKEN, closer)) return to + load<u32>(COMMA_LENGTH);
  if (!load<u32>(COMMA_FIRST)) return writeMargin(to + 1, load<u32>(MARGIN_LENGTH));
  to = writeMargin(to, load<u32>(MARGIN_LENGTH));
  store<u16>(to, COMMA_SPACE);
  return to + load<u32>(COMMA_LENGTH);
}

@inline
export function writeColon(minified: bool, to: usize): usize {
  store<u32>(to, minified ? COLON : load<u32>(COLON_TEXT));
  return to + (minified ? 1 : load<u32>(COLON_LENGTH));
}

/** Leaves a container's margin, and writes its closing bracket. */
@inline
export function writeCloser(minified: bool, to: usize, closer: u32, empty: bool): usize {
  if (!minified) {
    const margin = load<u32>(MARGIN_LENGTH) - indentOf(closer);
    store<u32>(MARGIN_LENGTH, margin);
    if (!empty) to = has(BROKEN, closer) ? writeMargin(to, margin) : writeSpace(to, closer);
    else if (load<u32>(SPACED_EMPTY)) to = writeSpace(to, closer);
  }
  store<u8>(to, closer);
  return to + 1;
}

@inline
export function writeSpace(to: usize, closer: u32): usize {
  store<u16>(to, TWO_SPACES);
  return to + has(SPACED, closer);
}
