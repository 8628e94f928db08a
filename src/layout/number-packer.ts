import { Container, isComment, Note, noteKind, Token } from "../base/sink.js";
import type { Settings } from "../settings/settings.js";
import { EventType, type Event } from "./event.js";
import type { Page } from "./page.js";
import type { EventQueue } from "./break-policy.js";
import type { Ruler } from "./ruler.js";

/** Lets the numbers of a broken array share lines. */
export class NumberPacker {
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
    private readonly queue: EventQueue,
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

  /** Whether `head` is a number to pack, or a comment that goes with one. */
  takes(head: Event): boolean {
    if (!this.isActive) return false;
    if (this.placedUpTo || head.type === EventType.Token) {
      return this.placedUpTo !== undefined || isNumber(head);
    }
    const precedesItem =
      head.type === EventType.Note &&
      isComment(head.kind) &&
      !(head.kind & (Note.Trailing | Note.Last));
    return precedesItem && this.ruler.expectsComments && this.settings.packNumbers === "only";
  }

  /** Something other than a number has been printed. */
  endLine(): void {
    this.column = 0;
    this.joinsNext = false;
  }

  /** Prints a number, or a comment that goes with one. Returns false if that takes more events. */
  pack(head: Event): boolean {
    if (
      !this.placedUpTo &&
      !(this.ruler.expectsComments ? this.placeWithComments(head) : this.place(head, head))
    ) {
      return false;
    }
    if (head === this.placedUpTo) this.placedUpTo = undefined;
    this.queue.print(head);
    return true;
  }

  /** What to add to an event's `left` or `right` to get its column, if `first` joins this line. */
  private offsetOf(first: Event): number {
    return this.column + this.page.level.spacing.commaLength - first.left;
  }

  /** Puts the item from `first` to `last` on this line or the next, if it can tell yet. */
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
    let firstBreaking = first.breaksLine ? first : undefined;
    let lastBreaking = firstBreaking;
    while (
      last.isLeadingComment ||
      (last.next?.isTrailingComment && (last.type === EventType.Token || last.isTrailingComment))
    ) {
      if (!last.next) return false;
      last = last.next;
      if (last.breaksLine) lastBreaking = last;
      firstBreaking ??= lastBreaking;
    }
    if (!last.next) return false;
    if (!firstBreaking || !lastBreaking) return this.place(first, last);

    const isBlock = noteKind(first.kind) !== Note.LineComment || first.type === EventType.Token;
    const joins =
      this.column > 0 &&
      isBlock &&
      (this.joinsNext || this.ruler.startFits(firstBreaking, this.offsetOf(first)));
    const endsLine = last.type === EventType.Note && !last.isTrailingComment;
    if (joins && endsLine && last === first) first.endLine(Note.Trailing);
    else if (first.isLeadingComment || first.type === EventType.Token) {
      this.queue.breakBefore(!joins);
    }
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
