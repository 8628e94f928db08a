// Colour is a few constant bytes around a token. Text that needs an escape is left to the printer.
import { INK_LENGTH, INKS, RESET_LENGTH } from "../../memory-map";
import { byteAt } from "../tokens";
import { equalTo } from "../vectors";

export const KEY_INK: u32 = 0;
export const STRING_INK: u32 = 8;
export const NUMBER_INK: u32 = 16;
export const KEYWORD_INK: u32 = 24;
const RESET: u32 = 32;

const DELETE: u8 = 0x7f;
/** The first byte of U+0080 to U+00BF, of which those below U+00A0 are control characters. */
const LATIN_1: u8 = 0xc2;

@inline
export function beginInk(to: usize, ink: u32): usize {
  store<u64>(to, load<u64>(INKS + ink));
  return to + load<u32>(INK_LENGTH);
}

@inline
export function endInk(to: usize): usize {
  store<u32>(to, load<u32>(INKS + RESET));
  return to + load<u32>(RESET_LENGTH);
}

/** Whether valid JSON has a control character that a terminal must not get. */
export function hasControls(start: usize, end: usize): bool {
  for (let at = start; at < end; at += 16) {
    const bytes = v128.load(at);
    for (let found = equalTo(bytes, DELETE) | equalTo(bytes, LATIN_1); found; found &= found - 1) {
      const place = at + ctz(found);
      if (place < end && (byteAt(place) === DELETE || byteAt(place + 1) < 0xa0)) return true;
    }
  }
  return false;
}
