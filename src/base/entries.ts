// Navigates the entries of a container on a tape. An entry is a run of records:
// notes above it, a key and notes after that (in an object), the value, and trailing notes.
import { Note, Token } from "./sink.js";
import { Tag, type Tape } from "./tape.js";

/** The first record from `at` on that is not a note. */
export function skipNotes(tape: Tape, at: number): number {
  while (tape.isNote(at)) at = tape.end(at);
  return at;
}

/** Whether an entry starts at `at`, and not the container's last notes or its end. */
export function isEntry(tape: Tape, at: number): boolean {
  return tape.tag(skipNotes(tape, at)) !== Tag.Close;
}

/** The value of the entry that starts at `entry`. */
export function valueOf(tape: Tape, entry: number): number {
  const first = skipNotes(tape, entry);
  return tape.kind(first) === Token.Key ? skipNotes(tape, tape.end(first)) : first;
}

/** Where the entry after the one with this `value` starts. */
export function nextEntry(tape: Tape, value: number): number {
  let at = tape.end(value);
  while (tape.isNote(at) && tape.flags(at) & Note.Trailing) at = tape.end(at);
  return at;
}

/** Where each entry of `container` starts, and last of all where they end. */
export function entryBounds(tape: Tape, container: number): number[] {
  let at = tape.start(container);
  const bounds = [at];
  while (isEntry(tape, at)) bounds.push((at = nextEntry(tape, valueOf(tape, at))));
  return bounds;
}

/** The decoded key of the member that starts at `entry`. */
export function keyOf(tape: Tape, entry: number): string {
  return tape.string(skipNotes(tape, entry));
}
