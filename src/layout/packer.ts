import { Container, isComment, Note, noteKind, Token } from "../base/sink.js";
import type { Settings } from "../settings/settings.js";
import { Call, type Event } from "./event.js";
import type { Page } from "./page.js";
import type { Queue } from "./policy.js";
import type { Ruler } from "./ruler.js";

/** Lets the numbers of a broken array share lines. */
export class Packer {
  /** Where the line of numbers ends, or 0 if the last item was no number. */
  private column = 0;
  /** The last event of an item that has been given its place. */
  private placedUpTo: Event | undefined;
  /** Whether the last item had a line break in it. As in Prettier, the next then always joins it. */
  private joinsNext = false;
  private afterComment = false;

  constructor(
    private readonly settings: Settings,
    private readonly page: Page,
    private readonly queue: Queue,
    private readonly ruler: Ruler,
  ) {}

  /** Whether numbers are packed in the current container. */
  get isActive(): boolean {
    const { packNumbers } = this.settings;
    if (!packNumbers) return false;
    const { container, depth, style } = this.page.level;
    if (depth === 0 || container !== Container.Array || style?.mode !== undefined) return false;
    return packNumbers === true || style?.numbersOnly === true;
  }

  takes(head: Event): boolean {
    if (!this.isActive) return false;
    if (this.placedUpTo || head.call === Call.Token) {
      return this.placedUpTo !== undefined || isNumber(head);
    }
    const standsBefore =
      head.call === Call.Note && isComment(head.kind) && !(head.kind & (Note.Trailing | Note.Last));
    return standsBefore && this.ruler.mayHaveComments && this.settings.packNumbers === "only";
  }

  /** Something else than a number has been printed. */
  endLine(): void {
    this.column = 0;
    this.joinsNext = false;
  }

  /** Prints a number, or a comment that goes with one. Returns false if that takes more events. */
  pack(head: Event): boolean {
    if (
      !this.placedUpTo &&
      !(this.ruler.mayHaveComments ? this.placeWithComments(head) : this.place(head, head))
    ) {
      return false;
    }
    if (head === this.placedUpTo) this.placedUpTo = undefined;
    this.queue.print(head);
    return true;
  }

  private offsetOf(first: Event): number {
    return this.column + this.page.level.spacing.commaLength - first.left;
  }

  private place(first: Event, last: Event): boolean {
    const offset = this.offsetOf(first);
    const fits = this.column > 0 && (this.joinsNext || this.ruler.fits(last, offset));
    if (fits === undefined) return false;
    this.queue.breakBefore(!fits);
    this.column = last.right + (fits ? offset : this.page.itemColumn - first.left);
    this.placedUpTo = last;
    this.joinsNext = this.afterComment;
    this.afterComment = false;
    return true;
  }

  private placeWithComments(first: Event): boolean {
    let last = first;
    let breaking = first.breaksLine ? first : undefined;
    let lastBreaking = breaking;
    while (last.leads || (last.next?.trails && (last.call === Call.Token || last.trails))) {
      if (!last.next) return false;
      last = last.next;
      if (last.breaksLine) lastBreaking = last;
      breaking ??= lastBreaking;
    }
    if (!last.next) return false;
    if (!breaking || !lastBreaking) return this.place(first, last);

    const isBlock = noteKind(first.kind) !== Note.LineComment || first.call === Call.Token;
    const joins =
      this.column > 0 &&
      isBlock &&
      (this.joinsNext || this.ruler.startFits(breaking, this.offsetOf(first)));
    const endsLine = last.call === Call.Note && !last.trails;
    if (joins && endsLine && last === first) first.endLine(Note.Trailing);
    else if (first.leads || first.call === Call.Token) this.queue.breakBefore(!joins);
    this.column = endsLine
      ? 0
      : this.ruler.columnAfter(lastBreaking) + last.right - lastBreaking.right;
    this.placedUpTo = last;
    this.joinsNext = !endsLine;
    this.afterComment = endsLine;
    return true;
  }
}

function isNumber({ kind }: Event): boolean {
  return kind === Token.Number || kind === Token.Exponent;
}
