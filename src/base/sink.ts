import type { ByteBuffer } from "./byte-buffer.js";

export const enum Container {
  Array,
  Object,
}

export const enum Token {
  Key,
  String,
  Number,
  /** A number that may hold an `e` or `E` whose case the layout is free to change. */
  Exponent,
  Keyword,
  /** Plain text in a value's place, which is not JSON and has no colour. */
  Text,
}

/** Bit flags that describe what stands between tokens: one kind, and any of the modifiers. */
export const enum Note {
  BlockComment = 0,
  LineComment = 1,
  /** A blank line. It has no text. */
  Blank = 2,
  /** The input's own white space and punctuation. Only sent when a rule may need it. */
  Spacing = 3,
  /** The RFC 7464 separator that starts a document. */
  Record = 4,
  /** Text that is not JSON and is passed on as it is. With `Last`, a line break follows it. */
  Foreign = 5,
  /** The container that it is in does not go on one line. It has no text. */
  Break = 6,
  /** The path of the match that follows, as a JSON string. Only sent for `paths`. */
  Path = 7,
  KindMask = (1 << 3) - 1,

  /** It belongs to the value before it, and stays on that value's line. */
  Trailing = 8,
  /** No further item follows in this container. */
  Last = 16,
  /** The comment breaks no line: it stands right before a token or, if `Trailing`, right after one. */
  InLine = 32,
  /** With `InLine`: but a line break follows it if its object, or its item of an array, is broken. */
  Soft = 64,
}

/** How a container's items are arranged. */
export const enum Mode {
  /** On one line. */
  Inline,
  /** One item a line. */
  Broken,
  /** The first item beside the bracket, later lines aligned under it. */
  Aligned,
  /** As the `Spacing` notes inside it say. */
  Verbatim,
}

/** What a rule asks for one container. */
export interface Style {
  readonly mode?: Mode;
  readonly indent?: string;
  readonly expandEmpty?: boolean;
  readonly spaceAfterComma?: boolean;
  readonly spaceAfterColon?: boolean;
  /** Whether the array holds nothing but numbers. */
  readonly numbersOnly?: boolean;
  /** Text before the opening bracket, as in `Set(2) {`, and its columns. */
  readonly label?: string;
  readonly labelWidth?: number;
  /** What stands between a key and its value, if that is not a colon. It is ASCII. */
  readonly arrow?: string;
}

/**
 * Receives a well-formed stream of tokens. Commas and colons are implied. A range is only valid
 * during the call that carries it, and always holds whole characters.
 */
export interface Sink {
  /**
   * @param mode The arrangement that a look-ahead has chosen.
   * @param columns By how many columns the container's lines are indented, if that was measured.
   */
  open(container: Container, style?: Style, mode?: Mode, columns?: number): void;
  close(container: Container): void;
  /** A whole token, or the last piece of one that began with `part`. */
  token(kind: Token, source: ByteBuffer, start: number, end: number): void;
  /** A piece of a long string or number. More follows. */
  part(kind: Token, source: ByteBuffer, start: number, end: number): void;
  note(flags: Note, source: ByteBuffer, start: number, end: number): void;
  /** A top-level value is complete. */
  endDocument(): void;
}

export function isComment(flags: Note): boolean {
  return (flags & Note.KindMask) <= Note.LineComment;
}

/** Whether it is a comment that stands in line before a token. */
export function isLeadingComment(flags: Note): boolean {
  return (flags & (Note.InLine | Note.Trailing | Note.Last)) === Note.InLine;
}

export function noteKind(flags: Note): Note {
  return flags & Note.KindMask;
}
