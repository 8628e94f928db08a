import { Byte } from "../base/ascii.js";
import { ByteBuffer } from "../base/byte-buffer.js";
import { hasLineFeed, withNewline } from "../base/line-ends.js";
import {
  type Container,
  isComment,
  isLeadingComment,
  Mode,
  Note,
  noteKind,
  type Sink,
  type Style,
  type Token,
} from "../base/sink.js";
import type { Stage } from "../base/stage.js";
import type { Settings } from "../settings/settings.js";
import { type CommentPolicy, commentPolicyOf } from "./comment-policy.js";
import { After, Ink, type PageLevel } from "./page.js";
import type { PageWriter } from "./page-writer.js";
import { textWidth } from "./width.js";

/** Writes comments and blank lines, and what goes between them and the next token. */
export class CommentPlacer implements Stage {
  private readonly policy: CommentPolicy;
  /** Whether a comment has been written since the last token. */
  private afterComment = false;
  /** Whether the line must end before anything else is written. */
  private inLineComment = false;
  /** Whether the next line break is to be doubled. */
  private needsBlankLine = false;
  /** Whether a top-level comment stands on the current line. */
  private inTopLevelComment = false;
  /** Whether the whole document keeps its text, and so its own line ends. */
  private isVerbatimDocument = false;
  /** The values that hang under their keys, behind a comment: their depth, and how to end that. */
  private readonly hanging: { readonly depth: number; readonly undo: () => void }[] = [];

  constructor(
    private readonly settings: Settings,
    private readonly next: Sink,
    private readonly page: PageWriter,
  ) {
    this.policy = commentPolicyOf(settings);
  }

  /** Whether the next token needs more before it than the printer would write. */
  get busy(): boolean {
    return this.afterComment || this.inLineComment || this.needsBlankLine;
  }

  open(container: Container, style?: Style, mode?: Mode, columns?: number): void {
    if (this.busy) this.separate();
    if (this.page.level.depth === 0) this.isVerbatimDocument = style?.mode === Mode.Verbatim;
    this.next.open(container, style, mode, columns);
  }

  close(container: Container): void {
    this.needsBlankLine = false;
    if (this.busy) this.beforeCloser();
    this.next.close(container);
    if (this.hanging.length > 0) this.endValue();
  }

  token(kind: Token, source: ByteBuffer, start: number, end: number): void {
    if (this.busy) this.separate();
    this.next.token(kind, source, start, end);
    if (this.hanging.length > 0) this.endValue();
  }

  part(kind: Token, source: ByteBuffer, start: number, end: number): void {
    if (this.busy) this.separate();
    this.next.part(kind, source, start, end);
  }

  note(flags: Note, source: ByteBuffer, start: number, end: number): void {
    const { page } = this;
    const kind = noteKind(flags);
    const { depth, mode } = page.level;
    if (kind === Note.Blank) {
      this.needsBlankLine = hasLines(mode) && (page.last === After.Value || this.afterComment);
    } else if (
      flags & Note.InLine &&
      mode !== Mode.Verbatim &&
      !(flags & Note.Last && page.last === After.Opener && hasLines(mode))
    ) {
      this.placeInLine(flags, source, start, end);
    } else if (isComment(kind)) {
      if (depth === 0) this.beforeTopComment(flags);
      else if (mode !== Mode.Verbatim) this.beforeComment(flags);
      // A line comment has no line ends to look for.
      if (kind === Note.LineComment) page.paint(Ink.Comment, source, start, end);
      else this.paint(Ink.Comment, source, start, end);
      this.afterComment = mode !== Mode.Verbatim;
      this.inLineComment = kind === Note.LineComment;
      if (depth === 0) this.afterTopComment(flags);
    } else if (kind !== Note.Break) {
      if (kind === Note.Spacing) this.paint(Ink.Plain, source, start, end);
      else this.next.note(flags, source, start, end);
      this.inLineComment = false;
    }
  }

  endDocument(): void {
    this.next.endDocument();
  }

  finish(): void {
    if (this.inTopLevelComment) this.page.setLast(After.Value);
    this.inTopLevelComment = false;
  }

  private paint(ink: Ink, source: ByteBuffer, start: number, end: number): void {
    const { page } = this;
    if (this.isVerbatimDocument && page.level.depth > 0) return page.paint(ink, source, start, end);
    if (!hasLineFeed(source, start, end)) return page.paint(ink, source, start, end);
    const text = source.text(start, end);
    const realigned = ink === Ink.Comment ? this.policy.realign(text) : undefined;
    const lines = realigned ?? [withNewline(text, this.settings.newline)];
    lines
      .map((line) => ByteBuffer.of(line))
      .forEach((line, index) => {
        if (index > 0) page.newline();
        page.paint(ink, line, 0, line.length);
      });
  }

  private placeInLine(flags: Note, source: ByteBuffer, start: number, end: number): void {
    const { page } = this;
    const isLeading = isLeadingComment(flags);
    if (isLeading && !this.afterComment && page.last === After.Key && page.breaksNext) this.hang();
    if (this.busy) this.separate();
    else if (isLeading) page.separate();
    else if (page.last !== After.Opener) page.write(Byte.Space);
    this.paint(Ink.Comment, source, start, end);
    if (isLeading) page.write(Byte.Space);
  }

  /** Ends the key, and has its value start on the next line, one level further in. */
  private hang(): void {
    const { page, settings } = this;
    page.writeBareColon();
    this.hanging.push({
      depth: page.level.depth,
      undo: page.hang(textWidth(settings.indent, settings.tabWidth)),
    });
    this.afterComment = true;
  }

  private endValue(): void {
    if (this.hanging.at(-1)?.depth === this.page.level.depth) this.hanging.pop()?.undo();
  }

  private separate(): void {
    const { page } = this;
    const { depth, mode, spacing } = page.level;
    if (mode === Mode.Verbatim) return this.newline(); // a repair has added to verbatim text
    if (depth === 0) this.beforeDocument();
    else if (this.hanging.at(-1)?.depth === depth) this.newline();
    else if (page.last === After.Key) this.spaceOrBreak(spacing.spaceAfterColon);
    else if (!hasLines(mode)) this.spaceOrBreak(spacing.spaceAfterComma);
    else this.startLine(page.last === After.Value && (page.commaFirst || !this.afterComment));
    page.setLast(After.Separator);
    this.afterComment = this.inTopLevelComment = false;
  }

  private beforeCloser(): void {
    const { page } = this;
    const { mode, container, parent } = page.level;
    if (this.inLineComment || hasLines(mode)) this.newline(parent);
    else if (page.isSpaced(container, false)) page.write(Byte.Space);
    page.setLast(After.Separator);
    this.afterComment = false;
  }

  private startLine(withComma: boolean): void {
    const { page } = this;
    if (withComma && !page.commaFirst) page.write(Byte.Comma);
    this.beforeBreak();
    page.startLine(withComma && page.commaFirst);
  }

  private newline(level?: PageLevel): void {
    this.beforeBreak();
    this.page.newline(level);
  }

  private beforeBreak(): void {
    this.endLineComment();
    this.writeBlankLine();
  }

  private endLine(): void {
    this.endLineComment();
    this.page.endLine();
    this.inTopLevelComment = false;
  }

  /** `newline` may be any string. One that does not end the line would join the comment. */
  private endLineComment(): void {
    const first = this.settings.newline.charCodeAt(0);
    if (this.inLineComment && first !== Byte.LineFeed && first !== Byte.CarriageReturn) {
      this.page.write(Byte.LineFeed);
    }
    this.inLineComment = false;
  }

  private writeBlankLine(): void {
    if (this.needsBlankLine) this.page.writeBlankLine();
    this.needsBlankLine = false;
  }

  private spaceOrBreak(space: boolean): void {
    if (this.inLineComment || this.page.breaksNext) this.newline();
    else if (space) this.page.write(Byte.Space);
  }

  /** The comma or colon goes before the first comment, where no line comment can swallow it. */
  private beforeComment(flags: Note): void {
    const { afterComment, page } = this;
    const { mode, container, spacing } = page.level;
    if (page.last === After.Key) {
      if (this.policy.hangsValue) {
        if (!afterComment) this.hang();
        return this.newline();
      }
      if (!afterComment) page.writeBareColon();
      return this.spaceOrBreak(spacing.spaceAfterColon);
    }
    if (page.last === After.Separator && !afterComment) return; // it follows a comment that is in line
    const trailingComma = this.settings.trailingComma && mode === Mode.Broken;
    const hasComma = flags & Note.Last ? trailingComma : !page.commaFirst;
    if (page.last === After.Value && !afterComment && hasComma) page.write(Byte.Comma);

    if (!hasLines(mode)) {
      const first = page.last === After.Opener && !afterComment;
      this.spaceOrBreak(first ? page.isSpaced(container, false) : spacing.spaceAfterComma);
    } else if (flags & Note.Trailing) this.spaceOrBreak(true);
    else this.startLine(false);
  }

  private beforeTopComment(flags: Note): void {
    const { multiline, spaceAfterComma } = this.settings;
    if (this.page.last !== After.Value) this.writeBlankLine();
    else if (multiline && !(flags & Note.Trailing)) this.newline();
    else this.spaceOrBreak(multiline || spaceAfterComma);
  }

  private afterTopComment(flags: Note): void {
    const { page } = this;
    if (flags & Note.Last && !page.documentPerLine) page.setLast(After.Value);
    const ownLine = page.documentPerLine || (this.settings.multiline && page.last !== After.Value);
    this.inTopLevelComment = true;
    if (ownLine || this.inLineComment) this.endLine();
  }

  private beforeDocument(): void {
    if (this.page.last === After.Value) this.endLine();
    this.writeBlankLine();
  }
}

function hasLines(mode: Mode): boolean {
  return mode === Mode.Broken || mode === Mode.Aligned;
}
