// What the pipeline needs from its platform, where Node does better than `web.ts`.
import { Buffer, isAscii, transcode } from "node:buffer";
import { TextDecoder, TextEncoder } from "node:util";
import loadIconv from "./iconv.cjs";
import * as web from "./web.js";

export type { CodePage } from "./web.js";

// Node's own, since Jest's jsdom has no global one.
const encoder = /* @__PURE__ */ new TextEncoder();
const decoder = /* @__PURE__ */ new TextDecoder("utf-8", { ignoreBOM: true });

export function encodeUtf8(text: string, target: Uint8Array): number {
  return encoder.encodeInto(text, target).written;
}

/** Measured on Node 20: a two-byte string of 1.2 MB takes 3 ms at once, and a tenth of that in pieces. */
const PIECE = 32 * 1024;

export function decodeUtf8(bytes: Uint8Array): string {
  if (bytes.length < 1024) return decoder.decode(bytes);
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = "";
  for (let start = 0, end; start < bytes.length; start = end) {
    end = Math.min(start + PIECE, bytes.length);
    while (end > start + PIECE - 3 && (bytes[end] & 0xc0) === 0x80) end--;
    text += decodePiece(buffer.subarray(start, end));
  }
  return text;
}

/** Measured on Node 20: for all but ASCII, going by UTF-16 is three times as fast as `toString`. */
function decodePiece(piece: Buffer): string {
  if (isAscii(piece)) return piece.toString("latin1");
  try {
    return transcode(piece, "utf8", "utf16le").toString("utf16le");
  } catch {
    return piece.toString(); // it is cut inside a character, as the start of a file may be
  }
}

/** Copies `bytes` into an `ArrayBuffer` of their own, which is not filled with zeros first. */
export function copyBytes(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  if (bytes.length < 4096) return bytes.slice();
  const copy = new Uint8Array(Buffer.allocUnsafeSlow(bytes.length).buffer);
  copy.set(bytes);
  return copy;
}

export function fromHex(hex: string): Uint8Array<ArrayBuffer> {
  return Buffer.from(hex, "hex");
}

/** What iconv-lite also has, but is no code page. */
const NOT_A_CODE_PAGE = /utf|ucs|cesu|base64|hex/i;

/** Whether iconv-lite has a code page by this name. */
export function isCodePage(label: string): boolean {
  return !NOT_A_CODE_PAGE.test(label) && loadIconv().encodingExists(label);
}

/** The most bytes that a character has in any code page. */
const MAX_CHARACTER = 4;

/** A decoder for `label`. iconv-lite comes first, as Node 20 misreads windows-1252. */
export function openCodePage(label: string): web.CodePage | undefined {
  if (!isCodePage(label)) return web.openCodePage(label);
  const iconv = loadIconv();

  // iconv-lite's own streaming loses text when a chunk starts inside a character that becomes two
  // UTF-16 units. So it only gets whole characters: those after which it has nothing left over.
  let rest = Buffer.alloc(0);
  return {
    write(chunk) {
      const bytes = Buffer.concat([rest, chunk]);
      for (let end = bytes.length; ; end--) {
        const decoder = iconv.getDecoder(label);
        const text = decoder.write(bytes.subarray(0, end));
        const leftOver = decoder.end();
        // Bytes that are wrong for good can leave something over at every length.
        if (leftOver && bytes.length - end < MAX_CHARACTER) continue;
        rest = Buffer.from(bytes.subarray(end));
        return text + (leftOver ?? "");
      }
    },
    end() {
      const text = rest.length > 0 ? iconv.decode(rest, label) : "";
      rest = Buffer.alloc(0);
      return text;
    },
  };
}
