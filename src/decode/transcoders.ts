import type { ByteBuffer } from "../base/byte-buffer.js";
import { isHighSurrogate, isLowSurrogate, joinSurrogates } from "../base/utf16.js";

// A transcoder never throws. It marks trouble with bytes that are not UTF-8, so that it is found in
// order, at its place, by the check that all input goes through.
export const UNDECODABLE = 0xff;
export const CUT_OFF = 0xe2;

/** Turns the chunks of one encoding into UTF-8, at most three bytes for each. */
export interface Transcoder {
  write(bytes: Uint8Array, target: ByteBuffer): void;
  /** Accounts for a character that has begun and will not be finished. */
  end(target: ByteBuffer): void;
}

/** The transcoder of a Unicode form. UTF-8 needs none. */
export function unicodeTranscoder(form: string): Transcoder | undefined {
  if (form === "utf-8") return undefined;
  return new WideTranscoder(form.includes("16") ? 2 : 4, form.endsWith("be"));
}

/** UTF-16 and UTF-32. `TextDecoder` lacks the second, and cannot say where the first goes wrong. */
class WideTranscoder implements Transcoder {
  /** The unit being read, and how many of its bytes are in. */
  private unit = 0;
  private filled = 0;
  /** A high surrogate that awaits its partner, or 0. */
  private high = 0;

  constructor(
    private readonly unitSize: number,
    private readonly bigEndian: boolean,
  ) {}

  write(bytes: Uint8Array, target: ByteBuffer): void {
    for (let i = 0; i < bytes.length; i++) {
      const place = this.bigEndian ? this.unitSize - 1 - this.filled : this.filled;
      this.unit |= bytes[i] << (8 * place);
      if (++this.filled < this.unitSize) continue;
      this.#writeUnit(this.unit >>> 0, target);
      this.unit = this.filled = 0;
    }
  }

  end(target: ByteBuffer): void {
    if (this.filled > 0 || this.high !== 0) target.push(CUT_OFF);
    this.unit = this.filled = this.high = 0;
  }

  #writeUnit(unit: number, target: ByteBuffer): void {
    const { high } = this;
    this.high = 0;
    if (high !== 0) {
      if (isLowSurrogate(unit)) {
        return target.pushCodePoint(joinSurrogates(high, unit));
      }
      target.push(UNDECODABLE);
    }
    if (isHighSurrogate(unit) && this.unitSize === 2) this.high = unit;
    else if (isHighSurrogate(unit) || isLowSurrogate(unit) || unit > 0x10ffff) {
      target.push(UNDECODABLE);
    } else target.pushCodePoint(unit);
  }
}
