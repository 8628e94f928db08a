import { type Extent, Fault } from "../base/fault.js";
import type { Reading } from "../scan/reading.js";

/** The code and the message of each kind of repair. */
const MESSAGES = {
  "missing-comma": "Added a missing comma",
  "missing-colon": "Added a missing colon",
  "missing-value": "Gave a key without a value null",
  "extra-separator": "Removed an extra comma, colon or semicolon",
  "swapped-separator": "Exchanged a comma and a colon",
  "missing-bracket": "Closed a container that was left open",
  "mismatched-bracket": "Replaced a closing bracket of the wrong kind",
  "extra-bracket": "Removed a closing bracket that closes nothing",
  "unquoted-string": "Put quotes around a bare word",
  "foreign-quotes": "Replaced other quotes with double quotes",
  "unescaped-quote": "Escaped a quote inside a string",
  "missing-quote": "Added a missing quote",
  "escaped-document": "Unescaped a document that was escaped once too often",
  "joined-strings": "Joined strings that had a + between them",
  "foreign-literal": "Replaced a literal of another language",
  "foreign-space": "Removed white space that JSON does not have",
  "number-format": "Rewrote a number as JSON has it",
  "control-character": "Escaped a control character in a string",
  "invalid-escape": "Replaced an escape that JSON does not have",
  "unwrapped-call": "Removed a call or parentheses around a value",
  "quoted-call": "Put quotes around a call",
  tuple: "Made a tuple an array",
  ellipsis: "Removed an ellipsis",
  "hash-comment": "Read the text after # as a comment",
  "markdown-fence": "Removed a Markdown fence",
  "cut-off": "Finished what was cut off",
} as const;

export type RepairCode = keyof typeof MESSAGES;

/** Tells the user of a repair at `at`, or at the start of the current token. */
export function report(reading: Reading, code: RepairCode, at?: number): void {
  tell(reading, code, at, false);
}

/** As `report`, for a repair that was one of several readings. */
export function reportGuess(reading: Reading, code: RepairCode, at?: number): void {
  tell(reading, code, at, true);
}

function tell(reading: Reading, code: RepairCode, at: number | undefined, guess: boolean): void {
  const { onRepair } = reading.settings;
  if (!onRepair) return;
  const { line, column } = reading.locate(at);
  const repair = { code, line, column, message: MESSAGES[code] };
  onRepair(guess ? { ...repair, message: `${repair.message} (a guess)`, guess } : repair);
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
