import { ByteBuffer } from "../base/byte-buffer.js";
import { Note } from "../base/sink.js";
import { CommentReader, MarkerMatch } from "./comments.js";
import { unfinishedFault } from "./diagnose.js";
import type { Comments, Dialect, Reading } from "./reading.js";
import { Inside } from "./state.js";

/** Reads the comments of the input, which the end of a window may cut anywhere. */
export class CommentScanner implements Comments {
  readonly markers: CommentReader;

  constructor(private readonly reading: Reading) {
    const { commentSyntax, onlyJSON5 } = reading.settings;
    this.markers = new CommentReader(commentSyntax, reading.byLine, onlyJSON5);
  }

  read(at: number, dialect: Dialect | undefined): number | undefined {
    const { reading, markers } = this;
    const { input, end, final } = reading;
    const found = markers.startsAt(input.bytes, at, end, final);
    if (found === MarkerMatch.No) return undefined;
    if (found === MarkerMatch.Yes) {
      this.begin();
      return this.readOn(at, at + markers.begin(), dialect);
    }
    if (!final) return reading.wait(at);
    if (!dialect?.cutOffComment) throw unfinishedFault(input.bytes, end, "the rest of a comment");
    dialect.cutOffComment(undefined);
    return end;
  }

  readLine(at: number): number {
    this.begin();
    this.markers.begin(Note.LineComment);
    this.add(this.reading.settings.commentSyntax.line);
    return this.readOn(at, at, undefined);
  }

  resume(at: number, dialect: Dialect | undefined): number {
    return this.readOn(at, at, dialect);
  }

  private begin(): void {
    this.reading.gaps?.startComment();
    this.reading.enter(Inside.Comment);
  }

  private add(text: string): void {
    const bytes = ByteBuffer.of(text);
    this.reading.gaps?.commentPart(bytes, 0, bytes.length);
  }

  /** The comment's text from `start` on has not been sent yet. */
  private readOn(start: number, from: number, dialect: Dialect | undefined): number {
    const { reading, markers } = this;
    const { input, gaps } = reading;
    const at = markers.read(input.bytes, from, reading.end, reading.final);
    gaps?.commentPart(input, start, at);
    if (markers.depth > 0) {
      if (!reading.endsText(at)) return reading.wait(at);
      if (!dialect?.cutOffComment) throw unfinishedFault(input.bytes, at, "the end of the comment");
      dialect.cutOffComment(at);
      this.add(` ${reading.settings.commentSyntax.blockEnd}`.repeat(markers.depth));
    }
    gaps?.endComment(markers.kind);
    reading.enter(Inside.Nothing);
    return at;
  }
}
