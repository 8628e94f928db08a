import { unicodeEscape } from "../base/ascii.js";
import { ByteBuffer } from "../base/byte-buffer.js";
import { codePointAt } from "../base/utf8.js";

/** The input of the current document, remembered so that it can be written as it came. */
export class HeldInput {
  /** What of it was in earlier windows. */
  private readonly earlier = new ByteBuffer();
  private earlierLength = 0;
  /** Where the rest of it starts in the window. */
  private start = 0;

  /** @param keepsText If not, it is only measured. */
  constructor(private readonly keepsText: boolean) {}

  /** A new document starts at `at`. */
  restart(at: number): void {
    this.earlier.length = this.earlierLength = 0;
    this.start = at;
  }

  enterWindow(start: number): void {
    this.start = start;
  }

  lengthUpTo(end: number): number {
    return this.earlierLength + end - this.start;
  }

  /** Takes in the window up to `end`. */
  add(input: ByteBuffer, end: number): void {
    this.earlierLength += end - this.start;
    if (this.keepsText) this.earlier.append(input, this.start, end);
    this.start = end;
  }

  /** What has been added. Half a surrogate pair, which a string may have brought, is an escape. */
  get text(): ByteBuffer {
    const { earlier } = this;
    const { bytes } = earlier;
    let escaped: ByteBuffer | undefined;
    let copied = 0;
    for (let at = 0; at < earlier.length; at++) {
      if (bytes[at] !== 0xed || bytes[at + 1] < 0xa0) continue;
      (escaped ??= new ByteBuffer()).append(earlier, copied, at);
      escaped.write(unicodeEscape(codePointAt(bytes, at)));
      copied = at + 3;
    }
    escaped?.append(earlier, copied, earlier.length);
    return escaped ?? earlier;
  }
}
