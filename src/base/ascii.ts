/** The bytes that have a meaning of their own somewhere in the pipeline. */
export const enum Byte {
  Nul = 0x00,
  Tab = 0x09,
  LineFeed = 0x0a,
  CarriageReturn = 0x0d,
  RecordSeparator = 0x1e,
  Space = 0x20,
  Quote = 0x22,
  Hash = 0x23,
  Dollar = 0x24,
  Apostrophe = 0x27,
  OpenParenthesis = 0x28,
  CloseParenthesis = 0x29,
  Star = 0x2a,
  Plus = 0x2b,
  Comma = 0x2c,
  Minus = 0x2d,
  Dot = 0x2e,
  Slash = 0x2f,
  Zero = 0x30,
  Nine = 0x39,
  Colon = 0x3a,
  Semicolon = 0x3b,
  LessThan = 0x3c,
  UpperE = 0x45,
  UpperI = 0x49,
  OpenBracket = 0x5b,
  Backslash = 0x5c,
  CloseBracket = 0x5d,
  Backtick = 0x60,
  LowerE = 0x65,
  LowerF = 0x66,
  LowerN = 0x6e,
  LowerT = 0x74,
  LowerU = 0x75,
  LowerX = 0x78,
  OpenBrace = 0x7b,
  CloseBrace = 0x7d,
  Delete = 0x7f,
  FirstNonAscii = 0x80,
}

export const FOUR_SPACES = 0x20202020;

/** Returns a table in which the byte of each of the ASCII `characters` is 1. */
export function byteSet(characters: string): Uint8Array {
  const table = new Uint8Array(256);
  for (const character of characters) table[character.charCodeAt(0)] = 1;
  return table;
}

/** Writes one UTF-16 unit as JSON does: `\u001b`. */
export function unicodeEscape(unit: number): string {
  return `\\u${unit.toString(16).padStart(4, "0")}`;
}

/** UTF-8 cannot hold half a surrogate pair, but an escape can. */
export function withoutLoneSurrogates(text: string): string {
  return text.replace(/\p{Surrogate}/gu, (half) => unicodeEscape(half.charCodeAt(0)));
}
