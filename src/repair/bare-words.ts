import { Byte } from "../base/ascii.js";
import { Container, Token } from "../base/sink.js";
import type { CommentReader } from "../scan/comments.js";
import { mayFollow } from "../scan/lexemes.js";
import type { Reading } from "../scan/reading.js";
import { expectsKey, Inside, State } from "../scan/state.js";
import type { EscapedText } from "./escaped.js";
import type { Parentheses } from "./parentheses.js";
import { Phrase, withoutLastWord } from "./phrase.js";
import { emitText, supplySeparator } from "./punctuation.js";
import { report, unsure } from "./repairs.js";
import { readLiteral } from "./words.js";

const ELLIPSIS = /^(\.\.\.|…)( \d+ more items?)?$/;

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
      supplySeparator(reading);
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
    const follower = reading.input.bytes[end];
    const endsWithKey = follower === Byte.Colon && reading.container === Container.Object;
    const mayBeOmitted = reading.stack.length > 0 && reading.state !== State.BeforeValue;
    if (mayBeOmitted && !endsWithKey && ELLIPSIS.test(text)) {
      report(reading, "ellipsis");
      return text.length;
    }
    const [first] = text.split(" ", 1);
    if (expectsKey(reading.state)) return this.sendKey(endsWithKey ? text : first, text, end);
    const literal = readLiteral(first, reading.endsText(end) && first === text);
    const words = literal ? first : endsWithKey ? withoutLastWord(text) : text;
    const repair = literal ? literal.repair : "unquoted-string";
    if (repair) report(reading, repair);
    emitText(reading, literal?.kind ?? Token.String, literal?.text ?? JSON.stringify(words));
    return words.length;
  }

  private sendKey(key: string, text: string, end: number): number {
    const follower = this.reading.input.bytes[end];
    // In `{"price": 1,250}` and `{"a": one, two, "b": 1}` it is the rest of a value.
    const hasNoValue = key === text && mayFollow(follower, false);
    if (follower === Byte.Comma || (hasNoValue && /^\d/.test(key))) {
      if (hasNoValue || !readLiteral(text.slice(key.length + 1), false)) {
        throw unsure("whether this is a key or part of the value before it", undefined, {
          tokenEnd: end,
        });
      }
    }
    report(this.reading, "unquoted-string");
    // A name may have escapes, as in JSON5.
    emitText(this.reading, Token.Key, JSON.stringify(key).replace(/\\(\\u[\da-fA-F]{4})/g, "$1"));
    return key.length;
  }
}
