import { Container, Mode, Note, noteKind, Token } from "../base/sink.js";
import type { Settings } from "../settings/settings.js";
import { Call, type Event } from "./event.js";
import type { Page } from "./page.js";
import type { Policy, Queue } from "./policy.js";
import { tokenWidth } from "./width.js";

/** Puts a container on one line if that whole line fits, and otherwise one item a line. */
export class Fit implements Policy {
  readonly skipsScalars: boolean;
  /** Columns taken on the current item's line by its key and what follows the key. */
  private keyWidth = 0;
  /** Where the line of packed numbers ends, or 0 if the last item was no number. */
  private packedTo = 0;

  constructor(
    private readonly settings: Settings,
    private readonly page: Page,
    private readonly queue: Queue,
  ) {
    this.skipsScalars = !settings.packNumbers;
  }

  reset(): void {
    this.keyWidth = this.packedTo = 0;
  }

  decide(head: Event): boolean {
    const { mode, depth } = this.page.level;
    if (depth > 0 && mode !== Mode.Broken) {
      this.queue.printFlat(head);
      return true;
    }
    if (this.settings.packNumbers && this.isPackable(head)) return this.pack(head);
    const judged = head.call === Call.Open ? this.judge(head) : mode;
    if (judged === undefined) return false;
    this.queue.print(head, judged);
    this.keyWidth = this.keyWidthAfter(head);
    this.packedTo = 0;
    return true;
  }

  private judge(opener: Event): Mode | undefined {
    const { closer, next, style } = opener;
    if (style?.mode !== undefined) return style.mode;
    if (next === undefined) return undefined;
    if (next === closer) return Mode.Inline;
    const offset = this.page.itemColumn + this.keyWidth - opener.left;
    if (closer === undefined) return this.queue.passes(this.settings.width - offset) && Mode.Broken;
    const fits = this.fitsWithComma(closer.right + offset, closer);
    return fits === undefined ? undefined : fits ? Mode.Inline : Mode.Broken;
  }

  /** Whether an item whose `last` event ends at column `end` fits, with its comma if it gets one. */
  private fitsWithComma(end: number, last: Event): boolean | undefined {
    const { width, trailingComma } = this.settings;
    if (end !== width || this.page.level.depth === 0) return end <= width;
    if (last.next === undefined) return undefined;
    return last.next.followsComma ? this.page.commaFirst : !trailingComma;
  }

  private keyWidthAfter(event: Event): number {
    const { style, spacing } = this.page.level;
    if (event.isKey) return event.width + (style?.arrow?.length ?? spacing.colonLength);
    if (event.call !== Call.Note || this.keyWidth === 0) return 0;
    if (noteKind(event.kind) === Note.LineComment) return 0;
    const comment = tokenWidth(event.source, event.start, event.end, this.settings.width);
    return this.keyWidth + comment + Number(spacing.spaceAfterColon);
  }

  private isPackable({ call, kind }: Event): boolean {
    const { container, depth, style } = this.page.level;
    const isNumber = call === Call.Token && (kind === Token.Number || kind === Token.Exponent);
    return isNumber && depth > 0 && container === Container.Array && style?.mode === undefined;
  }

  private pack(number: Event): boolean {
    const { page } = this;
    const end = this.packedTo + page.level.spacing.commaLength + number.width;
    const fits = this.packedTo > 0 && this.fitsWithComma(end, number);
    if (fits === undefined) return false;
    page.breakBefore(!fits);
    this.packedTo = fits ? end : page.itemColumn + number.width;
    this.queue.print(number);
    return true;
  }
}
