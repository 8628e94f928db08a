// Repairs of commas, colons and values. Those that take an offset return where reading goes on.
import { Byte } from "../base/ascii.js";
import { ByteBuffer } from "../base/byte-buffer.js";
import { Token } from "../base/sink.js";
import { ByteClass, CLASSES, containerOf } from "../scan/classes.js";
import type { Reading } from "../scan/reading.js";
import { expectsValue, State } from "../scan/state.js";
import { WIDE_LENGTH } from "./characters.js";
import { reportEither, reportGuess } from "./repairs.js";

const scratch = /* @__PURE__ */ new ByteBuffer();

export function emitText(reading: Reading, kind: Token, text: string): void {
  scratch.length = 0;
  scratch.write(text);
  // A rewrite may repair something else before it returns, but by then the token has been copied.
  reading.emit(kind, scratch, 0, scratch.length);
}

/** @param isPlain Whether what follows can only be the next entry. */
export function supplySeparator(reading: Reading, isPlain: boolean): void {
  const { state } = reading;
  if (state === State.AfterKey) reportGuess(reading, "missing-colon");
  else if (state === State.AfterValue) reportEither(reading, "missing-comma", isPlain);
  else return;
  reading.separate();
}

export function supplyValue(reading: Reading): boolean {
  if (reading.state !== State.AfterKey && reading.state !== State.BeforeValue) return false;
  reportGuess(reading, "missing-value");
  emitText(reading, Token.Keyword, "null");
  return true;
}

export function repairSeparator(reading: Reading, at: number): number {
  const { state, stack } = reading;
  const isComma = reading.input.bytes[at] === Byte.Comma;
  if (state === State.AfterValue || state === State.AfterKey) {
    reportGuess(reading, "swapped-separator");
    separate(reading);
    return at + 1;
  }
  if (isComma && supplyValue(reading)) return at;
  // Between the commas of `[1,,2]` an item may be lost.
  const isTrailing = isComma && (stack.length === 0 || state === State.BeforeKey);
  reportEither(reading, "extra-separator", isTrailing);
  return at + 1;
}

export function repairSemicolon(reading: Reading, at: number): number {
  reportGuess(reading, "semicolon");
  separate(reading);
  return at + 1;
}

/** Reads the full-width character at `at` as the punctuation `byte`, if that is due there. */
export function repairFullWidth(reading: Reading, at: number, byte: number): number {
  const { state } = reading;
  const type: ByteClass = CLASSES[byte];
  const awaitsValue = state === State.AfterKey || state === State.BeforeValue;
  const isDue =
    type === ByteClass.Closer
      ? reading.container === containerOf(byte) && !awaitsValue
      : type === ByteClass.Opener
        ? expectsValue(state)
        : state === (type === ByteClass.Comma ? State.AfterValue : State.AfterKey);
  if (!isDue) throw reading.misplaced(at);
  reportGuess(reading, "full-width-punctuation");
  if (type === ByteClass.Closer) reading.close();
  else if (type === ByteClass.Opener) reading.open(at, containerOf(byte));
  else separate(reading);
  return at + WIDE_LENGTH;
}

function separate(reading: Reading): void {
  reading.gaps?.separator();
  reading.separate();
}
