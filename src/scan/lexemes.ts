// The shapes of single tokens. Every loop here stops at the zero byte that follows the window.
import { Byte, byteSet, FOUR_SPACES } from "../base/ascii.js";
import { characterAt, isContinuation, sequenceLength } from "../base/utf8.js";
import { ByteClass, CLASSES } from "./classes.js";

const SIMPLE_ESCAPE = /* @__PURE__ */ byteSet('"\\/bfnrt');
const HEX_DIGIT = /* @__PURE__ */ byteSet("0123456789abcdefABCDEF");

/** Skips the white space that starts at `at`. */
export function skipSpace(
  bytes: Uint8Array,
  view: DataView,
  at: number,
  classes: Uint8Array,
): number {
  do {
    let others;
    for (at++; (others = view.getInt32(at, true) ^ FOUR_SPACES) === 0;) at += 4;
    at += firstByteOf(others);
  } while (classes[bytes[at]] === ByteClass.Space);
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
    if (found !== 0) return at + firstByteOf(found);
  }
}

/** The end of the escape whose backslash is at `at`, or `~offset` of its first wrong byte. */
export function skipEscape(bytes: Uint8Array, at: number): number {
  if (SIMPLE_ESCAPE[bytes[at + 1]] === 1) return at + 2;
  if (bytes[at + 1] !== Byte.LowerU) return ~(at + 1);
  for (let i = at + 2; i < at + 6; i++) if (HEX_DIGIT[bytes[i]] !== 1) return ~i;
  return at + 6;
}

/** How many times `byte` is repeated from `at` on, up to `most`. */
export function countUpTo(most: number, byte: number, bytes: Uint8Array, at: number): number {
  let count = 0;
  while (count < most && bytes[at + count] === byte) count++;
  return count;
}

/** Whether `byte` is the punctuation that follows a key, or that may follow a value. */
export function mayFollow(byte: number, isKey: boolean): boolean {
  return isKey ? byte === Byte.Colon : byte === Byte.Comma || (byte | 0x20) === Byte.CloseBrace;
}

export function isSpace(byte: number): boolean {
  return byte >= 0 && CLASSES[byte] === ByteClass.Space;
}

/** The length of the character at `at`, if it is white space that JSON does not have, or else 0. */
export function foreignSpaceLength(bytes: Uint8Array, at: number): number {
  const byte = bytes[at];
  if (byte < Byte.FirstNonAscii) return Number(byte === 0x0b || byte === 0x0c);
  if (isContinuation(byte)) return 0;
  return /[\s\u200b]/.test(characterAt(bytes, at)) ? sequenceLength(byte) : 0;
}

export function keywordFor(byte: number): string {
  return byte === Byte.LowerT ? "true" : byte === Byte.LowerF ? "false" : "null";
}

/** The length of the keyword at `at`, or 0. The numbers are `true`, `null` and `fals` as words. */
export function keywordLength(bytes: Uint8Array, view: DataView, at: number): number {
  const word = view.getInt32(at, true);
  if (word === 0x65757274 || word === 0x6c6c756e) return 4;
  return word === 0x736c6166 && bytes[at + 4] === Byte.LowerE ? 5 : 0;
}

export function isDigit(byte: number): boolean {
  return byte >= Byte.Zero && byte <= Byte.Nine;
}

export function isLetter(byte: number): boolean {
  return (byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a;
}

export function skipDigits(view: DataView, at: number): number {
  for (; ; at += 4) {
    // After the exclusive or, a digit is a byte under ten, whose top bit the addition leaves clear.
    const word = view.getInt32(at, true) ^ 0x30303030;
    const found = (word | (word + 0x76767676)) & 0x80808080;
    if (found !== 0) return at + firstByteOf(found);
  }
}

/** Skips the usual start of a number, such as `-12.5`. Returns `start` if there is none. */
export function skipPlainNumber(bytes: Uint8Array, view: DataView, start: number): number {
  const whole = bytes[start] === Byte.Minus ? start + 1 : start;
  const at = bytes[whole] === Byte.Zero ? whole + 1 : skipDigits(view, whole);
  if (at === whole) return start;
  if (bytes[at] !== Byte.Dot) return at;
  const end = skipDigits(view, at + 1);
  return end > at + 1 ? end : at;
}

/** Which of a word's four bytes is the first to have a bit set. */
function firstByteOf(word: number): number {
  return (31 - Math.clz32(word & ~(word - 1))) >> 3;
}

/** How much of a number has been read. Those from `Zero` on are whole numbers already. */
export const enum NumberState {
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

export function nextNumeral(numeral: NumberState, byte: number): NumberState {
  if (isDigit(byte)) {
    if (numeral <= NumberState.Minus) {
      return byte === Byte.Zero ? NumberState.Zero : NumberState.Integer;
    }
    if (numeral === NumberState.Dot) return NumberState.Fraction;
    if (numeral <= NumberState.Sign) return NumberState.Exponent;
    return numeral === NumberState.Zero ? NumberState.End : numeral;
  }
  switch (byte) {
    case Byte.Dot:
      return numeral === NumberState.Zero || numeral === NumberState.Integer
        ? NumberState.Dot
        : NumberState.End;
    case Byte.LowerE:
    case Byte.UpperE:
      return numeral >= NumberState.Zero && numeral <= NumberState.Fraction
        ? NumberState.Letter
        : NumberState.End;
    case Byte.Minus:
    case Byte.Plus:
      if (numeral === NumberState.Letter) return NumberState.Sign;
      return numeral === NumberState.Start && byte === Byte.Minus
        ? NumberState.Minus
        : NumberState.End;
    default:
      return NumberState.End;
  }
}
