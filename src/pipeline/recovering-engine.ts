import { Byte } from "../base/ascii.js";
import { CONTEXT, Engine } from "./engine.js";

/** An engine for a caller that goes on after a `JSONError`: to show it, or to send the input as it is. */
export class RecoveringEngine extends Engine {
  /** Whether the input so far may end inside a token. */
  get inToken(): boolean {
    return this.carry.length > this.carryStart || this.reader.grammar?.inToken !== false;
  }

  /** Whether a document has ended, and no other may start here. */
  get afterDocument(): boolean {
    const { grammar } = this.reader;
    return grammar !== undefined && !grammar.inDocument && !grammar.beforeValue;
  }

  /** The source has failed. Output that was kept back until the end is made of what has come. */
  abandonInput(): void {
    if (!this.ended && !this.failure) this.chain.finishAfterError();
  }

  /** After a `JSONError`: the text just before it and from it on, if that is still at hand. */
  excerpt(): { before: string; after: string } | undefined {
    const { carry, reader } = this;
    if (reader.faultAt === undefined) return undefined;
    const at = this.carryStart + reader.faultAt - reader.reached;
    return {
      before: carry.text(Math.max(0, at - CONTEXT), at),
      after: carry.text(at, Math.min(carry.length, at + CONTEXT)),
    };
  }

  /**
   * After a `JSONError` in strict JSON that is read as UTF-8 and held by no rule: writes what was
   * read but not yet written, then the rest of the chunk as it is. Only white space then differs.
   */
  passThrough(): void {
    const { carry } = this;
    const { buffer } = this.output;
    let start = this.carryStart;
    if (this.afterDocument && !this.program.documentPerLine) {
      while (carry.bytes[start - 1] <= Byte.Space) start--; // it may end the document's line
    }
    this.settle(carry.bytes[start - 1] <= Byte.Space);
    this.output.release();
    buffer.append(carry, start, carry.length);
    buffer.appendBytes(this.decoder.unread());
  }

  /** After a fault in strict JSON: writes all that was read, so that raw input can follow on. */
  private settle(afterSpace: boolean): void {
    const { chain } = this;
    const { grammar } = this.reader;
    chain.spill();
    if (!grammar || grammar.inToken) return;
    if (grammar.afterSeparator) chain.separate();
    else if (afterSpace) chain.keepApart();
  }
}
