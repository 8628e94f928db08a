import type { ByteBuffer } from "../base/byte-buffer.js";
import { type Container, type Mode, type Style, Token } from "../base/sink.js";
import type { Spacing } from "./punctuation.js";

/** What was written last, which decides the separator before the next token. */
export const enum After {
  /** The next token needs nothing before it. */
  Separator,
  Opener,
  Key,
  Value,
}

/** What text is, for its colour. The values up to `Plain` are the kinds of `Token`. */
export const enum Ink {
  Plain = Token.Text,
  Comment = 6,
}

/** A filter on the output, through which all of the input's text goes. */
export interface Painter {
  begin(ink: number): void;
  write(source: ByteBuffer, start: number, end: number): void;
  finish(ink: number): void;
}

/** An open container, or at depth 0 the top level. */
export interface PageLevel {
  readonly parent: PageLevel | undefined;
  readonly depth: number;
  readonly container: Container;
  readonly mode: Mode;
  readonly style: Style | undefined;
  readonly spacing: Spacing;
  /** The bytes that start a line in it: the newline and the indentation. */
  readonly marginLength: number;
  /** The columns of that indentation. */
  readonly marginWidth: number;
}

/** A read-only view of the printer: where in the output it stands. */
export interface Page {
  readonly level: PageLevel;
  readonly last: After;
  /** Where in the output's buffer the latest token or comment starts, with its colour. */
  readonly textStart: number;
  /** The column at which an item that starts a line starts. */
  readonly itemColumn: number;
  /** Whether a comma in the current container starts a line instead of ending one. */
  readonly commaFirst: boolean;
  /** Whether a container on one line has spaces inside its brackets. */
  isSpaced(container: Container, empty: boolean): boolean;
}
