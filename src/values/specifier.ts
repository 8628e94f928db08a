// What the specifiers of dates and time spans have in common.

/** Quoted text, a word, or anything else. */
const PIECES = /'[^']*'|[a-zA-Z]+|[^'a-zA-Z]+/g;

/** A one-letter field next to a digit, or after `%`, is another language's: `F2`, `.2f`, `%d`. */
const FOREIGN = /%[a-z]|\d[a-su-y](?![a-z])|(?<![a-z])[a-su-y]\d/i;

/**
 * Whether a pattern is in our language. Each of its words must be made of fields, or be plain text.
 *
 * @param fields Matches a word that is made of fields alone.
 */
export function isKnownPattern(pattern: string, fields: RegExp): boolean {
  const words = pattern.match(PIECES)?.filter((piece) => /^[a-z]/i.test(piece)) ?? [];
  return (
    !FOREIGN.test(withoutQuoted(pattern)) &&
    words.every((word) => fields.test(word) || isText(word))
  );
}

/** A pattern with a bare quote in place of each quoted text. */
export function withoutQuoted(pattern: string): string {
  return pattern.replace(/'[^']*'/g, "'");
}

/** `UTC` and `at` are text. `a`, `SSS`, `Do` and `days` are, or have, fields of some language. */
function isText(word: string): boolean {
  return new Set(word).size > 1 && !/[dDfhHmMsyYz]/.test(word);
}
