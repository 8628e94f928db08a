import type { ByteBuffer } from "../base/byte-buffer.js";
import { Container, Mode, Note, noteKind, Token } from "../base/sink.js";
import { Call, type Event } from "./event.js";
import { Lookahead } from "./lookahead.js";
import { tokenWidth } from "./width.js";

/** Puts a container on one line if that whole line fits, and otherwise one item a line. */
export class Fit extends Lookahead {
  /** Columns taken on the current item's line by its key and what follows the key. */
  private keyWidth = 0;
  /** Where the line of packed numbers ends, or 0 if the last item was no number. */
  private packedTo = 0;

  protected decide(head: Event): boolean {
    const { mode, depth } = this.printer.frame;
    if (depth > 0 && mode !== Mode.Broken) {
      this.printFlat(head);
      return true;
    }
    if (this.settings.packNumbers && this.isPackable(head)) return this.pack(head);
    const judged = head.call === Call.Open ? this.judge(head) : mode;
    if (judged === undefined) return false;
    this.print(head, judged);
    this.keyWidth = this.keyWidthAfter(head);
    this.packedTo = 0;
    return true;
  }

  /** A value whose container is already settled has no bearing on anything, so it is not measured. */
  override token(kind: Token, source: ByteBuffer, start: number, end: number): void {
    if (kind === Token.Key || !this.idle || this.settings.packNumbers) {
      super.token(kind, source, start, end);
    } else {
      this.printer.token(kind, source, start, end);
      this.skipValue();
      this.keyWidth = 0;
    }
  }

  private judge(opener: Event): Mode | undefined {
    const { closer, next, style } = opener;
    if (style?.mode !== undefined) return style.mode;
    if (next === undefined) return undefined;
    if (next === closer) return Mode.Inline;
    const offset = this.printer.itemColumn + this.keyWidth - opener.left;
    if (closer === undefined) return this.passes(this.settings.width - offset) && Mode.Broken;
    const fits = this.fitsWithComma(closer.right + offset, closer);
    return fits === undefined ? undefined : fits ? Mode.Inline : Mode.Broken;
  }

  /** Whether an item whose `last` event ends at column `end` fits, with its comma if it gets one. */
  private fitsWithComma(end: number, last: Event): boolean | undefined {
    const { width, trailingComma } = this.settings;
    if (end !== width || this.printer.frame.depth === 0) return end <= width;
    if (last.next === undefined) return undefined;
    return last.next.followsComma ? this.printer.commaFirst : !trailingComma;
  }

  private keyWidthAfter(event: Event): number {
    const { frame, punctuation } = this.printer;
    if (event.isKey) return event.width + (frame.style?.colonWidth ?? punctuation.colonLength);
    if (event.call !== Call.Note || this.keyWidth === 0) return 0;
    if (noteKind(event.kind) === Note.LineComment) return 0;
    const { width, spaceAfterColon } = this.settings;
    const comment = tokenWidth(event.source, event.start, event.end, width);
    return this.keyWidth + comment + Number(spaceAfterColon);
  }

  private isPackable({ call, kind }: Event): boolean {
    const { container, depth, style } = this.printer.frame;
    const isNumber = call === Call.Token && (kind === Token.Number || kind === Token.Exponent);
    return isNumber && depth > 0 && container === Container.Array && style?.mode === undefined;
  }

  private pack(number: Event): boolean {
    const { printer } = this;
    const end = this.packedTo + printer.punctuation.commaLength + number.width;
    const fits = this.packedTo > 0 && this.fitsWithComma(end, number);
    if (fits === undefined) return false;
    printer.breaksNext = !fits;
    this.packedTo = fits ? end : printer.itemColumn + number.width;
    this.print(number);
    return true;
  }
}
