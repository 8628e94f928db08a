import { bytesOf } from "../base/byte-buffer.js";
import { Edge } from "../base/stage.js";
import { ByteClass, CLASSES } from "./classes.js";
import { MarkerMatch, matchMarker } from "./comments.js";
import type { Reading, ValueEnds } from "./reading.js";

export const VALUE_ENDS: ValueEnds = { isSure: endsValue, needsInput };

function endsValue(reading: Reading, at: number): boolean {
  if (reading.endsText(at)) return reading.container === undefined;
  return (
    CLASSES[reading.input.bytes[at]] <= ByteClass.Closer ||
    findMarkers(reading, at).includes(MarkerMatch.Yes)
  );
}

function needsInput(reading: Reading, at: number): boolean {
  if (reading.edge !== Edge.Open) return false;
  if (at === reading.end) return true;
  return !endsValue(reading, at) && findMarkers(reading, at).includes(MarkerMatch.Maybe);
}

function findMarkers({ settings, input, end }: Reading, at: number): MarkerMatch[] {
  const { line, blockStart } = settings.commentSyntax;
  const markers = settings.syntax === "json" ? [] : [line, blockStart];
  return markers.map((marker) => matchMarker(bytesOf(marker), input.bytes, at, end));
}
