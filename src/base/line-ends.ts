import { Byte } from "./ascii.js";
import type { ByteBuffer } from "./byte-buffer.js";
import { Edge } from "./stage.js";

/** `text` with each of its line ends as `newline`, if that is a line end. */
export function withNewline(text: string, newline: string): string {
  return /^(\r\n?|\n)$/.test(newline) ? text.replace(/\r?\n/g, newline) : text;
}

export function hasLineFeed({ bytes }: ByteBuffer, start: number, end: number): boolean {
  while (start < end && bytes[start] !== Byte.LineFeed) start++;
  return start < end;
}

/**
 * How much of the text at the end of a window may leave. A carriage return waits for the next chunk,
 * since a terminal gets it raw only together with its line feed.
 */
export function withoutHalfLineEnd(
  { bytes }: ByteBuffer,
  start: number,
  end: number,
  edge: Edge,
): number {
  const waits = edge === Edge.Open && end > start && bytes[end - 1] === Byte.CarriageReturn;
  return end - Number(waits);
}

/** The lines of a comment, lined up, if it has several and all but the first start with a star. */
export function starredLines(comment: string): string[] | undefined {
  const [first, ...rest] = comment.split("\n").map((line) => line.trim());
  const isStarred = rest.length > 0 && rest.every((line) => line.startsWith("*"));
  return isStarred ? [first, ...rest.map((line) => ` ${line}`)] : undefined;
}
