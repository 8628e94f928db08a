// The signs that a comma is missing from loose text, and that a value does not just go on.
import { Byte, byteSet } from "../base/ascii.js";
import { Container } from "../base/sink.js";
import { Edge } from "../base/stage.js";
import { MarkerMatch } from "./comments.js";
import { foreignSpaceLength, isDigit, isLetter } from "./lexemes.js";
import type { Reading } from "./reading.js";

/** How far a key's colon is looked for. That much of the input is held meanwhile. */
const MAX_KEY = 4096;

const ENDS_VALUE = /* @__PURE__ */ byteSet("\"'`)]_");
const STARTS_ITEM = /* @__PURE__ */ byteSet("\"'`[_");
const STARTS_NUMBER = /* @__PURE__ */ byteSet("+-.");

function isWordByte(byte: number): boolean {
  return isLetter(byte) || isDigit(byte) || byte >= Byte.FirstNonAscii;
}

/** An operator, as in `"a" +`, wants more. The tag of a template, as `{{#if a}}`, may be no value. */
export function mayEndValue(lastByte: number): boolean {
  return isWordByte(lastByte) || ENDS_VALUE[lastByte] === 1;
}

/** Whether what is at `at` can only be the start of an item: no operator, and no tag of a template. */
export function startsPlainItem(reading: Reading, at: number): MarkerMatch {
  const { bytes } = reading.input;
  const [first, second] = [bytes[at], bytes[at + 1]];
  if (foreignSpaceLength(bytes, at) > 0) return MarkerMatch.No;
  if (isWordByte(first) || STARTS_ITEM[first] === 1) return MarkerMatch.Yes;
  if (at + 1 === reading.end && reading.edge === Edge.Open) return MarkerMatch.Maybe;
  if (first === Byte.OpenBrace) return found(second !== Byte.OpenBrace);
  if (first === Byte.Dollar) return found(isLetter(second));
  const isInfinity = first !== Byte.Dot && second === Byte.UpperI;
  return found(STARTS_NUMBER[first] === 1 && (isDigit(second) || isInfinity));
}

/** Whether a key in quotes starts at `at`, in an object, and has its colon on the same line. */
export function startsMember(reading: Reading, at: number): MarkerMatch {
  const { bytes } = reading.input;
  const quote = bytes[at];
  const isQuote = quote === Byte.Quote || quote === Byte.Apostrophe;
  if (!isQuote || reading.container !== Container.Object) return MarkerMatch.No;
  const limit = at + MAX_KEY;
  const end = Math.min(limit, reading.end);
  for (at++; at < end && bytes[at] !== quote; at += bytes[at] === Byte.Backslash ? 2 : 1) {
    if (bytes[at] === Byte.LineFeed) return MarkerMatch.No;
  }
  for (at++; at < end && (bytes[at] === Byte.Space || bytes[at] === Byte.Tab);) at++;
  if (at < end) return found(bytes[at] === Byte.Colon);
  return end < limit && reading.edge === Edge.Open ? MarkerMatch.Maybe : MarkerMatch.No;
}

function found(isThere: boolean): MarkerMatch {
  return isThere ? MarkerMatch.Yes : MarkerMatch.No;
}
