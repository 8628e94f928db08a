// The ways to write that are not tokens. They are for the layout alone: other stages use a `Sink`.
import type { Byte } from "../base/ascii.js";
import type { ByteBuffer } from "../base/byte-buffer.js";
import type { After, Ink, PageLevel, Page } from "./page.js";

/** The printer, for the stage that decides where lines break. */
export interface LineBreaker extends Page {
  /** Says whether the next token starts a line, in place of what its container's mode says. */
  breakBefore(breaks: boolean): void;
}

/** The printer, for a stage that writes text of its own between the tokens. */
export interface PageWriter extends LineBreaker {
  /** Whether a newline follows each document. */
  readonly documentPerLine: boolean;
  /** Whether the next token starts a line, if `breakBefore` has said. */
  readonly breaksNext: boolean | undefined;

  /** Writes what goes before the next token. It may be called early, once a token is sure to come. */
  separate(): void;
  /** Goes on as if `last` had just been written. */
  setLast(last: After): void;
  write(byte: Byte): void;
  paint(ink: Ink, source: ByteBuffer, start: number, end: number): void;
  /** The colon without the space after it. */
  writeBareColon(): void;
  /** A line break alone. */
  writeBlankLine(): void;
  /** A line break and the margin of `level`. */
  newline(level?: PageLevel): void;
  /** Starts the line of an item. */
  startLine(withComma: boolean): void;
  /** Indents the current container's lines one level more, and returns the function that undoes it. */
  hang(columns: number): () => void;
  /** Ends a top-level line. */
  endLine(): void;
}
