import type { Place } from "../api/errors.js";
import type { ByteBuffer } from "../base/byte-buffer.js";
import { type Diagnosis, messageFor, withDiagnosis } from "../base/diagnosis.js";
import { Fault } from "../base/fault.js";
import type { Output } from "../base/output.js";
import type { Note } from "../base/sink.js";
import type { Edge } from "../base/stage.js";
import type { Settings } from "../settings/settings.js";

/** What a framing may do to the pipeline. */
export interface FramingContext {
  readonly settings: Settings;
  readonly output: Output;
  /** The documents so far are good. What follows is held back. */
  commit(): void;
  /** Takes back all since `commit`, and readies the scanner for a new document. */
  rollBack(): void;
  /** The place of an offset that is not before any asked for earlier. */
  locate(at: number): Place;
  /** Writes text that is not JSON, and with `Note.Last` a line break after it. */
  writeText(source: ByteBuffer, start: number, end: number, modifier?: Note): void;
}

/** A stretch of the window that the scanner may read. */
export interface Stretch {
  readonly end: number;
  readonly edge: Edge;
  /** Whether the window has more for the scanner, should the document go on past `end`. */
  readonly hasMore: boolean;
}

/**
 * Finds the JSON in input that also has other text. A document is all or nothing: its output is held
 * back until it ends well. Offsets are in the current window.
 */
export interface Framing {
  /** Whether the input at hand is other text, for `pass` to read. */
  readonly passing: boolean;
  /** Whether other text is written. */
  readonly keepsText: boolean;

  enterWindow(start: number): void;
  /** Reads other text, and returns where JSON starts or how far the text surely goes. */
  pass(input: ByteBuffer, at: number, end: number, edge: Edge): number;
  /** How much of the window, from `at` to `end`, the current document may take. By default all. */
  limit?(input: ByteBuffer, at: number, end: number, edge: Edge): Stretch;
  /** A document has ended well, and with it the input up to `at`. */
  accept(at: number): void;
  /** The kernel has gone on to a document that starts at `at`, and at `outputAt` in the output. */
  skipTo?(at: number, outputAt: number): void;
  /**
   * The document has gone wrong, having been read up to `at`. Returns where to go on, or throws if it
   * cannot be taken back.
   */
  reject(fault: Fault, place: Place, input: ByteBuffer, at: number): number;
  /** The window has been read up to `end`. */
  leaveWindow(input: ByteBuffer, end: number): void;
  /** The input ends at `end`. */
  finish(end: number): void;
}

/** Why a document was not taken. */
interface Rejection extends Pick<Fault, "diagnosis"> {
  readonly code: Fault["code"] | "cut-off";
  /** Whether what was written before is in doubt without it. */
  readonly isGuess?: boolean;
}

/** Tells the user what was done with a document that went wrong. */
export function reportRejected(
  { settings }: FramingContext,
  { code, diagnosis, isGuess }: Rejection,
  { line, column }: Place,
  action: string,
): void {
  const reason = `${action}: ${diagnosis.reason}${isGuess ? " (a guess)" : ""}`;
  const report: Diagnosis = { ...diagnosis, reason, isRejection: true };
  const repair = { code, line, column, message: messageFor(report) };
  settings.onRepair?.(withDiagnosis(isGuess ? { ...repair, guess: true } : repair, report));
}

/** Tells the user that the bracket at `at` is left out, as a guess. Throws if guesses are errors. */
export function reportExtraBracket(context: FramingContext, at: number): void {
  const { guesses, onRepair } = context.settings;
  const action = "Left out a closing bracket after the value";
  if (guesses === "error") {
    throw new Fault("guess-needed", `This repair would be a guess: ${action}`, at);
  }
  const { line, column } = context.locate(at);
  onRepair?.({ code: "extra-bracket", line, column, message: `${action} (a guess)`, guess: true });
}
