import { Byte } from "../base/ascii.js";
import { ByteBuffer } from "../base/byte-buffer.js";
import { Fault } from "../base/fault.js";
import { Relay } from "../base/relay.js";
import { type Sink, Token } from "../base/sink.js";
import { isHighSurrogate, isLowSurrogate, joinSurrogates } from "../base/utf16.js";
import { skipEscape } from "../scan/lexemes.js";

/** The length of `\u0041`. */
const UNIT_ESCAPE = 6;

/** Spells strings and keys as `JSON.stringify` does: with only the escapes that JSON needs. */
export class MinimalEscapes extends Relay {
  private readonly spelled = new ByteBuffer();
  /** The end of the last piece, if it was an escape that the next piece may complete. */
  private readonly undecided = new ByteBuffer();
  private inString = false;
  private quote = 0;
  /** Loose text may have other quotes and escapes than JSON. From there on, a string stays as it is. */
  private isForeign = false;

  /** @param refusesHalves Whether half a surrogate pair is an error, and not kept as an escape. */
  constructor(
    next: Sink,
    private readonly refusesHalves: boolean,
  ) {
    super(next);
  }

  override token(kind: Token, source: ByteBuffer, start: number, end: number): void {
    if (kind > Token.String || (!this.inString && findBackslash(source, start, end) === end)) {
      return this.next.token(kind, source, start, end);
    }
    this.respell(source, start, end, true);
    this.next.token(kind, this.spelled, 0, this.spelled.length);
  }

  override part(kind: Token, source: ByteBuffer, start: number, end: number): void {
    if (kind > Token.String) return this.next.part(kind, source, start, end);
    if (start === end) return;
    this.respell(source, start, end, false);
    this.next.part(kind, this.spelled, 0, this.spelled.length);
  }

  private respell(source: ByteBuffer, start: number, end: number, isLast: boolean): void {
    const { spelled, undecided } = this;
    if (!this.inString) {
      this.quote = source.bytes[start];
      this.isForeign = this.quote !== Byte.Quote && this.quote !== Byte.Apostrophe;
    }
    this.inString = !isLast;
    spelled.length = 0;
    if (undecided.length > 0) {
      undecided.append(source, start, end);
      undecided.shift(this.copy(undecided, 0, undecided.length));
    } else undecided.append(source, this.copy(source, start, end), end);
  }

  /** Returns how far it got. */
  private copy(source: ByteBuffer, at: number, end: number): number {
    while (at < end) {
      const escape = this.isForeign ? end : findBackslash(source, at, end);
      this.spelled.append(source, at, escape);
      if (escape === end) return end;
      at = this.copyEscape(source.bytes, escape, end);
      if (at === escape && !this.isForeign) break;
    }
    return at;
  }

  /** Returns the end of the escape at `at`, or `at` if it is foreign or takes more text to tell. */
  private copyEscape(bytes: Uint8Array, at: number, end: number): number {
    const letter = bytes[at + 1];
    const isUnit = letter === Byte.LowerU;
    if (this.inString && at + (isUnit ? UNIT_ESCAPE : 2) > end) return at;
    this.isForeign = skipEscape(bytes, at) < 0;
    if (this.isForeign) return at;
    if (!isUnit) {
      if (letter !== Byte.Slash) this.spelled.push(Byte.Backslash);
      this.spelled.push(letter);
      return at + 2;
    }

    const unit = unitAt(bytes, at);
    if (isHighSurrogate(unit)) {
      if (this.inString && at + 2 * UNIT_ESCAPE > end) return at;
      const second = at + UNIT_ESCAPE;
      const isUnitToo =
        bytes[second] === Byte.Backslash && skipEscape(bytes, second) === second + UNIT_ESCAPE;
      const low = isUnitToo ? unitAt(bytes, second) : 0;
      if (isLowSurrogate(low)) {
        this.spelled.pushCodePoint(joinSurrogates(unit, low));
        return at + 2 * UNIT_ESCAPE;
      }
    }
    this.writeUnit(unit);
    return at + UNIT_ESCAPE;
  }

  private writeUnit(unit: number): void {
    const { spelled } = this;
    const isHalf = isHighSurrogate(unit) || isLowSurrogate(unit);
    if (isHalf && this.refusesHalves) {
      throw new Fault("not-canonical", "Canonical JSON cannot hold half a surrogate pair");
    }
    if (isHalf || unit < Byte.Space) {
      return spelled.write(JSON.stringify(String.fromCharCode(unit)).slice(1, -1));
    }
    if (unit === this.quote || unit === Byte.Backslash) spelled.push(Byte.Backslash);
    spelled.pushCodePoint(unit);
  }
}

function findBackslash({ bytes }: ByteBuffer, at: number, end: number): number {
  while (at < end && bytes[at] !== Byte.Backslash) at++;
  return at;
}

/** The UTF-16 unit of the `\u` escape at `at`. */
function unitAt(bytes: Uint8Array, at: number): number {
  let unit = 0;
  for (let digit = at + 2; digit < at + UNIT_ESCAPE; digit++) {
    unit = unit * 16 + (bytes[digit] & 0xf) + (bytes[digit] > Byte.Nine ? 9 : 0);
  }
  return unit;
}
