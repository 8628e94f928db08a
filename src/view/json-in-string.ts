// Tells by its ends whether a string token may hold an object or array, and decodes it.
import { byteSet, withoutLoneSurrogates } from "../base/ascii.js";
import type { ByteBuffer } from "../base/byte-buffer.js";
import { unescaped } from "../base/unquote.js";
import { isSpace } from "../scan/lexemes.js";

/** A bracket, white space, or an escape that may be either. */
const FIRST_BYTES = /* @__PURE__ */ byteSet("[{ \t\r\n\\");

const OPENS = /^[ \t\r\n]*[[{]/;

/** A quick test of the string token at `start`, which most that hold no JSON fail. */
export function mayHoldJSON({ bytes }: ByteBuffer, start: number): boolean {
  return FIRST_BYTES[bytes[start + 1]] === 1;
}

/** Whether a string whose token starts so may hold JSON. */
export function startsLikeJSON(tokenStart: string): boolean {
  return OPENS.test(unescaped(tokenStart.slice(1)));
}

/** The text of a strict string token, if that is in brackets. */
export function bracketedText(token: string): string | undefined {
  return ifBracketed(JSON.parse(token) as string);
}

/** As `bracketedText`, for loose text, where a token such as `"[" + a + "]"` is no one string. */
export function looseBracketedText(token: string): string | undefined {
  const bare = token.replace(/\\[^]/g, "");
  const isOneString = bare.indexOf(token[0], 1) === bare.length - 1;
  return isOneString ? ifBracketed(unescaped(token.slice(1, -1))) : undefined;
}

function ifBracketed(text: string): string | undefined {
  if (!OPENS.test(text)) return undefined;
  let end = text.length;
  while (isSpace(text.charCodeAt(end - 1))) end--;
  if (!"]}".includes(text[end - 1])) return undefined;
  if (text.isWellFormed()) return text;
  // Half a surrogate pair has to become an escape, and that must not mend a bad one before it.
  return /\\\p{Surrogate}/u.test(text.replaceAll("\\\\", ""))
    ? undefined
    : withoutLoneSurrogates(text);
}
