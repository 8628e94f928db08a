import { Byte } from "./ascii.js";

/** What a look over a range of bytes found. */
export interface Survey {
  /** Where the valid UTF-8 ends: at the range's end, or at a bad or cut-off sequence. */
  end: number;
  /** Line feeds up to `end`. */
  lines: number;
  /** UTF-16 units up to `end`. */
  units: number;
}

export const MAX_SEQUENCE = 4;

export function isContinuation(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

/** The length of the sequence that `lead` starts. */
export function sequenceLength(lead: number): number {
  return lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

/** Decodes the sequence at `at`, which is known to be whole. */
export function codePointAt(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  if (lead < Byte.FirstNonAscii) return lead;
  const length = sequenceLength(lead);
  let codePoint = lead & (0x7f >> length);
  for (let i = 1; i < length; i++) codePoint = (codePoint << 6) | (bytes[at + i] & 0x3f);
  return codePoint;
}

export function characterAt(bytes: Uint8Array, at: number): string {
  return String.fromCodePoint(codePointAt(bytes, at));
}

/** How many bytes of the non-ASCII sequence at `at` are right by RFC 3629, up to `end`. */
export function validPrefix(bytes: Uint8Array, at: number, end: number): number {
  const lead = bytes[at];
  if (lead < 0xc2 || lead > 0xf4) return 0;
  if (at + 1 === end) return 1;

  // The second byte's range rules out overlong forms, surrogates and anything past U+10FFFF.
  const low = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const high = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  if (bytes[at + 1] < low || bytes[at + 1] > high) return 1;

  const available = Math.min(sequenceLength(lead), end - at);
  let length = 2;
  while (length < available && isContinuation(bytes[at + length])) length++;
  return length;
}

/** Checks UTF-8 and counts lines and UTF-16 units, in one pass. */
export function surveyUtf8(bytes: Uint8Array, view: DataView, start: number, end: number): Survey {
  let at = start;
  let lines = 0;
  let surplus = 0; // bytes beyond one for each unit
  while (at < end) {
    for (; at + 4 <= end; at += 4) {
      const word = view.getInt32(at, true);
      if (word & 0x80808080) break;
      // In ASCII, adding 0x7f sets the top bit of each byte that is not zero.
      const feeds = ~((word ^ 0x0a0a0a0a) + 0x7f7f7f7f) & 0x80808080;
      lines += Math.imul(feeds >>> 7, 0x01010101) >>> 24;
    }
    for (; at < end && bytes[at] < Byte.FirstNonAscii; at++) {
      if (bytes[at] === Byte.LineFeed) lines++;
    }
    while (at < end && bytes[at] >= Byte.FirstNonAscii) {
      const length = sequenceLength(bytes[at]);
      if (validPrefix(bytes, at, end) < length) {
        return { end: at, lines, units: at - start - surplus };
      }
      surplus += length === 2 ? 1 : 2;
      at += length;
    }
  }
  return { end, lines, units: end - start - surplus };
}
