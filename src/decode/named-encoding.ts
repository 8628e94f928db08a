// Encodings that the user names. They are apart from the decoder, since `json-reflow/core` has none.
import { type CodePage, openCodePage } from "#host";
import type { ByteBuffer } from "../base/byte-buffer.js";
import type { NamedEncoding } from "./decoder.js";
import { isUnicode, normalizeLabel } from "./sniff.js";
import { CUT_OFF, type Transcoder, UNDECODABLE } from "./transcoders.js";

/** The encoding of `label`, if there is a label. Throws a `TypeError` unless the platform can decode it. */
export function encodingNamed(label: string | undefined): NamedEncoding | undefined {
  if (label === undefined) return undefined;
  const name = normalizeLabel(label);
  if (isUnicode(name)) return { name };
  if (!openCodePage(name)) {
    throw new TypeError(`Option "encoding" names an unknown encoding: "${name}"`);
  }
  return { name, createTranscoder: () => new CodePageTranscoder(openCodePage(name) as CodePage) };
}
class CodePageTranscoder implements Transcoder {
  constructor(private readonly codePage: CodePage) {}

  write(bytes: Uint8Array, target: ByteBuffer): void {
    this.codePage
      .write(bytes)
      .split("\ufffd")
      .forEach((text, index) => {
        if (index > 0) target.push(UNDECODABLE);
        target.write(text);
      });
  }

  end(target: ByteBuffer): void {
    const rest = this.codePage.end() ?? "";
    if (rest.includes("\ufffd")) target.push(CUT_OFF);
    else target.write(rest);
  }
}
