// Reads one token at `from` and copies it to `to`. Each reader returns where the token ends, or
// STOP if it is wrong, cut off or in any way unusual.
//
// Loads and stores take 16 bytes and so overshoot. That is safe: every reader stops at the zero byte
// that follows the input, and only the output up to a token's end is ever counted.
import { EXPONENT_LETTER } from "../memory-map";

export const STOP: usize = 0;

export const QUOTE: u32 = 0x22;
const SPACE: u32 = 0x20;
const PLUS: u32 = 0x2b;
const MINUS: u32 = 0x2d;
const DOT: u32 = 0x2e;
const ZERO: u32 = 0x30;
const BACKSLASH: u32 = 0x5c;
const LOWER_E: u32 = 0x65;
const LOWER_U: u32 = 0x75;
const LOWER_CASE: u32 = 0x20;

// Keywords as little-endian words.
const TRUE: u32 = 0x65757274;
const NULL: u32 = 0x6c6c756e;
const FALS: u32 = 0x736c6166;

@inline
export function byteAt(at: usize): u32 {
  return load<u8>(at);
}

/** Skips white space. `spaces` has each white-space byte in the lane of its low four bits. */
@inline
export function skipSpace(at: usize, spaces: v128): usize {
  if (byteAt(at) > SPACE) return at;
  if (byteAt(at) == SPACE && byteAt(at + 1) > SPACE) return at + 1;
  while (true) {
    const bytes = v128.load(at);
    const blank = i8x16.eq(i8x16.swizzle(spaces, v128.and(bytes, i8x16.splat(0x0f))), bytes);
    const others = i8x16.bitmask(blank) ^ 0xffff;
    if (others != 0) return at + ctz(others);
    at += 16;
  }
}

@inline
export function copyString(from: usize, to: usize): usize {
  const shift = to - from;
  store<u8>(to, QUOTE);
  let at = from + 1;
  while (true) {
    const bytes = v128.load(at);
    v128.store(at + shift, bytes);
    // Flipping bit 1 puts the quote next to the control characters, so one comparison finds both.
    const small = i8x16.le_u(v128.xor(bytes, i8x16.splat(2)), i8x16.splat(0x20));
    const special = i8x16.bitmask(v128.or(small, i8x16.eq(bytes, i8x16.splat(<i8>BACKSLASH))));
    if (special == 0) {
      at += 16;
      continue;
    }
    at += ctz(special);
    if (byteAt(at) == QUOTE) return at + 1;
    if (byteAt(at) != BACKSLASH) return STOP;
    store<u64>(at + shift, load<u64>(at));
    if (byteAt(at + 1) == LOWER_U) {
      if (!areHexDigits(load<u32>(at, 2))) return STOP;
      at += 6;
    } else {
      if (!isSimpleEscape(byteAt(at + 1))) return STOP;
      at += 2;
    }
  }
}

@inline
function isSimpleEscape(byte: u32): bool {
  // Bits for \ b f n r t, counted from the backslash.
  const letters = byte - BACKSLASH < 32 && ((0x01440441 >> (byte - BACKSLASH)) & 1) != 0;
  return letters || byte == QUOTE || byte == 0x2f;
}

/** Whether all four bytes of `word` are hex digits. Adding sets the top bit of those in range. */
@inline
function areHexDigits(word: u32): bool {
  const lower = word | 0x20202020;
  const digits = (word + 0x50505050) & ~(word + 0x46464646);
  const letters = (lower + 0x1f1f1f1f) & ~(lower + 0x19191919);
  return ((digits | letters) & ~word & 0x80808080) == 0x80808080;
}

/** Reads a number or a keyword. */
@inline
export function copyLiteral(from: usize, to: usize): usize {
  let end: usize;
  if (byteAt(from) <= ZERO + 9) end = copyNumber(from, to);
  else {
    const word = load<u32>(from);
    store<u64>(to, load<u64>(from));
    if (word == NULL || word == TRUE) end = from + 4;
    else if (word == FALS && byteAt(from + 4) == LOWER_E) end = from + 5;
    else return STOP;
  }
  return end != STOP && endsLiteral(byteAt(end)) ? end : STOP;
}

/** Anything else may be the end of the window, or more of a bare word that needs repair. */
@inline
function endsLiteral(byte: u32): bool {
  return byte == 0x2c || (byte | LOWER_CASE) == 0x7d || byte == 0x0a || byte == SPACE || byte == 0x0d;
}

@inline
function copyNumber(from: usize, to: usize): usize {
  const shift = to - from;
  store<u8>(to, MINUS);
  const whole = from + <usize>(byteAt(from) == MINUS);
  let at = copyDigits(whole, shift);
  if (at == whole || (byteAt(whole) == ZERO && at > whole + 1)) return STOP;
  if (byteAt(at) == DOT) {
    const fraction = at + 1;
    at = copyDigits(fraction, shift);
    if (at == fraction) return STOP;
  }
  if ((byteAt(at) | LOWER_CASE) == LOWER_E) {
    const letter = load<u32>(EXPONENT_LETTER);
    store<u16>(at + shift, load<u16>(at));
    if (letter != 0) store<u8>(at + shift, letter);
    const exponent = at + 1 + <usize>(byteAt(at + 1) == PLUS || byteAt(at + 1) == MINUS);
    at = copyDigits(exponent, shift);
    if (at == exponent) return STOP;
  }
  return at;
}

/** Copies a run of digits, and the byte after it. */
@inline
function copyDigits(at: usize, shift: usize): usize {
  while (true) {
    const bytes = v128.load(at);
    v128.store(at + shift, bytes);
    // Adding makes the ten digits the ten smallest signed bytes.
    const others = i8x16.gt_s(i8x16.add(bytes, i8x16.splat(0x50)), i8x16.splat(-119));
    const mask = i8x16.bitmask(others);
    if (mask != 0) return at + ctz(mask);
    at += 16;
  }
}
