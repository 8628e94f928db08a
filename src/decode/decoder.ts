import { Byte } from "../base/ascii.js";
import type { ByteBuffer } from "../base/byte-buffer.js";
import { isHighSurrogate } from "../base/utf16.js";
import { sniff, SNIFF_LENGTH, type Sniffed } from "./sniff.js";
import { type Transcoder, unicodeTranscoder } from "./transcoders.js";

/** A piece of input. Strings and bytes may be mixed, and cut anywhere. */
export type Chunk = string | Uint8Array;

/** The most bytes of UTF-8 that one UTF-16 unit, or one byte of another encoding, becomes. */
const MAX_GROWTH = 3;

/** Room kept for what earlier chunks left unfinished. */
const HEADROOM = 32;

const BOM = 0xfeff;
const LONE_SURROGATE = /(\p{Surrogate})/u;

/** An encoding that the user has named. A byte order mark overrules it. */
export interface NamedEncoding {
  /** Its label, normalized. */
  readonly name: string;
  /** Only a code page has this. */
  readonly createTranscoder?: () => Transcoder;
}

/**
 * Turns chunks into UTF-8, a window at a time, without their byte order mark. What does not decode
 * comes out as bytes that are not valid UTF-8.
 */
export class Decoder {
  /** The encoding of byte chunks, once it is known. */
  encoding: string | undefined;
  /** Lone surrogates of string chunks that were written, as three bytes, and not dealt with yet. */
  private loneSurrogates = 0;

  private chunk: Chunk = "";
  private offset = 0;
  private transcoder: Transcoder | undefined;
  /** The first bytes, while they are too few to tell the encoding. */
  private head: number[] = [];
  /** Whether the first byte has been passed on already, being the same in any Unicode form. */
  private sentFirstByte = false;
  /** The end of a string chunk, if it was half a surrogate pair. */
  private highSurrogate = "";

  constructor(private readonly named: NamedEncoding | undefined) {}

  /** Whether the current chunk is used up. */
  get empty(): boolean {
    return this.offset >= this.chunk.length;
  }

  /** Sets the next chunk. The one before must be used up. */
  load(chunk: Chunk): void {
    this.chunk = chunk;
    this.offset = 0;
  }

  /** Decodes more of the chunk, until `target` holds about `size` bytes. */
  fill(target: ByteBuffer, size: number): void {
    while (!this.empty && size - target.length > HEADROOM * 2) {
      const room = size - target.length - HEADROOM;
      if (typeof this.chunk === "string") this.#fillFromString(this.chunk, target, room);
      else this.#fillFromBytes(this.chunk, target, room);
    }
    if (this.empty) this.load(""); // let go of the caller's memory
  }

  /** Writes whatever was waiting for a next chunk. */
  end(target: ByteBuffer): void {
    this.#endBytes(target);
    this.#endString(target);
  }

  /** Whether `byte`, which starts what is not valid UTF-8, starts half a pair from a string. */
  startsLoneSurrogate(byte: number): boolean {
    return this.loneSurrogates > 0 && byte === 0xed;
  }

  passLoneSurrogate(): void {
    this.loneSurrogates--;
  }

  /** Bytes that were taken in and have not come out yet, given that the input is UTF-8. */
  unread(): Uint8Array {
    const { chunk, offset } = this;
    return typeof chunk === "string" ? new Uint8Array(0) : chunk.subarray(offset);
  }

  #fillFromString(chunk: string, target: ByteBuffer, room: number): void {
    this.#endBytes(target);
    if (this.encoding === undefined) {
      // Bytes that follow text start in mid-document, where there is nothing to sniff.
      this.#settle((sniff([], true, this.named?.name) as Sniffed).encoding);
      if (chunk.charCodeAt(0) === BOM) this.offset = 1;
    }
    // Measured: a tenth less time for each of the tiny chunks that a language model sends.
    if (this.offset === 0 && !this.highSurrogate && target.writeShortAscii(chunk)) {
      this.offset = chunk.length;
      return;
    }
    const end = Math.min(chunk.length, this.offset + Math.floor(room / MAX_GROWTH));
    const text = this.highSurrogate + chunk.slice(this.offset, end);
    this.offset = end;
    this.highSurrogate = isHighSurrogate(text.charCodeAt(text.length - 1)) ? text.slice(-1) : "";
    this.#writeText(this.highSurrogate ? text.slice(0, -1) : text, target);
  }

  #writeText(text: string, target: ByteBuffer): void {
    if (text.isWellFormed?.()) return target.write(text);
    text.split(LONE_SURROGATE).forEach((piece, index) => {
      if (index % 2 === 0) return target.write(piece);
      target.pushCodePoint(piece.charCodeAt(0));
      this.loneSurrogates++;
    });
  }

  #endString(target: ByteBuffer): void {
    if (this.highSurrogate) this.#writeText(this.highSurrogate, target);
    this.highSurrogate = "";
  }

  #fillFromBytes(chunk: Uint8Array, target: ByteBuffer, room: number): void {
    this.#endString(target);
    if (this.encoding === undefined) return this.#sniffFrom(chunk, target);
    const count = this.transcoder ? Math.floor(room / MAX_GROWTH) : room;
    this.#writeBytes(chunk.subarray(this.offset, (this.offset += count)), target);
  }

  #writeBytes(bytes: Uint8Array, target: ByteBuffer): void {
    if (this.transcoder) this.transcoder.write(bytes, target);
    else target.appendBytes(bytes);
  }

  #endBytes(target: ByteBuffer): void {
    if (this.head.length > 0) this.#sniffHead(target, true);
    this.transcoder?.end(target);
  }

  #sniffFrom(chunk: Uint8Array, target: ByteBuffer): void {
    const { head } = this;
    if (head.length === 0 && chunk.length >= SNIFF_LENGTH) {
      const { encoding, bomLength } = sniff(chunk, true, this.named?.name) as Sniffed;
      this.offset = bomLength;
      return this.#settle(encoding);
    }
    while (head.length < SNIFF_LENGTH && !this.empty) head.push(chunk[this.offset++]);
    this.#sniffHead(target, head.length === SNIFF_LENGTH);
  }

  #sniffHead(target: ByteBuffer, complete: boolean): void {
    const { head } = this;
    const sniffed = sniff(head, complete, this.named?.name);
    if (sniffed) {
      this.#settle(sniffed.encoding);
      this.head = [];
      const start = target.length;
      this.#writeBytes(new Uint8Array(head.slice(sniffed.bomLength)), target);
      if (this.sentFirstByte) target.bytes.copyWithin(start, start + 1, target.length--);
    } else if (this.named === undefined && head.length === 1 && isAsciiText(head[0])) {
      target.push(head[0]);
      this.sentFirstByte = true;
    }
  }

  #settle(encoding: string): void {
    this.encoding = encoding;
    const codePage = encoding === this.named?.name ? this.named.createTranscoder?.() : undefined;
    this.transcoder = codePage ?? unicodeTranscoder(encoding);
  }
}

function isAsciiText(byte: number): boolean {
  return byte !== Byte.Nul && byte < Byte.FirstNonAscii;
}
