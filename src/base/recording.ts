import { type ByteBuffer, NO_TEXT } from "./byte-buffer.js";
import type { Output } from "./output.js";
import type { Container, Note, Sink, Style, Token } from "./sink.js";
import { Tag, Tape } from "./tape.js";

/** The tags of calls that a `Tape` does not have. */
const enum CallTag {
  /** Plus the token's kind. */
  Part = 0x08,
  EndDocument = 0x40,
}

/** A sink that keeps its calls, packed, to make them later on another sink. */
export class Recording implements Sink {
  private readonly tape = new Tape();
  /** The style of each `open`. */
  private readonly styles: (Style | undefined)[] = [];
  /** How far it has been played. */
  private at = 0;
  private opens = 0;

  get empty(): boolean {
    return this.tape.length === 0;
  }

  open(container: Container, style?: Style): void {
    this.styles.push(style);
    this.tape.add(Tag.Open | container, NO_TEXT, 0, 0);
  }

  close(container: Container): void {
    this.tape.add(Tag.Close | container, NO_TEXT, 0, 0);
  }

  token(kind: Token, source: ByteBuffer, start: number, end: number): void {
    this.tape.add(kind, source, start, end);
  }

  part(kind: Token, source: ByteBuffer, start: number, end: number): void {
    this.tape.add(CallTag.Part | kind, source, start, end);
  }

  note(flags: Note, source: ByteBuffer, start: number, end: number): void {
    this.tape.add(Tag.Note | flags, source, start, end);
  }

  endDocument(): void {
    this.tape.add(CallTag.EndDocument, NO_TEXT, 0, 0);
  }

  /** Changes the style of the container that was opened last. */
  restyle(change: (style: Style | undefined) => Style): void {
    this.styles.push(change(this.styles.pop()));
  }

  /** Makes the calls in order, and forgets them. It stops early if `output` fills up. */
  play(sink: Sink, output?: Output): void {
    const { tape } = this;
    for (; this.at < tape.length; this.at = tape.end(this.at)) {
      if (output?.full) return;
      const tag = tape.tag(this.at);
      const start = tape.start(this.at);
      const end = tape.end(this.at);
      if (tag < CallTag.Part) sink.token(tag, tape.buffer, start, end);
      else if (tag < Tag.Close) sink.part(tag ^ CallTag.Part, tape.buffer, start, end);
      else if (tag < Tag.Open) sink.close(tag ^ Tag.Close);
      else if (tag < CallTag.EndDocument) sink.open(tag ^ Tag.Open, this.styles[this.opens++]);
      else if (tag < Tag.Note) sink.endDocument();
      else sink.note(tag ^ Tag.Note, tape.buffer, start, end);
    }
    this.clear();
  }

  clear(): void {
    this.tape.truncate(0);
    this.styles.length = this.at = this.opens = 0;
  }
}
