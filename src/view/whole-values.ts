import { ByteBuffer } from "../base/byte-buffer.js";
import { Relay } from "../base/relay.js";
import type { Container, Note, Sink, Token } from "../base/sink.js";

const NOTHING = /* @__PURE__ */ new ByteBuffer();

/**
 * Leaves a number or keyword unfinished if it may be a piece of a cut-off or malformed one, until
 * the input goes on well. After an error, a preview then counts it, and does not show it.
 */
export class WholeValues extends Relay {
  private unfinished: Token | undefined;
  /** Whether that value is a document, whose end waits with it. */
  private endsDocument = false;

  constructor(
    next: Sink,
    private readonly isValueInDoubt: () => boolean,
  ) {
    super(next);
  }

  get busy(): boolean {
    return this.unfinished !== undefined;
  }

  override open(container: Container): void {
    this.settle();
    this.next.open(container);
  }

  override close(container: Container): void {
    this.settle();
    this.next.close(container);
  }

  override token(kind: Token, source: ByteBuffer, start: number, end: number): void {
    this.settle();
    if (!this.isValueInDoubt()) return this.next.token(kind, source, start, end);
    this.next.part(kind, source, start, end);
    this.unfinished = kind;
  }

  override part(kind: Token, source: ByteBuffer, start: number, end: number): void {
    this.settle();
    this.next.part(kind, source, start, end);
  }

  override note(flags: Note, source: ByteBuffer, start: number, end: number): void {
    this.settle();
    this.next.note(flags, source, start, end);
  }

  override endDocument(): void {
    if (this.busy) this.endsDocument = true;
    else this.next.endDocument();
  }

  commit(): void {
    this.settle();
  }

  finish(): void {
    this.settle();
  }

  private settle(): void {
    const { unfinished, endsDocument } = this;
    if (unfinished === undefined) return;
    this.unfinished = undefined;
    this.endsDocument = false;
    this.next.token(unfinished, NOTHING, 0, 0);
    if (endsDocument) this.next.endDocument();
  }
}
