// What the text of a token stands for.
import { Byte } from "../base/ascii.js";
import type { ByteBuffer } from "../base/byte-buffer.js";
import { isHighSurrogate } from "../base/utf16.js";
import { isContinuation } from "../base/utf8.js";
import { skipEscape } from "../scan/lexemes.js";

/** Decodes a range inside a JSON string, which cuts no escape. */
export function decodeString(source: ByteBuffer, start: number, end: number): string {
  const text = source.text(start, end);
  return text.includes("\\") ? (JSON.parse(`"${text}"`) as string) : text;
}

/** The last place up to `limit` where the text of a JSON string can be cut: in no escape or character. */
export function endOfWholeText(bytes: Uint8Array, at: number, limit: number): number {
  while (isContinuation(bytes[limit])) limit--;
  while (at < limit) {
    const next = bytes[at] === Byte.Backslash ? skipEscape(bytes, at) : at + 1;
    if (next > limit) break;
    at = next;
  }
  return at;
}

/** With `bigint`, a number that is only digits, and too large to be exact, is a `BigInt`. */
export function decodeNumber(text: string, bigint: boolean): number | bigint {
  const number = Number(text);
  return bigint && !Number.isSafeInteger(number) && !/[.eE]/.test(text) ? BigInt(text) : number;
}

/** The value of the keyword that starts with this byte. */
export function decodeKeyword(first: number): boolean | null {
  return first === Byte.LowerN ? null : first === Byte.LowerT;
}

/** A string that comes in pieces, and grows by whole characters. */
export class GrowingString {
  /** All so far, but for a last unit that may be the first half of a character. */
  visible = "";
  private highSurrogate = "";

  get all(): string {
    return this.visible + this.highSurrogate;
  }

  append(piece: string): void {
    const text = this.highSurrogate + piece;
    const endsInHalf = text !== "" && isHighSurrogate(text.charCodeAt(text.length - 1));
    this.highSurrogate = endsInHalf ? text.slice(-1) : "";
    this.visible += endsInHalf ? text.slice(0, -1) : text;
  }

  copy(): GrowingString {
    return Object.assign(new GrowingString(), this);
  }
}
