/** The code and the message of each kind of mend. */
export const MENDS = {
  "missing-comma": "Added a missing comma",
  "missing-colon": "Added a missing colon",
  "missing-value": "Gave a key without a value null",
  "extra-separator": "Removed an extra comma or colon",
  "swapped-separator": "Exchanged a comma and a colon",
  "missing-bracket": "Closed a container that was left open",
  "mismatched-bracket": "Replaced a closing bracket of the wrong kind",
  "extra-bracket": "Removed a closing bracket that closes nothing",
  "unquoted-string": "Put quotes around a bare word",
  "foreign-quotes": "Replaced other quotes with double quotes",
  "foreign-literal": "Replaced a Python or JavaScript literal",
  "foreign-space": "Removed white space that JSON does not have",
  "number-format": "Rewrote a number as JSON has it",
  "control-character": "Escaped a control character in a string",
  "invalid-escape": "Mended an escape that JSON does not have",
  "markdown-fence": "Removed a Markdown fence",
  "cut-off": "Finished what was cut off",
} as const;

export type Mend = keyof typeof MENDS;
