import type { ByteBuffer } from "./byte-buffer.js";
import type { Container, Note, Sink, Style, Token } from "./sink.js";
import type { Stage } from "./stage.js";

/** A stage that passes everything on. Those that change only a few calls extend it. */
export class Relay implements Stage {
  constructor(protected readonly next: Sink) {}

  open(container: Container, style?: Style): void {
    this.next.open(container, style);
  }

  close(container: Container): void {
    this.next.close(container);
  }

  token(kind: Token, source: ByteBuffer, start: number, end: number): void {
    this.next.token(kind, source, start, end);
  }

  part(kind: Token, source: ByteBuffer, start: number, end: number): void {
    this.next.part(kind, source, start, end);
  }

  note(flags: Note, source: ByteBuffer, start: number, end: number): void {
    this.next.note(flags, source, start, end);
  }

  endDocument(): void {
    this.next.endDocument();
  }
}
