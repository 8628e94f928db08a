import { Byte, FOUR_SPACES } from "../base/ascii.js";
import { ByteBuffer } from "../base/byte-buffer.js";
import { Container, Mode, type Note, type Sink, type Style, Token } from "../base/sink.js";
import type { Settings } from "../settings/settings.js";
import { Ink, Painter } from "./paint.js";
import { bytesOf, type Punctuation, punctuationOf } from "./punctuation.js";
import { textWidth } from "./width.js";

const COMMA_SPACE = Byte.Comma | (Byte.Space << 8);

/** What was written last, and so what the next token must be set off from. */
export const enum After {
  /** The next token needs nothing before it. */
  Separator,
  Opener,
  Key,
  Value,
}

/** An open container, or at depth 0 the place where documents stand. One serves each depth. */
export class Frame {
  readonly depth: number;
  child: Frame | undefined = undefined;
  container = Container.Array;
  mode = Mode.Inline;
  style: Style | undefined = undefined;
  /** The columns of one level of indentation in it. */
  indentWidth = 0;
  /** The bytes, newline included, and the columns that start a line in it. */
  marginLength = 0;
  marginWidth = 0;

  constructor(
    readonly parent: Frame | undefined,
    public indent: ByteBuffer,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
  }
}

/**
 * Writes tokens with the punctuation and white space between them. What goes before a token is
 * written only when the token comes, so nothing needs look-ahead: `[` then `]` is just `[]`.
 */
export class Printer implements Sink {
  frame: Frame;
  /** If set, whether the next token starts a line, in place of what its container's mode says. */
  breaksNext: boolean | undefined = undefined;
  /** The column at which the items of the next `Aligned` container start. */
  alignment = 0;
  readonly punctuation: Punctuation;

  protected after = After.Separator;
  private inToken = false;
  private readonly painter: Painter | undefined;
  /** Each open frame's margin is a prefix of it. It is the shared one for as long as that will do. */
  private margin: ByteBuffer;

  /** @param documentPerLine Whether a newline follows each document. */
  constructor(
    protected readonly settings: Settings,
    protected readonly out: ByteBuffer,
    protected readonly documentPerLine: boolean,
  ) {
    const { newline, indent, indentWidth, margin } = (this.punctuation = punctuationOf(settings));
    this.margin = margin;
    this.painter = settings.color ? new Painter(settings.color, out) : undefined;
    const frame = (this.frame = new Frame(undefined, indent));
    frame.mode = settings.multiline ? Mode.Broken : Mode.Inline;
    frame.indentWidth = indentWidth;
    frame.marginLength = newline.length;
  }

  /** The column at which an item that starts a line starts. */
  get itemColumn(): number {
    return this.frame.marginWidth + (this.commaFirst ? this.punctuation.commaLength : 0);
  }

  get isAfterValue(): boolean {
    return this.after === After.Value;
  }

  /** Whether a comma in the current container starts a line instead of ending one. */
  get commaFirst(): boolean {
    return this.settings.commaFirst && this.frame.mode === Mode.Broken && this.frame.depth > 0;
  }

  /** Whether a container on one line has spaces inside its brackets. */
  isSpaced(container: Container, empty: boolean): boolean {
    const { settings } = this;
    if (empty && settings.width > 0 && settings.wrap === "fill") return false;
    return container === Container.Array ? settings.spacedArray : settings.spacedObject;
  }

  /** @param mode What a look-ahead has decided. */
  open(container: Container, style?: Style, mode?: Mode): void {
    this.separate();
    this.out.push(container === Container.Array ? Byte.OpenBracket : Byte.OpenBrace);
    this.enter(container, style, mode ?? style?.mode ?? this.usualMode(container));
    this.after = After.Opener;
  }

  close(container: Container): void {
    const closed = this.frame;
    this.frame = closed.parent as Frame;
    this.beforeCloser(closed);
    this.out.push(container === Container.Array ? Byte.CloseBracket : Byte.CloseBrace);
    this.after = After.Value;
  }

  token(kind: Token, source: ByteBuffer, start: number, end: number): void {
    if (this.inToken || this.painter !== undefined || kind === Token.Exponent) {
      this.part(kind, source, start, end);
      this.painter?.finish(kind);
      this.inToken = false;
    } else {
      this.separate();
      this.out.append(source, start, end);
    }
    this.after = kind === Token.Key ? After.Key : After.Value;
  }

  part(kind: Token, source: ByteBuffer, start: number, end: number): void {
    const { out, painter } = this;
    if (!this.inToken) {
      this.separate();
      painter?.begin(kind);
      this.inToken = true;
    }
    if (painter) painter.write(source, start, end);
    else out.append(source, start, end);

    const { exponentLetter } = this.punctuation;
    if (kind !== Token.Exponent || exponentLetter === 0) return;
    for (let at = out.length - (end - start); at < out.length; at++) {
      if (out.bytes[at] > Byte.Nine) out.bytes[at] = exponentLetter;
    }
  }

  /** Writes a note as it is. Comments and blank lines take a `CommentPrinter`. */
  note(_flags: Note, source: ByteBuffer, start: number, end: number): void {
    this.paint(Ink.Plain, source, start, end);
  }

  endDocument(): void {
    if (this.documentPerLine) this.endLine();
  }

  /** The input has ended. */
  end(): void {
    if (this.settings.finalNewline && this.after === After.Value) this.endLine();
  }

  /** Ends a top-level line. Documents never run together, even if `newline` is empty. */
  endLine(): void {
    const { newline } = this.punctuation;
    if (newline.length > 0) this.out.appendAll(newline);
    else this.out.push(Byte.LineFeed);
    this.after = After.Separator;
  }

  /** Writes what goes before the next token. It may be called early, once a token is sure to come. */
  separate(): void {
    const { after, frame, out } = this;
    if (after === After.Separator) return;
    if (frame.depth === 0) this.endLine();
    else if (frame.mode === Mode.Verbatim) return;
    else if (after === After.Key) this.writeColon();
    else if (this.breaksNext ?? frame.mode === Mode.Broken) this.startLine(after === After.Value);
    else if (after === After.Value) out.pushWord(COMMA_SPACE, this.punctuation.commaLength);
    else if (this.isSpaced(frame.container, false)) out.push(Byte.Space);
    this.after = After.Separator;
    this.breaksNext = undefined;
  }

  /** Takes on the state that the kernel has left: `stack` is new from level `from` on. */
  catchUp(stack: readonly Container[], from: number, afterOpener: boolean): void {
    while (this.frame.depth > from) this.frame = this.frame.parent as Frame;
    for (let level = from; level < stack.length; level++) {
      this.enter(stack[level], undefined, this.usualMode(stack[level]));
    }
    this.after = afterOpener ? After.Opener : After.Value;
  }

  private usualMode(container: Container): Mode {
    const { indentArray, indentObject } = this.settings;
    return (container === Container.Array ? indentArray : indentObject) ? Mode.Broken : Mode.Inline;
  }

  private enter(container: Container, style: Style | undefined, mode: Mode): void {
    const parent = this.frame;
    const frame = (this.frame = parent.child ??= new Frame(parent, parent.indent));
    const indent = style?.indent;
    frame.container = container;
    frame.mode = mode;
    frame.style = style;
    frame.indent = indent === undefined ? parent.indent : bytesOf(indent);
    frame.indentWidth = indent === undefined ? parent.indentWidth : textWidth(indent);
    frame.marginLength = parent.marginLength;
    frame.marginWidth = parent.marginWidth;
    if (mode === Mode.Broken || mode === Mode.Aligned) this.deepenMargin(frame);
  }

  private deepenMargin(frame: Frame): void {
    const { indent, margin: usual } = this.punctuation;
    const start = frame.marginLength;
    const aligned = frame.mode === Mode.Aligned;
    const columns = aligned ? Math.max(0, this.alignment - frame.marginWidth) : frame.indentWidth;
    frame.marginWidth += columns;
    frame.marginLength += aligned ? columns : frame.indent.length;

    if (this.margin === usual) {
      if (!aligned && frame.indent === indent && frame.marginLength <= usual.length) return;
      this.margin = new ByteBuffer();
      this.margin.append(usual, 0, start);
    }
    const { margin } = this;
    margin.length = start;
    if (!aligned) margin.appendAll(frame.indent);
    else for (let done = 0; done < columns; done += 4) margin.pushWord(FOUR_SPACES, 4);
  }

  protected beforeCloser({ container, mode, style }: Frame): void {
    const empty = this.after === After.Opener;
    if (empty ? style?.expandEmpty : mode === Mode.Broken) {
      if (!empty && this.settings.trailingComma) this.out.push(Byte.Comma);
      this.newline();
    } else if (mode !== Mode.Verbatim && this.isSpaced(container, empty)) this.out.push(Byte.Space);
  }

  protected writeColon(): void {
    const { colon, colonLength } = this.punctuation;
    if (!this.breaksNext) return this.out.pushWord(colon, colonLength);
    this.writeBareColon();
    this.newline();
  }

  /** The colon without the space after it. */
  protected writeBareColon(): void {
    const { colon, colonLength } = this.punctuation;
    this.out.pushWord(colon, colonLength - Number(this.settings.spaceAfterColon));
  }

  protected startLine(withComma: boolean): void {
    const { out } = this;
    if (!this.commaFirst) {
      if (withComma) out.push(Byte.Comma);
      return this.newline();
    }
    this.newline();
    out.pushWord(withComma ? COMMA_SPACE : FOUR_SPACES, this.punctuation.commaLength);
  }

  protected newline(): void {
    this.out.append(this.margin, 0, this.frame.marginLength);
  }

  protected paint(ink: Ink, source: ByteBuffer, start: number, end: number): void {
    const { painter } = this;
    if (!painter) return this.out.append(source, start, end);
    painter.begin(ink);
    painter.write(source, start, end);
    painter.finish(ink);
  }
}
