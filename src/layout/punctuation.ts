import { Byte } from "../base/ascii.js";
import { ByteBuffer } from "../base/byte-buffer.js";
import type { Settings } from "../settings/settings.js";
import { textWidth } from "./width.js";

/** The fixed pieces of a layout, as bytes. */
export interface Punctuation {
  /** The lengths include spaces. */
  readonly commaLength: number;
  readonly colonLength: number;
  /** The colon and its spaces, as a little-endian word. */
  readonly colon: number;
  readonly newline: ByteBuffer;
  readonly indent: ByteBuffer;
  readonly indentWidth: number;
  /** A newline and enough indentation for most documents. */
  readonly margin: ByteBuffer;
  /** The letter of an exponent, or 0 to keep the input's. */
  readonly exponentLetter: number;
  /** Whether a document has no white space at all. */
  readonly minified: boolean;
}

const USUAL_DEPTH = 16;

// Allocating a buffer takes as long as formatting 500 bytes, so the usual ones are made once.
const MAX_REMEMBERED = 64;
const remembered = new Map<string, ByteBuffer>();

/** The bytes of a short piece of layout. They must not be changed. */
export function bytesOf(text: string): ByteBuffer {
  let bytes = remembered.get(text);
  if (!bytes) {
    if (remembered.size === MAX_REMEMBERED) remembered.clear();
    remembered.set(text, (bytes = ByteBuffer.of(text)));
  }
  return bytes;
}

let last: { settings: Settings; punctuation: Punctuation } | undefined;

export function punctuationOf(settings: Settings): Punctuation {
  if (last?.settings !== settings) last = { settings, punctuation: createPunctuation(settings) };
  return last.punctuation;
}

function createPunctuation(settings: Settings): Punctuation {
  const { spaceAfterComma, spaceBeforeColon, spaceAfterColon, uppercaseExponential } = settings;
  const spaced = settings.spacedArray || settings.spacedObject;
  const letter = uppercaseExponential ? Byte.UpperE : Byte.LowerE;
  return {
    commaLength: spaceAfterComma ? 2 : 1,
    colonLength: 1 + Number(spaceBeforeColon) + Number(spaceAfterColon),
    colon: bytesOf(spaceBeforeColon ? " : " : ": ").view.getInt32(0, true),
    newline: bytesOf(settings.newline),
    indent: bytesOf(settings.indent),
    margin: bytesOf(settings.newline + settings.indent.repeat(USUAL_DEPTH)),
    indentWidth: textWidth(settings.indent),
    exponentLetter: uppercaseExponential === "preserve" ? 0 : letter,
    minified:
      !settings.multiline && !spaced && !spaceAfterComma && !spaceBeforeColon && !spaceAfterColon,
  };
}
