import { overMaxBuffer } from "../api/errors.js";
import { Byte, byteSet } from "../base/ascii.js";
import { ByteBuffer } from "../base/byte-buffer.js";
import { type CommentReader, Match } from "../scan/comments.js";
import { countUpTo, isDigit } from "../scan/lexemes.js";
import { expectsValue, State } from "../scan/state.js";
import { readLiteral } from "./words.js";

const PUNCTUATION = /* @__PURE__ */ byteSet(',:[]{}"`');

/** More than a window, so that it makes no difference where a valid number is cut. */
const LEAST_LIMIT = 128 * 1024;

/** Collects bare words up to the next punctuation or line end, since `New York` is one string. */
export class Phrase {
  /** Whether the last `read` found the end. */
  ended = false;
  private readonly words = new ByteBuffer();
  private readonly limit: number;
  private pastFirstWord = false;
  /** Whether the current word is past `://`, where colons and slashes are text. */
  private inUrl = false;

  constructor(
    private readonly comments: CommentReader,
    maxBuffer: number,
  ) {
    this.limit = Math.max(maxBuffer, LEAST_LIMIT);
  }

  /**
   * Reads on, and returns where the phrase ends, or else how far it surely goes.
   *
   * @param state Where in the grammar it starts.
   */
  read(input: ByteBuffer, start: number, end: number, final: boolean, state: State): number {
    const { bytes } = input;
    const { words } = this;
    for (let at = start; ; at++) {
      const ends = this.endsAt(bytes, at, end, final, state);
      if (ends === Match.No && (this.pastFirstWord || bytes[at] !== Byte.Space)) continue;
      words.append(input, start, at);
      start = at;
      if (words.length > this.limit) throw overMaxBuffer("A bare word", this.limit);

      // A literal stands alone: `[1 2]` is two values.
      const isLiteral =
        ends === Match.No && expectsValue(state) && readLiteral(words.text(), false);
      this.ended = ends === Match.Yes || Boolean(isLiteral);
      if (this.ended || ends === Match.Maybe) return at;
      this.pastFirstWord = true;
    }
  }

  /** Returns the words, and starts afresh. */
  take(): string {
    const text = this.words.text();
    this.words.length = 0;
    this.inUrl = this.pastFirstWord = false;
    return upToSpaces(text, text.length);
  }

  private endsAt(bytes: Uint8Array, at: number, end: number, final: boolean, state: State): Match {
    if (at === end) return final ? Match.Yes : Match.Maybe;
    const byte = bytes[at];
    if (byte === Byte.Colon && expectsValue(state) && !this.inUrl) {
      const slashes = countUpTo(2, Byte.Slash, bytes, at + 1);
      if (slashes < 2 && at + 1 + slashes === end && !final) return Match.Maybe;
      this.inUrl = slashes === 2;
      const inTime =
        state === State.BeforeValue && isDigit(bytes[at - 1]) && isDigit(bytes[at + 1]);
      if (inTime) return Match.No;
    }
    if (byte === Byte.Space) this.inUrl = false;
    if (byte === Byte.Colon && this.inUrl) return Match.No;
    if (byte < Byte.Space || PUNCTUATION[byte] === 1) return Match.Yes;
    const comment = this.inUrl ? Match.No : this.comments.startsAt(bytes, at, end, final);
    return comment === Match.Maybe && final ? Match.Yes : comment;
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
