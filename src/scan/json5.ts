import { Byte } from "../base/ascii.js";
import { Fault, overMaxBuffer } from "../base/fault.js";
import { Token } from "../base/sink.js";
import { Edge } from "../base/stage.js";
import { characterAt, sequenceLength } from "../base/utf8.js";
import { malformedFault, unfinishedFault } from "./diagnose.js";
import { foreignSpaceLength, isDigit, skipText } from "./lexemes.js";
import { looseKind } from "./loose.js";
import type { Comments, Dialect, Reading } from "./reading.js";
import { expectsKey, Inside, startsString } from "./state.js";

const LITERAL =
  /^(true|false|null|[+-]?(Infinity|NaN|0[xX][\da-fA-F]+|((0|[1-9]\d*)(\.\d*)?|\.\d+)([eE][+-]?\d+)?))$/;
const IDENTIFIER = /^[\p{L}\p{Nl}$_][\p{L}\p{Nl}\p{Mn}\p{Mc}\p{Nd}\p{Pc}$\u200c-\u200d]*$/u;
const ESCAPE_IN_IDENTIFIER = /\\u(?![dD][89a-fA-F])([\da-fA-F]{4})/g;

/** The longest escape is `\u0041`. */
const MAX_ESCAPE = 6;
const ZERO_WIDTH_SPACE = "\u200b";

/** The dialect that takes only [JSON5](https://spec.json5.org). It sends tokens just as `Loose` does. */
export class JSON5 implements Dialect {
  private kind = Token.Keyword;
  private quote = 0;
  /** As much of the current number, keyword or bare key as has been read. */
  private word = "";

  constructor(
    private readonly reading: Reading,
    private readonly comments: Comments,
  ) {}

  read(at: number): number {
    const { reading } = this;
    const { bytes } = reading.input;
    const next = this.comments.read(at, this) ?? reading.readStructure(at);
    if (next > at || at === reading.end) return next;
    const space = spaceLength(bytes, at);
    if (space > 0) return at + space;

    const isString = bytes[at] === Byte.Quote || bytes[at] === Byte.Apostrophe;
    if (!startsString(reading.state) || !(isString || isInWord(bytes, at))) {
      throw reading.misplaced(at);
    }
    this.kind = expectsKey(reading.state) ? Token.Key : looseKind(bytes[at]);
    this.quote = isString ? bytes[at] : 0;
    this.word = "";
    return isString ? this.readString(at, at + 1) : this.readWord(at);
  }

  resume(at: number): number {
    return this.quote === 0 ? this.readWord(at) : this.readString(at, at);
  }

  /** Reads a string from `at` on. Its text from `start` on has not been sent yet. */
  private readString(start: number, at: number): number {
    const { reading, quote } = this;
    const { bytes, view } = reading.input;
    for (;;) {
      if (quote === Byte.Quote) at = skipText(view, at);
      if (reading.endsText(at)) throw unfinishedFault(bytes, at, "the string's end");
      if (bytes[at] === quote) break;
      if (bytes[at] === Byte.LineFeed || bytes[at] === Byte.CarriageReturn) {
        throw malformedFault("control-character", bytes, at, "the string's end", reading);
      }
      const isEscape = bytes[at] === Byte.Backslash;
      const mayBeCut = isEscape && at + MAX_ESCAPE > reading.end && reading.edge === Edge.Open;
      if (at === reading.end || mayBeCut) return this.pause(start, at, Inside.String);
      at = isEscape ? this.skipEscape(at) : at + 1;
    }
    reading.emit(this.kind, reading.input, start, at + 1);
    return at + 1;
  }

  private skipEscape(at: number): number {
    const { reading } = this;
    const { bytes } = reading.input;
    const letter = String.fromCharCode(bytes[++at]);
    if (at === reading.end || reading.endsText(at)) return at;
    if (letter === "\r" && bytes[at + 1] === Byte.LineFeed && !reading.byLine) return at + 2;
    const digitAt = letter === "0" ? at + 1 : at;
    if (isDigit(bytes[digitAt])) {
      throw malformedFault("invalid-escape", bytes, digitAt, "an escape of JSON5", reading);
    }
    const end = at + (letter === "u" ? 5 : letter === "x" ? 3 : 1);
    while (++at < end) {
      if (at === reading.end || reading.endsText(at)) return at;
      if (!/[\da-f]/i.test(String.fromCharCode(bytes[at]))) {
        throw malformedFault("invalid-escape", bytes, at, "a hex digit", reading);
      }
    }
    return end;
  }

  private readWord(start: number): number {
    const { reading } = this;
    const { bytes } = reading.input;
    const { maxBuffer } = reading.settings;
    let at = start;
    for (; at < reading.end && isInWord(bytes, at); at += sequenceLength(bytes[at])) {
      this.word += characterAt(bytes, at);
    }
    if (this.word.length > maxBuffer) throw overMaxBuffer("A word of JSON5", maxBuffer);
    if (at === reading.end && reading.edge === Edge.Open) return this.pause(start, at, Inside.Word);
    this.checkWord(at);
    reading.emit(this.kind, reading.input, start, at);
    return at;
  }

  private checkWord(end: number): void {
    const { word, kind } = this;
    if (kind === Token.Key ? IDENTIFIER.test(unescaped(word)) : LITERAL.test(word)) return;
    const shown = JSON.stringify([...word.slice(0, 80)].slice(0, 40).join(""));
    const reason = `Unexpected ${shown}, expected a ${kind === Token.Key ? "key" : "value"} of JSON5`;
    const code = kind === Token.Number ? "invalid-number" : "unexpected-character";
    throw new Fault(code, reason, undefined, { tokenEnd: end });
  }

  /** Sends the token as far as it has been read, and waits for the rest. */
  private pause(start: number, at: number, inside: Inside): number {
    const { reading } = this;
    reading.part(this.kind, reading.input, start, at);
    reading.enter(inside);
    return reading.wait(at);
  }
}

function spaceLength(bytes: Uint8Array, at: number): number {
  const length = foreignSpaceLength(bytes, at);
  return length > 1 && characterAt(bytes, at) === ZERO_WIDTH_SPACE ? 0 : length;
}

function isInWord(bytes: Uint8Array, at: number): boolean {
  if (bytes[at] >= Byte.FirstNonAscii) return spaceLength(bytes, at) === 0;
  return /[\w$+.\\-]/.test(String.fromCharCode(bytes[at]));
}

function unescaped(identifier: string): string {
  return identifier.replace(ESCAPE_IN_IDENTIFIER, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
}
