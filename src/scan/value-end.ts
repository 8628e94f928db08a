import { bytesOf } from "../base/byte-buffer.js";
import { Edge } from "../base/stage.js";
import { Class, CLASSES } from "./classes.js";
import { Found, matchMarker } from "./comments.js";
import type { Reading, ValueEnds } from "./reading.js";

export const VALUE_ENDS: ValueEnds = { isSure: endsValue, needsInput };

function endsValue(reading: Reading, at: number): boolean {
  if (reading.endsText(at)) return reading.container === undefined;
  return (
    CLASSES[reading.input.bytes[at]] <= Class.Closer || findMarkers(reading, at).includes(Found.Yes)
  );
}

function needsInput(reading: Reading, at: number): boolean {
  if (reading.edge !== Edge.Open) return false;
  if (at === reading.end) return true;
  return !endsValue(reading, at) && findMarkers(reading, at).includes(Found.Maybe);
}

function findMarkers({ settings, input, end }: Reading, at: number): Found[] {
  const { line, blockStart } = settings.commentSyntax;
  const markers = settings.syntax === "json" ? [] : [line, blockStart];
  return markers.map((marker) => matchMarker(bytesOf(marker), input.bytes, at, end));
}
