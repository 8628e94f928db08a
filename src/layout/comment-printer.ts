import { Byte } from "../base/ascii.js";
import type { ByteBuffer } from "../base/byte-buffer.js";
import { isComment, Mode, Note, noteKind } from "../base/sink.js";
import { Ink } from "./paint.js";
import { After, type Frame, Printer } from "./printer.js";

/** A printer that also places comments and blank lines. */
export class CommentPrinter extends Printer {
  /** Whether a comment has been written since the last token. */
  private commented = false;
  /** Whether the line must end before anything else is written. */
  private inLineComment = false;
  /** Whether the next line break is to be doubled. */
  private blankLine = false;
  /** Whether a top-level comment stands on the current line. */
  private topLineOpen = false;

  private readonly newlineEndsLine = /^[\r\n]/.test(this.settings.newline);

  override note(flags: Note, source: ByteBuffer, start: number, end: number): void {
    const kind = noteKind(flags);
    const { depth, mode } = this.frame;
    if (kind === Note.Blank) {
      this.blankLine = hasLines(mode) && (this.after === After.Value || this.commented);
    } else if (!isComment(kind)) {
      super.note(flags, source, start, end);
      this.inLineComment = false;
    } else {
      if (depth === 0) this.beforeTopComment(flags);
      else if (mode !== Mode.Verbatim) this.beforeComment(flags);
      this.paint(Ink.Comment, source, start, end);
      this.commented = mode !== Mode.Verbatim;
      this.inLineComment = kind === Note.LineComment;
      if (depth === 0) this.afterTopComment();
    }
  }

  override separate(): void {
    if (!this.commented) {
      if (this.inLineComment) this.newline(); // in kept text that a repair has added to
      if (this.blankLine) this.breaksNext = true;
      return super.separate();
    }
    if (this.frame.depth === 0) this.beforeDocument();
    else if (this.after === After.Key) this.spaceOrBreak(this.settings.spaceAfterColon);
    else if (!hasLines(this.frame.mode)) this.spaceOrBreak(this.settings.spaceAfterComma);
    else this.startLine(this.after === After.Value && this.commaFirst);
    this.after = After.Separator;
    this.breaksNext = undefined;
    this.commented = this.topLineOpen = false;
  }

  override end(): void {
    if (this.topLineOpen) this.after = After.Value;
    super.end();
  }

  override endLine(): void {
    this.endLineComment();
    super.endLine();
    this.topLineOpen = false;
  }

  protected override beforeCloser(closed: Frame): void {
    this.blankLine = false;
    if (this.inLineComment || (this.commented && hasLines(closed.mode))) this.newline();
    else if (!this.commented) super.beforeCloser(closed);
    else if (this.isSpaced(closed.container, false)) this.out.push(Byte.Space);
    this.commented = false;
  }

  protected override newline(): void {
    this.endLineComment();
    this.writeBlankLine();
    super.newline();
  }

  /** `newline` may be any string. One that does not end the line would join the comment. */
  private endLineComment(): void {
    if (this.inLineComment && !this.newlineEndsLine) this.out.push(Byte.LineFeed);
    this.inLineComment = false;
  }

  private writeBlankLine(): void {
    if (this.blankLine) this.out.appendAll(this.punctuation.newline);
    this.blankLine = false;
  }

  private spaceOrBreak(space: boolean): void {
    if (this.inLineComment || this.breaksNext) this.newline();
    else if (space) this.out.push(Byte.Space);
  }

  /** The comma or colon goes before the first comment, where no line comment can swallow it. */
  private beforeComment(flags: Note): void {
    const { after, commented, frame, settings } = this;
    if (after === After.Key) {
      if (!commented) this.writeBareColon();
      return this.spaceOrBreak(settings.spaceAfterColon);
    }
    const trailingComma = settings.trailingComma && frame.mode === Mode.Broken;
    const hasComma = flags & Note.Last ? trailingComma : !this.commaFirst;
    if (after === After.Value && !commented && hasComma) this.out.push(Byte.Comma);

    if (!hasLines(frame.mode)) {
      const first = after === After.Opener && !commented;
      this.spaceOrBreak(first ? this.isSpaced(frame.container, false) : settings.spaceAfterComma);
    } else if (flags & Note.Trailing) this.spaceOrBreak(true);
    else this.startLine(false);
  }

  private beforeTopComment(flags: Note): void {
    const { multiline, spaceAfterComma } = this.settings;
    if (this.after !== After.Value) this.writeBlankLine();
    else if (multiline && !(flags & Note.Trailing)) this.newline();
    else this.spaceOrBreak(multiline || spaceAfterComma);
  }

  private afterTopComment(): void {
    const ownLine = this.documentPerLine || (this.settings.multiline && this.after !== After.Value);
    this.topLineOpen = true;
    if (ownLine || this.inLineComment) this.endLine();
  }

  private beforeDocument(): void {
    if (this.after === After.Value) this.endLine();
    this.writeBlankLine();
  }
}

function hasLines(mode: Mode): boolean {
  return mode === Mode.Broken || mode === Mode.Aligned;
}
