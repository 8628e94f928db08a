// The interfaces through which the scanner is extended.
import type { Place } from "../api/errors.js";
import type { ByteBuffer } from "../base/byte-buffer.js";
import type { Fault } from "../base/fault.js";
import type { Container, Token } from "../base/sink.js";
import type { Edge, GapListener, KernelProgress } from "../base/stage.js";
import type { Settings } from "../settings/settings.js";
import type { CommentReader } from "./comments.js";
import type { Inside, State } from "./state.js";

/** Where in the grammar the scanner stands. */
export interface Grammar {
  readonly state: State;
  /** The open containers, outermost first. */
  readonly stack: readonly Container[];
  /** Where the window's input ends, and whether all input does. */
  readonly end: number;
  readonly final: boolean;
  /** Updates the state for the input that the kernel has handled, up to `at`. */
  catchUp(progress: KernelProgress, at: number): void;
}

/** Reads whole items in place of the scanner. `run` returns where it stopped. */
export interface Shortcut {
  /** The scanner does not call `run` before this offset. */
  readonly backsOffUntil: number;
  run(at: number, grammar: Grammar): number;
}

/** The scanner as a reader of tokens sees it. Offsets are in the current window. */
export interface Reading {
  readonly settings: Settings;
  readonly gaps: GapListener | undefined;
  readonly valueEnds: ValueEnds | undefined;
  /** Valid UTF-8 up to `end`, and then a zero byte. */
  readonly input: ByteBuffer;
  readonly end: number;
  readonly edge: Edge;
  readonly final: boolean;
  /** Changes whenever offsets stop being valid. */
  readonly windows: number;
  /** Whether a line feed ends a document. */
  readonly byLine: boolean;
  readonly state: State;
  readonly inside: Inside;
  readonly stack: readonly Container[];
  readonly container: Container | undefined;
  /** What a string would be here: a key or a value. */
  readonly stringKind: Token;

  /** The place of `offset`, or of the start of the current token. */
  locate(offset?: number): Place;
  /** Whether nothing can go on past `at`: the input ends there, or a line of NDJSON does. */
  endsText(at: number): boolean;
  /** Leaves the bytes from `at` on for the next window, and returns `at`. */
  wait(at: number): number;
  /** Records which kind of token is unfinished, so that the next window resumes it. */
  enter(inside: Inside): void;

  part(kind: Token, source: ByteBuffer, start: number, end: number): void;
  /** Sends a token, or its last part, and moves past it. */
  emit(kind: Token, source: ByteBuffer, start: number, end: number): void;
  /** Moves past the comma or colon that is due. */
  separate(): void;
  open(at: number, container: Container): void;
  /** This may fill the output, so return to the scanner before sending anything more. */
  close(): void;
  /** Reads a bracket, or what stands between documents. Returns `at` if none is right there. */
  readStructure(at: number): number;

  /** The faults for a character that cannot stand at `at`, and for text that ends there. */
  misplaced(at: number): Fault;
  unfinished(at: number): Fault;
}

/**
 * A syntax beyond JSONC. The scanner reads white space, commas, colons, and any valid string or number
 * that is directly followed by valid punctuation. The dialect reads the rest, and returns where it stopped.
 */
export interface Dialect {
  read(at: number): number;
  /** Goes on with a token that it has left unfinished. */
  resume(at: number): number;
  /** The text ends at `at`, inside a container. */
  cutOff?(at: number): void;
  /** The text ends inside a comment, which is then closed and not refused. */
  cutOffComment?(at: number | undefined): void;
}

/** Where reading may stop after any value, tells whether a number or keyword that ends at `at` is whole. */
export interface ValueEnds {
  /** Whether what follows shows that, as it does not in `[12-`. */
  isSure(reading: Reading, at: number): boolean;
  /** Whether it takes the next window to tell. */
  needsInput(reading: Reading, at: number): boolean;
}

/** What a syntax other than strict JSON adds to the scanner. */
export interface SyntaxParts {
  readonly Comments: new (reading: Reading) => Comments;
  readonly Dialect?: new (reading: Reading, comments: Comments) => Dialect;
}

/** Reads comments, and tells `Reading.gaps` of them. */
export interface Comments {
  readonly markers: CommentReader;
  /** Reads a comment that starts at `at`. Returns nothing if none does. */
  read(at: number, dialect: Dialect | undefined): number | undefined;
  /** Reads the rest of the line, from `at` on, as a comment with the usual marker. */
  readLine(at: number): number;
  resume(at: number, dialect: Dialect | undefined): number;
}
