import { ByteBuffer } from "../base/byte-buffer.js";
import { type Container, type Mode, type Sink, type Style, Token } from "../base/sink.js";
import { After, Ink } from "./page.js";
import type { PageWriter } from "./page-writer.js";

/** Writes what JavaScript values have and JSON lacks, and notes where each value ends. */
export class Labeller implements Sink {
  /** Offsets in the output, in the order in which the values end. */
  readonly ends: number[] = [];

  constructor(
    private readonly printer: Sink & PageWriter,
    private readonly out: ByteBuffer,
  ) {}

  open(container: Container, style?: Style, mode?: Mode, columns?: number): void {
    this.separate();
    this.writeText(style?.label ?? "");
    this.printer.open(container, style, mode, columns);
  }

  close(container: Container): void {
    this.printer.close(container);
    this.ends.push(this.out.length);
  }

  token(kind: Token, source: ByteBuffer, start: number, end: number): void {
    this.separate();
    this.printer.token(kind, source, start, end);
    if (kind !== Token.Key) this.ends.push(this.out.length);
  }

  part(kind: Token, source: ByteBuffer, start: number, end: number): void {
    this.separate();
    this.printer.part(kind, source, start, end);
  }

  note(): void {}

  endDocument(): void {}

  private separate(): void {
    const { printer } = this;
    const arrow = printer.level.style?.arrow;
    if (printer.last !== After.Key || arrow === undefined) return printer.separate();
    this.writeText(arrow);
    printer.setLast(After.Separator);
  }

  private writeText(text: string): void {
    if (text === "") return;
    const bytes = ByteBuffer.of(text);
    this.printer.paint(Ink.Plain, bytes, 0, bytes.length);
  }
}
