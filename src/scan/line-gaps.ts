import { Byte } from "../base/ascii.js";
import { ByteBuffer, NO_TEXT } from "../base/byte-buffer.js";
import { overMaxBuffer } from "../base/fault.js";
import { Container, Note, type Sink, Token } from "../base/sink.js";
import type { GapListener, KernelProgress, Stage } from "../base/stage.js";
import { Tag, Tape } from "../base/tape.js";
import type { Settings } from "../settings/settings.js";

/** What came last before a gap. */
export const enum Previous {
  Opener,
  Key,
  Value,
  /** A piece of a token, so that there is no gap at all. */
  Part,
}

const PUNCTUATION = /* @__PURE__ */ ByteBuffer.of(",:");

/**
 * Holds the gap between two tokens, for `commentStyle: "lines"`. Only the second token tells which
 * item a comment belongs to, and whether a comma goes before it.
 */
export class LineGaps implements Stage, GapListener {
  readonly gaps: GapListener = this;
  private readonly held = new Tape();
  private heldBytes = 0;
  private depth = 0;
  private previous = Previous.Opener;

  /** Line feeds since the last token, comment or comma. */
  private lineFeeds = 0;
  private blankLine = false;
  private hasComment = false;
  /** Whether a value has just ended on this line. */
  private onValueLine = false;
  /** The held notes up to here belong to the value before them. */
  private trailingEnd = 0;
  /** Where among the held notes the comma or colon was, or -1. */
  private separatorAt = -1;
  /** Where the white space that is being held starts, or -1. It is one note however it is cut. */
  private spaceAt = -1;
  /** Whether the last token was an object's opening brace, and `keepExpanded` is on. */
  private mayExpand = false;
  private onOpenerLine = false;

  /** @param keepsSpacing Whether to send `Spacing` notes. */
  constructor(
    private readonly settings: Settings,
    private readonly next: Sink,
    private readonly keepsSpacing: boolean,
  ) {}

  get busy(): boolean {
    return this.held.length > 0 || this.lineFeeds > 0 || this.blankLine || this.separatorAt >= 0;
  }

  catchUp({ closed, opened, afterOpener }: KernelProgress): void {
    this.depth += opened.length - closed;
    this.previous = afterOpener ? Previous.Opener : Previous.Value;
    this.onValueLine = !afterOpener;
    this.mayExpand = false;
  }

  space(source: ByteBuffer, start: number, end: number): void {
    const { bytes } = source;
    for (let at = start; at < end; at++) if (bytes[at] === Byte.LineFeed) this.lineFeeds++;
    if (this.lineFeeds > 0 && this.onValueLine) {
      this.trailingEnd = this.spaceAt < 0 ? this.held.length : this.spaceAt;
      this.onValueLine = false;
    }
    if (this.lineFeeds > 0) this.onOpenerLine = false;
    if (this.lineFeeds > 1 && this.settings.blankLines) this.blankLine = true;
    if (!this.keepsSpacing || this.depth === 0) return;
    this.count(end - start);
    if (this.spaceAt < 0) this.spaceAt = this.held.length;
    this.held.addPart(Tag.Note, source, start, end);
  }

  separator(): void {
    this.endSpace();
    this.lineFeeds = 0;
    if (this.separatorAt < 0) this.separatorAt = this.held.length;
  }

  startComment(): void {
    this.endSpace();

    this.lineFeeds = 0;
    if (this.settings.comments === "strip") return;
    this.holdBlankLine(this.previous === Previous.Value);
    this.hasComment = true;
  }

  commentPart(source: ByteBuffer, start: number, end: number): void {
    if (this.settings.comments === "strip") return;
    this.count(end - start);
    this.held.addPart(Tag.Note, source, start, end);
  }

  endComment(kind: Note): void {
    if (this.settings.comments === "strip") return;
    this.held.add(Tag.Note | kind, PUNCTUATION, 0, 0);
    const surelyTrails = this.onValueLine && (this.separatorAt < 0 || this.depth === 0);
    if (surelyTrails) this.trailingEnd = this.held.length;
    if (this.depth === 0) this.send(0, -1); // no comma can follow, so there is nothing to wait for
  }

  open(container: Container): void {
    this.endGap(false);
    this.next.open(container);
    this.depth++;
    this.previous = Previous.Opener;
    this.mayExpand = container === Container.Object && this.settings.keepExpanded;
    this.onOpenerLine = true;
  }

  close(container: Container): void {
    this.endGap(true);
    this.next.close(container);
    this.depth--;
    this.afterValue();
  }

  token(kind: Token, source: ByteBuffer, start: number, end: number): void {
    this.endGap(false);
    this.next.token(kind, source, start, end);
    if (kind === Token.Key) this.previous = Previous.Key;
    else this.afterValue();
  }

  part(kind: Token, source: ByteBuffer, start: number, end: number): void {
    this.endGap(false);
    this.next.part(kind, source, start, end);
    this.previous = Previous.Part;
  }

  note(flags: Note, source: ByteBuffer, start: number, end: number): void {
    this.next.note(flags, source, start, end);
  }

  endDocument(): void {
    this.next.endDocument();
  }

  private afterValue(): void {
    this.previous = Previous.Value;
    this.onValueLine = true;
  }

  private endSpace(): void {
    if (this.spaceAt >= 0) this.held.add(Tag.Note | Note.Spacing, NO_TEXT, 0, 0);
    this.spaceAt = -1;
  }

  private count(bytes: number): void {
    const { maxBuffer } = this.settings;
    this.heldBytes += bytes;
    if (this.heldBytes > maxBuffer) throw overMaxBuffer("The text between two tokens", maxBuffer);
  }

  /** A blank line counts only between two things that are kept: items or comments. */
  private holdBlankLine(afterItem: boolean): void {
    if (this.blankLine && this.previous !== Previous.Key && (afterItem || this.hasComment)) {
      this.held.add(Tag.Note | Note.Blank, PUNCTUATION, 0, 0);
    }
    this.blankLine = false;
  }

  private endGap(closing: boolean): void {
    this.endSpace();
    if (this.mayExpand && !closing && !this.onOpenerLine) this.next.note(Note.Break, NO_TEXT, 0, 0);
    this.mayExpand = false;
    if (!closing) this.holdBlankLine(this.previous === Previous.Value && this.depth > 0);
    else if (this.onValueLine) this.trailingEnd = this.held.length;
    if (this.held.length > 0 || this.keepsSpacing) {
      this.send(closing ? Note.Last : 0, this.keepsSpacing ? this.punctuation(closing) : -1);
    }
    this.lineFeeds = 0;
    this.separatorAt = -1;
    this.blankLine = this.hasComment = this.onValueLine = false;
  }

  /** Which byte of `PUNCTUATION` belongs in this gap, or -1. After a repair it was not there. */
  private punctuation(closing: boolean): number {
    if (this.previous === Previous.Key) return 1;
    if (this.previous !== Previous.Value || this.depth === 0) return -1;
    // A trailing comma is JSONC, so it stays only where comments do.
    return !closing || (this.separatorAt >= 0 && this.settings.comments === "keep") ? 0 : -1;
  }

  private send(last: number, punctuation: number): void {
    const { held, next } = this;
    const separatorAt = punctuation < 0 ? -1 : Math.max(this.separatorAt, 0);
    for (let at = 0; ; at = held.end(at)) {
      const modifiers = last | (at < this.trailingEnd ? Note.Trailing : 0);
      if (at === separatorAt) {
        next.note(Note.Spacing | modifiers, PUNCTUATION, punctuation, punctuation + 1);
      }
      if (at === held.length) break;
      next.note(held.flags(at) | modifiers, held.buffer, held.start(at), held.end(at));
    }
    held.truncate(0);
    this.heldBytes = this.trailingEnd = 0;
  }
}
