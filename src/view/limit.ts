import type { ByteBuffer } from "../base/byte-buffer.js";
import type { Container, Note, Sink, Style, Token } from "../base/sink.js";
import { LEAVE_ITEMS, type Stage } from "../base/stage.js";
import type { Tally } from "../base/tally.js";

/**
 * Passes on the first documents, and then has reading stop. That may take a while, if a line or a
 * number could still turn out bad, so what comes in the meantime is dropped.
 */
export class Limit implements Stage {
  readonly itemTask = LEAVE_ITEMS;
  private reached = false;

  /** @param documents Those that have been passed on, by this stage and any that it replaces. */
  constructor(
    private readonly limit: number,
    private readonly next: Sink,
    private readonly documents: Tally,
    private readonly stopReading: (stage: Stage) => void,
  ) {}

  open(container: Container, style?: Style): void {
    if (!this.reached) this.next.open(container, style);
  }

  close(container: Container): void {
    if (!this.reached) this.next.close(container);
  }

  token(kind: Token, source: ByteBuffer, start: number, end: number): void {
    if (!this.reached) this.next.token(kind, source, start, end);
  }

  part(kind: Token, source: ByteBuffer, start: number, end: number): void {
    if (!this.reached) this.next.part(kind, source, start, end);
  }

  note(flags: Note, source: ByteBuffer, start: number, end: number): void {
    if (!this.reached) this.next.note(flags, source, start, end);
  }

  endDocument(): void {
    if (!this.reached) {
      this.next.endDocument();
      this.documents.add();
      this.reached = this.documents.countOf() === this.limit;
    }
    if (this.reached) this.stopReading(this);
  }
}
