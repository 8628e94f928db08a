// Slow and obvious ways to the right answer, which share no code with the product.

const TOKEN = /"(?:[^"\\]|\\.)*"|\/\/[^\r\n]*|\/\*.*?\*\/|[^\s"/,:[\]{}]+|\S/gs;

/** The tokens and comments of well-formed JSONC. */
export function tokensOf(text) {
  return text.match(TOKEN) ?? [];
}

/** The comments of well-formed JSONC, whatever their line ends. */
export function commentsOf(text) {
  return tokensOf(text.replaceAll("\r\n", "\n")).filter((token) => token.startsWith("/"));
}

/** Well-formed JSONC without white space, comments and trailing commas. */
export function minified(text) {
  const tokens = tokensOf(text).filter((token) => !token.startsWith("/"));
  return tokens.filter((token, i) => token !== "," || !"]}".includes(tokens[i + 1])).join("");
}

export function isJSON(text) {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** The line and column of an index. */
export function placeOf(text, index) {
  const before = text.slice(0, index);
  return { line: before.split("\n").length, column: index - before.lastIndexOf("\n") };
}

export function withoutAnsi(text) {
  return text.replace(/\x1b\[\d+m/g, "");
}

export function withoutHtml(text) {
  const entities = { lt: "<", gt: ">", quot: '"', "#39": "'", amp: "&" };
  return text.replace(/<\/?span[^>]*>/g, "").replace(/&(\w+|#39);/g, (_, name) => entities[name]);
}

export function toUtf32(text, bigEndian) {
  const bytes = Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);
  return bigEndian ? bytes.swap32() : bytes;
}

/** Each Unicode encoding, by name. */
export const ENCODERS = {
  "utf-8": (text) => Buffer.from(text),
  "utf-16le": (text) => Buffer.from(text, "utf16le"),
  "utf-16be": (text) => Buffer.from(text, "utf16le").swap16(),
  "utf-32le": (text) => toUtf32(text, false),
  "utf-32be": (text) => toUtf32(text, true),
};
