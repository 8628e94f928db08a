import { Byte } from "../base/ascii.js";
import type { ByteBuffer } from "../base/byte-buffer.js";
import { overMaxBuffer } from "../base/fault.js";
import { Container, type Sink, Token } from "../base/sink.js";
import {
  decodeKeyword,
  decodeNumber,
  decodeString,
  endOfWholeText,
  GrowingString,
} from "./scalars.js";
import type { ValueTree } from "./value-tree.js";

/** Turns tokens into the values of a tree. A string shows there piece by piece. */
export class ValueBuilder implements Sink {
  /** What has come of a token that is sent in parts. */
  private parts: GrowingString | undefined;
  /** The bytes that the document has so far, as minified JSON. */
  private size = 0;
  /** Whether a comma or colon stands before the next token. */
  private afterToken = false;

  constructor(
    private readonly tree: ValueTree,
    private readonly maxBuffer: number,
    private readonly bigint: boolean,
  ) {}

  /** A copy of what has come of the current string. */
  get stringSoFar(): GrowingString {
    return this.parts?.copy() ?? new GrowingString();
  }

  /** How many bytes the next token may have, or the rest of the current one. */
  get room(): number {
    return Math.max(0, this.maxBuffer - this.size - Number(this.afterToken));
  }

  open(container: Container): void {
    this.count(1);
    this.tree.open(container === Container.Array);
  }

  close(): void {
    this.afterToken = false;
    this.count(1);
    this.tree.close();
    this.afterToken = true;
  }

  token(kind: Token, source: ByteBuffer, start: number, end: number): void {
    const { tree, parts } = this;
    if (kind === Token.String && end - start > this.room) this.showWhatFits(source, start);
    this.count(end - start);
    if (kind === Token.Key || kind === Token.String) {
      const text = parts
        ? parts.all + decodeString(source, start, end - 1)
        : decodeString(source, start + 1, end - 1);
      if (kind === Token.Key) tree.setKey(text);
      else tree.add(text);
    } else if (kind === Token.Keyword) tree.add(decodeKeyword(source.bytes[start]));
    else tree.add(decodeNumber((parts?.all ?? "") + source.text(start, end), this.bigint));
    this.parts = undefined;
    this.afterToken = true;
  }

  part(kind: Token, source: ByteBuffer, start: number, end: number): void {
    if (kind === Token.String && end - start > this.room) this.showWhatFits(source, start);
    this.count(end - start);
    const opensString = !this.parts && source.bytes[start] === Byte.Quote;
    const parts = (this.parts ??= new GrowingString());
    parts.append(decodeString(source, opensString ? start + 1 : start, end));
    if (kind === Token.String) this.tree.show(parts.visible);
  }

  note(): void {}

  endDocument(): void {
    this.size = 0;
    this.afterToken = false;
  }

  /** Throws if the document would be too large with this many more bytes. */
  checkRoom(bytes: number): void {
    if (bytes > this.room) throw overMaxBuffer("A value", this.maxBuffer);
  }

  /** Shows as much of a string that is too large as smaller chunks would have. */
  private showWhatFits(source: ByteBuffer, start: number): void {
    const from = this.parts ? start : start + 1;
    const limit = start + this.room;
    if (from > limit) return;
    const text = this.stringSoFar;
    text.append(decodeString(source, from, endOfWholeText(source.bytes, from, limit)));
    this.tree.show(text.visible);
  }

  private count(bytes: number): void {
    this.checkRoom(bytes);
    this.size += this.afterToken ? bytes + 1 : bytes;
    this.afterToken = false;
  }
}
