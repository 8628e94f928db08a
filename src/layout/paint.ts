import { Byte, unicodeEscape } from "../base/ascii.js";
import { type ByteBuffer, bytesOf } from "../base/byte-buffer.js";
import type { Settings } from "../settings/settings.js";
import { Ink, type Painter } from "./page.js";

// Both have an entry for each `Ink`.
const CLASSES = ["key", "string", "number", "number", "keyword", "", "comment"];
const ANSI_COLORS = [34, 32, 36, 36, 35, 0, 90];
export const HTML_ESCAPES = /* @__PURE__ */ new Map([
  [0x22, "&quot;"],
  [0x26, "&amp;"],
  [0x27, "&#39;"],
  [0x3c, "&lt;"],
  [0x3e, "&gt;"],
]);

export const ANSI_RESET = "\x1b[0m";

export function ansiCode(ink: number): string {
  return `\x1b[${ANSI_COLORS[ink]}m`;
}

/** Writes the input's text in colour, so that it stays text for a terminal or a page. */
export class ColorPainter implements Painter {
  private readonly openers: ByteBuffer[];
  private readonly closer: ByteBuffer;
  private readonly html: boolean;

  constructor(
    color: Exclude<Settings["color"], false>,
    private readonly out: ByteBuffer,
  ) {
    const ansi = color === "ansi";
    this.html = color === "html";
    this.openers = CLASSES.map((name, ink) =>
      bytesOf(this.html ? `<span class="json-${name}">` : ansi ? ansiCode(ink) : ""),
    );
    this.closer = bytesOf(this.html ? "</span>" : ansi ? ANSI_RESET : "");
  }

  begin(ink: number): void {
    if (ink !== Ink.Plain) this.out.appendAll(this.openers[ink]);
  }

  finish(ink: number): void {
    if (ink !== Ink.Plain) this.out.appendAll(this.closer);
  }

  write(source: ByteBuffer, start: number, end: number): void {
    const { bytes } = source;
    for (let at = start; at < end; at++) {
      const byte = bytes[at];
      if (byte > 0x3e && byte !== Byte.Delete && byte !== 0xc2) continue;
      const escape = this.html ? HTML_ESCAPES.get(byte) : terminalEscape(bytes, at, end);
      if (escape === undefined) continue;
      this.out.append(source, start, at);
      this.out.write(escape);
      start = at + (byte === 0xc2 ? 2 : 1);
    }
    this.out.append(source, start, end);
  }
}

/** The escape for a control character at `at`, unless it is plain white space. */
function terminalEscape(bytes: Uint8Array, at: number, end: number): string | undefined {
  const byte = bytes[at];
  if (byte === 0xc2) return bytes[at + 1] < 0xa0 ? unicodeEscape(bytes[at + 1]) : undefined;
  if (byte >= Byte.Space && byte !== Byte.Delete) return undefined;
  if (byte === Byte.Tab || byte === Byte.LineFeed) return undefined;
  // On its own, a carriage return would let text overwrite what stands before it.
  const endsLine = byte === Byte.CarriageReturn && at + 1 < end && bytes[at + 1] === Byte.LineFeed;
  return endsLine ? undefined : unicodeEscape(byte);
}
