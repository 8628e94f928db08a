import { Byte } from "./ascii.js";
import { ByteBuffer } from "./byte-buffer.js";
import { Container, type Note, type Token } from "./sink.js";
import { unescaped, unquote } from "./unquote.js";

/** The first byte of a record. A token's tag is its kind. */
export const enum Tag {
  Close = 0x10,
  /** Plus the container's kind, and `Built`. */
  Open = 0x20,
  /** On an `Open`: made by a rewrite, so it has no spacing of its own. */
  Built = 0x02,
  /** Plus the note's flags. */
  Note = 0x80,
}

/** In a record's length byte: the real length follows in four bytes. */
const LONG = 0xff;
const SHORT_HEADER = 2;
const LONG_HEADER = 6;

/**
 * A lossless tree, packed into bytes: a few bytes a token where objects would take a hundred.
 *
 * A record is a tag, a length and that many bytes. A token's or note's bytes are its source text;
 * a container's are the records inside it, up to and with a `Close`. A record is named by its
 * offset, and holds no offsets, so it can be copied to another tape.
 */
export class Tape {
  readonly buffer = new ByteBuffer();
  /** Containers that are not closed yet. */
  private readonly unclosed: number[] = [];
  /** The record to which pieces are being added, or -1. */
  private unfinished = -1;

  get length(): number {
    return this.buffer.length;
  }

  /** How many containers are open. */
  get depth(): number {
    return this.unclosed.length;
  }

  /** Drops the records from `at` on. */
  truncate(at: number): void {
    this.buffer.length = at;
  }

  open(tag: number): void {
    this.unclosed.push(this.startLong(tag));
  }

  close(): void {
    this.buffer.push(Tag.Close);
    this.buffer.push(0);
    this.finishLong(this.unclosed.pop() as number);
  }

  /** Adds a piece to a record that `add` will finish. */
  addPart(tag: number, source: ByteBuffer, start: number, end: number): void {
    if (this.unfinished < 0) this.unfinished = this.startLong(tag);
    this.buffer.append(source, start, end);
  }

  /** Adds or finishes a token or note, and returns its record. */
  add(tag: number, source: ByteBuffer, start: number, end: number): number {
    const { buffer } = this;
    if (this.unfinished < 0 && end - start < LONG) {
      const at = buffer.length;
      buffer.reserve(SHORT_HEADER);
      buffer.bytes[buffer.length++] = tag;
      buffer.bytes[buffer.length++] = end - start;
      buffer.append(source, start, end);
      return at;
    }
    this.addPart(tag, source, start, end);
    const at = this.unfinished;
    this.unfinished = -1;
    buffer.bytes[at] = tag;
    this.finishLong(at);
    return at;
  }

  tag(at: number): number {
    return this.buffer.bytes[at];
  }

  /** Where a record's text, or a container's first record, starts. */
  start(at: number): number {
    return at + (this.buffer.bytes[at + 1] === LONG ? LONG_HEADER : SHORT_HEADER);
  }

  /** Where a record ends and its next sibling starts. */
  end(at: number): number {
    const length = this.buffer.bytes[at + 1];
    if (length !== LONG) return at + SHORT_HEADER + length;
    return at + LONG_HEADER + this.buffer.view.getInt32(at + SHORT_HEADER, true);
  }

  isNote(at: number): boolean {
    return this.tag(at) >= Tag.Note;
  }

  flags(at: number): Note {
    return this.tag(at) & ~Tag.Note;
  }

  kind(at: number): Token {
    return this.tag(at);
  }

  /** The kind of container that the value at `at` is, if it is one. */
  container(at: number): Container | undefined {
    const tag = this.tag(at);
    return tag & Tag.Open ? tag & Container.Object : undefined;
  }

  text(at: number): string {
    return this.buffer.text(this.start(at), this.end(at));
  }

  /** The decoded value of a key or string. */
  string(at: number): string {
    const { buffer } = this;
    const start = this.start(at);
    const last = this.end(at) - 1;
    // Measured: cutting the quotes off before decoding saves a fifth of the time of following a path.
    const isQuoted =
      last > start && buffer.bytes[start] === Byte.Quote && buffer.bytes[last] === Byte.Quote;
    if (!isQuoted) return unquote(this.text(at));
    const text = buffer.text(start + 1, last);
    return text.includes("\\") ? unescaped(text) : text;
  }

  private startLong(tag: number): number {
    const { buffer } = this;
    const at = buffer.length;
    buffer.reserve(LONG_HEADER);
    buffer.bytes[at] = tag;
    buffer.bytes[at + 1] = LONG;
    buffer.length += LONG_HEADER;
    return at;
  }

  private finishLong(at: number): void {
    this.buffer.view.setInt32(at + SHORT_HEADER, this.length - at - LONG_HEADER, true);
  }
}
