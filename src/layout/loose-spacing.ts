import { Byte } from "../base/ascii.js";
import type { ByteBuffer } from "../base/byte-buffer.js";
import { Container, isComment, Mode, Note, type Sink, type Style, Token } from "../base/sink.js";
import type { Stage } from "../base/stage.js";
import type { PageWriter } from "./page-writer.js";

/**
 * Keeps a space where loose text would read differently without one: `{ {{a}}: 1}` must not start
 * with three braces, and in `[a/ /* b` the slashes must not meet.
 */
export class LooseSpacing implements Stage {
  /** Whether nothing has come since an opening bracket. */
  private followsOpener = false;
  /** Whether the last thing that came is a value that would run into a comment. */
  private joinsComment = false;

  constructor(
    private readonly next: Sink,
    private readonly page: PageWriter,
  ) {}

  open(container: Container, style?: Style, mode?: Mode, columns?: number): void {
    this.followsOpener = true;
    this.joinsComment = false;
    this.next.open(container, style, mode, columns);
  }

  close(container: Container): void {
    this.followsOpener = this.joinsComment = false;
    this.next.close(container);
  }

  token(kind: Token, source: ByteBuffer, start: number, end: number): void {
    this.beforeText(kind, source, start, end);
    this.next.token(kind, source, start, end);
  }

  part(kind: Token, source: ByteBuffer, start: number, end: number): void {
    this.beforeText(kind, source, start, end);
    this.next.part(kind, source, start, end);
  }

  note(flags: Note, source: ByteBuffer, start: number, end: number): void {
    const { depth, mode, spacing } = this.page.level;
    if (isComment(flags)) {
      const isTight = mode === Mode.Inline && !spacing.spaceAfterComma;
      const hasNoComma = depth === 0 || (flags & Note.Last) !== 0;
      if (this.joinsComment && isTight && hasNoComma) this.page.write(Byte.Space);
      this.followsOpener = this.joinsComment = false;
    } else if (mode === Mode.Verbatim && end > start) this.followsOpener = false;
    this.next.note(flags, source, start, end);
  }

  endDocument(): void {
    if (this.page.documentPerLine) this.joinsComment = false;
    this.next.endDocument();
  }

  private beforeText(kind: Token, { bytes }: ByteBuffer, start: number, end: number): void {
    if (start === end) return;
    const startsWithBrace = kind === Token.Key && bytes[start] === Byte.OpenBrace;
    if (this.followsOpener && startsWithBrace && this.touchesOpener) this.page.write(Byte.Space);
    const last = bytes[end - 1];
    this.followsOpener = false;
    this.joinsComment = kind !== Token.Key && (last === Byte.Slash || last === Byte.Colon);
  }

  private get touchesOpener(): boolean {
    const { page } = this;
    const { mode } = page.level;
    if (mode === Mode.Verbatim) return true;
    return !(page.breaksNext ?? mode === Mode.Broken) && !page.isSpaced(Container.Object, false);
  }
}
