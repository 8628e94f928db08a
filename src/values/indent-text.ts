import { graphemesOf, textWidth } from "../layout/width.js";
import { COUNT, ofType, validate } from "../settings/validate.js";

/** How `indentText` writes. */
export interface IndentTextOptions {
  /** What starts each line. Default: two spaces. */
  prefix?: string;
  /** The most display columns that a line may take, with its prefix. Default 0, which is off. */
  wordwrap?: number;
}

/** Puts a prefix before each line of `text`, and wraps lines that are too long at spaces. */
export function indentText(text: string, options: IndentTextOptions = {}): string {
  const { prefix = "  ", wordwrap } = validate(options, {
    prefix: ofType("string"),
    wordwrap: COUNT,
  });
  const lines = text.split("\n");
  const wrapped = wordwrap
    ? lines.flatMap((line) => wrap(line, wordwrap - textWidth(prefix)))
    : lines;
  return wrapped.map((line) => prefix + line).join("\n");
}

function wrap(text: string, room: number): string[] {
  const lines = [""];
  let used = 0;
  const add = (space: string, word: string): void => {
    const needed = textWidth(space + word);
    if (used > 0 && used + needed > room) {
      lines.push(word);
      used = textWidth(word);
    } else {
      lines[lines.length - 1] += space + word;
      used += needed;
    }
  };
  for (const [, space, word] of text.matchAll(/([ \t]*)([^ \t]+|$)/g)) {
    if (word === "") break;
    if (textWidth(word) <= room) add(space, word);
    else {
      [...graphemesOf(word)].forEach((grapheme, index) => add(index === 0 ? space : "", grapheme));
    }
  }
  return lines;
}
