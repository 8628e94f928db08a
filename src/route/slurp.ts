import { ByteBuffer } from "../base/byte-buffer.js";
import { overMaxBuffer } from "../base/fault.js";
import { Recording } from "../base/recording.js";
import { Container, isComment, Note, type Sink, type Style, type Token } from "../base/sink.js";
import type { Stage } from "../base/stage.js";
import type { Settings } from "../settings/settings.js";

/**
 * Makes all documents the items of one array. What it has sent cannot be taken back, so while a
 * framing holds a document in doubt, the document waits here.
 */
export class Slurp implements Stage {
  private readonly inDoubt = new Recording();
  private holds = false;
  private depth = 0;
  private opened = false;
  private closed = false;
  /** Comments between documents wait, since their place depends on whether another follows. */
  private comments: { readonly flags: Note; readonly text: ByteBuffer }[] = [];
  private commentBytes = 0;
  /** The comments as they were before the document in doubt. The list only grows, or is replaced. */
  private committed = { comments: this.comments, count: 0, bytes: 0 };

  constructor(
    private readonly settings: Settings,
    private readonly next: Sink,
  ) {}

  open(container: Container, style?: Style): void {
    this.target().open(container, style);
    this.depth++;
  }

  close(container: Container): void {
    this.target().close(container);
    this.depth--;
  }

  token(kind: Token, source: ByteBuffer, start: number, end: number): void {
    this.target().token(kind, source, start, end);
  }

  part(kind: Token, source: ByteBuffer, start: number, end: number): void {
    this.target().part(kind, source, start, end);
  }

  note(flags: Note, source: ByteBuffer, start: number, end: number): void {
    if (this.depth > 0) return this.target().note(flags, source, start, end);
    if (!isComment(flags)) return;
    const { maxBuffer } = this.settings;
    this.commentBytes += end - start;
    if (this.commentBytes > maxBuffer) {
      throw overMaxBuffer("The text between two documents", maxBuffer);
    }
    this.comments.push({ flags: flags & ~Note.Last, text: ByteBuffer.of(source.text(start, end)) });
  }

  endDocument(): void {}

  commit(): void {
    if (!this.inDoubt.empty) this.inDoubt.play(this.array());
    const { comments, commentBytes } = this;
    this.committed = { comments, count: comments.length, bytes: commentBytes };
    this.holds = true;
  }

  rollBack(): void {
    this.inDoubt.clear();
    if (this.holds) {
      const { comments, count, bytes } = this.committed;
      comments.length = count;
      this.comments = comments;
      this.commentBytes = bytes;
    }
    this.holds = false;
    this.depth = 0;
  }

  finish(): void {
    if (this.closed) return;
    this.closed = true;
    this.sendComments(this.array(), Note.Last);
    this.next.close(Container.Array);
    this.next.endDocument();
  }

  private array(): Sink {
    if (!this.opened) this.next.open(Container.Array);
    this.opened = true;
    return this.next;
  }

  private target(): Sink {
    const target = this.holds ? this.inDoubt : this.array();
    if (this.comments.length > 0) this.sendComments(target, 0);
    return target;
  }

  private sendComments(target: Sink, last: number): void {
    for (const { flags, text } of this.comments) target.note(flags | last, text, 0, text.length);
    this.comments = [];
    this.commentBytes = 0;
  }
}
