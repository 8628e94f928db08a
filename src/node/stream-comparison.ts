import { Buffer } from "node:buffer";
import { ByteBuffer } from "../base/byte-buffer.js";

/** Compares two streams of bytes as they come. It holds only what one is ahead of the other. */
export class StreamComparison {
  private readonly ahead = new ByteBuffer();
  private leader = 0;
  private differs = false;

  /** Whether both have had the same bytes, and as many. */
  get equal(): boolean {
    return !this.differs && this.ahead.length === 0;
  }

  add(side: 0 | 1, bytes: Uint8Array): void {
    const { ahead } = this;
    if (this.differs) return;
    const common = side === this.leader ? 0 : Math.min(ahead.length, bytes.length);
    this.differs = Buffer.compare(ahead.bytes.subarray(0, common), bytes.subarray(0, common)) !== 0;
    ahead.shift(common);
    if (this.differs || common === bytes.length) return;
    this.leader = side;
    ahead.appendBytes(bytes.subarray(common));
  }
}
