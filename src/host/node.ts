// What the pipeline needs from its platform, where Node does better than `web.ts`.
import { Buffer } from "node:buffer";
import loadIconv from "./iconv.cjs";
import * as web from "./web.js";

export { type CodePage, copyBytes, decodeUtf8, encodeUtf8 } from "./web.js";

/** A decoder for `label`. iconv-lite comes first, as Node 20 misreads windows-1252. */
export function openCodePage(label: string): web.CodePage | undefined {
  const iconv = loadIconv();
  if (!iconv.encodingExists(label)) return web.openCodePage(label);
  const decoder = iconv.getDecoder(label);
  return { write: (bytes) => decoder.write(asBuffer(bytes)), end: () => decoder.end() };
}

function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}
