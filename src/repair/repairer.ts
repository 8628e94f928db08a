import { Byte, byteSet } from "../base/ascii.js";
import { ByteBuffer } from "../base/byte-buffer.js";
import { Container, Token } from "../base/sink.js";
import { Edge } from "../base/stage.js";
import { characterAt } from "../base/utf8.js";
import { Class, CLASSES } from "../scan/classes.js";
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
import { EscapedText } from "./escaped.js";
import { NAME, Parentheses } from "./parentheses.js";
import {
  repairCloser,
  repairOpener,
  repairSeparator,
  supplyCloser,
  supplySeparator,
  supplyValue,
} from "./punctuation.js";
import { QuoteJudge } from "./quotes.js";
import { type RepairCode, report, reportGuess, unsure } from "./repairs.js";
import { LOOK_AHEAD, Sight } from "./sight.js";
import { Strings } from "./strings.js";
import { Cost, endsWord, Trial } from "./trial.js";
import { readLiteral } from "./words.js";

const FENCE_LABEL = /[`\w]/;

/** Starts markup or an expression: making strings of those would only hide that it is not JSON. */
const NEVER_A_WORD = /[\0-\x1f<(]/;

const ENDS_PLAIN_TEXT = /* @__PURE__ */ byteSet("'\"\\").fill(1, 0, Byte.Space);

/** How many keys it takes to tell an array that was left open from one with colons for commas. */
const KEYS_TO_TELL = 4;

/** The dialect of broken JSON: tells what each piece is, and hands it to the part that reads that. */
export class Repairer implements Dialect {
  private readonly sight: Sight;
  private readonly trial: Trial;
  private readonly parentheses: Parentheses;
  private readonly escaped: EscapedText;
  private readonly strings: Strings;
  private readonly words: BareWords;
  private readonly scratch = new ByteBuffer();

  constructor(
    private readonly reading: Reading,
    private readonly comments: Comments,
  ) {
    const sight = (this.sight = new Sight(reading, comments.markers));
    const parentheses = (this.parentheses = new Parentheses(reading, sight));
    this.trial = new Trial(reading, sight, () => parentheses.anyOpen);
    const judge = new QuoteJudge(reading, sight, this.trial);
    this.escaped = new EscapedText(reading, sight);
    this.strings = new Strings(reading, sight, judge, parentheses, (colon) =>
      this.makeRoomForKey(colon),
    );
    this.words = new BareWords(reading, comments.markers, parentheses, this.escaped);
  }

  read(at: number): number {
    const { reading, sight } = this;
    const byte = reading.input.bytes[at];
    if (byte === Byte.LineFeed) this.parentheses.forget();
    const isMarker = this.comments.markers.mayStartWith(byte);
    const next = isMarker ? at : this.readUsual(at);
    if (next > at || at === reading.end) return next;

    sight.lookFrom(at);
    const mayBeUnopened =
      byte !== Byte.Quote && reading.stack.length > 0 && startsString(reading.state);
    return (
      (mayBeUnopened && !this.isLiteral(at) ? this.strings.readUnopened(at) : undefined) ??
      this.comments.read(at, this) ??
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

  cutOff(): void {
    if (!supplyValue(this.reading)) supplyCloser(this.reading);
  }

  cutOffComment(at: number | undefined): void {
    report(this.reading, "cut-off", at);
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

    report(reading, quoted ? "foreign-quotes" : "unquoted-string");
    if (quoted) this.strings.expectApostrophes();
    scratch.length = 0;
    scratch.push(Byte.Quote);
    scratch.append(input, start, end);
    scratch.push(Byte.Quote);
    reading.emit(reading.stringKind, scratch, 0, scratch.length);
    return next;
  }

  /** Whether a number or keyword is at `at`, with the right thing after it. */
  private isLiteral(at: number): boolean {
    const { sight } = this;
    const { input, state } = this.reading;
    if (!expectsValue(state)) return false;
    let end = at;
    while (
      end - at < LOOK_AHEAD &&
      (sight.peek(end) > Byte.Comma || sight.peek(end) === Byte.Plus) &&
      !sight.isFollower(end, false)
    ) {
      end++;
    }
    return (
      sight.isFollower(end, false) &&
      end > at &&
      readLiteral(input.text(at, end), false) !== undefined
    );
  }

  /** Reads what is neither a key nor a value. Returns nothing if one of those starts at `at`. */
  private readBetweenTokens(at: number): number | undefined {
    const { reading, sight, escaped } = this;
    const { bytes } = reading.input;
    const byte = bytes[at];
    const next = reading.readStructure(at);
    if (next > at) return next;
    const type: Class = CLASSES[byte];
    if (type === Class.Comma || type === Class.Colon) return repairSeparator(reading, at);
    if (type === Class.Closer) return repairCloser(reading, at);
    if (this.parentheses.closesAt(at)) return this.parentheses.close(at);
    if (byte === Byte.Semicolon && reading.stack.length === 0) {
      return this.drop("extra-separator", at + 1);
    }
    const space = foreignSpaceLength(bytes, at);
    if (space > 0) return this.drop("foreign-space", at + space);

    const isEscapedSpace = byte === Byte.Backslash && escaped.isSpaceAt(at);
    const isComment = sight.startsHashComment(at);
    const isFence =
      byte === Byte.Backtick &&
      (reading.state === State.AfterDocument ||
        (sight.peek(at + 1) === byte && sight.peek(at + 2) === byte));
    if (sight.starved) return reading.wait(at);
    if (isEscapedSpace) return escaped.skipSpace(at);
    if (isComment) return this.comments.readLine(this.drop("hash-comment", at + 1));
    return isFence ? this.startFence(at) : undefined;
  }

  private readToken(at: number): number {
    const { reading, sight } = this;
    const { bytes } = reading.input;
    if (reading.state === State.AfterDocument) throw reading.misplaced(at);
    const quotes = sight.quotesAt(at);
    if (!startsString(reading.state)) {
      // A quote right after a word has more likely lost its partner than its comma.
      const isTangled =
        quotes && endsWord(bytes[at - 1]) && this.trial.run(at, reading.state) >= Cost.Tangled;
      if (sight.starved) return reading.wait(at);
      if (isTangled) throw unsure("whether this quote starts a string or ends one", at);
      supplySeparator(reading);
      return at;
    }
    if (quotes) return this.strings.read(at, quotes);
    if (CLASSES[bytes[at]] === Class.Opener) return repairOpener(reading, at);
    if (bytes[at] === Byte.Backslash && sight.peek(at + 1) === Byte.Quote) {
      return this.escaped.readString(at);
    }
    const next = expectsValue(reading.state) ? this.parentheses.read(at) : undefined;
    if (next !== undefined) return next;
    if (sight.starved) return reading.wait(at);
    if (NEVER_A_WORD.test(characterAt(bytes, at))) throw reading.misplaced(at);
    return this.words.read(at);
  }

  /** A string that a colon follows stands where a value is due. In an object it stays a key. */
  private makeRoomForKey(colon: number): void {
    const { reading, trial, sight } = this;
    if (supplyValue(reading)) return;
    if (reading.state !== State.BeforeItem || reading.stack.at(-2) !== Container.Object) return;
    const leftOpen = Cost.Repair + trial.run(colon, State.AfterKey, colon, KEYS_TO_TELL, 1);
    const swapped = trial.run(colon, State.AfterValue, colon, KEYS_TO_TELL);
    if (sight.starved || swapped < leftOpen) return;
    if (swapped === leftOpen) throw unsure("whether the array before this key has ended");
    reportGuess(reading, "missing-bracket");
    reading.close();
  }

  private drop(code: RepairCode, next: number): number {
    report(this.reading, code);
    return next;
  }

  private startFence(at: number): number {
    if (this.reading.stack.length === 0) return this.readFence(this.drop("markdown-fence", at));
    this.cutOff();
    return at;
  }

  private readFence(at: number): number {
    const { reading } = this;
    while (FENCE_LABEL.test(String.fromCharCode(reading.input.bytes[at]))) at++;
    reading.enter(at === reading.end && !reading.final ? Inside.Fence : Inside.Nothing);
    return at;
  }
}
