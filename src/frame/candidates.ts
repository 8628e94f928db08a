import { Byte, byteSet } from "../base/ascii.js";
import { NoByte } from "../base/no-byte.js";
import { ByteClass, CLASSES } from "../scan/classes.js";
import type { Settings } from "../settings/settings.js";
import { isQuote, type TextPeek } from "./text-peek.js";

/** What a bracket in the middle of some text starts. */
export const enum Candidate {
  Text,
  JSON,
  /** An array such as `[1]`, which is JSON only if it is valid and has its lines to itself. */
  Tentative,
  /** The input ends before it shows. */
  CutOff,
}

/** What is undecided after this many bytes is taken for JSON. */
const REACH = 1024;

/** A number or a keyword, roughly. */
export const JSON_LITERAL = /^(?:-?\d[\d.eE+-]*|true|false|null)$/;
const FOREIGN_LITERAL = /^(?:True|False|None|NaN|-?Infinity|undefined)$/;

const STRING_PREFIX = /* @__PURE__ */ byteSet("ub");

/** The first byte of a curly quote. */
const CURLY_LEAD = 0xe2;

/** Tells what the brackets in a text start. An answer holds unless `ahead` needs input. */
export class Candidates {
  /**
   * Whether the start of broken JSON counts. Where only JSON is written it counts in any syntax, so
   * that the sound parts of such a value are not taken for values of their own.
   */
  private readonly isLenient: boolean;
  private readonly hasComments: boolean;

  constructor(
    private readonly ahead: TextPeek,
    { syntax, surroundingText }: Settings,
  ) {
    this.isLenient = syntax === "loose" || syntax === "repair" || surroundingText === "strip";
    this.hasComments = this.isLenient || syntax === "jsonc";
  }

  /** @param startsLine Whether the bracket at `at` is the first thing on its line. */
  classify(at: number, startsLine: boolean): Candidate {
    const { ahead } = this;
    ahead.lookUpTo(at + REACH);
    const candidate = this.judge(at, startsLine);
    return candidate === Candidate.Text && ahead.metEnd ? Candidate.CutOff : candidate;
  }

  private judge(at: number, startsLine: boolean): Candidate {
    const { ahead } = this;
    let depth = 0;
    for (; ahead.peek(at) === Byte.OpenBracket; depth++) at = ahead.skipSpace(at + 1);
    const first = ahead.peek(at);
    if (first === Byte.OpenBrace) return verdict(this.startsObject(ahead.skipSpace(at + 1)));
    if (first === NoByte.TooFar || this.startsString(at) || this.startsComment(at)) {
      return Candidate.JSON;
    }
    const end = ahead.skipWord(at);
    const next = ahead.skipSpace(end);
    const follower = ahead.peek(next);
    const isItem =
      follower === Byte.Comma || follower === Byte.CloseBracket || follower === NoByte.TooFar;
    const word = ahead.text(at, end);
    if (first === Byte.CloseBracket || (isItem && JSON_LITERAL.test(word))) {
      if (depth > 1) return Candidate.JSON;
      if (startsLine) return Candidate.Tentative;
    } else if (!this.isLenient || !FOREIGN_LITERAL.test(word)) return Candidate.Text;
    return verdict(this.hasLaterValue(next));
  }

  /** @param at Where the first key would be. */
  private startsObject(at: number): boolean {
    const { ahead } = this;
    const first = ahead.peek(at);
    if (first === Byte.CloseBrace || first === NoByte.TooFar || this.startsComment(at)) return true;
    if (this.isLenient) return this.startsAnyMember(this.skipPrefix(this.skipHashComments(at)));
    if (first !== Byte.Quote) return false;
    const end = ahead.skipString(at);
    return end < 0
      ? ahead.peek(~end) === NoByte.TooFar
      : this.isColonOrUnseen(ahead.skipSpace(end));
  }

  /** The key may lack quotes, or one of them, or its colon. */
  private startsAnyMember(at: number): boolean {
    const { ahead } = this;
    const first = ahead.peek(at);
    if (!isQuote(first) && first !== CURLY_LEAD) {
      const end = ahead.skipWord(at);
      return (
        end > at && this.isColonOrUnseen(ahead.skipSpace(end + Number(isQuote(ahead.peek(end)))))
      );
    }
    const end = ahead.skipString(at);
    if (end > at && first !== CURLY_LEAD) {
      // What `{"a", "b"}` and `{"a"}` are in prose is anyone's guess.
      const next = ahead.peek(ahead.skipSpace(end));
      return next !== Byte.Comma && next !== Byte.CloseBrace && next !== NoByte.End;
    }
    while (ahead.peek(at) >= Byte.Space && !/[:}]/.test(ahead.text(at, at + 1))) at++;
    return this.isColonOrUnseen(at);
  }

  /** Whether a string or a container is among the further items, as in `[1, 2, {"a": 3}]`. */
  private hasLaterValue(at: number): boolean {
    const { ahead } = this;
    while (ahead.peek(at) === Byte.Comma) {
      at = ahead.skipSpace(at + 1);
      if (this.startsString(at) || CLASSES[ahead.peek(at)] === ByteClass.Opener) return true;
      at = ahead.skipSpace(ahead.skipWord(at));
    }
    return ahead.peek(at) === NoByte.TooFar;
  }

  private startsString(at: number): boolean {
    const { ahead } = this;
    return this.isLenient
      ? isQuote(ahead.peek(this.skipPrefix(at)))
      : ahead.peek(at) === Byte.Quote;
  }

  /** Skips the letter of Python's `u'text'` or `b'bytes'`. */
  private skipPrefix(at: number): number {
    const { ahead } = this;
    const isPrefix = STRING_PREFIX[ahead.peek(at)] === 1 && ahead.peek(at + 1) === Byte.Apostrophe;
    return isPrefix ? at + 1 : at;
  }

  private skipHashComments(at: number): number {
    const { ahead } = this;
    while (ahead.peek(at) === Byte.Hash && ahead.peek(at + 1) === Byte.Space) {
      while (ahead.peek(at) >= Byte.Space && ahead.peek(at) !== Byte.CloseBrace) at++;
      at = ahead.skipSpace(at);
    }
    return at;
  }

  private startsComment(at: number): boolean {
    return this.hasComments && this.ahead.startsComment(at);
  }

  private isColonOrUnseen(at: number): boolean {
    const byte = this.ahead.peek(at);
    return byte === Byte.Colon || byte === NoByte.TooFar;
  }
}

function verdict(isJSON: boolean): Candidate {
  return isJSON ? Candidate.JSON : Candidate.Text;
}
