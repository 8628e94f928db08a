// Reads one token at `from` and copies it to `to`. Each reader returns where the token ends, or
// STOP if it is wrong, cut off or in any way unusual. STOP is the address of a zero byte, so nobody
// has to test for it: the test of whatever must follow the token fails.
//
// Loads and stores take whole vectors and so overshoot. That is safe: every reader stops at the zero
// byte that follows the input, and only the output up to a token's end is ever counted.
import { EXPONENT_LETTER, LAST_INDENT, LINE_FEED_BYTE, LINE_FEEDS, STOP } from "../memory-map";
import { blanks, nonDigits, spaces, stringStops } from "./vectors";

export const LINE_FEED: u32 = 0x0a;
export const SPACE: u32 = 0x20;
export const QUOTE: u32 = 0x22;
export const NINE: u32 = 0x39;
export const COMMA: u32 = 0x2c;
export const COLON: u32 = 0x3a;
export const OPEN_BRACE: u32 = 0x7b;
export const CLOSE_BRACKET: u32 = 0x5d;
export const CLOSE_BRACE: u32 = 0x7d;
/** From an opening bracket to its closing one. */
export const TO_CLOSER: u32 = 2;
/** The one bit in which a brace differs from a bracket. */
const BRACE_BIT: u32 = 0x20;
const PLUS: u32 = 0x2b;
const MINUS: u32 = 0x2d;
const DOT: u32 = 0x2e;
const SLASH: u32 = 0x2f;
const ZERO: u32 = 0x30;
const BACKSLASH: u32 = 0x5c;
const LOWER_E: u32 = 0x65;
const LOWER_CASE: u32 = 0x20;

// Text as little-endian integers.
const TRUE: u32 = 0x65757274;
const NULL: u32 = 0x6c6c756e;
const FALS: u32 = 0x736c6166;
const BACKSLASH_U: u32 = 0x755c;

/** Bits for the letters of `\\ \b \f \n \r \t`, counted from the backslash. */
const ESCAPE_LETTERS: u32 = 0x01440441;

@inline
export function byteAt(at: usize): u32 {
  return load<u8>(at);
}

@inline
export function isOpener(byte: u32): bool {
  return (byte | BRACE_BIT) === OPEN_BRACE;
}

/** Where the next token starts, as far as `skipSpace` goes. */
@inline
export function nextToken(at: usize): usize {
  const byte = byteAt(at);
  if (byte > SPACE) return at;
  return byte === SPACE && byteAt(at + 1) > SPACE ? at + 1 : skipSpaceNotInlined(at);
}

/** Measured: a copy of `skipSpace` at each use makes the kernel of items a third larger. */
function skipSpaceNotInlined(at: usize): usize {
  return skipSpace(at);
}

/** Skips white space that has at most LINE_FEEDS line feeds, or else stops on one. */
@inline
export function skipSpace(at: usize): usize {
  let lineFeeds = load<i32>(LINE_FEEDS);
  if (load<u8>(at) === load<u32>(LINE_FEED_BYTE)) {
    // Nearly always one line feed and some spaces.
    at += 1 + predicted(ctz(~(spaces(v128.load(at, 1)) | (spaces(v128.load(at, 17)) << 16))));
    if (byteAt(at) > SPACE) return at;
    lineFeeds--;
  }
  return skipAnySpace(at, lineFeeds);
}

/**
 * Returns `indent`, by way of memory if the line before had the same. That turns a result that the
 * processor must wait for into a branch that it can predict. Measured: up to 10% on indented input.
 */
@inline
function predicted(indent: u32): u32 {
  // It is stored twice, so that the compiler cannot replace the second load with `indent`.
  if (indent === load<u32>(LAST_INDENT)) return load<u32>(LAST_INDENT, 4);
  store<u32>(LAST_INDENT, indent);
  store<u32>(LAST_INDENT, indent, 4);
  return indent;
}

@inline
export function skipAnySpace(at: usize, lineFeeds: i32): usize {
  while (true) {
    const length = ctz(~blanks(v128.load(at)));
    at += length;
    if (length === 16) continue;
    if (byteAt(at) !== LINE_FEED) return at;
    if (lineFeeds-- === 0) return at;
    at++;
  }
}

@inline
export function copyString(from: usize, to: usize): usize {
  const bytes = v128.load(from, 1);
  store<u8>(to, QUOTE);
  v128.store(to, bytes, 1);
  const stops = stringStops(bytes);
  let at = from + 17;
  if (stops !== 0) {
    at = from + 1 + ctz(stops);
    if (byteAt(at) === QUOTE) return at + 1;
  }
  return copyLongString(at, to - from);
}

/** @param shift How far the output is from the input. */
@inline
function copyLongString(at: usize, shift: usize): usize {
  while (true) {
    const low = v128.load(at);
    const high = v128.load(at, 16);
    v128.store(at + shift, low);
    v128.store(at + shift, high, 16);
    const stops = stringStops(low) | (stringStops(high) << 16);
    if (stops === 0) {
      at += 32;
      continue;
    }
    at += ctz(stops);
    if (byteAt(at) === QUOTE) return at + 1;
    if (load<u16>(at) === BACKSLASH_U) {
      // Text in another script is escape after escape.
      do {
        store<u64>(at + shift, load<u64>(at));
        if (!areHexDigits(load<u32>(at, 2))) return STOP;
      } while (load<u16>((at += 6)) === BACKSLASH_U);
    } else {
      if (byteAt(at) !== BACKSLASH || !isSimpleEscape(byteAt(at + 1))) return STOP;
      store<u16>(at + shift, load<u16>(at));
      at += 2;
    }
  }
}

@inline
function isSimpleEscape(byte: u32): bool {
  if (byte - BACKSLASH < 32) return ((ESCAPE_LETTERS >> (byte - BACKSLASH)) & 1) !== 0;
  return byte === QUOTE || byte === SLASH;
}

/** Whether all four bytes of `word` are hex digits. Adding sets the top bit of those in range. */
@inline
function areHexDigits(word: u32): bool {
  const lower = word | 0x20202020;
  const digits = (word + 0x50505050) ^ (word + 0x46464646);
  const letters = (lower + 0x1f1f1f1f) ^ (lower + 0x19191919);
  return ((digits | letters) & ~word & 0x80808080) === 0x80808080;
}

@inline
export function copyKeyword(from: usize, to: usize): usize {
  const word = load<u32>(from);
  store<u64>(to, load<u64>(from));
  if (word === NULL) return from + 4;
  if (word === TRUE) return from + 4;
  if (word === FALS) if (byteAt(from + 4) === LOWER_E) return from + 5;
  return STOP;
}

/** Reads a number of up to 31 bytes. A longer one is left with a digit after it, and so stops too. */
@inline
export function copyNumber(from: usize, to: usize, first: u32): usize {
  const low = v128.load(from);
  const high = v128.load(from, 16);
  v128.store(to, low);
  v128.store(to, high, 16);

  // Each lowest bit that is cleared passes one byte that is no digit.
  let others = nonDigits(low) | (nonDigits(high) << 16) | 0x80000000;
  let start: u32 = 0;
  if (first === MINUS) {
    others &= others - 1;
    start = 1;
  }
  let end = ctz(others);
  if (end === start) return STOP;
  if (byteAt(from + start) === ZERO) if (end > start + 1) return STOP;
  let next = byteAt(from + end);
  if (next === DOT) {
    start = end + 1;
    end = ctz((others &= others - 1));
    if (end === start) return STOP;
    next = byteAt(from + end);
  }
  if ((next | LOWER_CASE) === LOWER_E) {
    const letter = load<u32>(EXPONENT_LETTER);
    if (letter !== 0) store<u8>(to + end, letter);
    start = end + 1;
    others &= others - 1;
    if (byteAt(from + start) === PLUS || byteAt(from + start) === MINUS) {
      others &= others - 1;
      start++;
    }
    end = ctz(others);
    if (end <= start) return STOP;
  }
  return from + end;
}
