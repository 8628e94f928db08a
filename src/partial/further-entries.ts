import type { ByteBuffer } from "../base/byte-buffer.js";
import { surveyUtf8 } from "../base/utf8.js";
import { HeldString, openingQuotes } from "./held-string.js";
import { nextEntry } from "./next-entry.js";
import { decodeNumber, GrowingString } from "./scalars.js";
import type { ValueTree } from "./value-tree.js";

/** The entries are read anew whenever the scanner moves on, so this keeps the time linear. */
const MAX_ENTRIES = 16;

/**
 * To settle a doubt, repair may wait for the end of a later string, as in `["a" "b…` or `{“a”: “b…`.
 * This shows the strings and literals that follow in the same array or object meanwhile.
 */
export class FurtherEntries {
  private string: HeldString | undefined;
  private count = 0;

  /** @param offset Where, in the unread bytes, the current string starts or the last value ended. */
  constructor(
    private readonly tree: ValueTree,
    private readonly bigint: boolean,
    private offset: number,
  ) {}

  /** Reads on to `limit`. The unread bytes start at `start`. */
  readOn(input: ByteBuffer, start: number, limit: number): void {
    while (this.finishString(input, start, limit) && this.startEntry(input, start, limit));
  }

  /** Returns whether no string is open any more. */
  private finishString(input: ByteBuffer, start: number, limit: number): boolean {
    const { string } = this;
    if (!string) return true;
    const from = start + this.offset;
    const { end } = surveyUtf8(input.bytes, input.view, from + string.taken, limit);
    string.readOn(input, from, end);
    this.tree.updateFurther(string.value);
    if (string.likelyEnd === undefined) return false;
    this.offset += string.likelyEnd;
    this.string = undefined;
    return true;
  }

  /** Returns whether there was one. */
  private startEntry(input: ByteBuffer, start: number, limit: number): boolean {
    const { tree } = this;
    const entry = this.count < MAX_ENTRIES && nextEntry(input, start + this.offset, tree.inArray);
    if (!entry) return false;
    const { key, literal, next } = entry;
    const quotes = literal ? undefined : openingQuotes(input, next);
    if ((!literal && !quotes) || next + (quotes?.length ?? 0) > limit) return false;
    if (!tree.showFurther(key, literal ? this.valueOf(literal) : "")) return false;
    this.string = quotes && new HeldString(new GrowingString(), quotes, quotes.length);
    this.offset = next - start;
    this.count++;
    return true;
  }

  private valueOf(literal: string): unknown {
    return /^[\d-]/.test(literal) ? decodeNumber(literal, this.bigint) : JSON.parse(literal);
  }
}
