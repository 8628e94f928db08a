import { bytesOf } from "../base/byte-buffer.js";
import { Edge } from "../base/stage.js";
import { Class, CLASSES } from "./classes.js";
import { Found, matchMarker } from "./comments.js";
import type { Reading } from "./reading.js";

/** Whether what is at `at` shows that the number or keyword before it is whole, as `[12-` does not. */
export function endsValue(reading: Reading, at: number): boolean {
  if (reading.endsText(at)) return reading.container === undefined;
  return (
    CLASSES[reading.input.bytes[at]] <= Class.Closer || findMarkers(reading, at).includes(Found.Yes)
  );
}

/** Whether reading may stop after a value that ends at `at`, and `endsValue` needs the next window. */
export function awaitsValueEnd(reading: Reading, at: number): boolean {
  if (reading.settings.limit === undefined || reading.edge !== Edge.Open) return false;
  if (at === reading.end) return true;
  return !endsValue(reading, at) && findMarkers(reading, at).includes(Found.Maybe);
}

function findMarkers({ settings, input, end }: Reading, at: number): Found[] {
  const { line, blockStart } = settings.commentSyntax;
  const markers = settings.syntax === "json" ? [] : [line, blockStart];
  return markers.map((marker) => matchMarker(bytesOf(marker), input.bytes, at, end));
}
