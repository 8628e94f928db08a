import { Byte } from "../base/ascii.js";
import { ByteBuffer } from "../base/byte-buffer.js";
import type { Settings } from "../base/settings.js";
import { marginWidth } from "./width.js";

/** The fixed pieces of a layout, as bytes. */
export interface Punctuation {
  /** With its spaces. */
  readonly comma: ByteBuffer;
  readonly colon: ByteBuffer;
  readonly newline: ByteBuffer;
  readonly indent: ByteBuffer;
  readonly indentWidth: number;
  /** The letter of an exponent, or 0 to keep the input's. */
  readonly exponentLetter: number;
  /** Whether a document has no white space at all. */
  readonly minified: boolean;
}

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
    comma: bytesOf(spaceAfterComma ? ", " : ","),
    colon: bytesOf(`${spaceBeforeColon ? " " : ""}:${spaceAfterColon ? " " : ""}`),
    newline: bytesOf(settings.newline),
    indent: bytesOf(settings.indent),
    indentWidth: marginWidth(settings.indent),
    exponentLetter: uppercaseExponential === "preserve" ? 0 : letter,
    minified:
      !settings.multiline && !spaced && !spaceAfterComma && !spaceBeforeColon && !spaceAfterColon,
  };
}
