import { Byte, byteSet, unicodeEscape } from "../base/ascii.js";
import { ByteBuffer } from "../base/byte-buffer.js";
import type { Token } from "../base/sink.js";
import { unescaped } from "../base/unquote.js";
import { characterAt, isContinuation, sequenceLength } from "../base/utf8.js";
import { skipEscape } from "../scan/lexemes.js";
import type { Reading } from "../scan/reading.js";
import { Inside } from "../scan/state.js";
import { report } from "./repairs.js";
import type { Sight } from "./sight.js";

const NEEDS_CARE = /* @__PURE__ */ byteSet('"\\').fill(1, 0, Byte.Space);

/** What JSON5 and JavaScript have after a backslash, and JSON lacks. */
const FOREIGN_ESCAPE = /^\\(x[\da-fA-F]{2}|v|0(?!\d)|\r\n|[\r\n\u2028\u2029])/;

/** Builds a JSON string from text that may have other escapes, and characters that JSON escapes. */
export class StringText {
  private readonly text = new ByteBuffer();
  /** Whether the string starts as `C:\` does, so that its backslashes are text. */
  private isPath = false;

  constructor(
    private readonly reading: Reading,
    private readonly sight: Sight,
  ) {}

  /** Starts the string whose text starts at `from`, and is in sight up to `to`. */
  open(from: number, to: number): void {
    const { bytes } = this.reading.input;
    this.text.push(Byte.Quote);
    this.isPath =
      from + 2 < to && bytes[from + 1] === Byte.Colon && bytes[from + 2] === Byte.Backslash;
  }

  /** Adds the input up to about `to`, in whole characters and escapes, and returns where it stopped. */
  add(from: number, to: number, quotes: string): number {
    const { input } = this.reading;
    const { bytes } = input;
    while (isContinuation(bytes[to])) to--;
    for (let at = from; ;) {
      while (at < to && NEEDS_CARE[bytes[at]] === 0) at++;
      const valid = at < to && bytes[at] === Byte.Backslash ? skipEscape(bytes, at) : ~at;
      if (valid >= 0) at = valid;
      else {
        this.text.append(input, from, at);
        if (at >= to) return at;
        from =
          bytes[at] === Byte.Backslash ? this.replaceEscape(at, ~valid, quotes) : this.escape(at);
        if (from === at) return at;
        at = from;
      }
    }
  }

  /** Sends what there is, as a part of the string. */
  flush(kind: Token): void {
    this.reading.part(kind, this.text, 0, this.text.length);
    this.reading.enter(Inside.String);
    this.text.length = 0;
  }

  close(kind: Token): void {
    this.text.push(Byte.Quote);
    this.reading.emit(kind, this.text, 0, this.text.length);
    this.text.length = 0;
  }

  private escape(at: number): number {
    const byte = this.reading.input.bytes[at];
    if (byte !== Byte.Quote) report(this.reading, "control-character", at);
    this.text.write(JSON.stringify(String.fromCharCode(byte)).slice(1, -1));
    return at + 1;
  }

  /** The escape at `at` goes wrong at `wrong`. Returns `at` if it is cut off. */
  private replaceEscape(at: number, wrong: number, quotes: string): number {
    const { reading, text } = this;
    const { input } = reading;
    if (this.sight.peek(wrong) < 0) return at;
    report(reading, "invalid-escape", at);
    const escaped = characterAt(input.bytes, at + 1);
    const next = at + 1 + sequenceLength(input.bytes[at + 1]);
    const following = String.fromCharCode(
      ...input.bytes.subarray(next, Math.min(next + 2, reading.end)),
    );
    const [foreign] = (!this.isPath && FOREIGN_ESCAPE.exec(`\\${escaped}${following}`)) || [];
    if (foreign) {
      const meaning = unescaped(foreign);
      text.write(meaning && unicodeEscape(meaning.charCodeAt(0)));
      return next + foreign.length - 2;
    }
    // Between single quotes, as in JSON5, any other character stands for itself. Between double ones
    // it is more likely that the backslash is meant, as in `"\d+"`.
    const isItself = quotes === "'" && !this.isPath && !/[ux\d]/.test(escaped);
    if (!isItself && escaped !== "'" && !quotes.includes(escaped)) text.write("\\\\");
    return at + 1;
  }
}
