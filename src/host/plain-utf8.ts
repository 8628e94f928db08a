// UTF-8 where there is no `TextEncoder` or `TextDecoder`, as under Jest's jsdom. It is slow.

const LONE_SURROGATES = /\p{Cs}/gu;
/** A character of several bytes, or a stray byte, in text that has one character for each byte. */
const SEQUENCES =
  /[\xc2-\xdf][\x80-\xbf]?|[\xe0-\xef][\x80-\xbf]{0,2}|[\xf0-\xf4][\x80-\xbf]{0,3}|[\x80-\xff]/g;

export const plainEncoder = {
  encodeInto(text: string, target: Uint8Array): { written: number } {
    const escaped = encodeURIComponent(text.replace(LONE_SURROGATES, "\ufffd"));
    let written = 0;
    for (const [character, hex] of escaped.matchAll(/%(..)|./g)) {
      target[written++] = hex ? parseInt(hex, 16) : character.charCodeAt(0);
    }
    return { written };
  },
};

export const plainDecoder = {
  decode(bytes: Uint8Array): string {
    const characters = Array.from(bytes, (byte) => String.fromCharCode(byte));
    return characters.join("").replace(SEQUENCES, decodeSequence);
  },
};

function decodeSequence(sequence: string): string {
  try {
    return decodeURIComponent(
      sequence.replace(/./g, (byte) => `%${byte.charCodeAt(0).toString(16)}`),
    );
  } catch {
    return "\ufffd";
  }
}
