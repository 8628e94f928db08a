import { Byte } from "../base/ascii.js";
import { Container, Token } from "../base/sink.js";
import type { CommentReader } from "../scan/comments.js";
import { mayFollow } from "../scan/lexemes.js";
import type { Reading } from "../scan/reading.js";
import { expectsKey, Inside, State } from "../scan/state.js";
import { fullWidthAt } from "./characters.js";
import type { EscapedText } from "./escaped.js";
import type { Parentheses } from "./parentheses.js";
import { Phrase, withoutLastWord } from "./phrase.js";
import { emitText, supplySeparator } from "./punctuation.js";
import { reportDropped, reportEither, reportGuess, reportLastNumber, unsure } from "./repairs.js";
import { readLiteral } from "./literals.js";

const ELLIPSIS = /^(\.\.\.|…)( \d+ more items?)?$/;
const PLAIN_KEY = /^(?:[\p{L}\p{M}\p{N}_$@.-]|\\u[\da-fA-F]{4})+$/u;

/** Reads numbers, keywords and text without quotes. Each method returns the offset that it got to. */
export class BareWords {
  private readonly phrase: Phrase;

  constructor(
    private readonly reading: Reading,
    markers: CommentReader,
    private readonly parentheses: Parentheses,
    private readonly escaped: EscapedText,
  ) {
    this.phrase = new Phrase(reading, markers);
  }

  read(start: number): number {
    const { reading, phrase } = this;
    const around = { inParentheses: this.parentheses.anyOpen, isEscaped: this.escaped.isActive };
    reading.enter(Inside.Word);
    const at = phrase.read(start, around);
    if (!phrase.ended) return reading.wait(at);
    reading.enter(Inside.Nothing);
    for (let text = phrase.take(); text !== "";) {
      supplySeparator(reading, false);
      text = text.slice(this.send(text, at)).replace(/^ +/, "");
    }
    return at;
  }

  /**
   * Sends one key or value from the start of `text`, and returns how much of it that took. In
   * `{a: New York b: 1}` the phrase is `New York b`.
   *
   * @param end Where the phrase ends in the input.
   */
  private send(text: string, end: number): number {
    const { reading } = this;
    const endsWithKey =
      this.followerAt(end) === Byte.Colon && reading.container === Container.Object;
    const mayBeOmitted = reading.stack.length > 0 && reading.state !== State.BeforeValue;
    if (mayBeOmitted && !endsWithKey && ELLIPSIS.test(text)) {
      reportGuess(reading, "ellipsis");
      return text.length;
    }
    const [first] = text.split(" ", 1);
    if (expectsKey(reading.state)) return this.sendKey(endsWithKey ? text : first, text, end);
    const isLast = reading.endsText(end) && first === text;
    const literal = readLiteral(first, isLast);
    const mayBeShort = isLast && reading.stack.length > 0;
    if (mayBeShort && literal?.kind === Token.Exponent) {
      reportLastNumber(reading, /\d$/.test(first));
    }
    const words = literal ? first : endsWithKey ? withoutLastWord(text) : text;
    if (!literal) reportGuess(reading, "unquoted-string");
    else if (literal.repair) reportEither(reading, literal.repair, literal.isCertain ?? false);
    emitText(reading, literal?.kind ?? Token.String, literal?.text ?? JSON.stringify(words));
    return words.length;
  }

  private sendKey(key: string, text: string, end: number): number {
    const { reading } = this;
    const follower = this.followerAt(end);
    if (key === text && reading.endsText(end)) {
      reportDropped(reading, "key", false);
      return key.length;
    }
    // In `{"price": 1,250}` and `{"a": one, two}` it is the rest of a value, and prose is no member.
    const endsMember = mayFollow(follower, false) || follower < Byte.Space;
    const mayHaveValue =
      key === text ? follower < Byte.Space : readLiteral(text.slice(key.length + 1), false);
    if (endsMember && !mayHaveValue) {
      throw unsure("whether this is a key or part of the value before it", undefined, {
        tokenEnd: end,
      });
    }
    reportEither(reading, "unquoted-string", PLAIN_KEY.test(key));
    // A name may have escapes, as in JSON5.
    emitText(reading, Token.Key, JSON.stringify(key).replace(/\\(\\u[\da-fA-F]{4})/g, "$1"));
    return key.length;
  }

  private followerAt(end: number): number {
    const { bytes } = this.reading.input;
    return fullWidthAt(bytes, end) ?? bytes[end];
  }
}
