import { Byte } from "../base/ascii.js";
import { ByteBuffer, NO_TEXT } from "../base/byte-buffer.js";
import { overMaxBuffer } from "../base/fault.js";
import { withNewline } from "../base/line-ends.js";
import { Container, Note, type Sink, Token } from "../base/sink.js";
import type { GapListener, Stage } from "../base/stage.js";
import type { Settings } from "../settings/settings.js";
import { Previous } from "./line-gaps.js";

/** A comment, or without `text` the comma or colon. */
interface Piece {
  readonly text?: string;
  readonly kind: Note;
  /** The line feeds between it and what came before it. */
  readonly feeds: number;
}

/** What a piece costs to hold, besides its text. */
const PIECE_SIZE = 16;

const IGNORE = /^\/[/*]\s*prettier-ignore\s*(\*\/)?$/;

/**
 * Holds what stands between two tokens, and gives each comment to the token that Prettier gives it to.
 * A key waits for its value, since a comment between them may move in front of it.
 */
export class PrettierGaps implements Stage, GapListener {
  readonly gaps: GapListener = this;
  private pieces: Piece[] = [];
  private feeds = 0;
  private size = 0;
  private readonly comment = new ByteBuffer();
  private readonly key = new ByteBuffer();
  private readonly containers: Container[] = [];
  private previous = Previous.Opener;
  /** While a value is kept as written: its text so far, and the depth at which it stands. */
  private verbatim: ByteBuffer | undefined;
  private verbatimDepth = 0;

  /** @param mayIgnore Whether no later stage has to look into a value that is kept as written. */
  constructor(
    private readonly settings: Settings,
    private readonly next: Sink,
    private readonly mayIgnore: boolean,
  ) {}

  get busy(): boolean {
    return this.pieces.length > 0 || this.feeds > 0 || this.verbatim !== undefined;
  }

  catchUp(): void {
    this.previous = Previous.Value;
    if (this.containers.length === 0) this.afterDocument();
  }

  space(source: ByteBuffer, start: number, end: number): void {
    if (this.verbatim) return this.hold(this.verbatim, source, start, end);
    for (let at = start; at < end; at++) if (source.bytes[at] === Byte.LineFeed) this.feeds++;
  }

  separator(): void {
    if (this.verbatim) this.verbatim.push(this.previous === Previous.Key ? Byte.Colon : Byte.Comma);
    else this.addPiece(Note.Spacing);
  }

  startComment(): void {}

  commentPart(source: ByteBuffer, start: number, end: number): void {
    if (this.settings.comments === "keep") {
      this.hold(this.verbatim ?? this.comment, source, start, end);
    }
  }

  endComment(kind: Note): void {
    if (this.comment.length === 0) this.feeds = 0;
    else this.addPiece(kind, this.comment.text().trimEnd());
    this.comment.length = 0;
  }

  open(container: Container): void {
    this.endGap(false);
    if (this.verbatim) {
      this.verbatim.push(container === Container.Array ? Byte.OpenBracket : Byte.OpenBrace);
    } else this.next.open(container);
    this.containers.push(container);
    this.previous = Previous.Opener;
  }

  close(container: Container): void {
    this.endGap(true);
    if (this.verbatim) {
      this.verbatim.push(container === Container.Array ? Byte.CloseBracket : Byte.CloseBrace);
    } else this.next.close(container);
    this.containers.pop();
    this.afterValue();
  }

  token(kind: Token, source: ByteBuffer, start: number, end: number): void {
    this.endGap(false);
    if (this.verbatim || kind === Token.Key) {
      this.hold(this.verbatim ?? this.key, source, start, end);
    } else this.next.token(kind, source, start, end);
    if (kind === Token.Key) this.previous = Previous.Key;
    else this.afterValue();
  }

  part(kind: Token, source: ByteBuffer, start: number, end: number): void {
    this.endGap(false);
    if (this.verbatim || kind === Token.Key) {
      this.hold(this.verbatim ?? this.key, source, start, end);
    } else this.next.part(kind, source, start, end);
    this.previous = Previous.Part;
  }

  note(flags: Note, source: ByteBuffer, start: number, end: number): void {
    this.next.note(flags, source, start, end);
  }

  endDocument(): void {
    this.next.endDocument();
    this.afterDocument();
  }

  commit(): void {
    if (this.containers.length === 0) this.finish();
  }

  finish(): void {
    this.endGap(true);
  }

  private hold(target: ByteBuffer, source: ByteBuffer, start: number, end: number): void {
    const { maxBuffer } = this.settings;
    this.size += end - start;
    if (this.size > maxBuffer) {
      throw overMaxBuffer("A key, its comments or an ignored value", maxBuffer);
    }
    target.append(source, start, end);
  }

  private addPiece(kind: Note, text?: string): void {
    this.pieces.push({ kind, text, feeds: this.feeds });
    if (text !== undefined) this.size += PIECE_SIZE;
    this.feeds = 0;
  }

  private afterDocument(): void {
    if (this.settings.documents !== "single") this.previous = Previous.Opener;
  }

  private afterValue(): void {
    const { verbatim } = this;
    this.previous = Previous.Value;
    if (!verbatim || this.containers.length > this.verbatimDepth) return;
    this.verbatim = undefined;
    const text = ByteBuffer.of(withNewline(verbatim.text(), this.settings.newline));
    this.next.token(Token.Keyword, text, 0, text.length);
  }

  private endGap(closing: boolean): void {
    if (this.verbatim || this.previous === Previous.Part) return;
    const { pieces, previous, settings } = this;
    const container = this.containers.at(-1);
    const isFirstKey = previous === Previous.Opener && container === Container.Object && !closing;
    if (isFirstKey && settings.keepExpanded && this.hasLineBreak) this.send(Note.Break);
    const hasComments = pieces.length > 1 || pieces[0]?.text !== undefined;
    if (hasComments) this.sendComments(closing);
    else if (previous === Previous.Key) this.sendKey();
    else if (!closing) this.sendBlankAfterItem();
    if (pieces.length > 0) pieces.length = 0;
    this.feeds = this.size = 0;
  }

  private get hasLineBreak(): boolean {
    return (
      this.feeds > 0 || this.pieces.some(({ feeds, text }) => feeds > 0 || text?.includes("\n"))
    );
  }

  private feedsAfter(index: number): number {
    return this.pieces[index + 1]?.feeds ?? this.feeds;
  }

  private sendComments(closing: boolean): void {
    const { pieces, previous } = this;
    const hasPrevious = previous !== Previous.Opener;
    const separator = pieces.findIndex(({ text }) => text === undefined);
    const trailing: number[] = [];
    const leading: number[] = [];
    const beforeKey: number[] = [];
    // Comments that share a line are all at its start, or all at its end.
    const endsLine = pieces.map(() => false);
    for (let index = pieces.length - 1; index >= 0; index--) {
      endsLine[index] =
        this.feedsAfter(index) > 0 || (index + 1 !== separator && endsLine[index + 1] === true);
    }
    let startsLine = false;
    pieces.forEach(({ feeds }, index) => {
      startsLine = index !== separator && (startsLine || feeds > 0);
      if (index === separator) return;
      const trails =
        closing || (hasPrevious && !startsLine && (endsLine[index] || index < separator));
      const movesUp = trails && endsLine[index] && previous === Previous.Key;
      (movesUp ? beforeKey : trails ? trailing : leading).push(index);
    });

    this.sendLeading(beforeKey);
    if (previous === Previous.Key) this.sendKey();
    if (hasPrevious) this.sendTrailing(trailing, closing ? Note.Last : 0);
    else this.sendDangling(trailing);
    if (!closing) this.sendBlankAfterItem();
    this.sendLeading(leading);
    if (!this.mayIgnore || !leading.some((index) => IGNORE.test(pieces[index].text as string))) {
      return;
    }
    this.verbatim = new ByteBuffer();
    this.verbatimDepth = this.containers.length;
  }

  private sendKey(): void {
    this.next.token(Token.Key, this.key, 0, this.key.length);
    this.key.length = 0;
  }

  private sendLeading(indexes: readonly number[]): void {
    for (const index of indexes) {
      const { kind, text, feeds } = this.pieces[index];
      const after = this.feedsAfter(index);
      const isSoft = feeds === 0 && after === 1 && this.containers.length > 0;
      const isInLine = kind === Note.BlockComment && (after === 0 || isSoft);
      this.send(isInLine ? kind | Note.InLine | (isSoft ? Note.Soft : 0) : kind, text);
      if (after > 1) this.sendBlank();
    }
  }

  private sendTrailing(indexes: readonly number[], last: number): void {
    let isDeferred = false;
    let afterLineComment = false;
    for (const index of indexes) {
      const { kind, text, feeds } = this.pieces[index];
      const startsLine = feeds > 0 || afterLineComment;
      isDeferred ||= startsLine || kind === Note.LineComment;
      if (feeds > 1) this.sendBlank(last);
      this.send(
        kind | last | (startsLine ? 0 : Note.Trailing) | (isDeferred ? 0 : Note.InLine),
        text,
      );
      afterLineComment = kind === Note.LineComment;
    }
  }

  /** Sends the comments of an empty container or document. */
  private sendDangling(indexes: readonly number[]): void {
    const isAlone = indexes.length === 1 && this.containers.length > 0;
    for (const index of indexes) {
      const { kind, text, feeds } = this.pieces[index];
      if (feeds > 1 && index > indexes[0]) this.sendBlank(Note.Last);
      this.send(kind | Note.Last | (isAlone && kind === Note.BlockComment ? Note.InLine : 0), text);
    }
  }

  /** A blank line counts if it is right under the line of the member's end, or of the item's comma. */
  private sendBlankAfterItem(): void {
    const { pieces } = this;
    const container = this.containers.at(-1);
    if (this.previous !== Previous.Value || container === undefined) return;
    let index =
      container === Container.Array ? pieces.findIndex(({ text }) => text === undefined) : -1;
    while (index + 1 < pieces.length && this.feedsAfter(index) === 0) index++;
    if (this.feedsAfter(index) > 1) this.sendBlank();
  }

  private sendBlank(last: number = 0): void {
    if (this.settings.blankLines) this.send(Note.Blank | last);
  }

  private send(flags: Note, text?: string): void {
    const source = text === undefined ? NO_TEXT : ByteBuffer.of(text);
    this.next.note(flags, source, 0, source.length);
  }
}
