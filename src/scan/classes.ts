import { Byte } from "../base/ascii.js";
import { Container } from "../base/sink.js";

/** What a byte can start. Those up to `Closer` may follow a number; those up to `Letter` are JSON. */
export const enum ByteClass {
  Space,
  Comma,
  Closer,
  Colon,
  Quote,
  Numeric,
  Opener,
  /** The first letter of a keyword. */
  Letter,
  Other,
}

/** The container that a bracket or brace belongs to. They differ in one bit. */
export function containerOf(bracket: number): Container {
  return bracket & 0x20 ? Container.Object : Container.Array;
}

const MEMBERS = [" \t\r\n", ",", "]}", ":", '"', "-0123456789", "[{", "tfn"];

export const CLASSES = /* @__PURE__ */ new Uint8Array(256).map((_, byte) => {
  const found = MEMBERS.findIndex((members) => members.includes(String.fromCharCode(byte)));
  return found < 0 ? ByteClass.Other : found;
});

/**
 * `CLASSES`, but for the bytes that need a closer look.
 *
 * @param byLine Whether a line feed ends a document.
 * @param markers The first bytes of comments.
 */
export function classesFor(byLine: boolean, markers: readonly number[] = []): Uint8Array {
  const special = byLine ? [Byte.LineFeed, ...markers] : markers;
  if (special.every((byte) => CLASSES[byte] === ByteClass.Other)) return CLASSES;
  const classes = CLASSES.slice();
  for (const byte of special) classes[byte] = ByteClass.Other;
  return classes;
}
