import type { ErrorCode } from "../api/errors.js";
import { Byte } from "../base/ascii.js";
import type { Fault } from "../base/fault.js";
import { Token } from "../base/sink.js";
import { malformedFault, unfinishedFault } from "./diagnose.js";
import {
  isDigit,
  keywordFor,
  keywordLength,
  nextNumeral,
  NumberState,
  skipDigits,
  skipEscape,
  skipText,
} from "./lexemes.js";
import type { Reading } from "./reading.js";
import { Inside } from "./state.js";

/** A cut-off number up to this long is left for the next window. A longer one is sent in pieces. */
const MAX_HELD_NUMBER = 256;

/**
 * Reads one string, number or keyword of strict JSON, which the end of a window may cut anywhere.
 * Each method returns the offset that it got to.
 */
export class TokenReader {
  private numeral = NumberState.Start;

  constructor(private readonly reading: Reading) {}

  resume(at: number): number {
    const inString = this.reading.inside === Inside.String;
    return inString ? this.readString(at, at) : this.readNumber(at, this.numeral);
  }

  /** Reads a string from `at` on. Its text from `start` on has not been sent yet. */
  readString(start: number, at: number): number {
    const { reading } = this;
    const { input } = reading;
    const { bytes, view } = input;
    for (;;) {
      at = skipText(view, at);
      if (bytes[at] === Byte.Quote) {
        reading.emit(reading.stringKind, input, start, at + 1);
        return at + 1;
      }
      const next = bytes[at] === Byte.Backslash ? skipEscape(bytes, at) : ~at;
      if (next < 0) return this.#interruptString(start, at, ~next);
      at = next;
    }
  }

  readNumber(start: number, numeral: NumberState): number {
    const { reading } = this;
    const { input } = reading;
    const { bytes } = input;
    let at = start;
    for (let next; (next = nextNumeral(numeral, bytes[at])) !== NumberState.End; numeral = next) {
      at = next >= NumberState.Integer ? skipDigits(input.view, at + 1) : at + 1;
    }
    if (at === reading.end && !reading.final) return this.#interruptNumber(start, numeral);
    if (numeral < NumberState.Zero || isDigit(bytes[at])) {
      const expected = numeral === NumberState.Zero ? "no digit after a leading zero" : "a digit";
      throw this.#fault("invalid-number", at, expected);
    }
    if (reading.valueEnds?.needsInput(reading, at)) return reading.wait(start);
    reading.emit(
      numeral === NumberState.Exponent ? Token.Exponent : Token.Number,
      input,
      start,
      at,
    );
    return at;
  }

  readKeyword(start: number): number {
    const { reading } = this;
    const { bytes, view } = reading.input;
    let at = start + keywordLength(bytes, view, start);
    if (at > start) {
      if (reading.valueEnds?.needsInput(reading, at)) return reading.wait(start);
      reading.emit(Token.Keyword, reading.input, start, at);
      return at;
    }
    const keyword = keywordFor(bytes[start]);
    while (bytes[at] === keyword.charCodeAt(at - start)) at++;
    if (at === reading.end && !reading.final) return reading.wait(start);
    throw this.#fault("unexpected-character", at, `"${keyword}"`);
  }

  /** The string is right up to `at`, and what starts there goes wrong at `wrong`. */
  #interruptString(start: number, at: number, wrong: number): number {
    const { reading } = this;
    if (at > start) {
      reading.part(reading.stringKind, reading.input, start, at);
      reading.enter(Inside.String);
      return at;
    }
    if (wrong === reading.end && !reading.final) return reading.wait(at);
    if (wrong === at) throw this.#fault("control-character", at, "an escape or the string's end");
    const expected = wrong === at + 1 ? 'one of "\\/bfnrtu after a backslash' : "a hex digit";
    throw this.#fault("invalid-escape", wrong, expected);
  }

  #interruptNumber(start: number, numeral: NumberState): number {
    const { reading } = this;
    const { end } = reading;
    if (reading.inside === Inside.Nothing && end - start <= MAX_HELD_NUMBER) {
      return reading.wait(start);
    }
    reading.part(Token.Exponent, reading.input, start, end);
    reading.enter(Inside.Number);
    this.numeral = numeral;
    return end;
  }

  #fault(code: ErrorCode, at: number, expected: string): Fault {
    const { reading } = this;
    const { bytes } = reading.input;
    if (reading.endsText(at)) return unfinishedFault(bytes, at, expected);
    return malformedFault(code, bytes, at, expected, reading);
  }
}
