import { Byte, byteSet, unicodeEscape } from "../base/ascii.js";
import { ByteBuffer } from "../base/byte-buffer.js";
import type { Token } from "../base/sink.js";
import { unescaped } from "../base/unquote.js";
import { characterAt, isContinuation } from "../base/utf8.js";
import { skipEscape } from "../scan/lexemes.js";
import type { Reading } from "../scan/reading.js";
import { Inside } from "../scan/state.js";
import { FOREIGN_ESCAPE, literalBackslashes, LONGEST_ESCAPE } from "./backslashes.js";
import type { BoundedPeek } from "./bounded-peek.js";
import { CSV_DOUBLED, DOUBLE, type Quotes, SINGLE } from "./characters.js";
import { reportCertain, reportEither, reportGuess } from "./repairs.js";

const NEEDS_CARE = /* @__PURE__ */ byteSet('"\\').fill(1, 0, Byte.Space);

const HIGH_SURROGATE = /^\\ud[89ab]/i;
const UNICODE_ESCAPE_LENGTH = 6;

/** Builds a JSON string from text that may have other escapes, and characters that JSON escapes. */
export class StringText {
  private readonly text = new ByteBuffer();
  private quotes = DOUBLE;
  /** Where the stretch of input that is being added starts and ends. */
  private start = 0;
  private end = 0;
  /** The backslashes in it that are text, counted from its start, if it has any in doubt. */
  private literals: Set<number> | undefined;
  private hasLiteral = false;
  private isRaw = false;

  constructor(
    private readonly reading: Reading,
    private readonly ahead: BoundedPeek,
  ) {}

  open(): void {
    this.text.push(Byte.Quote);
    this.hasLiteral = false;
  }

  /**
   * Says which input the next calls of `add` take from, and settles how its backslashes are read.
   *
   * @param endsInBackslash Whether a backslash at `end` is the last of the text.
   */
  prepare(start: number, end: number, quotes: Quotes, endsInBackslash: boolean = false): void {
    this.start = start;
    this.end = end;
    this.quotes = quotes;
    this.isRaw = false;
    const doubtEnd = this.endOfDoubt(start, end) ?? (endsInBackslash ? end : undefined);
    this.literals =
      doubtEnd === undefined
        ? undefined
        : literalBackslashes(
            this.reading.input.latin1(start, doubtEnd),
            quotes === SINGLE,
            endsInBackslash,
          );
  }

  /** As `prepare`, for Python's raw strings, in which every backslash is text. */
  prepareRaw(quotes: Quotes): void {
    this.quotes = quotes;
    this.isRaw = true;
  }

  /**
   * Adds the input up to about `to`, in whole characters and escapes, and returns where it stopped.
   *
   * @param isDoubled Whether two quotes in it stand for one.
   */
  add(from: number, to: number, isDoubled: boolean = false): number {
    const { input } = this.reading;
    const { bytes } = input;
    while (isContinuation(bytes[to])) to--;
    for (let at = from; ; at = from) {
      while (at < to && NEEDS_CARE[bytes[at]] === 0) at++;
      this.text.append(input, from, at);
      if (at >= to) return at;
      if (isDoubled && bytes[at] === Byte.Quote) at++;
      from = bytes[at] === Byte.Backslash ? this.addEscape(at) : this.addCharacter(at);
      if (from === at) return at;
    }
  }

  /** Adds the backslash at `at` as text. */
  addBackslash(at: number): void {
    if (!this.hasLiteral) reportGuess(this.reading, "invalid-escape", at);
    this.hasLiteral = true;
    this.text.write("\\\\");
  }

  /** Takes the first half of a surrogate pair off the end, and returns whether one was there. */
  dropHalfPair(): boolean {
    const { text } = this;
    const at = text.length - UNICODE_ESCAPE_LENGTH;
    if (at < 0 || !HIGH_SURROGATE.test(text.latin1(at, text.length))) return false;
    let first = at;
    while (text.bytes[first - 1] === Byte.Backslash) first--;
    if ((at - first) % 2 === 1) return false;
    text.length = at;
    return true;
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

  /** If the stretch has an escape that JSON lacks: where it ends, less an escape that is cut off. */
  private endOfDoubt(start: number, end: number): number | undefined {
    const { bytes } = this.reading.input;
    let isInDoubt = false;
    for (let at = start; at < end; at++) {
      if (bytes[at] !== Byte.Backslash) continue;
      const next = skipEscape(bytes, at++);
      if (next >= 0) continue;
      if (this.ahead.peek(~next) < 0) return isInDoubt ? at - 1 : undefined;
      isInDoubt = true;
    }
    return isInDoubt ? end : undefined;
  }

  private addCharacter(at: number): number {
    const byte = this.reading.input.bytes[at];
    if (byte !== Byte.Quote) {
      // A line break may also be where a quote was lost.
      const isLineBreak = byte === Byte.LineFeed || byte === Byte.CarriageReturn;
      reportEither(this.reading, "control-character", !isLineBreak, at);
    }
    this.text.write(JSON.stringify(String.fromCharCode(byte)).slice(1, -1));
    return at + 1;
  }

  /** Returns where the escape at `at` ends, or `at` if it is cut off. */
  private addEscape(at: number): number {
    const { input } = this.reading;
    if (this.isRaw) return this.addRawBackslash(at);
    if (this.literals?.has(at - this.start)) {
      this.addBackslash(at);
      return at + 1;
    }
    const next = skipEscape(input.bytes, at);
    if (next < 0) return this.ahead.peek(~next) < 0 ? at : this.addForeignEscape(at);
    this.text.append(input, at, next);
    const isDoubled = this.quotes === CSV_DOUBLED && input.latin1(at, at + 3) === '\\""';
    return isDoubled ? next + 1 : next;
  }

  /** It takes a quote or backslash after it along, so that no part of the string starts with that. */
  private addRawBackslash(at: number): number {
    const next = this.ahead.peek(at + 1);
    if (next < 0) return at;
    const isPair = next === Byte.Backslash || next === this.quotes.lead;
    const raw = isPair ? `\\${String.fromCharCode(next)}` : "\\";
    this.text.write(JSON.stringify(raw).slice(1, -1));
    return at + raw.length;
  }

  private addForeignEscape(at: number): number {
    const { reading, quotes } = this;
    const { input } = reading;
    const [escape] =
      FOREIGN_ESCAPE.exec(input.latin1(at, Math.min(at + LONGEST_ESCAPE, this.end))) ?? [];
    if (escape) {
      reportEither(reading, "invalid-escape", quotes === SINGLE, at);
      for (const unit of meaningOf(input.text(at, at + escape.length)).split("")) {
        this.text.write(unicodeEscape(unit.charCodeAt(0)));
      }
      return at + escape.length;
    }
    // As in JSON5, any other character stands for itself.
    const escaped = characterAt(input.bytes, at + 1);
    if (escaped === "'" || quotes.closers.includes(escaped)) {
      reportCertain(reading, "invalid-escape", at);
    } else if (quotes === SINGLE) reportGuess(reading, "invalid-escape", at);
    else this.addBackslash(at);
    return at + 1;
  }
}

function meaningOf(escape: string): string {
  const codePoint = /^\\u\{?(\w+)/i.exec(escape);
  return codePoint ? String.fromCodePoint(parseInt(codePoint[1], 16)) : unescaped(escape);
}
