import { Byte, FOUR_SPACES } from "../base/ascii.js";
import { ByteBuffer, bytesOf } from "../base/byte-buffer.js";
import { Container, Mode, Note, noteKind, type Sink, type Style, Token } from "../base/sink.js";
import type { KernelProgress } from "../base/stage.js";
import type { Settings } from "../settings/settings.js";
import { After, Ink, type PageLevel, type Painter } from "./page.js";
import type { PageWriter } from "./page-writer.js";
import { type Punctuation, punctuationOf, type Spacing, spacingWithin } from "./punctuation.js";

const COMMA_SPACE = Byte.Comma | (Byte.Space << 8);

/** There is one for each depth, which every container at that depth reuses. */
class MutableLevel implements PageLevel {
  readonly depth: number;
  child: MutableLevel | undefined = undefined;
  container = Container.Array;
  mode = Mode.Inline;
  style: Style | undefined = undefined;
  marginLength = 0;
  marginWidth = 0;

  constructor(
    readonly parent: MutableLevel | undefined,
    public indent: ByteBuffer,
    public spacing: Spacing,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
  }
}

/**
 * Writes tokens with the punctuation and white space between them. What goes before a token is
 * written only when the token comes, so nothing needs look-ahead: `[` then `]` is just `[]`.
 */
export class Printer implements Sink, PageWriter {
  level: MutableLevel;
  last = After.Separator;
  textStart = 0;
  breaksNext: boolean | undefined = undefined;

  private readonly punctuation: Punctuation;
  private inToken = false;
  /** Each open level's margin is a prefix of this. It is copied before the first change. */
  private margin: ByteBuffer;

  constructor(
    private readonly settings: Settings,
    private readonly out: ByteBuffer,
    readonly documentPerLine: boolean,
    private readonly painter?: Painter,
  ) {
    const { newline, indent, spacing, margin } = (this.punctuation = punctuationOf(settings));
    this.margin = margin;
    const level = (this.level = new MutableLevel(undefined, indent, spacing));
    level.mode = settings.multiline ? Mode.Broken : Mode.Inline;
    level.marginLength = newline.length;
  }

  get itemColumn(): number {
    return this.level.marginWidth + (this.commaFirst ? this.level.spacing.commaLength : 0);
  }

  get commaFirst(): boolean {
    return this.settings.commaFirst && this.level.mode === Mode.Broken && this.level.depth > 0;
  }

  isSpaced(container: Container, empty: boolean): boolean {
    const { settings } = this;
    if (empty && !settings.spacedEmpty) return false;
    return container === Container.Array ? settings.spacedArray : settings.spacedObject;
  }

  // The sink

  open(container: Container, style?: Style, mode?: Mode, columns: number = 0): void {
    this.separate();
    this.out.push(container === Container.Array ? Byte.OpenBracket : Byte.OpenBrace);
    this.#enter(container, style, mode ?? style?.mode ?? this.#usualMode(container), columns);
    this.last = After.Opener;
  }

  close(container: Container): void {
    const closed = this.level;
    this.level = closed.parent as MutableLevel;
    if (this.last !== After.Separator) this.#beforeCloser(closed);
    this.out.push(container === Container.Array ? Byte.CloseBracket : Byte.CloseBrace);
    this.last = After.Value;
  }

  token(kind: Token, source: ByteBuffer, start: number, end: number): void {
    if (this.inToken || this.painter !== undefined || kind === Token.Exponent) {
      this.part(kind, source, start, end);
      this.painter?.finish(kind);
      this.inToken = false;
    } else {
      this.separate();
      this.textStart = this.out.length;
      this.out.append(source, start, end);
    }
    this.last = kind === Token.Key ? After.Key : After.Value;
  }

  part(kind: Token, source: ByteBuffer, start: number, end: number): void {
    const { out, painter } = this;
    if (!this.inToken) {
      this.separate();
      this.textStart = out.length;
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

  /** Writes a note's text as it is. Comments and blank lines take a stage that places them. */
  note(flags: Note, source: ByteBuffer, start: number, end: number): void {
    this.paint(Ink.Plain, source, start, end);
    if (noteKind(flags) !== Note.Foreign) return;
    this.last = After.Separator;
    if (flags & Note.Last) this.endLine();
  }

  endDocument(): void {
    if (this.documentPerLine) this.endLine();
  }

  finish(): void {
    if (this.settings.finalNewline && this.last === After.Value) this.endLine();
  }

  catchUp({ closed, opened, afterOpener, wrote }: KernelProgress): void {
    for (let left = closed; left > 0; left--) this.level = this.level.parent as MutableLevel;
    for (const container of opened) {
      this.#enter(container, undefined, this.#usualMode(container), 0);
    }
    if (!wrote) return;
    if (this.level.depth === 0 && this.documentPerLine) this.last = After.Separator;
    else this.last = afterOpener ? After.Opener : After.Value;
  }

  /** For raw input that is to follow: keeps it from joining a value, as `[1 2]` into `[12]`. */
  keepApart(): void {
    if (this.last === After.Value) this.out.push(Byte.Space);
  }

  // The page writer

  breakBefore(breaks: boolean): void {
    this.breaksNext = breaks;
  }

  separate(): void {
    const { last, level, out } = this;
    if (last === After.Separator) return;
    if (level.depth === 0) this.endLine();
    else if (level.mode === Mode.Verbatim) return;
    else if (last === After.Key) this.#writeColon();
    else if (this.breaksNext ?? level.mode === Mode.Broken) this.startLine(last === After.Value);
    else if (last === After.Value) out.pushWord(COMMA_SPACE, level.spacing.commaLength);
    else if (this.isSpaced(level.container, false)) out.push(Byte.Space);
    this.last = After.Separator;
    this.breaksNext = undefined;
  }

  setLast(last: After): void {
    this.last = last;
    this.breaksNext = undefined;
  }

  write(byte: Byte): void {
    this.out.push(byte);
  }

  paint(ink: Ink, source: ByteBuffer, start: number, end: number): void {
    const { painter } = this;
    this.textStart = this.out.length;
    if (!painter) return this.out.append(source, start, end);
    painter.begin(ink);
    painter.write(source, start, end);
    painter.finish(ink);
  }

  writeBareColon(): void {
    const { colon, colonLength, spaceAfterColon } = this.level.spacing;
    this.out.pushWord(colon, colonLength - Number(spaceAfterColon));
  }

  writeBlankLine(): void {
    this.out.appendAll(this.punctuation.newline);
  }

  newline(level: PageLevel = this.level): void {
    this.out.append(this.margin, 0, level.marginLength);
  }

  startLine(withComma: boolean): void {
    const { out } = this;
    if (!this.commaFirst) {
      if (withComma) out.push(Byte.Comma);
      return this.newline();
    }
    this.newline();
    out.pushWord(withComma ? COMMA_SPACE : FOUR_SPACES, this.level.spacing.commaLength);
  }

  hang(columns: number): () => void {
    const { level } = this;
    const { marginLength, marginWidth } = level;
    this.#deepenMargin(level, columns);
    return () => Object.assign(level, { marginLength, marginWidth });
  }

  /** Documents never run together, even if `newline` is empty. */
  endLine(): void {
    if (this.punctuation.newline.length > 0) this.writeBlankLine();
    else this.out.push(Byte.LineFeed);
    this.last = After.Separator;
  }

  #usualMode(container: Container): Mode {
    const { indentArray, indentObject } = this.settings;
    return (container === Container.Array ? indentArray : indentObject) ? Mode.Broken : Mode.Inline;
  }

  #enter(container: Container, style: Style | undefined, mode: Mode, columns: number): void {
    const parent = this.level;
    const level =
      (this.level =
      parent.child ??=
        new MutableLevel(parent, parent.indent, parent.spacing));
    level.container = container;
    level.mode = mode;
    level.style = style;
    level.indent = style?.indent === undefined ? parent.indent : bytesOf(style.indent);
    level.spacing = spacingWithin(parent.spacing, style);
    level.marginLength = parent.marginLength;
    level.marginWidth = parent.marginWidth;
    if (mode === Mode.Broken || mode === Mode.Aligned) this.#deepenMargin(level, columns);
  }

  #deepenMargin(level: MutableLevel, columns: number): void {
    const { indent, margin: usual } = this.punctuation;
    const start = level.marginLength;
    const aligned = level.mode === Mode.Aligned;
    level.marginWidth += columns;
    level.marginLength += aligned ? columns : level.indent.length;

    if (this.margin === usual) {
      if (!aligned && level.indent === indent && level.marginLength <= usual.length) return;
      this.margin = new ByteBuffer();
      this.margin.append(usual, 0, start);
    }
    const { margin } = this;
    margin.length = start;
    if (!aligned) margin.appendAll(level.indent);
    else for (let done = 0; done < columns; done += 4) margin.pushWord(FOUR_SPACES, 4);
  }

  #beforeCloser({ container, mode, style }: MutableLevel): void {
    const empty = this.last === After.Opener;
    if (empty ? style?.expandEmpty : mode === Mode.Broken) {
      if (!empty && this.settings.trailingComma) this.out.push(Byte.Comma);
      this.newline();
    } else if (mode !== Mode.Verbatim && this.isSpaced(container, empty)) this.out.push(Byte.Space);
  }

  #writeColon(): void {
    const { colon, colonLength } = this.level.spacing;
    if (!this.breaksNext) return this.out.pushWord(colon, colonLength);
    this.writeBareColon();
    this.newline();
  }
}
