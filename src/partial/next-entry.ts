// Finds the next entry in text that repair holds back. The patterns see a character for each byte.
import type { ByteBuffer } from "../base/byte-buffer.js";
import { readLiteral } from "../repair/literals.js";

/** The most bytes from the end of one value to the start of the next. */
const REACH = 128;

const NAME = /[\w$\x80-\xff][\w$\x80-\xff .-]*?/.source;
const OTHER_QUOTE = /(?:['`]|\xe2\x80[\x98-\x9e])/.source;
const BEFORE_MEMBER = /* @__PURE__ */ new RegExp(
  `^((?:\\s*,)?\\s*)(?:("${NAME}"|${OTHER_QUOTE}${NAME}${OTHER_QUOTE})|([\\w$]+))\\s*:\\s*`,
);
const BEFORE_ITEM = /^(?:\s*,\s*|\s+)/;
const WORD = /^[\w.+-]+(?=\s*,)/;

/** An item of an array, or a member of an object. */
export interface Entry {
  readonly key: string | undefined;
  /** The JSON for its value, if that is a whole number or keyword. */
  readonly literal: string | undefined;
  /** Where that ends, or else where the value starts. */
  readonly next: number;
}

/** The entry that most likely follows a value that ends at `at`. */
export function nextEntry(input: ByteBuffer, at: number, inArray: boolean): Entry | undefined {
  const text = input.latin1(at, Math.min(at + REACH, input.length));
  const match = (inArray ? BEFORE_ITEM : BEFORE_MEMBER).exec(text);
  if (!match) return undefined;
  const [{ length }, gap = ""] = match;
  const [, , quoted, bare]: (string | undefined)[] = match;
  const keyStart = at + gap.length;
  const key = quoted ? input.text(keyStart, keyStart + quoted.length).slice(1, -1) : bare;
  const [word = ""] = WORD.exec(text.slice(length)) ?? [];
  const literal = word === "" ? undefined : readLiteral(word, false)?.text;
  return { key, literal, next: at + length + (literal ? word.length : 0) };
}
