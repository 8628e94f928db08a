import { Byte, byteSet } from "../base/ascii.js";
import { ByteBuffer } from "../base/byte-buffer.js";
import { NoByte } from "../base/no-byte.js";
import { Container, Token } from "../base/sink.js";
import { Edge } from "../base/stage.js";
import { characterAt } from "../base/utf8.js";
import { ByteClass, CLASSES } from "../scan/classes.js";
import {
  foreignSpaceLength,
  isLetter,
  isSpace,
  keywordLength,
  mayFollow,
  skipPlainNumber,
} from "../scan/lexemes.js";
import type { Comments, Dialect, Reading } from "../scan/reading.js";
import { expectsKey, expectsValue, Inside, startsString, State } from "../scan/state.js";
import { BareWords } from "./bare-words.js";
import { BoundedPeek, LOOK_AHEAD } from "./bounded-peek.js";
import { Brackets } from "./brackets.js";
import { fullWidthAt, type Quotes } from "./characters.js";
import { EscapedText } from "./escaped.js";
import { mayBeQuotedText, swallowsData } from "./false-comments.js";
import { readLiteral } from "./literals.js";
import { isPlainlyNextItem } from "./missing-commas.js";
import { NAME, Parentheses } from "./parentheses.js";
import { prefixAt } from "./prefixes.js";
import {
  repairFullWidth,
  repairSemicolon,
  repairSeparator,
  supplySeparator,
} from "./punctuation.js";
import { QuoteJudge } from "./quote-judge.js";
import { type CertainCode, reportCertain, reportDropped, reportGuess, unsure } from "./repairs.js";
import { RepeatedQuotes } from "./repeated-quotes.js";
import { Sets } from "./sets.js";
import { Strings } from "./strings.js";
import { Cost, endsWord, Trial } from "./trial.js";

const FENCE_LABEL = /[`\w]/;

/** Starts markup or an expression: making strings of those would only hide that it is not JSON. */
const NEVER_A_WORD = /[\0-\x1f<(]/;

const ENDS_PLAIN_TEXT = /* @__PURE__ */ byteSet("'\"\\").fill(1, 0, Byte.Space);

/** The dialect of broken JSON: tells what each piece is, and hands it to the part that reads that. */
export class Repairer implements Dialect {
  private readonly ahead: BoundedPeek;
  private readonly trial: Trial;
  private readonly parentheses: Parentheses;
  private readonly brackets: Brackets;
  private readonly sets: Sets;
  private readonly repeatedQuotes: RepeatedQuotes;
  private readonly escaped: EscapedText;
  private readonly strings: Strings;
  private readonly words: BareWords;
  private readonly scratch = new ByteBuffer();

  constructor(
    private readonly reading: Reading,
    private readonly comments: Comments,
  ) {
    const ahead = (this.ahead = new BoundedPeek(reading, comments.markers));
    const parentheses = (this.parentheses = new Parentheses(reading, ahead));
    this.trial = new Trial(reading, ahead, () => parentheses.anyOpen);
    const judge = new QuoteJudge(reading, ahead, this.trial);
    this.escaped = new EscapedText(reading, ahead);
    this.brackets = new Brackets(reading, ahead, this.trial);
    this.sets = new Sets(reading, ahead);
    this.repeatedQuotes = new RepeatedQuotes(reading, ahead);
    this.strings = new Strings(reading, ahead, judge, parentheses, this.brackets);
    this.words = new BareWords(reading, comments.markers, parentheses, this.escaped);
  }

  read(at: number): number {
    const { reading, ahead } = this;
    const byte = reading.input.bytes[at];
    const startsEmbedded = reading.stack.length === 0 && reading.settings.documents === "embedded";
    if (byte === Byte.LineFeed || startsEmbedded) this.parentheses.forget();
    const isMarker = this.comments.markers.mayStartWith(byte);
    if (byte === Byte.OpenBrace && !isMarker && expectsValue(reading.state)) {
      ahead.lookFrom(at);
      return this.sets.open(at);
    }
    const next = isMarker ? at : this.readUsual(at);
    if (next > at || at === reading.end) return next;

    ahead.lookFrom(at);
    const prefix = startsString(reading.state)
      ? prefixAt(ahead, at, expectsKey(reading.state))
      : "";
    if (ahead.needsInput) return reading.wait(at);
    if (prefix) return this.readString(at, prefix);
    const mayBeUnopened =
      byte !== Byte.Quote && reading.stack.length > 0 && startsString(reading.state);
    return (
      (mayBeUnopened && !this.isLiteral(at) ? this.strings.readUnopened(at) : undefined) ??
      (isMarker ? this.readComment(at) : undefined) ??
      this.readBetweenTokens(at) ??
      this.readToken(at)
    );
  }

  resume(at: number): number {
    const { inside } = this.reading;
    if (inside === Inside.String) return this.strings.resume(at);
    if (inside === Inside.Fence) return this.readFence(at);
    return this.escaped.inString ? this.escaped.resume(at) : this.words.read(at);
  }

  cutOff(at: number): void {
    this.brackets.closeAtEnd(at);
  }

  cutOffComment(at: number | undefined): void {
    reportGuess(this.reading, "cut-off", at);
  }

  /**
   * A short cut for what a JavaScript or Python literal is full of: brackets, keywords, `key:` and a
   * plain `'string',`. Measured: four times as fast on such text. Returns `at` for anything else.
   */
  private readUsual(at: number): number {
    const { reading, scratch } = this;
    const { input, state } = reading;
    const { bytes, view } = input;
    const isKey = expectsKey(state);
    const quoted = bytes[at] === Byte.Apostrophe && startsString(state);
    const start = quoted ? at + 1 : at;
    let end = start;
    if (quoted) while (ENDS_PLAIN_TEXT[bytes[end]] === 0) end++;
    else if (isKey) {
      while (NAME[bytes[end]] === 1 && !this.comments.markers.mayStartWith(bytes[end])) end++;
    } else if (expectsValue(state)) {
      end = Math.max(at + keywordLength(bytes, view, at), skipPlainNumber(bytes, view, at));
    }
    if (end === at) return reading.readStructure(at);

    const next = quoted ? end + 1 : end;
    let follower = Math.min(next, reading.end);
    if (!isKey && !reading.byLine) while (isSpace(bytes[follower])) follower++;
    if (follower - at >= LOOK_AHEAD / 2) return at;
    const isName = isKey && !quoted;
    if (follower + Number(isName) >= reading.end && reading.edge === Edge.Open) {
      return reading.wait(at);
    }
    const isSound = quoted
      ? bytes[end] === Byte.Apostrophe
      : !isName || bytes[end + 1] === Byte.Space;
    if (!isSound || !mayFollow(bytes[follower], isKey)) return at;
    if (!quoted && !isKey) {
      reading.emit(isLetter(bytes[at]) ? Token.Keyword : Token.Number, input, at, end);
      return end;
    }

    reportCertain(reading, quoted ? "foreign-quotes" : "unquoted-string");
    if (quoted) this.strings.expectApostrophes();
    scratch.length = 0;
    scratch.push(Byte.Quote);
    scratch.append(input, start, end);
    scratch.push(Byte.Quote);
    reading.emit(reading.stringKind, scratch, 0, scratch.length);
    return next;
  }

  private readString(at: number, prefix: string): number {
    const opener = at + prefix.length;
    const first = this.ahead.quotesAt(opener) as Quotes;
    return this.strings.read(at, this.repeatedQuotes.quotesAt(opener, first), prefix);
  }

  /** Whether a number or keyword is at `at`, with the right thing after it. */
  private isLiteral(at: number): boolean {
    const { ahead } = this;
    const { input, state } = this.reading;
    if (!expectsValue(state)) return false;
    let end = at;
    while (
      end - at < LOOK_AHEAD &&
      (ahead.peek(end) > Byte.Comma || ahead.peek(end) === Byte.Plus) &&
      !ahead.isFollower(end, false)
    ) {
      end++;
    }
    return (
      ahead.isFollower(end, false) &&
      end > at &&
      readLiteral(input.text(at, end), false) !== undefined
    );
  }

  private readComment(at: number): number | undefined {
    const { reading, ahead } = this;
    const isFalse = swallowsData(reading, ahead, at);
    const isInDoubt = mayBeQuotedText(reading, ahead, at);
    if (ahead.needsInput) return reading.wait(at);
    if (isFalse) throw unsure("whether this is a comment or part of a string", at);
    if (isInDoubt) reportGuess(reading, "attached-comment");
    return this.comments.read(at, this);
  }

  /** Reads what is neither a key nor a value. Returns nothing if one of those starts at `at`. */
  private readBetweenTokens(at: number): number | undefined {
    const { reading, ahead, escaped } = this;
    const { bytes } = reading.input;
    const byte = bytes[at];
    const next = reading.readStructure(at);
    if (next > at) return next;
    const type: ByteClass = CLASSES[byte];
    if (type === ByteClass.Comma || type === ByteClass.Colon) return repairSeparator(reading, at);
    if (type === ByteClass.Closer) {
      const afterSet = byte === Byte.CloseBrace ? this.sets.close(at) : undefined;
      return afterSet ?? this.brackets.repairCloser(at);
    }
    const fullWidth = fullWidthAt(bytes, at);
    if (fullWidth) return repairFullWidth(reading, at, fullWidth);
    if (this.parentheses.closesAt(at)) return this.parentheses.close(at);
    const endsItem = reading.state === State.AfterValue && reading.container === Container.Array;
    if (byte === Byte.CloseParenthesis && endsItem) {
      reportGuess(reading, "mismatched-bracket");
      reading.close();
      return at + 1;
    }
    if (this.repeatedQuotes.readCellQuote(at)) return at + 1;
    if (byte === Byte.Semicolon && reading.stack.length === 0) {
      return this.drop("extra-separator", at + 1);
    }
    if (byte === Byte.Semicolon && reading.state === State.AfterValue) {
      return repairSemicolon(reading, at);
    }
    const space = foreignSpaceLength(bytes, at);
    if (space > 0) return this.drop("foreign-space", at + space);

    const isEscapedSpace = byte === Byte.Backslash && escaped.isSpaceAt(at);
    const isComment = ahead.startsHashComment(at);
    const isFence =
      byte === Byte.Backtick &&
      (reading.state === State.AfterDocument ||
        (ahead.peek(at + 1) === byte && ahead.peek(at + 2) === byte));
    if (ahead.needsInput) return reading.wait(at);
    if (isEscapedSpace) return escaped.skipSpace(at);
    if (!isComment) return isFence ? this.startFence(at) : undefined;
    reportGuess(reading, "hash-comment");
    return this.comments.readLine(at + 1);
  }

  private readToken(at: number): number {
    const { reading, ahead } = this;
    const { bytes } = reading.input;
    if (reading.state === State.AfterDocument) throw reading.misplaced(at);
    if (!startsString(reading.state)) return this.readUnseparated(at);
    if (ahead.quotesAt(at)) return this.readString(at, "");
    if (CLASSES[bytes[at]] === ByteClass.Opener) return this.brackets.repairOpener(at);
    if (bytes[at] === Byte.Backslash && ahead.peek(at + 1) === Byte.Quote) {
      return this.escaped.readString(at);
    }
    const next = expectsValue(reading.state) ? this.parentheses.read(at) : this.dropLastName(at);
    if (next !== undefined) return next;
    if (ahead.needsInput) return reading.wait(at);
    if (NEVER_A_WORD.test(characterAt(bytes, at))) throw reading.misplaced(at);
    return this.words.read(at);
  }

  /** Drops the bare key at `at` if the text ends before its colon. */
  private dropLastName(at: number): number | undefined {
    const { ahead } = this;
    if (!isLetter(ahead.peek(at))) return undefined;
    while (NAME[ahead.peek(at)] === 1) at++;
    if (ahead.peek(ahead.skipSpace(at)) !== NoByte.End) return undefined;
    reportDropped(this.reading, "key", false);
    return at;
  }

  /** What starts at `at` is a token, and the comma or colon before it is missing. */
  private readUnseparated(at: number): number {
    const { reading, ahead } = this;
    const { bytes } = reading.input;
    const before = bytes[at - 1];
    // A quote right after a word has more likely lost its partner than its comma.
    const isTangled =
      ahead.quotesAt(at) && endsWord(before) && this.trial.run(at, reading.state) >= Cost.Tangled;
    // In an object the colon tells.
    const isPlain = reading.container === Container.Object || isPlainlyNextItem(reading, ahead, at);
    if (ahead.needsInput) return reading.wait(at);
    if (isTangled) throw unsure("whether this quote starts a string or ends one", at);
    supplySeparator(reading, isPlain);
    return at;
  }

  private drop(code: CertainCode, next: number): number {
    reportCertain(this.reading, code);
    return next;
  }

  private startFence(at: number): number {
    if (this.reading.stack.length === 0) return this.readFence(this.drop("markdown-fence", at));
    this.cutOff(at);
    return at;
  }

  private readFence(at: number): number {
    const { reading } = this;
    while (FENCE_LABEL.test(String.fromCharCode(reading.input.bytes[at]))) at++;
    reading.enter(at === reading.end && !reading.final ? Inside.Fence : Inside.Nothing);
    return at;
  }
}
