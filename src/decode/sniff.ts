import { Byte } from "../base/ascii.js";

export type UnicodeForm = "utf-8" | "utf-16le" | "utf-16be" | "utf-32le" | "utf-32be";

/** Byte order marks. UTF-32LE's comes before UTF-16LE's, which it starts with. */
const BOMS: readonly (readonly [UnicodeForm, readonly number[]])[] = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
];

/** No more bytes than this are needed to tell: two characters of UTF-32. */
export const SNIFF_LENGTH = 8;

export interface Sniffed {
  /** A `UnicodeForm`, or the label of a code page. */
  readonly encoding: string;
  readonly bomLength: number;
}

/**
 * Tells the encoding from the first bytes: by a byte order mark, else by the label, else by where
 * the zeros of the first characters, which in JSON are mostly ASCII, fall.
 *
 * @param complete Whether `head` is all there is, or at least `SNIFF_LENGTH` bytes.
 * @param named The label, normalized.
 * @returns `undefined` if it takes more bytes.
 */
export function sniff(
  head: ArrayLike<number>,
  complete: boolean,
  named: string | undefined,
): Sniffed | undefined {
  for (const [encoding, bom] of BOMS) {
    if (head[0] !== bom[0] || bom.some((byte, i) => i < head.length && head[i] !== byte)) continue;
    if (head.length >= bom.length) return { encoding, bomLength: bom.length };
    if (!complete) return undefined;
  }
  if (named !== undefined && named !== "utf-16" && named !== "utf-32") {
    return { encoding: named, bomLength: 0 };
  }
  if (!complete && head.length < 2) return undefined;
  const order = head[0] === 0 ? "be" : "le";
  if (named) return { encoding: `${named}${order}`, bomLength: 0 };
  const encoding = head[0] === 0 || head[1] === 0 ? formByZeros(head, complete, order) : "utf-8";
  return encoding && { encoding, bomLength: 0 };
}

type ByteOrder = "le" | "be";

/**
 * Zeros also come among UTF-8, in a log that was truncated under its writer. So the first character
 * is not enough: those after it must have their zeros too.
 */
function formByZeros(
  head: ArrayLike<number>,
  complete: boolean,
  order: ByteOrder,
): UnicodeForm | undefined {
  const units = unitsOf(head, 2, order);
  if (!complete && units.length < 2) return undefined;
  if (startsAsUtf16(units)) return `utf-16${order}`;
  if (!complete) return undefined;
  return startsAsUtf32(head, order) ? `utf-32${order}` : "utf-8";
}

/** Only a string may go on without ASCII. */
function startsAsUtf16([first, ...rest]: readonly number[]): boolean {
  if (!isLatin1Text(first) || rest[0] === 0) return false;
  if (rest.length === 0 || first === Byte.Quote || first === Byte.Apostrophe) return true;
  return rest.some(isLatin1Text);
}

/** No character reaches into the highest byte, where UTF-8 would have text. */
function startsAsUtf32(head: ArrayLike<number>, order: ByteOrder): boolean {
  const units = unitsOf(head, 4, order);
  if (units.length < 2) return head.length === 4 && isLatin1Text(units[0]);
  return units.every((unit) => unit > 0 && unit < 2 ** 24);
}

function isLatin1Text(unit: number): boolean {
  return unit >= Byte.Tab && unit <= 0xff;
}

/** The whole units of `size` bytes among the first `SNIFF_LENGTH`. */
function unitsOf(head: ArrayLike<number>, size: 2 | 4, order: ByteOrder): number[] {
  const length = Math.min(head.length, SNIFF_LENGTH);
  const view = new DataView(Uint8Array.from({ length }, (_, at) => head[at]).buffer);
  return Array.from({ length: Math.floor(length / size) }, (_, index) =>
    view[size === 2 ? "getUint16" : "getUint32"](index * size, order === "le"),
  );
}

/** Spells the labels of Unicode forms one way (`UTF16LE` is `utf-16le`) and leaves others alone. */
export function normalizeLabel(label: string): string {
  const bare = label.toLowerCase().replace(/[^a-z\d]/g, "");
  if (bare === "ucs2") return "utf-16le";
  return /^utf(8|(16|32)(le|be)?)$/.test(bare) ? `utf-${bare.slice(3)}` : label;
}

/** Whether `encoding`, once normalized, is one that the pipeline decodes by itself. */
export function isUnicode(encoding: string): boolean {
  return /^utf-(8|(16|32)(le|be)?)$/.test(encoding);
}
