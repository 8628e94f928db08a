import { Byte } from "../base/ascii.js";
import { ByteClass, CLASSES } from "../scan/classes.js";
import { isLetter } from "../scan/lexemes.js";
import type { Continuation } from "./continuation.js";
import { isQuote, type TextPeek } from "./text-peek.js";

/** The tags that end a model's reasoning. Others may be in a string whose quotes are not escaped. */
const END_OF_REASONING = /^<\/(?:think|thinking|thoughts?|reasoning|reflection|scratchpad)>$/;
const MAX_TAG = 16;

/** So many words in a row, outside quotes, are prose. */
const MIN_WORDS = 3;

/** Tells where the writer has given a value up in the middle of a line, as a model does a draft. */
export class Interruptions {
  /** The words since the last comma, bracket or line break. After a quote they may be a string's. */
  private words = 0;
  /** Whether words can still be prose: no comment has come, and the value was not seen to go on. */
  private mindsProse = true;

  constructor(
    private readonly ahead: TextPeek,
    private readonly continuation: Continuation,
  ) {}

  startValue(): void {
    this.words = 0;
    this.mindsProse = true;
  }

  startLine(): void {
    this.words = 0;
  }

  /** Whether `isAt` has to be asked about this byte, which is outside any string. */
  mayBeAt(byte: number): boolean {
    const followsProse = this.mindsProse && this.words >= MIN_WORDS;
    return byte === Byte.LessThan || (followsProse && CLASSES[byte] === ByteClass.Opener);
  }

  /** Whether the value ends before `byte`, at `at`. The answer holds unless `ahead` needs input. */
  isAt(byte: number, at: number): boolean {
    if (byte === Byte.LessThan) return this.endsReasoning(at);
    const startsAnew = this.continuation.standsAlone(at);
    if (!this.ahead.needsInput) this.mindsProse = false;
    return startsAnew;
  }

  /** Takes in a byte that is outside any string. */
  read(byte: number, before: number): void {
    const type: ByteClass = CLASSES[byte];
    if (type === ByteClass.Comma || type === ByteClass.Opener || type === ByteClass.Closer) {
      this.words = 0;
    } else if (type === ByteClass.Colon) this.words = Math.max(this.words, 0);
    else if (isQuote(byte) && !(byte === Byte.Apostrophe && isLetter(before))) {
      this.words = -Infinity;
    } else if (byte === Byte.Slash || byte === Byte.Hash) this.mindsProse = false;
    else if (before === Byte.Space && isLetter(byte)) this.words++;
  }

  private endsReasoning(at: number): boolean {
    const { ahead } = this;
    ahead.lookUpTo(at + MAX_TAG);
    if (ahead.peek(at + 1) !== Byte.Slash) return false;
    const end = ahead.skipWord(at + 2);
    return ahead.peek(end) >= 0 && END_OF_REASONING.test(ahead.text(at, end + 1));
  }
}
