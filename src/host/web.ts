// What the pipeline needs from its platform, in web standards alone. `node.ts` has the same exports.

/** Turns the chunks of a legacy encoding into text, with U+FFFD for what the encoding lacks. */
export interface CodePage {
  write(bytes: Uint8Array): string;
  end(): string | undefined;
}

// Made on first use: some test environments have neither, and importing must work there.
let encoder: TextEncoder | undefined;
let decoder: TextDecoder | undefined;

/** Encodes `text` into `target`, which is large enough, and returns the number of bytes. */
export function encodeUtf8(text: string, target: Uint8Array): number {
  return (encoder ??= new TextEncoder()).encodeInto(text, target).written;
}

export function decodeUtf8(bytes: Uint8Array): string {
  return (decoder ??= new TextDecoder("utf-8", { ignoreBOM: true })).decode(bytes);
}

/** Copies `bytes` into an `ArrayBuffer` of their own. */
export function copyBytes(bytes: Uint8Array): Uint8Array {
  return bytes.slice();
}

export function fromHex(hex: string): Uint8Array<ArrayBuffer> {
  return new Uint8Array(hex.length / 2).map((_, index) =>
    parseInt(hex.slice(index * 2, index * 2 + 2), 16),
  );
}

/** A decoder for `label`, if the platform knows it. */
export function openCodePage(label: string): CodePage | undefined {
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
