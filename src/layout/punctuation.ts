import { Byte } from "../base/ascii.js";
import { type ByteBuffer, bytesOf } from "../base/byte-buffer.js";
import type { Style } from "../base/sink.js";
import type { Settings } from "../settings/settings.js";

/** The commas and colons of a container. */
export interface Spacing {
  readonly spaceAfterComma: boolean;
  readonly spaceBeforeColon: boolean;
  readonly spaceAfterColon: boolean;
  /** The lengths include spaces. */
  readonly commaLength: number;
  readonly colonLength: number;
  /** The colon and its spaces, as a little-endian word. */
  readonly colon: number;
}

/** The fixed pieces of a layout, as bytes. */
export interface Punctuation {
  readonly spacing: Spacing;
  readonly newline: ByteBuffer;
  readonly indent: ByteBuffer;

  /** A newline and enough indentation for most documents. */
  readonly margin: ByteBuffer;
  /** The letter of an exponent, or 0 to keep the input's. */
  readonly exponentLetter: number;
  /** Whether a document has no white space at all. */
  readonly minified: boolean;
}

const USUAL_DEPTH = 16;

type PunctuationSettings = Pick<
  Settings,
  | keyof SpacingSettings
  | "newline"
  | "indent"
  | "multiline"
  | "spacedArray"
  | "spacedObject"
  | "uppercaseExponential"
>;
type SpacingSettings = Pick<Settings, keyof Spacing & keyof Settings>;

let last: { settings: PunctuationSettings; punctuation: Punctuation } | undefined;

export function punctuationOf(settings: PunctuationSettings): Punctuation {
  if (last?.settings !== settings) last = { settings, punctuation: createPunctuation(settings) };
  return last.punctuation;
}

function createPunctuation(settings: PunctuationSettings): Punctuation {
  const { spaceAfterComma, spaceBeforeColon, spaceAfterColon, uppercaseExponential } = settings;
  const spaced = settings.spacedArray || settings.spacedObject;
  const letter = uppercaseExponential ? Byte.UpperE : Byte.LowerE;
  return {
    spacing: createSpacing(settings),
    newline: bytesOf(settings.newline),
    indent: bytesOf(settings.indent),
    margin: bytesOf(settings.newline + settings.indent.repeat(USUAL_DEPTH)),

    exponentLetter: uppercaseExponential === "preserve" ? 0 : letter,
    minified:
      !settings.multiline && !spaced && !spaceAfterComma && !spaceBeforeColon && !spaceAfterColon,
  };
}

/** The spacing inside a container that has `style`. What a style leaves out is inherited. */
export function spacingWithin(outer: Spacing, style: Style | undefined): Spacing {
  if (style?.spaceAfterComma === undefined && style?.spaceAfterColon === undefined) return outer;
  const { spaceAfterComma = outer.spaceAfterComma, spaceAfterColon = outer.spaceAfterColon } =
    style;
  return createSpacing({ ...outer, spaceAfterComma, spaceAfterColon });
}

function createSpacing({
  spaceAfterComma,
  spaceBeforeColon,
  spaceAfterColon,
}: SpacingSettings): Spacing {
  return {
    spaceAfterComma,
    spaceBeforeColon,
    spaceAfterColon,
    commaLength: spaceAfterComma ? 2 : 1,
    colonLength: 1 + Number(spaceBeforeColon) + Number(spaceAfterColon),
    colon: bytesOf(spaceBeforeColon ? " : " : ": ").view.getInt32(0, true),
  };
}
