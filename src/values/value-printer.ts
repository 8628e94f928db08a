import { ByteBuffer } from "../base/byte-buffer.js";
import { type Container, type Mode, type Style, Token } from "../base/sink.js";
import { Ink } from "../layout/paint.js";
import { Printer } from "../layout/printer.js";

/** The style of a container that is not plain JSON. */
export interface ValueStyle extends Style {
  /** Text before the bracket. */
  readonly label: string;
  /** Text between a key and its value, in place of a colon. */
  readonly arrow: string | undefined;
}

/** A printer for JavaScript values, which notes where each value ends. */
export class ValuePrinter extends Printer {
  /** Offsets in the output, in the order in which the values end. */
  readonly ends: number[] = [];

  override isSpaced(container: Container, empty: boolean): boolean {
    return !empty && super.isSpaced(container, empty);
  }

  override open(container: Container, style?: Style, mode?: Mode): void {
    this.separate();
    this.writeText((style as ValueStyle).label);
    super.open(container, style, mode);
  }

  override close(container: Container): void {
    super.close(container);
    this.ends.push(this.out.length);
  }

  override token(kind: Token, source: ByteBuffer, start: number, end: number): void {
    super.token(kind, source, start, end);
    if (kind !== Token.Key) this.ends.push(this.out.length);
  }

  /** Writes text without a colour, escaped as the colour mode needs. */
  writeText(text: string): void {
    if (text === "") return;
    const bytes = ByteBuffer.of(text);
    this.paint(Ink.Plain, bytes, 0, bytes.length);
  }

  protected override writeColon(): void {
    const { arrow } = this.frame.style as ValueStyle;
    if (arrow === undefined) super.writeColon();
    else this.writeText(arrow);
  }
}
