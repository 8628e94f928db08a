import { Byte, withoutLoneSurrogates } from "../base/ascii.js";
import { ByteBuffer } from "../base/byte-buffer.js";
import { overMaxBuffer } from "../base/fault.js";
import { Token } from "../base/sink.js";
import { isLetter, skipText } from "../scan/lexemes.js";
import type { Reading } from "../scan/reading.js";
import { Inside } from "../scan/state.js";
import { reportDropped, reportGuess, unsure } from "./repairs.js";
import type { BoundedPeek } from "./bounded-peek.js";

/** Reads a document that was escaped once too often: `{\"a\": 1,\n \"b\": 2}`. */
export class EscapedText {
  private found = false;
  private reads = false;
  private readonly held = new ByteBuffer();

  constructor(
    private readonly reading: Reading,
    private readonly ahead: BoundedPeek,
  ) {}

  /** Whether the input has shown itself to be such a document. */
  get isActive(): boolean {
    return this.found;
  }

  get inString(): boolean {
    return this.reads;
  }

  /** Whether the backslash at `at` starts escaped white space. `\new` may be a word. */
  isSpaceAt(at: number): boolean {
    const { ahead } = this;
    const letter = ahead.peek(at + 1);
    if (letter < 0 || !"nrt".includes(String.fromCharCode(letter))) return false;
    return this.found || !isLetter(ahead.peek(at + 2));
  }

  skipSpace(at: number): number {
    this.activate();
    return at + 2;
  }

  readString(start: number): number {
    const { reading, held } = this;
    const { input } = reading;
    this.activate();
    const end = skipText(input.view, start + 2);
    const isPlain =
      end - start < reading.settings.maxBuffer &&
      input.bytes[end] === Byte.Backslash &&
      input.bytes[end + 1] === Byte.Quote;
    if (!isPlain) {
      this.reads = true;
      reading.enter(Inside.Word);
      return this.resume(start + 2);
    }
    // Most strings have no escape to undo. Measured: this is three times as fast.
    held.append(input, start + 1, end);
    held.push(Byte.Quote);
    this.emitHeld();
    return end + 2;
  }

  resume(start: number): number {
    const { reading, held } = this;
    const { input, end } = reading;
    const { bytes } = input;
    // In the string, `\\` starts an escape, so a `\"` right after it is not the end.
    let at = start;
    for (let next; at < end && !reading.endsText(at); at = next) {
      next = at + 1;
      if (bytes[at] !== Byte.Backslash) continue;
      if (bytes[next] === Byte.Quote) return this.send(start, at, false) + 2;
      if (bytes[next++] === Byte.Backslash) next += bytes[next] === Byte.Backslash ? 2 : 1;
      if (next > end) break;
    }
    if (reading.endsText(at) || reading.final) {
      this.send(start, at, true);
      return reading.endsText(at) ? at : end;
    }
    held.append(input, start, at);
    this.checkLength();
    return reading.wait(at);
  }

  private activate(): void {
    if (!this.found) reportGuess(this.reading, "escaped-document");
    this.found = true;
  }

  private checkLength(): void {
    const { maxBuffer } = this.reading.settings;
    if (this.held.length > maxBuffer) throw overMaxBuffer("An escaped string", maxBuffer);
  }

  private send(start: number, end: number, cutOff: boolean): number {
    const { reading, held } = this;
    held.append(reading.input, start, end);
    this.checkLength();
    if (cutOff && reading.stringKind === Token.Key) return this.dropKey(end);
    let token: string;
    try {
      token = `"${JSON.parse(`"${held.text()}"`) as string}"`;
      JSON.parse(token);
    } catch {
      throw unsure("how often this string was escaped", undefined, { tokenEnd: end });
    }
    if (cutOff) reportGuess(reading, "cut-off", end);
    held.length = 0;
    held.write(withoutLoneSurrogates(token));
    this.emitHeld();
    this.reads = false;
    return end;
  }

  private dropKey(end: number): number {
    reportDropped(this.reading, "key", false);
    this.reading.enter(Inside.Nothing);
    this.held.length = 0;
    this.reads = false;
    return end;
  }

  private emitHeld(): void {
    const { reading, held } = this;
    reading.emit(reading.stringKind, held, 0, held.length);
    held.length = 0;
  }
}
