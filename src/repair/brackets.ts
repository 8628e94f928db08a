// Repairs of brackets. Those that take an offset return where reading goes on.
import { Byte } from "../base/ascii.js";
import { Container } from "../base/sink.js";
import { containerOf } from "../scan/classes.js";
import { isSpace } from "../scan/lexemes.js";
import type { Reading } from "../scan/reading.js";
import { State } from "../scan/state.js";
import { type BoundedPeek, LOOK_BACK } from "./bounded-peek.js";
import { supplyValue } from "./punctuation.js";
import { reportEither, reportGuess, reportOpenEnd, unsure } from "./repairs.js";
import { Cost, type Trial } from "./trial.js";

/** How far out a wrong closing bracket looks for its container, which keeps the time linear. */
const MAX_BRACKET_SEARCH = 16;

/** Which bracket is wrong shows only where the containers end, so these trials read far. */
const KEYS_TO_TELL = 128;

/** Closes, opens and removes brackets. */
export class Brackets {
  /** Whether the end of the text is closing the current document. */
  private isClosing = false;

  constructor(
    private readonly reading: Reading,
    private readonly ahead: BoundedPeek,
    private readonly trial: Trial,
  ) {}

  /** The text ends at `at`, inside a container. */
  closeAtEnd(at: number): void {
    const { reading } = this;
    const lacksValue = reading.state === State.AfterKey || reading.state === State.BeforeValue;
    const isCertain = !lacksValue && this.isCutOff(at);
    if (!this.isClosing) reportOpenEnd(reading, isCertain);
    if (!supplyValue(reading)) {
      reportEither(reading, "missing-bracket", isCertain);
      reading.close();
    }
    this.isClosing = reading.stack.length > 0;
  }

  /** The bracket at `at` does not close the innermost container. */
  repairCloser(at: number): number {
    const { reading, trial } = this;
    const { stack } = reading;
    if (supplyValue(reading)) return at;
    if (stack.length === 0) return this.drop(at);

    const costAfter = (closed: number): number =>
      trial.run(at + 1, closed > 0 ? State.AfterValue : reading.state, {
        keys: KEYS_TO_TELL,
        closed,
      });
    // A single document does not end on a wrong bracket: more of it may follow, and if nothing does,
    // the end of the input closes it anyway.
    const kept = reading.settings.documents === "single" ? 1 : 0;
    const outer = stack.slice(Math.max(kept, stack.length - MAX_BRACKET_SEARCH));
    const index = outer.lastIndexOf(containerOf(reading.input.bytes[at]));
    const closesOuter = index < 0 ? Infinity : costAfter(outer.length - index);
    const isMismatched = outer.length === 0 ? Infinity : costAfter(1);
    const isExtra = costAfter(0);
    if (this.ahead.needsInput) return reading.wait(at);

    if (isExtra < Math.min(closesOuter, isMismatched)) return this.drop(at);
    reportGuess(reading, closesOuter <= isMismatched ? "missing-bracket" : "mismatched-bracket");
    reading.close();
    return closesOuter <= isMismatched ? at : at + 1;
  }

  /** In `[{"a":1, {"a":2}]` the first object was left open. */
  repairOpener(at: number): number {
    const { reading } = this;
    if (reading.state !== State.BeforeKey || reading.stack.at(-2) !== Container.Array) {
      throw reading.misplaced(at);
    }
    reportGuess(reading, "missing-bracket");
    reading.close();
    return at;
  }

  /**
   * The string at `start` stands where a value is due, and a colon follows it. Either a value, a
   * closing bracket or an opening brace was lost before it, or that colon should be a comma.
   */
  makeRoomForKey(start: number, colon: number): void {
    const { reading, trial, ahead } = this;
    const { state, stack } = reading;
    if (stack.length === 0) return this.openObject(start);

    const keys = KEYS_TO_TELL;
    const costAsKey = (closed: number, opened?: Container): number =>
      Cost.Repair + trial.run(colon, State.AfterKey, { keys, closed, opened });
    const lostBrace = costAsKey(0, Container.Object);
    if (state === State.BeforeValue) {
      const lostValue = costAsKey(0);
      if (ahead.needsInput) return;
      if (lostBrace < lostValue) this.openObject(start);
      else supplyValue(reading);
      return;
    }
    const leftOpen = stack.at(-2) === Container.Object ? costAsKey(1) : Infinity;
    const swapped = trial.run(colon, State.AfterValue, { keys });
    if (ahead.needsInput || swapped < Math.min(leftOpen, lostBrace)) return;
    if (lostBrace < leftOpen) return this.openObject(start);
    if (swapped === leftOpen) throw unsure("whether the array before this key has ended");
    reportGuess(reading, "missing-bracket");
    reading.close();
  }

  private openObject(at: number): void {
    reportGuess(this.reading, "missing-bracket");
    this.reading.open(at, Container.Object);
  }

  private drop(at: number): number {
    reportGuess(this.reading, "extra-bracket");
    return at + 1;
  }

  /** Whether the end at `at` is all that is wrong. `{"a":{"b":1,"c":2}` may have lost a brace before. */
  private isCutOff(at: number): boolean {
    const { input, stack } = this.reading;
    if (!endsInput(this.reading, at)) return false;
    const tail = input.latin1(Math.max(0, at - LOOK_BACK), at).trimEnd();
    if (/\d\.$/.test(tail)) return false; // the digits after the point are lost
    const closer = stack[0] === Container.Array ? "]" : "}";
    return stack.length > 1 || (tail !== "" && !tail.endsWith(closer)) || isPlainlyCut(tail);
  }
}

/** Whether the text that ends at `at` was cut by the input, and not by what was taken for other text. */
export function endsInput({ settings, input, end }: Reading, at: number): boolean {
  if (settings.documents !== "embedded") return true;
  if (at === end && at < input.length) at++; // a zero byte covers the line break
  while (at < input.length && isSpace(input.bytes[at])) at++;
  return at === input.length || input.bytes[at] === Byte.Backtick;
}

/** Whether more than a fence follows the string that is cut at `at`. It may all be the string's. */
export function hasTextAfterFence({ settings, input, end }: Reading, at: number): boolean {
  if (settings.documents !== "embedded") return false;
  const from = Math.min(input.length, at + Number(at === end));
  return /[^\s`]/.test(input.latin1(from, Math.min(input.length, from + LOOK_BACK)));
}

/**
 * Whether the last bracket of `tail` is where it belongs: it is indented as an inner one, or its
 * container has no comma before which it could have ended, as in `{"a":{"b":1}`.
 */
function isPlainlyCut(tail: string): boolean {
  if (/\n[ \t]+.$/.test(tail)) return true;
  for (let at = tail.length - 1, depth = 0; at > 0 && tail[at] !== ","; at--) {
    if ("]}".includes(tail[at])) depth++;
    else if ("[{".includes(tail[at]) && --depth === 0) return /[:,[]\s*$/.test(tail.slice(0, at));
  }
  return false;
}
