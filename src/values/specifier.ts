// What the specifiers of dates and time spans have in common.

/** Quoted text, a word, or anything else. */
const PIECES = /'[^']*'|[a-zA-Z]+|[^'a-zA-Z]+/g;

/** Other languages have a one-letter field next to a digit (`F2`, `.2f`), `%d`, and escapes (`\:`). */
const FOREIGN = /%[a-z]|\d[a-su-y](?![a-z])|(?<![a-z])[a-su-y]\d|\\[^a-su-y']/i;

/** Words that are fields elsewhere: `a`, `SSS`, `YYYY`, `Do`, `ms`, `ap`, `LT`. */
const FOREIGN_WORD = /^(?:(.)\1*|[DYSmsyzZ]+|[DQwW]o|[aApP][mM]|[aA][pP]|LTS?)$|DD|YY/;

/**
 * Whether a pattern is in our language. Each of its words must be made of fields, or be plain text.
 *
 * @param fields Matches a word that is made of fields alone.
 * @param anyField Matches a field within a word, which then is no text: `days`, unlike `UTC`.
 */
export function isKnownPattern(pattern: string, fields: RegExp, anyField: RegExp): boolean {
  const isText = (word: string): boolean => !anyField.test(word) && !FOREIGN_WORD.test(word);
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
