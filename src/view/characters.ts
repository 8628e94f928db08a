// Counting and cutting string tokens. A character is a code point, however it is spelt: `é`, `\n` and
// an escaped surrogate pair are one each.
import { Byte } from "../base/ascii.js";
import type { ByteBuffer } from "../base/byte-buffer.js";
import { unescaped } from "../base/unquote.js";
import { isContinuation } from "../base/utf8.js";
import { textWidth } from "../layout/width.js";

/** One character as JSON or JSON5 spells it. */
const SPELLING =
  /\\u[dD][89abAB]..\\u[dD][c-fC-F]..|\\u[\da-fA-F]{4}|\\x[\da-fA-F]{2}|\\\r\n|\\[^]|[^]/gu;

const QUOTES = 2;

/** Counts the characters of one string token, which may be cut into pieces anywhere. */
export class CharacterCounter {
  private counted = -QUOTES;
  private afterBackslash = false;
  /** The hex digits that the current escape still lacks, and the value of those that it has. */
  private digitsLeft = 0;
  private unit = 0;
  /** What `counted` was after the last escaped high surrogate. */
  private highSurrogateAt = NaN;

  get count(): number {
    return this.counted;
  }

  add({ bytes }: ByteBuffer, start: number, end: number): void {
    for (let at = start; at < end; at++) {
      if (this.afterBackslash) this.readEscape(bytes[at]);
      else if (this.digitsLeft > 0) this.readDigit(bytes[at]);
      else at = this.readText(bytes, at, end);
    }
  }

  /** Returns where the next backslash is. */
  private readText(bytes: Uint8Array, start: number, end: number): number {
    let at = start;
    let continuations = 0;
    for (; at < end && bytes[at] !== Byte.Backslash; at++) {
      if (isContinuation(bytes[at])) continuations++;
    }
    this.counted += at - start - continuations;
    this.afterBackslash = at < end;
    return at;
  }

  private readEscape(byte: number): void {
    // JSON5 continues a line with a backslash, and neither that nor the line end is a character.
    this.afterBackslash = byte === Byte.CarriageReturn;
    if (this.afterBackslash || byte === Byte.LineFeed) return;
    this.digitsLeft = byte === Byte.LowerU ? 4 : byte === Byte.LowerX ? 2 : 0;
    this.unit = 0;
    this.counted++;
  }

  private readDigit(byte: number): void {
    this.unit = this.unit * 16 + (byte & 0xf) + (byte > Byte.Nine ? 9 : 0);
    if (--this.digitsLeft > 0) return;
    const half = this.unit & 0xfc00;
    if (half === 0xdc00 && this.highSurrogateAt === this.counted - 1) this.counted--;
    this.highSurrogateAt = half === 0xd800 ? this.counted : NaN;
  }
}

/** The longest start of a string token's contents that fits in `columns`, as it is spelt. */
export function startOf(token: string, columns: number): { text: string; characters: number } {
  let text = "";
  for (const [spelling] of token.slice(1).matchAll(SPELLING)) {
    columns -= Math.max(1, textWidth(spelling));
    if (columns < 0 || spelling === token[0]) break;
    text += spelling;
  }
  return { text, characters: [...unescaped(text)].length };
}
