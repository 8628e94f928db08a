// Puts a layout into the kernel's memory.
import { Byte } from "../base/ascii.js";
import type { ByteBuffer } from "../base/byte-buffer.js";
import { punctuationOf } from "../layout/punctuation.js";
import type { KernelSettings } from "./settings.js";
import type { Kernel } from "./kernel.js";
import * as map from "./memory-map.js";

const DOCUMENTS = {
  single: map.SINGLE,
  multiple: map.MULTIPLE,
  lines: map.LINES,
  embedded: map.SINGLE, // the main kernel takes no text
};

/** Whether settings that are listed for the kernel are also within its limits. */
export function suitsKernel(settings: KernelSettings): boolean {
  const { line, blockStart } = settings.commentSyntax;
  const markerLooksLikeJSON = [line, blockStart].some((marker) => /^[-[\]{},:tfn]/.test(marker));
  const isFramed = settings.invalidLines !== "error" || settings.documents === "embedded";
  return (
    !(isFramed && settings.maxBuffer < map.INPUT_SIZE) &&
    (settings.syntax === "json" || !markerLooksLikeJSON) &&
    settings.newline !== "" &&
    // Three bytes a unit at most; a new document's first level is written without a check.
    (settings.newline.length + settings.indent.length) * 3 <= map.MARGIN_SIZE
  );
}

/** @param hasGaps Whether a stage wants to hear of blank lines. */
export function configure(kernel: Kernel, settings: KernelSettings, hasGaps: boolean): void {
  const { spacing, newline, indent, exponentLetter } = punctuationOf(settings);
  kernel.set(map.BROKEN, Number(settings.indentArray) | (Number(settings.indentObject) << 8));
  kernel.set(map.SPACED, Number(settings.spacedArray) | (Number(settings.spacedObject) << 8));
  kernel.set(map.SPACED_EMPTY, Number(settings.spacedEmpty));
  kernel.set(map.COMMA_FIRST, settings.commaFirst ? spacing.commaLength : 0);
  kernel.set(map.COMMA_LENGTH, spacing.commaLength);
  kernel.set(map.COLON_TEXT, spacing.colon);
  kernel.set(map.COLON_LENGTH, spacing.colonLength);
  kernel.set(map.EXPONENT_LETTER, exponentLetter);
  kernel.set(map.NEWLINE_LENGTH, newline.length);
  kernel.set(map.INDENT_LENGTH, indent.length);
  const lineFeeds = settings.documents === "lines" ? 0 : hasGaps ? 1 : map.INPUT_SIZE;
  kernel.set(map.LINE_FEEDS, lineFeeds);
  kernel.set(map.LINE_FEED_BYTE, lineFeeds > 0 ? Byte.LineFeed : -1);
  kernel.set(map.DOCUMENTS, DOCUMENTS[settings.documents]);
  writeMargin(kernel.bytes.subarray(map.MARGIN, map.MARGIN + map.MARGIN_SIZE), newline, indent);
}

function writeMargin(margin: Uint8Array, newline: ByteBuffer, indent: ByteBuffer): void {
  const start = newline.length;
  margin.set(newline.bytes.subarray(0, start));
  margin.set(indent.bytes.subarray(0, indent.length), start);
  for (let done = indent.length; done > 0 && start + done < margin.length; done *= 2) {
    margin.copyWithin(start + done, start, start + done);
  }
}
