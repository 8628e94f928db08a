// What a message says, as data, so that the command can name flags where the library names options.
import type { Options } from "../api/options.js";

/** An option that advice names, with the value to give it if one is suggested. */
export interface Suggestion {
  readonly option: keyof Options;
  readonly value?: string | { readonly line: string };
}

/** The pieces of a sentence on what would help. */
export type Advice = readonly (string | Suggestion)[];

export interface Diagnosis {
  /** What is wrong, without its position. */
  readonly reason: string;
  readonly advice?: Advice | undefined;
  /** Set if it reports a document that was skipped or kept as text, and not a repair. */
  readonly isRejection?: true;
}

/** Errors and repairs are public objects, so their diagnoses are kept beside them and not in them. */
const diagnoses = new WeakMap<object, Diagnosis>();

/** Returns `report`, whose message was worded from `diagnosis`. */
export function withDiagnosis<Report extends object>(report: Report, diagnosis: Diagnosis): Report {
  diagnoses.set(report, diagnosis);
  return report;
}

export function diagnosisOf(report: { readonly message: string }): Diagnosis {
  return diagnoses.get(report) ?? { reason: report.message };
}

/** Puts a diagnosis into words. */
export function messageFor({ reason, advice }: Diagnosis, spell = asOption): string {
  const pieces = advice?.map((piece) => (typeof piece === "string" ? piece : spell(piece)));
  return pieces ? `${reason}; ${pieces.join("")}` : reason;
}

function asOption({ option, value }: Suggestion): string {
  if (value === undefined) return option;
  return `${option}: ${typeof value === "string" ? `"${value}"` : `{ line: "${value.line}" }`}`;
}
