import { ByteBuffer } from "../base/byte-buffer.js";
import type { Container, Note, Sink, Style, Token } from "../base/sink.js";

type Call = (sink: Sink) => void;
type CallWithText = (sink: Sink, source: ByteBuffer, start: number, end: number) => void;

/** Keeps the calls of a short input, to make them on any number of other sinks. */
export class Transcript implements Sink {
  private readonly calls: Call[] = [];
  private readonly text = new ByteBuffer();
  /** The characters so far, as if minified. */
  private size = 0;
  private inDocument = false;
  private committed = { calls: 0, bytes: 0, size: 0 };

  /** @param capacity The most characters that it keeps. */
  constructor(private readonly capacity: number) {}

  get overflowed(): boolean {
    return this.size > this.capacity;
  }

  /** Whether it has all of the input, and that has whole documents. */
  get complete(): boolean {
    return !this.overflowed && !this.inDocument;
  }

  open(container: Container, style?: Style): void {
    if (this.takes(1)) this.calls.push((sink) => sink.open(container, style));
  }

  close(container: Container): void {
    if (this.takes(1)) this.calls.push((sink) => sink.close(container));
  }

  token(kind: Token, source: ByteBuffer, start: number, end: number): void {
    if (!this.takes(1)) return;
    this.keepText(source, start, end, (sink, ...range) => sink.token(kind, ...range));
  }

  part(kind: Token, source: ByteBuffer, start: number, end: number): void {
    if (!this.takes(0)) return;
    this.keepText(source, start, end, (sink, ...range) => sink.part(kind, ...range));
  }

  note(flags: Note, source: ByteBuffer, start: number, end: number): void {
    if (this.overflowed) return;
    this.keepText(source, start, end, (sink, ...range) => sink.note(flags, ...range));
  }

  endDocument(): void {
    if (!this.overflowed) this.calls.push((sink) => sink.endDocument());
    this.inDocument = false;
  }

  commit(): void {
    this.committed = { calls: this.calls.length, bytes: this.text.length, size: this.size };
  }

  rollBack(): void {
    this.calls.length = this.committed.calls;
    this.text.length = this.committed.bytes;
    this.size = this.committed.size;
    this.inDocument = false;
  }

  play(sink: Sink): void {
    for (const call of this.calls) call(sink);
  }

  /** Counts a piece of a document, and returns whether there is room for it. */
  private takes(characters: number): boolean {
    this.inDocument = true;
    this.size += characters;
    return !this.overflowed;
  }

  private keepText(source: ByteBuffer, start: number, end: number, call: CallWithText): void {
    const { text } = this;
    const from = text.length;
    text.append(source, start, end);
    const to = text.length;
    this.size += text.text(from, to).length;
    this.calls.push((sink) => call(sink, text, from, to));
  }
}
