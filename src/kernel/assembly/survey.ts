import { RESULT_LINES, RESULT_UNITS } from "../memory-map";

const BLOCK: usize = 64;

/**
 * Checks UTF-8 and counts line feeds and UTF-16 units, in whole blocks from `start` on. Returns the
 * start of the first block that is wrong or does not fit; a character may straddle it. The counts go
 * by first bytes, so that character is included.
 */
export function survey(start: usize, end: usize): usize {
  const lineFeed = i8x16.splat(0x0a);
  let lines = i32x4.splat(0);
  let surplus: i32 = 0;
  let at = start;
  for (; at + BLOCK <= end; at += BLOCK) {
    const a = v128.load(at);
    const b = v128.load(at, 16);
    const c = v128.load(at, 32);
    const d = v128.load(at, 48);
    // The byte before the block counts too: it may start a character that the block must finish.
    const any = v128.or(v128.or(v128.or(a, b), v128.or(c, d)), v128.load(at - 1));
    if (i8x16.bitmask(any) != 0) {
      const extra = checkBlock(at);
      if (extra == WRONG) break;
      surplus += extra;
    }
    const feeds = i8x16.add(
      i8x16.add(i8x16.eq(a, lineFeed), i8x16.eq(b, lineFeed)),
      i8x16.add(i8x16.eq(c, lineFeed), i8x16.eq(d, lineFeed)),
    );
    lines = i32x4.sub(lines, widen(feeds));
  }
  store<i32>(RESULT_LINES, sum(lines));
  store<i32>(RESULT_UNITS, <i32>(at - start) - surplus);
  return at;
}

const WRONG: i32 = i32.MIN_VALUE;

/** How many more bytes than UTF-16 units a block has, or WRONG. */
@inline
function checkBlock(block: usize): i32 {
  let wrong = i8x16.splat(0);
  let surplus = i8x16.splat(0);
  for (let at = block; at < block + BLOCK; at += 16) {
    const bytes = v128.load(at);
    const before = v128.load(at - 1);
    const continues = i8x16.lt_s(bytes, i8x16.splat(<i8>0xc0));
    const mustContinue = v128.or(
      atLeast(before, 0xc0),
      v128.or(atLeast(v128.load(at - 2), 0xe0), atLeast(v128.load(at - 3), 0xf0)),
    );
    wrong = v128.or(wrong, v128.or(v128.xor(continues, mustContinue), outOfRange(before, bytes)));
    surplus = i8x16.add(i8x16.sub(surplus, continues), atLeast(bytes, 0xf0));
  }
  return v128.any_true(wrong) ? WRONG : sum(widen(surplus));
}

/** The pairs that start an overlong form, a surrogate or something past U+10FFFF (RFC 3629). */
@inline
function outOfRange(first: v128, second: v128): v128 {
  const fromA0 = atLeast(second, 0xa0);
  const from90 = atLeast(second, 0x90);
  const threeBytes = v128.bitselect(equals(first, 0xed), equals(first, 0xe0), fromA0);
  const fourBytes = v128.bitselect(equals(first, 0xf4), equals(first, 0xf0), from90);
  const neverFirst = v128.or(equals(v128.or(first, i8x16.splat(1)), 0xc1), atLeast(first, 0xf5));
  return v128.or(v128.or(threeBytes, fourBytes), neverFirst);
}

@inline
function atLeast(bytes: v128, least: u8): v128 {
  return i8x16.ge_u(bytes, i8x16.splat(least));
}

@inline
function equals(bytes: v128, value: u8): v128 {
  return i8x16.eq(bytes, i8x16.splat(value));
}

@inline
function widen(bytes: v128): v128 {
  return i32x4.extadd_pairwise_i16x8_s(i16x8.extadd_pairwise_i8x16_s(bytes));
}

@inline
function sum(lanes: v128): i32 {
  return (
    i32x4.extract_lane(lanes, 0) +
    i32x4.extract_lane(lanes, 1) +
    i32x4.extract_lane(lanes, 2) +
    i32x4.extract_lane(lanes, 3)
  );
}
