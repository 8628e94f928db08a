import { Byte, byteSet } from "../base/ascii.js";
import { ByteBuffer } from "../base/byte-buffer.js";
import { Container, Token } from "../base/sink.js";
import { codePointAt, sequenceLength } from "../base/utf8.js";
import type { CommentReader } from "../scan/comments.js";
import { countUpTo, isLetter, skipEscape } from "../scan/lexemes.js";
import { Scanner } from "../scan/scanner.js";
import { afterSeparator, expectsKey, Inside, startsString, State } from "../scan/state.js";
import { Phrase, withoutLastWord } from "./phrase.js";
import { type Mend, MENDS } from "./repairs.js";
import { readLiteral } from "./words.js";

/** Each opening quote that JSON lacks, with the quotes that close it. */
const QUOTES = new Map([
  ["'", "'"],
  ["`", "`"],
  ["“", "”“"],
  ["”", "”"],
  ["„", "“”"],
  ["‘", "’"],
  ["’", "’"],
]);

const ENDS_LITERAL = /* @__PURE__ */ byteSet(" \t\r\n,]}");
const ENDS_PLAIN_TEXT = /* @__PURE__ */ byteSet("'\"\\");
const NAME = /* @__PURE__ */ byteSet(
  "_0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz",
);
const FENCE_LABEL = /[`\w]/;

/** Starts markup, a call or a tuple: making strings of those would only hide that it is not JSON. */
const NEVER_A_WORD = /[\0-\x1f<(]/;

/** How far out a wrong closing bracket looks for its container, which keeps the time linear. */
const MAX_BRACKET_SEARCH = 16;

/** The scanner with each fault turned into a mend. Valid input never reaches this code. */
export class Repairer extends Scanner {
  /** The quotes that end the current string, if it did not start with `"`. */
  private closingQuotes = "";
  private readonly phrase = new Phrase(this.comments as CommentReader, this.settings.maxBuffer);
  private readonly scratch = new ByteBuffer();

  /** Tells the user of a mend at `at`, or at the start of the current token. */
  private report(code: Mend, at?: number): void {
    const { onRepair } = this.settings;
    if (!onRepair) return;
    const { line, column } = this.locate(at);
    onRepair({ code, line, column, message: MENDS[code] });
  }

  protected override resume(at: number): number {
    if (this.inside === Inside.Word) return this.readPhrase(at);
    return this.inside === Inside.Fence ? this.readFence(at) : super.resume(at);
  }

  private emitText(kind: Token, text: string): void {
    this.emit(kind, this.encode(text), 0, this.scratch.length);
  }

  private addToString(text: string): void {
    this.sink.part(this.stringKind(), this.encode(text), 0, this.scratch.length);
  }

  private encode(text: string): ByteBuffer {
    this.scratch.length = 0;
    this.scratch.write(text);
    return this.scratch;
  }

  private characterAt(at: number): string {
    return String.fromCodePoint(codePointAt(this.input.bytes, at));
  }

  // Punctuation

  protected override misplaced(at: number): number {
    const mended = this.mendUsual(at);
    if (mended > at) return mended;
    const character = this.characterAt(at);
    const next = at + sequenceLength(this.input.bytes[at]);
    if (character === "," || character === ":") return this.mendSeparator(at, character);
    if (character === "]") return this.mendCloser(at, Container.Array);
    if (character === "}") return this.mendCloser(at, Container.Object);
    if (/[\s\u200b]/.test(character)) return this.drop("foreign-space", next);
    if (character === "`") {
      const ticks = countUpTo(3, Byte.Backtick, this.input.bytes, at);
      if (ticks < 3 && at + ticks === this.end && !this.final) return this.wait(at);
      if (ticks === 3 || this.state === State.AfterDocument) return this.startFence(at);
    }
    if (this.state === State.AfterDocument || NEVER_A_WORD.test(character)) {
      return super.misplaced(at);
    }
    if (this.supplySeparator()) return at;
    if (character === "[" || character === "{") return this.mendOpenerForKey(at);
    const closingQuotes = QUOTES.get(character);
    return closingQuotes ? this.startForeignString(next, closingQuotes) : this.readPhrase(at);
  }

  /**
   * A short cut for the two mends that a JavaScript or Python literal is full of: `key:` and a plain
   * `'string'`. Measured: four times as fast on such text. Returns `at` for anything else.
   */
  private mendUsual(at: number): number {
    const { input, scratch, state } = this;
    const { bytes } = input;
    const comments = this.comments as CommentReader;
    const quoted = bytes[at] === Byte.Apostrophe;
    if (!(quoted ? startsString(state) : expectsKey(state))) return at;
    const start = quoted ? at + 1 : at;
    let end = start;
    if (quoted) while (bytes[end] >= Byte.Space && ENDS_PLAIN_TEXT[bytes[end]] === 0) end++;
    else while (NAME[bytes[end]] === 1 && !comments.mayStartWith(bytes[end])) end++;
    if (bytes[end] !== (quoted ? Byte.Apostrophe : Byte.Colon) || end === at) return at;
    if (quoted && (end + 1 === this.end || isLetter(bytes[end + 1]))) return at;

    this.report(quoted ? "foreign-quotes" : "unquoted-string");
    scratch.length = 0;
    scratch.push(Byte.Quote);
    scratch.append(input, start, end);
    scratch.push(Byte.Quote);
    this.emit(this.stringKind(), scratch, 0, scratch.length);
    return quoted ? end + 1 : end;
  }

  private drop(code: Mend, next: number): number {
    this.report(code);
    return next;
  }

  private supplySeparator(): boolean {
    if (this.state !== State.AfterValue && this.state !== State.AfterKey) return false;
    this.report(this.state === State.AfterKey ? "missing-colon" : "missing-comma");
    this.state = afterSeparator(this.state, this.container as Container);
    return true;
  }

  private supplyValue(): boolean {
    if (this.state !== State.AfterKey && this.state !== State.BeforeValue) return false;
    this.report("missing-value");
    this.emitText(Token.Keyword, "null");
    return true;
  }

  private mendSeparator(at: number, character: string): number {
    if (this.state === State.AfterValue || this.state === State.AfterKey) {
      this.report("swapped-separator");
      this.trivia?.separator();
      this.state = afterSeparator(this.state, this.container as Container);
      return at + 1;
    }
    if (character === "," && this.supplyValue()) return at;
    return this.drop("extra-separator", at + 1);
  }

  private mendCloser(at: number, container: Container): number {
    const { stack } = this;
    if (this.supplyValue()) return at;

    // A single document never ends on a wrong bracket: more of it may follow, and if nothing does,
    // the end of the input closes it anyway.
    const kept = this.settings.documents === "single" ? 1 : 0;
    if (stack.length <= kept) return this.drop("extra-bracket", at + 1);
    const outer = stack.slice(Math.max(kept, stack.length - MAX_BRACKET_SEARCH));
    const closesOuter = outer.includes(container);
    this.report(closesOuter ? "missing-bracket" : "mismatched-bracket");
    this.close();
    return closesOuter ? at : at + 1;
  }

  /** In `[{"a":1, {"a":2}]` the first object was left open. */
  private mendOpenerForKey(at: number): number {
    if (this.state !== State.BeforeKey || this.stack.at(-2) !== Container.Array) {
      return super.misplaced(at);
    }
    this.report("missing-bracket");
    this.close();
    return at;
  }

  protected override cutOff(at: number): number {
    this.tokenStart = at;
    if (this.supplyValue()) return at;
    this.report("missing-bracket");
    this.close();
    return at;
  }

  private startFence(at: number): number {
    if (this.stack.length > 0) return this.cutOff(at);
    this.report("markdown-fence");
    return this.readFence(at);
  }

  private readFence(at: number): number {
    while (FENCE_LABEL.test(String.fromCharCode(this.input.bytes[at]))) at++;
    this.inside = at === this.end && !this.final ? Inside.Fence : Inside.Nothing;
    return at;
  }

  // Comments

  protected override cutOffMarker(_at: number): number {
    return this.drop("cut-off", this.end);
  }

  protected override cutOffComment(at: number, depth: number): void {
    this.report("cut-off", at);
    const ending = this.encode(` ${this.settings.commentSyntax.blockEnd}`.repeat(depth));
    this.trivia?.commentPart(ending, 0, ending.length);
  }

  // Strings

  private startForeignString(at: number, closingQuotes: string): number {
    this.report("foreign-quotes");
    this.closingQuotes = closingQuotes;
    this.addToString('"');
    this.inside = Inside.String;
    return at;
  }

  protected override readString(start: number, at: number): number {
    if (!this.closingQuotes) return super.readString(start, at);
    const { bytes } = this.input;
    const firstByte = Math.min(this.closingQuotes.charCodeAt(0), 0xe2); // of any curly quote too
    for (;;) {
      const byte = bytes[at];
      let closes = byte === firstByte && this.closingQuotes.includes(this.characterAt(at));
      if (closes && /['’]/.test(this.closingQuotes)) {
        // In `'it's'` the second is an apostrophe.
        const after = at + sequenceLength(byte);
        if (after === this.end && !this.final) return this.interruptString(start, at, after);
        closes = !isLetter(bytes[after]);
      }
      if (closes || byte === Byte.Quote) {
        this.sink.part(this.stringKind(), this.input, start, at);
        if (closes) this.endString();
        else this.addToString('\\"');
        return at + sequenceLength(byte);
      }
      const next = byte === Byte.Backslash ? skipEscape(bytes, at) : byte < 0x20 ? ~at : at + 1;
      if (next < 0) return this.interruptString(start, at, ~next);
      at = next;
    }
  }

  private endString(): void {
    this.closingQuotes = "";
    this.emitText(this.stringKind(), '"');
  }

  protected override badString(at: number, wrong: number): number {
    const { bytes } = this.input;
    const atLineEnd = this.byLine && bytes[wrong] === Byte.CarriageReturn;
    if (atLineEnd && wrong + 1 === this.end && !this.final) return this.wait(at);
    if (this.endsText(wrong) || (atLineEnd && this.endsText(wrong + 1))) {
      this.report("cut-off", wrong);
      this.endString();
      return wrong;
    }
    if (wrong > at) return this.mendEscape(at);
    this.report("control-character", at);
    this.addToString(JSON.stringify(this.characterAt(at)).slice(1, -1));
    return at + 1;
  }

  private mendEscape(at: number): number {
    const escaped = this.characterAt(at + 1);
    // Between single quotes the text is Python's or JavaScript's, where `\xe9` is a character.
    const mayBeHex = escaped === "x" && this.closingQuotes === "'";
    const digits = String.fromCharCode(...this.input.bytes.subarray(at + 2, at + 4));
    if (mayBeHex && at + 4 > this.end && !this.final && /^[\da-f]?\0/i.test(digits)) {
      return this.wait(at);
    }
    this.report("invalid-escape", at);
    if (mayBeHex && /^[\da-f]{2}/i.test(digits)) {
      this.addToString(`\\u00${digits}`);
      return at + 4;
    }
    const isQuote = escaped === "'" || this.closingQuotes.includes(escaped);
    this.addToString(isQuote ? escaped : "\\\\");
    return at + 1 + (isQuote ? sequenceLength(this.input.bytes[at + 1]) : 0);
  }

  // Bare words

  protected override endsLiteral(at: number): boolean {
    return ENDS_LITERAL[this.input.bytes[at]] === 1;
  }

  protected override cutOffNumber(start: number): number {
    return this.readPhrase(start);
  }

  protected override badLiteral(start: number): number {
    return this.readPhrase(start);
  }

  private readPhrase(start: number): number {
    const { phrase, input } = this;
    this.inside = Inside.Word;
    const at = phrase.read(input, start, this.end, this.final, this.state);
    if (!phrase.ended) return this.wait(at);
    const endsWithKey = input.bytes[at] === Byte.Colon && this.container === Container.Object;
    for (let text = phrase.take(); text !== "";) {
      this.supplySeparator();
      const used = this.emitWords(text, endsWithKey, this.endsText(at));
      text = text.slice(used).replace(/^ +/, "");
    }
    return at;
  }

  /**
   * Sends one key or value from the start of `text`, and returns how much of it that took. In
   * `{a: New York b: 1}` the phrase is `New York b`.
   */
  private emitWords(text: string, endsWithKey: boolean, cutOff: boolean): number {
    const [first] = text.split(" ", 1);
    const isKey = expectsKey(this.state);
    const literal = !isKey && readLiteral(first, cutOff && first === text);
    if (literal) {
      if (literal.mend) this.report(literal.mend);
      this.emitText(literal.kind, literal.text);
      return first.length;
    }
    const words = isKey ? (endsWithKey ? text : first) : endsWithKey ? withoutLastWord(text) : text;
    this.report("unquoted-string");
    this.emitText(this.stringKind(), JSON.stringify(words));
    return words.length;
  }
}
