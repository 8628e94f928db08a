// The shapes of single tokens. Every loop here stops at the zero byte that follows the window.
import { Byte, byteSet } from "../base/ascii.js";

export const SPACE = /* @__PURE__ */ byteSet(" \t\r\n");
export const SPACE_IN_LINE = /* @__PURE__ */ byteSet(" \t\r");
const SIMPLE_ESCAPE = /* @__PURE__ */ byteSet('"\\/bfnrt');
const HEX_DIGIT = /* @__PURE__ */ byteSet("0123456789abcdefABCDEF");
const FOUR_SPACES = 0x20202020;

/** Skips the bytes that are in `spaces`. */
export function skipSpace(
  bytes: Uint8Array,
  view: DataView,
  at: number,
  spaces: Uint8Array,
): number {
  while (spaces[bytes[at]] === 1) {
    at++;
    while (view.getInt32(at) === FOUR_SPACES) at += 4;
  }
  return at;
}

/** Skips to a string's next quote, backslash or control character, four bytes at a time. */
export function skipText(view: DataView, at: number): number {
  for (; ; at += 4) {
    const word = view.getInt32(at, true);
    // Subtracting borrows from the top bit of each byte that is too small. Flipping bit 1 first
    // puts the quote next to the control characters, so that one subtraction finds both.
    const small = ((word ^ 0x02020202) - 0x21212121) | ((word ^ 0x5c5c5c5c) - 0x01010101);
    const found = small & ~word & 0x80808080;
    if (found !== 0) return at + ((31 - Math.clz32(found & ~(found - 1))) >> 3);
  }
}

/** The end of the escape whose backslash is at `at`, or `~offset` of its first wrong byte. */
export function skipEscape(bytes: Uint8Array, at: number): number {
  if (SIMPLE_ESCAPE[bytes[at + 1]] === 1) return at + 2;
  if (bytes[at + 1] !== Byte.LowerU) return ~(at + 1);
  for (let i = at + 2; i < at + 6; i++) if (HEX_DIGIT[bytes[i]] !== 1) return ~i;
  return at + 6;
}

export function keywordFor(byte: number): string {
  return byte === Byte.LowerT ? "true" : byte === Byte.LowerF ? "false" : "null";
}

export function isDigit(byte: number): boolean {
  return byte >= Byte.Zero && byte <= Byte.Nine;
}

export function skipDigits(bytes: Uint8Array, at: number): number {
  while (isDigit(bytes[at])) at++;
  return at;
}

/** How much of a number has been read. Those from `Zero` on are whole numbers already. */
export const enum Numeral {
  Start,
  /** `-` */
  Minus,
  /** `1.` */
  Dot,
  /** `1e` */
  Letter,
  /** `1e+` */
  Sign,
  /** `0` */
  Zero,
  /** `12` */
  Integer,
  /** `1.5` */
  Fraction,
  /** `1e5` */
  Exponent,
  /** Not a state: the byte is no part of the number. */
  End,
}

export function nextNumeral(numeral: Numeral, byte: number): Numeral {
  if (isDigit(byte)) {
    if (numeral <= Numeral.Minus) return byte === Byte.Zero ? Numeral.Zero : Numeral.Integer;
    if (numeral === Numeral.Dot) return Numeral.Fraction;
    if (numeral <= Numeral.Sign) return Numeral.Exponent;
    return numeral === Numeral.Zero ? Numeral.End : numeral;
  }
  switch (byte) {
    case Byte.Dot:
      return numeral === Numeral.Zero || numeral === Numeral.Integer ? Numeral.Dot : Numeral.End;
    case Byte.LowerE:
    case Byte.UpperE:
      return numeral >= Numeral.Zero && numeral <= Numeral.Fraction ? Numeral.Letter : Numeral.End;
    case Byte.Minus:
    case Byte.Plus:
      if (numeral === Numeral.Letter) return Numeral.Sign;
      return numeral === Numeral.Start && byte === Byte.Minus ? Numeral.Minus : Numeral.End;
    default:
      return Numeral.End;
  }
}
