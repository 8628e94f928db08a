// What the pipeline needs from its platform, where Node does better than `web.ts`.
import { Buffer, isAscii, transcode } from "node:buffer";
import loadIconv from "./iconv.cjs";
import * as web from "./web.js";

export { type CodePage, encodeUtf8 } from "./web.js";

/** Measured on Node 20: for all but ASCII, going by UTF-16 is three times as fast as `TextDecoder`. */
export function decodeUtf8(bytes: Uint8Array): string {
  const direct = bytes.length < 1024 || bytes.length > 2 ** 27 || isAscii(bytes);
  return direct ? web.decodeUtf8(bytes) : transcode(bytes, "utf8", "utf16le").toString("utf16le");
}

/** Copies `bytes` into an `ArrayBuffer` of their own, which is not filled with zeros first. */
export function copyBytes(bytes: Uint8Array): Uint8Array {
  if (bytes.length < 4096) return bytes.slice();
  const copy = new Uint8Array(Buffer.allocUnsafeSlow(bytes.length).buffer);
  copy.set(bytes);
  return copy;
}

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
