import { eastAsianWidth } from "get-east-asian-width";
import { Byte } from "../base/ascii.js";
import type { ByteBuffer } from "../base/byte-buffer.js";
import { codePointAt, sequenceLength } from "../base/utf8.js";

const TAB_WIDTH = 4;

/** Characters that may join their neighbours into one glyph, or take no room at all. */
const JOINS =
  /[\p{M}\p{Cf}\p{DI}\p{EMod}\p{RI}\p{Gr_Ext}\u0d4e\u0e33\u0eb3\u1100-\u11ff\ua960-\ua97f\ud7b0-\ud7ff]/u;
const INVISIBLE = /[\p{Mn}\p{Me}\p{Cf}\p{DI}\u1160-\u11ff\ud7b0-\ud7ff]/u;
const EMOJI = /^\p{EPres}|^\p{Emoji}[\ufe0f\u20e3\p{EMod}]|^\p{ExtPict}.*\u200d\p{ExtPict}/u;

/** In `known`: the character cannot be measured on its own. */
const IN_CONTEXT = 3;

/** The widths of the code points met so far, up to the end of the emoji. 0 is unknown. */
let known: Uint8Array | undefined;
let segmenter: Intl.Segmenter | undefined;

/** The display columns of indentation. */
export function marginWidth(indent: string): number {
  return /^ *$/.test(indent) ? indent.length : textWidth(indent);
}

/** The display columns of one line of text. */
export function textWidth(text: string): number {
  let width = 0;
  for (let at = 0; at < text.length; at++) {
    const codePoint = text.codePointAt(at) as number;
    const own = codePoint === Byte.Tab ? TAB_WIDTH : codePoint < 0xad ? 1 : widthAlone(codePoint);
    if (own === IN_CONTEXT) return widthByGraphemes(text);
    if (codePoint > 0xffff) at++;
    width += own;
  }
  return width;
}

/** The display columns of a token, or any number over `limit` if they are over it. */
export function tokenWidth(source: ByteBuffer, start: number, end: number, limit: number): number {
  const { bytes, view } = source;
  const asciiEnd = Math.min(end, start + limit + 1);
  let at = start;
  while (at + 4 <= asciiEnd && (view.getInt32(at) & 0x80808080) === 0) at += 4;
  while (at < asciiEnd && bytes[at] < Byte.FirstNonAscii) at++;

  let width = at - start;
  for (; at < end && width <= limit; at += sequenceLength(bytes[at])) {
    const own = bytes[at] < Byte.FirstNonAscii ? 1 : widthAlone(codePointAt(bytes, at));
    if (own === IN_CONTEXT) return widthByGraphemes(source.text(start, end), limit);
    width += own;
  }
  return width;
}

function widthAlone(codePoint: number): number {
  known ??= new Uint8Array(0x20000);
  return known[codePoint] || (known[codePoint] = lookUp(codePoint));
}

function lookUp(codePoint: number): number {
  return JOINS.test(String.fromCodePoint(codePoint)) ? IN_CONTEXT : eastAsianWidth(codePoint);
}

/** `Intl.Segmenter` takes more than linear time on long text, so it gets pieces of about this size. */
const PIECE = 256;

/** Splits text into what a reader sees as characters. */
export function* graphemesOf(text: string): Generator<string, void, undefined> {
  segmenter ??= new Intl.Segmenter();
  for (let start = 0; start < text.length;) {
    const graphemes = Array.from(segmenter.segment(text.slice(start, start + PIECE)));
    // The last may go on in the next piece, and so may the one before it if a surrogate pair was cut.
    if (start + PIECE < text.length) graphemes.length = Math.max(1, graphemes.length - 2);
    for (const { segment } of graphemes) {
      start += segment.length;
      yield segment;
    }
  }
}

function widthByGraphemes(text: string, limit: number = Infinity): number {
  let width = 0;
  for (const grapheme of graphemesOf(text)) {
    width += graphemeWidth(grapheme);
    if (width > limit) break;
  }
  return width;
}

function graphemeWidth(grapheme: string): number {
  if (grapheme === "\t") return TAB_WIDTH;
  if (EMOJI.test(grapheme)) return 2;
  let width = 0;
  for (const character of grapheme) {
    if (!INVISIBLE.test(character)) width += eastAsianWidth(character.codePointAt(0) as number);
  }
  return width;
}
