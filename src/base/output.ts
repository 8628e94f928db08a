import { copyBytes } from "#host";
import type { Bytes } from "../api/platform.js";
import { ByteBuffer, MAX_BYTES } from "./byte-buffer.js";
import { isContinuation } from "./utf8.js";

/** A larger buffer is left to the garbage collector. */
const MAX_SPARE = 16 * 1024 * 1024;

/** Passed from one formatter to the next: fresh memory costs more than formatting into it. */
const spare = new ByteBuffer();

/** Formatted bytes that the caller has not taken yet. */
export class Output {
  readonly buffer: ByteBuffer;
  /** Bytes from here on may still be taken back, so they cannot leave. */
  private committed = MAX_BYTES;
  /** Bytes from here on may still be changed, so they cannot leave either. */
  private withheld = MAX_BYTES;
  /** How many of the ready bytes `moveInto` has given out, and has not dropped yet. */
  private moved = 0;

  /**
   * @param pauseAt How many bytes may be ready before the pipeline pauses.
   * @param limit How many bytes may be held at all.
   */
  constructor(
    private pauseAt: number,
    limit: number,
  ) {
    this.buffer = new ByteBuffer(limit);
  }

  get ready(): number {
    return Math.min(this.buffer.length, this.committed, this.withheld);
  }

  get full(): boolean {
    return this.ready >= this.pauseAt;
  }

  /** Lets the first `length` bytes leave, and holds back all that follows. */
  commit(length: number = this.buffer.length): void {
    this.committed = length;
  }

  /** Takes back what was written since `commit`. */
  rollBack(): void {
    this.buffer.length = Math.min(this.buffer.length, this.committed);
    if (this.withheld >= this.committed) this.stopWithholding();
  }

  /** Holds nothing back any more, until the next `commit`. */
  release(): void {
    this.committed = MAX_BYTES;
  }

  get isWithholding(): boolean {
    return this.withheld !== MAX_BYTES;
  }

  /** Where in the buffer the withheld bytes start. That moves as earlier ones are taken. */
  get withheldFrom(): number {
    return this.withheld;
  }

  /** Keeps the bytes from `start` on in the buffer, for a stage that is yet to change them. */
  withhold(start: number): void {
    this.withheld = start;
  }

  stopWithholding(): void {
    this.withheld = MAX_BYTES;
  }

  /** Takes all that is still to come, since nobody will ask for more. */
  stopPausing(): void {
    this.pauseAt = MAX_BYTES;
  }

  /** Call before writing. */
  prepare(): void {
    const { buffer } = this;
    if (buffer.length === 0 && buffer.bytes.length < spare.bytes.length) buffer.swap(spare);
  }

  /** The ready bytes, not copied: they are valid until `discard`. */
  peek(): Uint8Array {
    return this.buffer.bytes.subarray(this.moved, this.ready);
  }

  takeBytes(): Bytes {
    const bytes = copyBytes(this.peek());
    this.discard();
    return bytes;
  }

  takeText(): string {
    if (this.moved < this.ready && isContinuation(this.buffer.bytes[this.moved])) {
      throw new Error("flushInto() has stopped inside a character; take the rest as bytes");
    }
    const text = this.buffer.text(this.moved, this.ready);
    this.discard();
    return text;
  }

  /** Moves as many of the ready bytes as fit into `target`, and returns their count. */
  moveInto(target: Uint8Array): number {
    const bytes = this.peek().subarray(0, target.length);
    target.set(bytes);
    this.moved += bytes.length;
    if (this.moved === this.ready) this.discard();
    // Dropping them only now and then keeps it linear to take much output in small pieces.
    else if (this.moved > this.buffer.length / 2) this.#drop(this.moved);
    return bytes.length;
  }

  /** Moves the ready bytes into `holder` without copying them, and goes on in its storage. */
  takeInto(holder: ByteBuffer): void {
    const { buffer, ready } = this;
    holder.length = 0;
    buffer.swap(holder);
    buffer.append(holder, ready, holder.length);
    holder.length = ready;
    this.#countAsGone(ready);
  }

  /** Drops the ready bytes. */
  discard(): void {
    const { buffer } = this;
    this.#drop(this.ready);
    if (buffer.length > 0) return;
    if (buffer.bytes.length > MAX_SPARE) buffer.swap(new ByteBuffer());
    else if (buffer.bytes.length > spare.bytes.length) buffer.swap(spare);
  }

  #drop(count: number): void {
    this.buffer.shift(count);
    this.#countAsGone(count);
    this.moved = 0;
  }

  /** Keeps the marks on the same bytes after the first `count` have left. */
  #countAsGone(count: number): void {
    if (this.committed !== MAX_BYTES) this.committed -= count;
    if (this.isWithholding) this.withheld -= count;
  }
}
