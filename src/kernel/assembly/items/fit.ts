// Measures lines against the width. If the answer depends on the width of text that is not ASCII,
// the line is left to the TypeScript layout.
import {
  BYTE_COLUMNS,
  COMMA_LENGTH,
  INDENT_LENGTH,
  MARGIN_SIZE,
  NEWLINE_LENGTH,
  SORTS,
  STOP,
  WIDTH,
} from "../../memory-map";
import { COMMA_SPACE, writeMargin } from "../punctuation";
import { byteAt, CLOSE_BRACKET, COMMA, copyNumber, isOpener, nextToken, QUOTE } from "../tokens";
import { close, IS_DOCUMENT, OUTPUT_END, State } from "./state";

const MINUS: u32 = 0x2d;

// The outcomes of trying a container on one line.
export const FITTING = 0;
export const TOO_WIDE = 1;
/** The attempt reached its limit before the width was known. */
export const CUT_SHORT = 2;
const UNKNOWN = -1;

/** The columns that are left after a margin. */
@inline
export function roomAfter(margin: u32): i32 {
  return load<i32>(WIDTH) - <i32>(margin - load<u32>(NEWLINE_LENGTH)) * load<i32>(BYTE_COLUMNS);
}

/** @param end What the one-line attempt returned. */
@inline
export function checkFit(end: usize, line: usize, room: i32, mode: u32): i32 {
  if (State.out === 0) return TOO_WIDE;
  const length = <i32>(State.out - line);
  if (end !== STOP && (length < room || State.entries === 0)) return FITTING;
  measure(line, State.out, room);
  if (least > room) return TOO_WIDE;
  if (end === STOP) return CUT_SHORT;
  if (most < room) return FITTING;
  const comma = commaAfter(end, mode);
  if (comma === 0 && most === room) return FITTING;
  return comma === 1 && least === room ? TOO_WIDE : UNKNOWN;
}

/** The lower and upper bound on the columns of the line that was measured last. */
let least = 0;
let most = 0;

/** Measures a line, as far as it takes to pass `room`. */
function measure(start: usize, end: usize, room: i32): void {
  least = most = 0;
  for (let at = start; at < end && least <= room; at += 16) {
    const bytes = v128.load(at);
    const inLine = end - at < 16 ? (1 << <i32>(end - at)) - 1 : 0xffff;
    const ascii = popcnt(~i8x16.bitmask(bytes) & inLine);
    least += ascii;
    most += ascii;
    for (let others = i8x16.bitmask(bytes) & inLine; others; others &= others - 1) {
      // By their first bytes, most Latin, Greek and Cyrillic letters take one column, and ideographs two.
      const byte = byteAt(at + ctz(others));
      least += byte - 0xe4 < 6 ? 2 : <i32>(byte - 0xc3 < 9 || byte - 0xce < 4);
      most += <i32>(byte >= 0xc0) + <i32>(byte >= 0xe0);
    }
  }
}

/** 1 if a comma is written after the value that ends at `at`, 0 if none is, or UNKNOWN. */
@inline
function commaAfter(at: usize, mode: u32): i32 {
  if (mode & IS_DOCUMENT) return 0;
  if (mode & SORTS) return UNKNOWN;
  at = nextToken(at);
  if (byteAt(at) !== COMMA) return 0;
  return startsValue(byteAt(nextToken(at + 1))) ? 1 : UNKNOWN;
}

export function startsValue(byte: u32): bool {
  const isKeyword = byte === 0x74 || byte === 0x66 || byte === 0x6e;
  return byte === QUOTE || isOpener(byte) || startsNumber(byte) || isKeyword;
}

@inline
function startsNumber(byte: u32): bool {
  return byte === MINUS || byte - 0x30 < 10;
}

/** Fills lines with an array of numbers. `State.out` is 0 after a failure that no item caused. */
@inline
export function packNumbers(from: usize, to: usize, outer: u32): usize {
  const margin = outer + load<u32>(INDENT_LENGTH);
  const room = roomAfter(margin);
  store<u8>(to++, byteAt(from));
  let line: usize = 0;
  State.out = 0;
  if (margin > <u32>MARGIN_SIZE) return STOP;
  do {
    from = nextToken(from + 1);
    if (to > OUTPUT_END) return STOP;
    if (!startsNumber(byteAt(from))) {
      State.out = to;
      return STOP;
    }
    let start = to + load<u32>(COMMA_LENGTH);
    const length = copyNumber(from, start, byteAt(from)) - from;
    if (length > 32) return STOP;
    const low = v128.load(start);
    const high = v128.load(start, 16);
    from = nextToken(from + length);
    if (line !== 0) store<u16>(to, COMMA_SPACE);
    if (line === 0 || <i32>(start + length - line) + <i32>(byteAt(from) === COMMA) > room) {
      line = start = writeMargin(line === 0 ? to : to + 1, margin);
    }
    v128.store(start, low);
    v128.store(start, high, 16);
    to = start + length;
  } while (byteAt(from) === COMMA);
  return byteAt(from) === CLOSE_BRACKET ? close(from, writeMargin(to, outer), CLOSE_BRACKET, 2) : STOP;
}
