// Whether the backslashes of a string are escapes or text. Half of `"C:\Work\new"` reads as escapes,
// so one that cannot be an escape speaks for the others. The text here has a character for each byte.

/** The escapes that JSON lacks, and JSON5, JavaScript or Python has. */
export const FOREIGN_ESCAPE =
  /^\\(?:x[\da-fA-F]{2}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|u\{[\da-fA-F]{1,5}\}|v(?![a-z]{2})|0(?!\d)|\r\n|[\r\n]|\xe2\x80[\xa8\xa9])/;

const BACKSLASH_PAIR = /\\[^]?/g;
const JSON_ESCAPE = /^\\(?:["'\\/bfnrt]|u[\da-fA-F]{4})/;

/** As in `C:\`, `\\nas\`, `..\` and `%TEMP%\`. */
const PATH_START =
  /(?:^[a-z]:|(?<![^ ])(?:\.\.?|~)|(?<![\w\\])(?:[A-Z]:|\\\\[\w.$?-]+|%\w+%|HK[A-Z_]+))\\(?!n[^a-z])/;

/** Between single quotes `\A` is `A`, as in JSON5. A word or a class of characters is no such thing. */
const MEANT_IN_SINGLE_QUOTES = /^\\(?:[a-zA-Z][a-z]|[dswux\d.([{])/;

/** LaTeX's commands that start as a line feed does. */
const LATEX_N =
  /^\\n(?:abla|atural|e|earrow|eg|eq|ewcommand|ewline|ewpage|exists|[gl]eq|i|mid|oindent|olimits|onumber|orm|ot|otin|u)(?![a-zA-Z])/;

/** A class of characters or an escaped operator, which only a regular expression has. */
const REGEXP_ESCAPE = /\\(?:[dswDSW](?![a-zA-Z])|[.+*?])/;

/** More than any of the patterns here takes. */
export const LONGEST_ESCAPE = 16;

/** Whether `text` is a Windows path, or holds one. */
export function hasPath(text: string): boolean {
  return PATH_START.test(text) || /^[\w.-]+(?:\\[\w .-]+)+\\$/.test(text);
}

/** Whether `text` holds a Windows path whose backslashes are not doubled. */
export function hasRawPath(text: string): boolean {
  const pathAt = text.search(PATH_START);
  return pathAt >= 0 && !text.includes("\\\\", pathAt + 1);
}

/**
 * Where in a string's text the backslashes are that stand for themselves. There are none unless one
 * escapes nothing.
 *
 * @param endsInBackslash Whether the string went on with a backslash, which was text.
 */
export function literalBackslashes(
  text: string,
  inSingleQuotes: boolean,
  endsInBackslash: boolean,
): Set<number> {
  const pathAt = text.search(PATH_START);
  const escapes = Array.from(text.matchAll(BACKSLASH_PAIR), ({ index }) => ({
    at: index,
    start: text.slice(index, index + LONGEST_ESCAPE),
  }));
  // Whoever doubled no backslash of a path meant none as the escape of an apostrophe.
  const isRawPath = !inSingleQuotes && hasRawPath(text);
  const isApostropheInPath = (at: number): boolean =>
    isRawPath && at > pathAt && text[at + 1] === "'";
  const escapesNothing = ({ start }: { start: string }): boolean =>
    !JSON_ESCAPE.test(start) &&
    (pathAt >= 0 ||
      (!FOREIGN_ESCAPE.test(start) && (!inSingleQuotes || MEANT_IN_SINGLE_QUOTES.test(start))));
  const literal = new Set<number>();
  const isInDoubt = escapes.some(
    (escape) => escapesNothing(escape) || isApostropheInPath(escape.at),
  );
  if (!endsInBackslash && !isInDoubt) return literal;

  const isProse = /[ \x80-\xff]/.test(text);
  const isRegExp = text.startsWith("^") || (!isProse && REGEXP_ESCAPE.test(text));
  let lineBreakEnd = -1;
  for (const { at, start } of escapes) {
    const isInPath = pathAt >= 0 && pathAt <= at && lineBreakEnd <= pathAt;
    if (start[1] === "\\") {
      // Two are two where they start a network path or end a row of LaTeX, and elsewhere they are one.
      if (at === pathAt || (start[2] === " " && !isInPath)) literal.add(at).add(at + 1);
    } else if (/[nrt]/.test(start[1] ?? "")) {
      const isIndent = at === lineBreakEnd && start[1] === "t";
      const isText = isRegExp || (!isIndent && startsWord(start, isInPath, isProse, text[at - 1]));
      if (isText) literal.add(at);
      else lineBreakEnd = at + 2;
    } else if (isApostropheInPath(at) || !/^\\(?:["'/\r\n]|u[\da-fA-F]{4})/.test(start)) {
      literal.add(at);
    }
  }
  return literal;
}

/** Whether the `\n`, `\r` or `\t` at the start of `text` is more likely a word than white space. */
function startsWord(text: string, isInPath: boolean, isProse: boolean, before?: string): boolean {
  if (isInPath && !isProse) return true;
  const joinsWords = /^..[a-z\d_]/.test(text) && !/[.!?,;]/.test(before ?? "");
  if (isInPath) return joinsWords;
  if (text[1] === "n") return LATEX_N.test(text) || (!isProse && joinsWords);
  return /^..[a-z]/.test(text) || (!isProse && !text.startsWith("\\r\\n"));
}
