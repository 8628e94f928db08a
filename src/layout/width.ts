import { eastAsianWidth } from "get-east-asian-width";
import { Byte } from "../base/ascii.js";
import { ByteBuffer } from "../base/byte-buffer.js";
import { codePointAt, sequenceLength } from "../base/utf8.js";

const ZERO_WIDTH_JOINER = 0x200d;

/** Characters that may join their neighbours into one glyph, or take no room at all. */
const JOINS =
  /[\p{M}\p{Cf}\p{DI}\p{EMod}\p{RI}\p{Gr_Ext}\u0d4e\u0e33\u0eb3\u1100-\u11ff\ua960-\ua97f\ud7b0-\ud7ff]/u;
const INVISIBLE = /[\p{Mn}\p{Me}\p{Cf}\p{DI}\u1160-\u11ff\ud7b0-\ud7ff]/u;
const EMOJI = /^\p{EPres}|^\p{Emoji}[\ufe0f\u20e3\p{EMod}]|^\p{ExtPict}.*\u200d\p{ExtPict}/u;

/** In place of a width: the character can only be measured with its neighbours. */
const JOINING = 3;

/** The widths of the code points met so far, up to the end of the emoji. 0 is unknown. */
let knownWidths: Uint8Array | undefined;
const joinedWidths = new Map<string, number>();
const MAX_JOINED = 4096;
let segmenter: Intl.Segmenter | undefined;

const MAX_BYTES_PER_COLUMN = 32;
const MAX_MEASURED_COLUMNS = 1 << 20;

/** A token of more bytes than this counts as wider than `width`, without being held and measured. */
export function maxTokenBytes(width: number): number {
  return (Math.min(width, MAX_MEASURED_COLUMNS) + 16) * MAX_BYTES_PER_COLUMN;
}

/** The display columns of one line of text. */
export function textWidth(text: string, tabWidth: number = 4): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  const bytes = ByteBuffer.of(text.replaceAll("\t", " ".repeat(tabWidth)));
  return tokenWidth(bytes, 0, bytes.length, bytes.length);
}

/** The display columns of a token, or any number over `limit` if they are over it. */
export function tokenWidth(source: ByteBuffer, start: number, end: number, limit: number): number {
  const { view } = source;
  const asciiEnd = Math.min(end, start + limit + 1);
  let at = start;
  while (at < asciiEnd && (view.getInt32(at, true) & 0x80808080) === 0) at += 4;
  return at >= asciiEnd ? asciiEnd - start : mixedWidth(source, start, at, end, limit);
}

/** As `tokenWidth`, for a token that is ASCII up to `at`. */
function mixedWidth(
  source: ByteBuffer,
  start: number,
  at: number,
  end: number,
  limit: number,
): number {
  const { bytes } = source;
  let width = at - start;
  // The last character and its width. A joiner after it makes them one with what follows.
  let last = Math.max(start, at - 1);
  let lastWidth = at - last;
  while (at < end && width <= limit) {
    const own = widthAt(bytes, at);
    if (own === JOINING) {
      at = endOfJoined(bytes, at, end);
      width += joinedWidth(source.text(last, at)) - lastWidth;
    } else {
      last = at;
      width += lastWidth = own;
      at += sequenceLength(bytes[at]);
    }
  }
  return width;
}

function endOfJoined(bytes: Uint8Array, at: number, end: number): number {
  for (let afterJoiner = true; at < end && (afterJoiner || widthAt(bytes, at) === JOINING);) {
    afterJoiner = codePointAt(bytes, at) === ZERO_WIDTH_JOINER;
    at += sequenceLength(bytes[at]);
  }
  return at;
}

function widthAt(bytes: Uint8Array, at: number): number {
  return bytes[at] < Byte.FirstNonAscii ? 1 : widthAlone(codePointAt(bytes, at));
}

function widthAlone(codePoint: number): number {
  knownWidths ??= new Uint8Array(0x20000);
  return knownWidths[codePoint] || (knownWidths[codePoint] = lookUp(codePoint));
}

function lookUp(codePoint: number): number {
  return JOINS.test(String.fromCodePoint(codePoint)) ? JOINING : eastAsianWidth(codePoint);
}

/** `Intl.Segmenter` takes more than linear time on long text, so it gets pieces of about this size. */
const SEGMENTER_INPUT = 256;

/** Splits text into what a reader sees as characters. */
export function* graphemesOf(text: string): Generator<string, void, undefined> {
  segmenter ??= new Intl.Segmenter();
  for (let start = 0; start < text.length;) {
    const graphemes = Array.from(segmenter.segment(text.slice(start, start + SEGMENTER_INPUT)));
    // The last may go on in the next piece, and so may the one before it if a surrogate pair was cut.
    if (start + SEGMENTER_INPUT < text.length) graphemes.length = Math.max(1, graphemes.length - 2);
    for (const { segment } of graphemes) {
      start += segment.length;
      yield segment;
    }
  }
}

/** Segmenting takes microseconds, and the same few sequences come again and again. */
function joinedWidth(text: string): number {
  let width = joinedWidths.get(text);
  if (width === undefined) {
    width = 0;
    // Loading the segmenter takes 15 ms, and one character with its marks needs none.
    for (const grapheme of /^.\p{M}*$/u.test(text) ? [text] : graphemesOf(text)) {
      width += graphemeWidth(grapheme);
    }
    if (joinedWidths.size === MAX_JOINED) joinedWidths.clear();
    if (text.length < SEGMENTER_INPUT) joinedWidths.set(text, width);
  }
  return width;
}

function graphemeWidth(grapheme: string): number {
  if (EMOJI.test(grapheme)) return 2;
  let width = 0;
  for (const character of grapheme) {
    if (!INVISIBLE.test(character)) width += eastAsianWidth(character.codePointAt(0) as number);
  }
  return width;
}
