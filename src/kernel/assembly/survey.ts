import { LINE_COUNT, UNIT_COUNT } from "../memory-map";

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
    if (i8x16.bitmask(any) !== 0) {
      const extra = checkBlock(at);
      if (extra === WRONG) break;
      surplus += extra;
    }
    const feeds = i8x16.add(
      i8x16.add(i8x16.eq(a, lineFeed), i8x16.eq(b, lineFeed)),
      i8x16.add(i8x16.eq(c, lineFeed), i8x16.eq(d, lineFeed)),
    );
    lines = i32x4.sub(lines, widen(feeds));
  }
  store<i32>(LINE_COUNT, sum(lines));
  store<i32>(UNIT_COUNT, <i32>(at - start) - surplus);
  return at;
}

const WRONG: i32 = i32.MIN_VALUE;

// Flags for the ways in which the byte after a first byte can be out of range (RFC 3629).
const FROM_80: i8 = 1; // 80 to 8F
const FROM_90: i8 = 2; // 90 to 9F
const FROM_A0: i8 = 4; // A0 to BF

/** How many more bytes than UTF-16 units a block has, or WRONG. */
@inline
function checkBlock(block: usize): i32 {
  const notAfterEx = i8x16(FROM_80 | FROM_90, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, FROM_A0, 0, 0);
  const notAfterFx = i8x16(
    FROM_80,
    0,
    0,
    0,
    FROM_90 | FROM_A0,
    -1,
    -1,
    -1,
    -1,
    -1,
    -1,
    -1,
    -1,
    -1,
    -1,
    -1,
  );
  const ranges = i8x16(0, 0, 0, 0, 0, 0, 0, 0, FROM_80, FROM_90, FROM_A0, FROM_A0, 0, 0, 0, 0);
  let misplaced = i8x16.splat(0);
  let outOfRange = i8x16.splat(0);
  let surplus = i8x16.splat(0);
  for (let at = block - 3; at < block - 3 + BLOCK; at += 16) {
    const bytes = v128.load(at, 3);
    const before = v128.load(at, 2);
    const continues = i8x16.lt_s(bytes, i8x16.splat(<i8>0xc0));
    const mustContinue = v128.or(
      topBitFrom(before, 0xc0),
      v128.or(topBitFrom(v128.load(at, 1), 0xe0), topBitFrom(v128.load(at), 0xf0)),
    );
    const overlong = i8x16.eq(v128.or(before, i8x16.splat(1)), i8x16.splat(<i8>0xc1));
    misplaced = v128.or(misplaced, v128.or(v128.xor(continues, mustContinue), overlong));

    const forbidden = v128.or(lookUp(notAfterEx, before, 0xe0), lookUp(notAfterFx, before, 0xf0));
    const range = i8x16.swizzle(ranges, v128.and(i16x8.shr_u(bytes, 4), i8x16.splat(0x0f)));
    outOfRange = v128.or(outOfRange, v128.and(forbidden, range));
    surplus = i8x16.add(i8x16.sub(surplus, continues), i8x16.ge_u(bytes, i8x16.splat(<i8>0xf0)));
  }
  return i8x16.bitmask(misplaced) !== 0 || v128.any_true(outOfRange) ? WRONG : sum(widen(surplus));
}

/** Sets the top bit of each byte that is at least `least`. */
@inline
function topBitFrom(bytes: v128, least: u8): v128 {
  return i8x16.sub_sat_u(bytes, i8x16.splat(least - 0x80));
}

/** The lane of `table` for each of the 16 byte values from `first` on, and 0 for any other. */
@inline
function lookUp(table: v128, bytes: v128, first: u8): v128 {
  return i8x16.swizzle(table, i8x16.sub(bytes, i8x16.splat(first)));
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
