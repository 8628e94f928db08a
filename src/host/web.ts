// What the pipeline needs from its platform, in web standards alone. `node.ts` has the same exports.
import { plainDecoder, plainEncoder } from "./plain-utf8.js";

/** Turns the chunks of a legacy encoding into text, with U+FFFD for what the encoding lacks. */
export interface CodePage {
  write(bytes: Uint8Array): string;
  end(): string | undefined;
}

// Chosen on first use, since a test's set-up may add the platform's own after the import.
let encoder: typeof plainEncoder | undefined;
let decoder: typeof plainDecoder | undefined;

/** Encodes `text` into `target`, which is large enough, and returns the number of bytes. */
export function encodeUtf8(text: string, target: Uint8Array): number {
  encoder ??= typeof TextEncoder === "undefined" ? plainEncoder : new TextEncoder();
  return encoder.encodeInto(text, target).written;
}

export function decodeUtf8(bytes: Uint8Array): string {
  decoder ??=
    typeof TextDecoder === "undefined"
      ? plainDecoder
      : new TextDecoder("utf-8", { ignoreBOM: true });
  return decoder.decode(bytes);
}

/** Copies `bytes` into an `ArrayBuffer` of their own. */
export function copyBytes(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  return bytes.slice();
}

export function fromHex(hex: string): Uint8Array<ArrayBuffer> {
  return new Uint8Array(hex.length / 2).map((_, index) =>
    parseInt(hex.slice(index * 2, index * 2 + 2), 16),
  );
}

/** A decoder for `label`, if the platform knows it. */
export function openCodePage(label: string): CodePage | undefined {
  if (typeof TextDecoder === "undefined") {
    throw new TypeError(`Reading "${label}" takes a TextDecoder, and there is none here`);
  }
  try {
    const codePage = new TextDecoder(label);
    return {
      write: (bytes) => codePage.decode(bytes, { stream: true }),
      end: () => codePage.decode(),
    };
  } catch {
    return undefined;
  }
}
