import { Buffer } from "node:buffer";
import type { Chunks } from "./descriptors.js";

/** Compares bytes, as they are produced, with what a file holds now. */
export class FileComparison {
  /** How many bytes were found equal, in whole calls of `matches`. */
  matched = 0;
  private unread: Uint8Array = new Uint8Array(0);

  constructor(private readonly existing: Chunks) {}

  /** Whether `bytes` come next. After a `false`, nothing more may be asked. */
  async matches(bytes: Uint8Array): Promise<boolean> {
    for (let done = 0; done < bytes.length;) {
      if (await this.atEnd()) return false;
      const count = Math.min(this.unread.length, bytes.length - done);
      const expected = this.unread.subarray(0, count);
      if (Buffer.compare(expected, bytes.subarray(done, (done += count))) !== 0) return false;
      this.unread = this.unread.subarray(count);
    }
    this.matched += bytes.length;
    return true;
  }

  async atEnd(): Promise<boolean> {
    if (this.unread.length === 0) this.unread = (await this.existing.next()).value ?? this.unread;
    return this.unread.length === 0;
  }
}
