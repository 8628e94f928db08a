import { Byte, byteSet } from "../base/ascii.js";
import { ByteBuffer } from "../base/byte-buffer.js";
import { overMaxBuffer } from "../base/fault.js";
import { Container } from "../base/sink.js";
import { type CommentReader, MarkerMatch } from "../scan/comments.js";
import { countUpTo, foreignSpaceLength, isDigit, isSpace, mayFollow } from "../scan/lexemes.js";
import type { Reading } from "../scan/reading.js";
import { expectsKey, expectsValue, State } from "../scan/state.js";
import { fullWidthAt } from "./characters.js";
import { readLiteral } from "./literals.js";

const PUNCTUATION = /* @__PURE__ */ byteSet(',:[]{}"`');

/** More than a window, so that it makes no difference where a valid number is cut. */
const LEAST_LIMIT = 128 * 1024;

/** What else ends a phrase, for the text that it stands in. */
export interface Surroundings {
  readonly inParentheses: boolean;
  readonly isEscaped: boolean;
}

/** Collects bare words up to the next punctuation or line end, since `New York` is one string. */
export class Phrase {
  private complete = false;
  private readonly words = new ByteBuffer();
  private readonly limit: number;
  /** Whether it is known to be text, and no number, keyword or name. */
  private isText = false;
  /** Whether the current word is past `://`, where colons are text. */
  private inUrl = false;
  /** Parentheses that it has opened itself. */
  private nesting = 0;

  constructor(
    private readonly reading: Reading,
    private readonly markers: CommentReader,
  ) {
    this.limit = Math.max(reading.settings.maxBuffer, LEAST_LIMIT);
  }

  /** Whether the last `read` found the end. */
  get ended(): boolean {
    return this.complete;
  }

  /** Reads on, and returns where the phrase ends, or else how far it surely goes. */
  read(start: number, around: Surroundings): number {
    const { input, state } = this.reading;
    const { bytes } = input;
    const { words, markers } = this;
    for (let at = start; ; at++) {
      const byte = bytes[at];
      const isFirst = at === start && words.length === 0;
      const ends = isFirst ? MarkerMatch.No : this.endsAt(at, around);
      const marker =
        ends !== MarkerMatch.No || isFirst
          ? MarkerMatch.No
          : markers.startsAt(bytes, at, this.reading.end, this.reading.final);
      const isWordEnd =
        !this.isText &&
        (byte === Byte.Space || marker === MarkerMatch.Yes || this.isSeparatorAt(at));
      if (ends === MarkerMatch.No && marker === MarkerMatch.No && !isWordEnd) continue;
      words.append(input, start, at);
      start = at;
      if (words.length > this.limit) throw overMaxBuffer("A bare word", this.limit);

      // A literal stands alone: `[1 2]` is two values, and `1//2` has a comment where `a//b` has none.
      const standsAlone =
        isWordEnd &&
        (expectsValue(state)
          ? readLiteral(words.text(), false) !== undefined
          : marker === MarkerMatch.Yes);
      const startsComment = marker === MarkerMatch.Yes && bytes[at - 1] === Byte.Space;
      this.complete = ends === MarkerMatch.Yes || standsAlone || startsComment;
      const isCutOff =
        ends === MarkerMatch.Maybe || (marker === MarkerMatch.Maybe && !this.reading.final);
      if (this.complete || isCutOff) return at;
      this.isText ||= isWordEnd;
    }
  }

  /** Returns the words, and starts afresh. */
  take(): string {
    const text = this.words.text();
    this.words.length = this.nesting = 0;
    this.inUrl = this.isText = false;
    return upToSpaces(text, text.length);
  }

  /** Whether a semicolon at `at` may stand for a comma. In `1;2` it is text. */
  private isSeparatorAt(at: number): boolean {
    const { input, end, final } = this.reading;
    if (input.bytes[at] !== Byte.Semicolon || !expectsValue(this.reading.state)) return false;
    if (at + 1 === end) return final;
    const next = input.bytes[at + 1];
    return next <= Byte.Space || next === Byte.Apostrophe || PUNCTUATION[next] === 1;
  }

  private endsAt(at: number, { inParentheses, isEscaped }: Surroundings): MarkerMatch {
    const { input, end, final } = this.reading;
    const { bytes } = input;
    if (at === end) return final ? MarkerMatch.Yes : MarkerMatch.Maybe;
    const byte = bytes[at];
    if (byte === Byte.Colon) return this.endsAtColon(at);
    if (byte === Byte.Semicolon && at + 1 === end && !final) return MarkerMatch.Maybe;
    if (byte < Byte.Space || PUNCTUATION[byte] === 1 || foreignSpaceLength(bytes, at) > 0) {
      return MarkerMatch.Yes;
    }
    const fullWidth = fullWidthAt(bytes, at);
    if (fullWidth) {
      // In Chinese or Japanese text it is text.
      const endsKey = fullWidth === Byte.Colon && expectsKey(this.reading.state);
      return endsKey || bytes[at - 1] < Byte.FirstNonAscii ? MarkerMatch.Yes : MarkerMatch.No;
    }
    if (byte === Byte.CloseParenthesis) return this.endsAtParenthesis(at, inParentheses);
    if (byte === Byte.Space) this.inUrl = false;
    else if (byte === Byte.OpenParenthesis) this.nesting++;
    else if (byte === Byte.Backslash && isEscaped) return MarkerMatch.Yes;
    else if (
      byte === Byte.Apostrophe &&
      bytes[at - 1] === Byte.Space &&
      expectsKey(this.reading.state)
    ) {
      return MarkerMatch.Yes;
    } else if (byte === Byte.Hash && bytes[at - 1] === Byte.Space) {
      if (at + 1 === end && !final) return MarkerMatch.Maybe;
      if (isSpace(bytes[at + 1])) return MarkerMatch.Yes;
    }
    return MarkerMatch.No;
  }

  private endsAtParenthesis(at: number, inParentheses: boolean): MarkerMatch {
    const { input, end, final, container } = this.reading;
    const { bytes } = input;
    if (this.nesting > 0) {
      this.nesting--;
      return MarkerMatch.No;
    }
    if (inParentheses) return MarkerMatch.Yes;
    // As in `{"a": [1, 2)}`, where it stands for the bracket.
    if (container !== Container.Array || !isDigit(bytes[at - 1])) return MarkerMatch.No;
    if (at + 1 === end && !final) return MarkerMatch.Maybe;
    const endsArray = bytes[at + 1] < Byte.Space || mayFollow(bytes[at + 1], false);
    return endsArray ? MarkerMatch.Yes : MarkerMatch.No;
  }

  private endsAtColon(at: number): MarkerMatch {
    const { input, end, final, state } = this.reading;
    const { bytes } = input;
    if (!expectsValue(state)) return MarkerMatch.Yes;
    if (this.inUrl) return MarkerMatch.No;
    const slashes = countUpTo(2, Byte.Slash, bytes, at + 1);
    if (slashes < 2 && at + 1 + slashes === end && !final) return MarkerMatch.Maybe;
    this.inUrl = slashes === 2;
    const inTime = state === State.BeforeValue && isDigit(bytes[at - 1]) && isDigit(bytes[at + 1]);
    return this.inUrl || inTime ? MarkerMatch.No : MarkerMatch.Yes;
  }
}

/** All but the last word of `text`, or all of it if it is one word. */
export function withoutLastWord(text: string): string {
  return text.includes(" ") ? upToSpaces(text, text.lastIndexOf(" ")) : text;
}

/** `text` up to `end`, less any spaces just before that. */
function upToSpaces(text: string, end: number): string {
  while (text[end - 1] === " ") end--;
  return text.slice(0, end);
}
