import { type ErrorCode, JSONError, type Place } from "../api/errors.js";
import { type Diagnosis, messageFor, withDiagnosis } from "./diagnosis.js";

/** How much of the input a fault concerns, where that is more than one place. */
export interface Extent {
  /** It concerns a whole line, and so is placed at the start of that. */
  readonly wholeLine?: boolean;
  /** It concerns the whole current token, which ends here. Its start may be in an earlier window. */
  readonly tokenEnd?: number;
}

/**
 * What a stage throws; the pipeline gives it a position and makes it a `JSONError`. Being a class of
 * its own, it cannot be confused with a `JSONError` that a user's callback throws.
 */
export class Fault extends Error {
  readonly diagnosis: Diagnosis;

  /** @param offset Where in the current window. Without it, at the start of the current token. */
  constructor(
    readonly code: ErrorCode,
    problem: string | Diagnosis,
    readonly offset?: number,
    readonly extent: Extent = {},
  ) {
    const diagnosis = typeof problem === "string" ? { reason: problem } : problem;
    super(messageFor(diagnosis));
    this.diagnosis = diagnosis;
  }

  /** How far the input has been read in finding it, if that is known. */
  get readTo(): number | undefined {
    return this.offset ?? this.extent.tokenEnd;
  }

  /** The error that the user gets. */
  toError(place: Place): JSONError {
    return withDiagnosis(new JSONError(this.code, this.message, place), this.diagnosis);
  }
}

/** The fault for something that had to be held whole and is past `maxBuffer`. */
export function overMaxBuffer(what: string, maxBuffer: number): Fault {
  const reason = `${what} must be held whole and is over ${maxBuffer} bytes`;
  return new Fault("too-large", { reason, advice: ["raise ", { option: "maxBuffer" }] });
}
