// The kinds of repair, and how each is reported. There is no neutral way to report one: it is a guess,
// unless its kind is on the list of those that can be certain and the caller vouches for it.
import { type Extent, Fault } from "../base/fault.js";
import type { Reading } from "../scan/reading.js";

/** The repairs that, in their plain form, have only one reading. */
const CAN_BE_CERTAIN = {
  "missing-comma": "Added a missing comma",
  "missing-bracket": "Added a missing bracket",
  "extra-separator": "Removed an extra comma, colon or semicolon",
  "unquoted-string": "Put quotes around a bare word",
  "foreign-quotes": "Replaced other quotes with double quotes",
  "foreign-literal": "Replaced a literal of another language",
  "foreign-space": "Removed white space that JSON does not have",
  "number-format": "Rewrote a number as JSON has it",
  "control-character": "Escaped a control character in a string",
  "invalid-escape": "Replaced an escape that JSON does not have",
  tuple: "Made a tuple an array",
  "markdown-fence": "Removed a Markdown fence",
  "cut-off": "Finished what was cut off",
} as const;

const MESSAGES = {
  ...CAN_BE_CERTAIN,
  "missing-colon": "Added a missing colon",
  "missing-value": "Gave a key without a value null",
  "swapped-separator": "Exchanged a comma and a colon",
  semicolon: "Replaced a semicolon with a comma",
  "full-width-punctuation": "Replaced a full-width comma, colon or bracket",
  "mismatched-bracket": "Replaced a closing bracket of the wrong kind",
  "extra-bracket": "Removed a closing bracket that closes nothing",
  "unescaped-quote": "Escaped a quote inside a string",
  "missing-quote": "Added a missing quote",
  "mismatched-quote": "Replaced a closing quote of the wrong kind",
  "doubled-quotes": "Undid the doubled quotes of a CSV cell",
  "escaped-document": "Unescaped a document that was escaped once too often",
  "joined-strings": "Joined two strings",
  "string-prefix": "Removed the prefix of a Python string",
  "unwrapped-call": "Removed a call or parentheses around a value",
  "quoted-call": "Put quotes around a call",
  set: "Made a set an array",
  ellipsis: "Removed an ellipsis",
  "attached-comment": "Read the text that touches a string as a comment",
  "hash-comment": "Read the text after # as a comment",
} as const;

export type RepairCode = keyof typeof MESSAGES;
export type CertainCode = keyof typeof CAN_BE_CERTAIN;

/** Reports a repair at `at`, or at the start of the current token. Throws if guesses are errors. */
export function reportGuess(reading: Reading, code: RepairCode, at?: number): void {
  tell(reading, code, MESSAGES[code], false, at);
}

/** As `reportGuess`, for a repair that has only one reading. */
export function reportCertain(reading: Reading, code: CertainCode, at?: number): void {
  tell(reading, code, MESSAGES[code], true, at);
}

/** As `reportCertain` if `isCertain`, and else as `reportGuess`. */
export function reportEither(
  reading: Reading,
  code: CertainCode,
  isCertain: boolean,
  at?: number,
): void {
  tell(reading, code, MESSAGES[code], isCertain, at);
}

/** Reports that the half of something is dropped, whose other half was cut off. */
export function reportDropped(
  reading: Reading,
  half: "key" | "character",
  isCertain: boolean,
  at?: number,
): void {
  tell(reading, "cut-off", `Removed a ${half} that was cut off`, isCertain, at);
}

/** Reports that the text ends in an open document. */
export function reportOpenEnd(reading: Reading, isCertain: boolean): void {
  tell(reading, "cut-off", "Closed a document that was cut off", isCertain, undefined);
}

/** Reports a number at the very end of an open document. It is a guess if a digit has to be added. */
export function reportLastNumber(reading: Reading, endsInDigit: boolean): void {
  tell(reading, "cut-off", "Kept a number that may have been cut off", endsInDigit, undefined);
}

function tell(
  reading: Reading,
  code: RepairCode,
  message: string,
  isCertain: boolean,
  at: number | undefined,
): void {
  const { onRepair, guesses } = reading.settings;
  if (!isCertain && guesses === "error") {
    throw new Fault("guess-needed", `This repair would be a guess: ${message}`, at);
  }
  if (!onRepair) return;
  const { line, column } = reading.locate(at);
  const repair = { code, line, column, message };
  onRepair(isCertain ? repair : { ...repair, message: `${message} (a guess)`, guess: true });
}

/** The fault for damage that no reading explains clearly better than the others. */
export function unsure(doubt: string, at?: number, extent?: Extent): Fault {
  return new Fault(
    "unexpected-character",
    `Cannot repair this: it is not clear ${doubt}`,
    at,
    extent,
  );
}
