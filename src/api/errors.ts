import { shareAcrossCopies } from "./brand.js";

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
  | "no-match"
  | "nested-match"
  | "duplicate-key"
  | "guess-needed"
  | "not-canonical";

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
  static {
    shareAcrossCopies(this, "JSONError");
  }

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
