import type { Byte } from "../base/ascii.js";
import type { ByteBuffer } from "../base/byte-buffer.js";
import type { Container, Mode, Style } from "../base/sink.js";
import type { Spacing } from "./punctuation.js";

/** What was written last, and so what the next token must be set off from. */
export const enum After {
  /** The next token needs nothing before it. */
  Separator,
  Opener,
  Key,
  Value,
}

/** What text is, for its colour. The first five are the kinds of `Token`. */
export const enum Ink {
  Comment = 5,
  Plain = 6,
}

/** A filter on the output, through which all of the input's text goes. */
export interface Painter {
  begin(ink: number): void;
  write(source: ByteBuffer, start: number, end: number): void;
  finish(ink: number): void;
}

/** An open container, or at depth 0 the place where documents stand. */
export interface Level {
  readonly parent: Level | undefined;
  readonly depth: number;
  readonly container: Container;
  readonly mode: Mode;
  readonly style: Style | undefined;
  readonly spacing: Spacing;
  /** The bytes, newline included, and the columns that start a line in it. */
  readonly marginLength: number;
  readonly marginWidth: number;
}

/** The printer as the stages before it see it: where it stands, and the marks that it can make. */
export interface Page {
  readonly level: Level;
  readonly last: After;
  /** Whether a newline follows each document. */
  readonly documentPerLine: boolean;
  /** Whether the next token starts a line, if `breakBefore` has said. */
  readonly breaksNext: boolean | undefined;
  /** The column at which an item that starts a line starts. */
  readonly itemColumn: number;
  /** Whether a comma in the current container starts a line instead of ending one. */
  readonly commaFirst: boolean;
  /** Whether a container on one line has spaces inside its brackets. */
  isSpaced(container: Container, empty: boolean): boolean;

  /** Says whether the next token starts a line, in place of what its container's mode says. */
  breakBefore(breaks: boolean): void;
  /** Writes what goes before the next token. It may be called early, once a token is sure to come. */
  separate(): void;
  /** Says what the caller's own marks amount to. */
  countAs(last: After): void;
  write(byte: Byte): void;
  paint(ink: Ink, source: ByteBuffer, start: number, end: number): void;
  /** The colon without the space after it. */
  writeBareColon(): void;
  /** A line break alone. */
  writeBlankLine(): void;
  /** A line break and the margin of `level`. */
  newline(level?: Level): void;
  /** Starts the line of an item. */
  startLine(withComma: boolean): void;
  /** Indents the current container's lines one level more, and returns the function that undoes it. */
  hang(columns: number): () => void;
  /** Ends a top-level line. */
  endLine(): void;
}
