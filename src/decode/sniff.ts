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
 * the zeros of the first character, which JSON makes ASCII, fall.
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
  if (!complete && head.length < bytesNeeded(head)) return undefined;
  const encoding = named ? `${named}${head[0] === 0 ? "be" : "le"}` : formByZeros(head);
  return { encoding, bomLength: 0 };
}

function bytesNeeded(head: ArrayLike<number>): number {
  if (head[0] === 0) return head[1] === 0 ? SNIFF_LENGTH : 4;
  return head[1] === 0 ? 4 : 2;
}

function formByZeros(head: ArrayLike<number>): UnicodeForm {
  if (head[0] === 0) {
    if (startsAsBigEndian(head, 2)) return "utf-16be";
    return head[1] === 0 && head[2] === 0 && startsAsBigEndian(head, 4) ? "utf-32be" : "utf-8";
  }
  if (head[1] !== 0) return "utf-8";
  return head[2] === 0 && head[3] === 0 ? "utf-32le" : "utf-16le";
}

/**
 * Whether JSON in units of `size` bytes could start so. Zeros also come before UTF-8, in a log that
 * was truncated under its writer. But in JSON the second character is ASCII too, unless in a string.
 */
function startsAsBigEndian(head: ArrayLike<number>, size: number): boolean {
  const first = head[size - 1];
  if (!first) return false;
  return first === Byte.Quote || first === Byte.Apostrophe || !head[size];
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
