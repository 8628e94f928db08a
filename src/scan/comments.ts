import type { CommentSyntax } from "../api/options.js";
import { Byte } from "../base/ascii.js";
import { ByteBuffer, bytesOf } from "../base/byte-buffer.js";
import { Note } from "../base/sink.js";

export const enum MarkerMatch {
  No,
  Yes,
  /** The window ends inside what may be the marker. */
  Maybe,
}

/** Finds where comments start and end, for any markers. */
export class CommentReader {
  /** The kind of the current comment. */
  kind: Note.LineComment | Note.BlockComment = Note.LineComment;
  /** How many comments are open: more than one if they nest, none once the comment has ended. */
  depth = 0;

  /** The bytes with which a comment can start. */
  readonly firstBytes: readonly number[];

  private readonly line: ByteBuffer;
  private readonly blockStart: ByteBuffer;
  private readonly blockEnd: ByteBuffer;

  /**
   * @param singleLine Whether a block comment must end on its line.
   * @param isJSON5 Whether U+2028 and U+2029 end a line comment too.
   */
  constructor(
    private readonly syntax: Required<CommentSyntax>,
    private readonly singleLine: boolean,
    private readonly isJSON5: boolean = false,
  ) {
    this.line = bytesOf(syntax.line);
    this.blockStart = bytesOf(syntax.blockStart);
    this.blockEnd = bytesOf(syntax.blockEnd);
    this.firstBytes = [this.line, this.blockStart]
      .filter(({ length }) => length > 0)
      .map(({ bytes }) => bytes[0]);
  }

  mayStartWith(byte: number): boolean {
    return byte === this.firstBytes[0] || byte === this.firstBytes[1];
  }

  /**
   * Whether a comment starts at `at`, and if so sets `kind`. Of two markers the longer wins.
   *
   * @param final Whether `end` is the end of the input, so that a longer marker cannot follow.
   */
  startsAt(bytes: Uint8Array, at: number, end: number, final: boolean): MarkerMatch {
    if (!this.mayStartWith(bytes[at])) return MarkerMatch.No;
    const line = matchMarker(this.line, bytes, at, end);
    const block = matchMarker(this.blockStart, bytes, at, end);
    const cutOff = line === MarkerMatch.Maybe || block === MarkerMatch.Maybe;
    if (cutOff && !final) return MarkerMatch.Maybe;
    if (line !== MarkerMatch.Yes && block !== MarkerMatch.Yes) {
      return cutOff ? MarkerMatch.Maybe : MarkerMatch.No;
    }
    const isLine =
      block !== MarkerMatch.Yes ||
      (line === MarkerMatch.Yes && this.line.length > this.blockStart.length);
    this.kind = isLine ? Note.LineComment : Note.BlockComment;
    return MarkerMatch.Yes;
  }

  /** Enters the comment that `startsAt` found, and returns the length of its marker. */
  begin(kind: CommentReader["kind"] = this.kind): number {
    this.kind = kind;
    this.depth = 1;
    return (this.kind === Note.LineComment ? this.line : this.blockStart).length;
  }

  /** Reads on, and returns where the comment ends, or else how far it surely goes. */
  read(bytes: Uint8Array, at: number, end: number, final: boolean): number {
    if (this.kind === Note.BlockComment) return this.readBlock(bytes, at, end, final);
    for (; at < end && bytes[at] !== Byte.LineFeed && bytes[at] !== Byte.CarriageReturn; at++) {
      if (this.isJSON5 && isLineSeparator(bytes, at)) break;
    }
    if (at < end || final) this.depth = 0;
    return at;
  }

  private readBlock(bytes: Uint8Array, at: number, end: number, final: boolean): number {
    const { blockStart, blockEnd } = this;
    while (at < end && this.depth > 0 && !(this.singleLine && bytes[at] === Byte.LineFeed)) {
      const closes = matchMarker(blockEnd, bytes, at, end);
      const opens = this.syntax.nested ? matchMarker(blockStart, bytes, at, end) : MarkerMatch.No;
      if (!final && (closes === MarkerMatch.Maybe || opens === MarkerMatch.Maybe)) break;
      if (closes === MarkerMatch.Yes) this.depth--;
      else if (opens === MarkerMatch.Yes) this.depth++;
      at +=
        closes === MarkerMatch.Yes
          ? blockEnd.length
          : opens === MarkerMatch.Yes
            ? blockStart.length
            : 1;
    }
    return at;
  }
}

/** Whether U+2028 or U+2029 is at `at`. */
export function isLineSeparator(bytes: Uint8Array, at: number): boolean {
  return bytes[at] === 0xe2 && bytes[at + 1] === 0x80 && (bytes[at + 2] | 1) === 0xa9;
}

export function matchMarker(
  marker: ByteBuffer,
  bytes: Uint8Array,
  at: number,
  end: number,
): MarkerMatch {
  for (let i = 0; i < marker.length; i++) {
    if (at + i === end) return MarkerMatch.Maybe;
    if (bytes[at + i] !== marker.bytes[i]) return MarkerMatch.No;
  }
  return marker.length > 0 ? MarkerMatch.Yes : MarkerMatch.No;
}

/** The kind of comment that `text` is, if it is exactly one. */
export function commentKind(text: string, syntax: Required<CommentSyntax>): Note | undefined {
  const { bytes, length } = ByteBuffer.of(text);
  const reader = new CommentReader(syntax, false);
  if (reader.startsAt(bytes, 0, length, true) !== MarkerMatch.Yes) return undefined;
  const end = reader.read(bytes, reader.begin(), length, true);
  return end === length && reader.depth === 0 ? reader.kind : undefined;
}
