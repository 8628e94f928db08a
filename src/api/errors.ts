/** Why input was refused. */
export type ErrorCode =
  | "unexpected-character"
  | "unexpected-end"
  | "invalid-escape"
  | "invalid-number"
  | "control-character"
  | "invalid-encoding"
  | "trailing-content"
  | "too-deep"
  | "too-large"
  | "no-match";

/** A place in the input text. A byte order mark is not counted. */
export interface Place {
  /** UTF-16 units from the start of the text, from 0. */
  readonly index: number;
  /** From 1. A line ends at a line feed. */
  readonly line: number;
  /** UTF-16 units from the start of the line, from 1. */
  readonly column: number;
}

/** Input that cannot be formatted. Its position is the first character that cannot be right. */
export class JSONError extends SyntaxError implements Place {
  override readonly name = "JSONError";
  readonly code: ErrorCode;
  readonly index: number;
  readonly line: number;
  readonly column: number;

  constructor(code: ErrorCode, reason: string, { index, line, column }: Place) {
    super(`${reason} (line ${line}, column ${column})`);
    this.code = code;
    this.index = index;
    this.line = line;
    this.column = column;
  }
}

/**
 * What a stage throws; the engine gives it a position and makes it a `JSONError`. Being a class of
 * its own, it cannot be confused with a `JSONError` that a user's callback throws.
 */
export class Fault extends Error {
  /** Whether it concerns a whole line, and so is placed at the start of that. */
  wholeLine = false;

  /** @param offset Where in the current window. Without it, at the start of the current token. */
  constructor(
    readonly code: ErrorCode,
    reason: string,
    readonly offset?: number,
  ) {
    super(reason);
  }
}

/** The fault for something that had to be held whole and is past `maxBuffer`. */
export function overMaxBuffer(what: string, maxBuffer: number, offset?: number): Fault {
  const reason = `${what} must be held whole and is over ${maxBuffer} bytes; raise maxBuffer`;
  return new Fault("too-large", reason, offset);
}
