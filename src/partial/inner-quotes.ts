// A first guess at whether a quote ends its string. Repair decides, but only once the string is over.

/** How many bytes after a quote the guess rests on: a few words. */
export const SIGHT = 32;

const STRING = /"(?:[^"\\]|\\.)*(?:"|\\?$)|['`‘“][^'`’”]*(?:['`’”]|$)/;
const COMMENT = /(?:\/\/|# ).*|\/\*[^]*?(?:\*\/|$)/;
const LITERAL = /-?\d[\d.e+-]*|(?:true|false|null|none)\b/;
const NAME = /[\w$]+\s*:|[\w$/-]+$/;
const TOKEN = /* @__PURE__ */ anyOf(/[\s,:+()[\]{}，：]/, STRING, COMMENT, LITERAL, NAME);

/** The quote opens a key, or one is next. Repair never takes a key for text. */
const KEY = /^(?:[\s,[\]{}]*["'`‘“])?[^"'`’”]*["'`’”]\s*:\s*(?:["'`‘“[{\d-]|true|false|null|$)/;

/** Whether the text after a quote reads as more of the document, and not as more of the string. */
export function readsAsJSON(text: string): boolean {
  return KEY.test(text) || (!/^\w/.test(text) && text.replace(TOKEN, "") === "");
}

/** Matches a run of these from the start of a text. */
function anyOf(...patterns: RegExp[]): RegExp {
  return new RegExp(patterns.map(({ source }) => source).join("|"), "giy");
}
