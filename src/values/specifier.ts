// What the specifiers of dates and time spans have in common.

/** How the fields of a pattern are spelt. */
export interface Grammar {
  /** Matches a word that is made of fields alone. */
  readonly word: RegExp;
  /** Matches each field that is long enough to be meant where it touches text, as in `FYyy`. */
  readonly longFields: RegExp;
  /** Matches a field within a word, which then is no text: `days`, unlike `UTC`. */
  readonly anyField: RegExp;
}

/** Other languages have one of our letters next to a digit (`F2`, `.2f`), `%d`, and escapes (`\:`). */
const FOREIGN = [
  /\d[dDfFgGhHmMrsy](?![a-zA-Z])|(?<![a-zA-Z])[dDfFgGhHmMrsty]\d|z9/,
  /%[a-z]|\\[^a-su-y']/i,
];

/** Words that are fields elsewhere: `a`, `SSS`, `YYYY`, `Do`, `ms`, `ap`, `LT`. */
const FOREIGN_WORD = /^(?:(.)\1*|[DYSmsyzZ]+|[DQwW]o|[aApP][mM]|[aA][pP]|LTS?)$|DD|YY/;

/** Stands for a field in the three expressions below. */
const FIELD = "{";

/** A word that only happens to have a double letter: `comma`, `Summe`. */
const CUT_WORD = /[a-zA-Z][a-z]\{|\{[a-zA-Z][a-z]/;

/** A letter that labels what follows (`Q1`, `vyyyy`, `T-hh`), and is no usual field in that place. */
const LABEL = /(?<![a-zA-Z])(?:(?![aeiouADEKLSXYZmsyz])[a-zA-Z](?=[\d{])|T(?=[+-]))/g;

/** A letter that is a word or a unit: Spanish `a las`, Polish `o`, Dutch `21u04`, French `3 j`. */
const SHORT_WORD = /(?<= )[ao](?= \S)|(?<=[ {])[juv](?![a-zA-Z])/g;

/** Whether a pattern is in our language. Each of its words must be made of fields and plain text. */
export function isKnownPattern(pattern: string, { word, longFields, anyField }: Grammar): boolean {
  const unquoted = withoutQuoted(pattern);
  if (FOREIGN.some((form) => form.test(unquoted))) return false;
  const text = unquoted.replace(/[a-z]+/gi, (letters) =>
    word.test(letters) ? FIELD : letters.replace(longFields, FIELD),
  );
  if (anyField.test(text) || CUT_WORD.test(text)) return false;
  const words =
    text
      .replace(LABEL, "")
      .replace(SHORT_WORD, "")
      .match(/[a-z]+/gi) ?? [];
  return !words.some((each) => FOREIGN_WORD.test(each));
}

/** A pattern with a bare quote in place of each quoted text. */
export function withoutQuoted(pattern: string): string {
  return pattern.replace(/'[^']*'/g, "'");
}
