// Constant vectors. Measured: loading one takes one instruction, where V8 builds a splat with three
// at every use.

// prettier-ignore
const TABLE = memory.data<u32>([
  0x02020202, 0x02020202, 0x02020202, 0x02020202,
  0x21212121, 0x21212121, 0x21212121, 0x21212121,
  0x5c5c5c5c, 0x5c5c5c5c, 0x5c5c5c5c, 0x5c5c5c5c,
  0x0f0f0f0f, 0x0f0f0f0f, 0x0f0f0f0f, 0x0f0f0f0f,
  0x50505050, 0x50505050, 0x50505050, 0x50505050,
  0x89898989, 0x89898989, 0x89898989, 0x89898989,
  0x2c2c2c2c, 0x2c2c2c2c, 0x2c2c2c2c, 0x2c2c2c2c,
  0x30303030, 0x30303030, 0x30303030, 0x30303030,
  0x20202020, 0x20202020, 0x20202020, 0x20202020,
  0x00000020, 0x00000000, 0x00000900, 0x00000d00,
], 16);

@inline
function constant(row: usize): v128 {
  return v128.load(TABLE + row * 16);
}

/** A bit for each quote, backslash and control character. */
@inline
export function stringStops(bytes: v128): u32 {
  // Flipping bit 1 puts the quote next to the control characters, so one subtraction finds both.
  const small = v128.andnot(i8x16.sub(v128.xor(bytes, constant(0)), constant(1)), bytes);
  return i8x16.bitmask(v128.or(small, i8x16.eq(bytes, constant(2))));
}

@inline
export function spaces(bytes: v128): u32 {
  return i8x16.bitmask(i8x16.eq(bytes, constant(8)));
}

/** A bit for each space, tab and carriage return, which a table has under its low four bits. */
@inline
export function blanks(bytes: v128): u32 {
  return i8x16.bitmask(i8x16.eq(i8x16.swizzle(constant(9), v128.and(bytes, constant(3))), bytes));
}

/** A bit for each byte that is not a digit. */
@inline
export function nonDigits(bytes: v128): u32 {
  // Adding makes the ten digits the ten smallest signed bytes.
  return i8x16.bitmask(i8x16.gt_s(i8x16.add(bytes, constant(4)), constant(5)));
}

@inline
export function commas(bytes: v128): u32 {
  return i8x16.bitmask(i8x16.eq(bytes, constant(6)));
}

@inline
export function zeros(bytes: v128): u32 {
  return i8x16.bitmask(i8x16.eq(bytes, constant(7)));
}

/** A bit for each byte that is `byte`. It is for loops that are not the hottest. */
@inline
export function equalTo(bytes: v128, byte: u8): u32 {
  return i8x16.bitmask(i8x16.eq(bytes, i8x16.splat(byte)));
}
