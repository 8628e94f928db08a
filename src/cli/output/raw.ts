import { ByteBuffer } from "../../base/byte-buffer.js";
import { Fault } from "../../base/fault.js";
import { type Container, Note, noteKind, type Sink, type Style, Token } from "../../base/sink.js";
import type { Stage } from "../../base/stage.js";
import { unescaped } from "../../base/unquote.js";

/** Writes each document that is a string as its text, without quotes and escapes. */
export class RawStrings implements Stage {
  private depth = 0;
  /** The quote that the current string started with, if one is under way. */
  private quote = "";
  /** Half a surrogate pair, whose other half may be in the next piece. */
  private half = "";

  constructor(private readonly next: Sink) {}

  open(container: Container, style?: Style): void {
    this.depth++;
    this.next.open(container, style);
  }

  close(container: Container): void {
    this.depth--;
    this.next.close(container);
  }

  token(kind: Token, source: ByteBuffer, start: number, end: number): void {
    if (this.depth > 0 || kind !== Token.String) return this.next.token(kind, source, start, end);
    const text = this.afterQuote(source.text(start, end));
    const bytes = encode(
      this.half + unescaped(text.endsWith(this.quote) ? text.slice(0, -1) : text),
    );
    this.next.token(Token.Text, bytes, 0, bytes.length);
    this.quote = this.half = "";
  }

  part(kind: Token, source: ByteBuffer, start: number, end: number): void {
    if (this.depth > 0 || kind !== Token.String) return this.next.part(kind, source, start, end);
    const text = this.half + unescaped(this.afterQuote(source.text(start, end)));
    this.half = /[\ud800-\udbff]$/.exec(text.slice(-1))?.[0] ?? "";
    const bytes = encode(text.slice(0, text.length - this.half.length));
    this.next.part(Token.Text, bytes, 0, bytes.length);
  }

  note(flags: Note, source: ByteBuffer, start: number, end: number): void {
    if (this.depth > 0 || noteKind(flags) === Note.Foreign) {
      this.next.note(flags, source, start, end);
    }
  }

  endDocument(): void {
    this.next.endDocument();
  }

  private afterQuote(text: string): string {
    if (this.quote || text === "") return text;
    this.quote = text[0];
    return text.slice(1);
  }
}

function encode(text: string): ByteBuffer {
  if (!text.isWellFormed()) {
    throw new Fault(
      "invalid-escape",
      "The string has half a surrogate pair, which raw text cannot hold",
    );
  }
  return ByteBuffer.of(text);
}
