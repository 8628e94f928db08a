// What a bare word was meant to be.
import { Token } from "../base/sink.js";

/** The JSON for a word, and the code of the repair if it took one. */
export interface Literal {
  readonly kind: Token;
  readonly text: string;
  readonly repair?: "foreign-literal" | "number-format" | "cut-off";
  /** Set if the repair adds nothing to what the word says. */
  readonly isCertain?: boolean;
}

const KEYWORDS = ["true", "false", "null"];

const FOREIGN_KEYWORDS = new Map([
  ["True", "true"],
  ["False", "false"],
  ["None", "null"],
  ["undefined", "null"],
  ["TRUE", "true"],
  ["FALSE", "false"],
  ["NULL", "null"],
  ["Null", "null"],
]);

const DECIMAL = /^(?:\+|(-))?(0|[1-9]\d*)?(\.\d*)?(e[+-]?\d*)?$/i;

/** Longer ones become strings: converting takes more than linear time. */
const HEXADECIMAL = /^(?:\+|(-))?(0x[\da-f]{1,1000})$/i;

/** Its plus is data, which a number cannot keep. */
const PHONE_NUMBER = /^\+\d{7,}$/;

/**
 * Reads `word` as a keyword or number, if it is one in JSON, JavaScript or Python.
 *
 * @param cutOff Whether the text ends after it, so that it may be only the start of one.
 */
export function readLiteral(word: string, cutOff: boolean): Literal | undefined {
  if (KEYWORDS.includes(word)) return { kind: Token.Keyword, text: word };
  const foreign = FOREIGN_KEYWORDS.get(word);
  if (foreign) {
    const isCertain = word !== "undefined";
    return { kind: Token.Keyword, text: foreign, repair: "foreign-literal", isCertain };
  }
  if (/^[+-]?(NaN|Infinity)$/.test(word)) {
    return { kind: Token.String, text: `"${word}"`, repair: "foreign-literal" };
  }
  const finished = cutOff && finishKeyword(word);
  if (finished) return { kind: Token.Keyword, text: finished, repair: "cut-off" };

  const text = cutOff && word === "-" ? "-0" : readNumber(word);
  if (text === undefined) return undefined;
  const repair = text === word ? undefined : "number-format";
  const isWhole = /\d$|0x/i.test(word) || (word.endsWith(".") && !cutOff);
  return { kind: Token.Exponent, text, repair, isCertain: isWhole && !PHONE_NUMBER.test(word) };
}

/** A foreign keyword takes three letters, since `No` is more likely a word. */
function finishKeyword(start: string): string | undefined {
  const known = [...KEYWORDS, ...(start.length >= 3 ? FOREIGN_KEYWORDS.keys() : [])];
  const keyword = known.find((candidate) => candidate.startsWith(start));
  return keyword && (FOREIGN_KEYWORDS.get(keyword) ?? keyword);
}

function readNumber(given: string): string | undefined {
  const word = given.includes("_") ? given.replace(/(?<=\d)_(?=\d)/g, "") : given;
  const hexadecimal = HEXADECIMAL.exec(word);
  if (hexadecimal) return `${hexadecimal[1] ?? ""}${BigInt(hexadecimal[2])}`;

  // A leading zero is left to become a string: in `007` it is data.
  const [, sign = "", whole = "", fraction = "", exponent = ""] = DECIMAL.exec(word) ?? [];
  if (whole === "" && fraction.length < 2) return undefined;
  return sign + (whole || "0") + withDigit(fraction) + withDigit(exponent);
}

function withDigit(part: string): string {
  return part === "" || /\d$/.test(part) ? part : `${part}0`;
}
