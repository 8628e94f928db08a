import { decodeUtf8, encodeUtf8 } from "#host";
import { Byte } from "./ascii.js";
import { Fault } from "./fault.js";

/** Spare bytes past any buffer's length, so that loops may read and write whole words. */
export const SLACK = 16;

/** Offsets stay 32-bit integers. */
export const MAX_BYTES = 2 ** 31 - 1024;

// Measured: below these lengths a loop beats the call into the runtime.
const SHORT_COPY = 256;
const SHORT_TEXT = 12;

const NO_BYTES = new Uint8Array(0);
const NO_VIEW = new DataView(NO_BYTES.buffer);

/** A growable run of UTF-8. It allocates nothing until it is written to. */
export class ByteBuffer {
  bytes: Uint8Array = NO_BYTES;
  view: DataView = NO_VIEW;
  length = 0;

  constructor(private readonly limit: number = MAX_BYTES) {}

  static of(text: string): ByteBuffer {
    const buffer = new ByteBuffer();
    buffer.write(text);
    return buffer;
  }

  /** Starts to use `bytes` as storage. */
  adopt(bytes: Uint8Array): void {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** Exchanges contents with `other`, without copying them. */
  swap(other: ByteBuffer): void {
    const { bytes, view, length } = this;
    this.bytes = other.bytes;
    this.view = other.view;
    this.length = other.length;
    other.bytes = bytes;
    other.view = view;
    other.length = length;
  }

  /** Makes room for `count` more bytes. */
  reserve(count: number): void {
    if (this.length + count + SLACK > this.bytes.length) this.#grow(this.length + count);
  }

  push(byte: number): void {
    this.reserve(1);
    this.bytes[this.length++] = byte;
  }

  /** Writes the first `count` bytes of a little-endian word. */
  pushWord(word: number, count: number): void {
    this.reserve(count);
    this.view.setInt32(this.length, word, true);
    this.length += count;
  }

  /** Writes a code point. A surrogate gets three bytes, which are not valid UTF-8. */
  pushCodePoint(codePoint: number): void {
    if (codePoint < Byte.FirstNonAscii) return this.push(codePoint);
    const trailing = codePoint < 0x800 ? 1 : codePoint < 0x10000 ? 2 : 3;
    this.push((0xff80 >> trailing) | (codePoint >> (6 * trailing)));
    for (let i = trailing - 1; i >= 0; i--) this.push(0x80 | ((codePoint >> (6 * i)) & 0x3f));
  }

  /** Copies a range of `source`. */
  append(source: ByteBuffer, start: number, end: number): void {
    const count = end - start;
    this.reserve(count);
    const at = this.length;
    this.length = at + count;
    if (count > SHORT_COPY) return this.bytes.set(source.bytes.subarray(start, end), at);
    const from = source.view;
    const to = this.view;
    for (let i = 0; i < count; i += 4) to.setInt32(at + i, from.getInt32(start + i, true), true);
  }

  appendAll(source: ByteBuffer): void {
    this.append(source, 0, source.length);
  }

  appendBytes(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.bytes.set(bytes, this.length);
    this.length += bytes.length;
  }

  /** Writes well-formed text. */
  write(text: string): void {
    if (this.writeShortAscii(text)) return;
    this.reserve(text.length * 3);
    this.length += encodeUtf8(text, this.bytes.subarray(this.length));
  }

  /** Writes `text` only if it is short and all ASCII, and returns whether it was. */
  writeShortAscii(text: string): boolean {
    if (text.length > SHORT_TEXT) return false;
    this.reserve(text.length);
    const { bytes, length } = this;
    for (let i = 0; i < text.length; i++) {
      const unit = text.charCodeAt(i);
      if (unit >= Byte.FirstNonAscii) return false;
      bytes[length + i] = unit;
    }
    this.length += text.length;
    return true;
  }

  /** Drops the first `count` bytes. */
  shift(count: number): void {
    if (count < this.length) this.bytes.copyWithin(0, count, this.length);
    this.length -= count;
  }

  /** Decodes a range. */
  text(start: number = 0, end: number = this.length): string {
    if (end - start <= SHORT_TEXT) {
      const { bytes, view } = this;
      let text = "";
      let at = start;
      for (; at + 4 <= end && (view.getInt32(at) & 0x80808080) === 0; at += 4) {
        text += String.fromCharCode(bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3]);
      }
      while (at < end && bytes[at] < Byte.FirstNonAscii) text += String.fromCharCode(bytes[at++]);
      if (at === end) return text;
    }
    return decodeUtf8(this.bytes.subarray(start, end));
  }

  /** A range of a few kilobytes at most, with a character for each byte, so that offsets carry over. */
  latin1(start: number, end: number): string {
    return String.fromCharCode.apply(null, this.bytes.subarray(start, end) as unknown as number[]);
  }

  #grow(needed: number): void {
    if (needed > this.limit) throw tooLargeForMemory();
    const kept = this.bytes.subarray(0, this.length);
    this.adopt(new Uint8Array(Math.min(Math.max(needed * 2, 112), this.limit) + SLACK));
    this.bytes.set(kept);
  }
}

// Allocating a buffer takes as long as formatting 500 bytes, so the usual ones are made once.
const MAX_REMEMBERED = 64;
const remembered = new Map<string, ByteBuffer>();

/** The bytes of a short piece of layout or syntax. They must not be changed. */
export function bytesOf(text: string): ByteBuffer {
  let bytes = remembered.get(text);
  if (!bytes) {
    if (remembered.size === MAX_REMEMBERED) remembered.clear();
    remembered.set(text, (bytes = ByteBuffer.of(text)));
  }
  return bytes;
}

/** The source of a note that has no text. */
export const NO_TEXT: ByteBuffer = /* @__PURE__ */ new ByteBuffer();

export function tooLargeForMemory(): Fault {
  return new Fault(
    "too-large",
    "The output is too large for one string or buffer; use a stream " +
      "(createFormatStream or FormatStream), or flush more often",
  );
}
