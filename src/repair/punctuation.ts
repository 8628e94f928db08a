// Repairs of commas, colons and brackets. Those that take an offset return where reading goes on.
import { Byte } from "../base/ascii.js";
import { ByteBuffer } from "../base/byte-buffer.js";
import { Container, Token } from "../base/sink.js";
import { containerOf } from "../scan/classes.js";
import type { Reading } from "../scan/reading.js";
import { State } from "../scan/state.js";
import { report } from "./repairs.js";

/** How far out a wrong closing bracket looks for its container, which keeps the time linear. */
const MAX_BRACKET_SEARCH = 16;

const scratch = /* @__PURE__ */ new ByteBuffer();

export function emitText(reading: Reading, kind: Token, text: string): void {
  scratch.length = 0;
  scratch.write(text);
  // A rewrite may repair something else before it returns, but by then the token has been copied.
  reading.emit(kind, scratch, 0, scratch.length);
}

export function supplySeparator(reading: Reading): boolean {
  const { state } = reading;
  if (state !== State.AfterValue && state !== State.AfterKey) return false;
  report(reading, state === State.AfterKey ? "missing-colon" : "missing-comma");
  reading.separate();
  return true;
}

export function supplyValue(reading: Reading): boolean {
  if (reading.state !== State.AfterKey && reading.state !== State.BeforeValue) return false;
  report(reading, "missing-value");
  emitText(reading, Token.Keyword, "null");
  return true;
}

export function supplyCloser(reading: Reading): void {
  report(reading, "missing-bracket");
  reading.close();
}

export function repairSeparator(reading: Reading, at: number): number {
  if (reading.state === State.AfterValue || reading.state === State.AfterKey) {
    report(reading, "swapped-separator");
    reading.gaps?.separator();
    reading.separate();
  } else if (reading.input.bytes[at] === Byte.Comma && supplyValue(reading)) return at;
  else report(reading, "extra-separator");
  return at + 1;
}

export function repairCloser(reading: Reading, at: number): number {
  const { stack } = reading;
  if (supplyValue(reading)) return at;

  // A single document never ends on a wrong bracket: more of it may follow, and if nothing does,
  // the end of the input closes it anyway.
  const kept = reading.settings.documents === "single" ? 1 : 0;
  if (stack.length <= kept) {
    report(reading, "extra-bracket");
    return at + 1;
  }
  const outer = stack.slice(Math.max(kept, stack.length - MAX_BRACKET_SEARCH));
  const closesOuter = outer.includes(containerOf(reading.input.bytes[at]));
  report(reading, closesOuter ? "missing-bracket" : "mismatched-bracket");
  reading.close();
  return closesOuter ? at : at + 1;
}

/** In `[{"a":1, {"a":2}]` the first object was left open. */
export function repairOpener(reading: Reading, at: number): number {
  if (reading.state !== State.BeforeKey || reading.stack.at(-2) !== Container.Array) {
    throw reading.misplaced(at);
  }
  supplyCloser(reading);
  return at;
}
