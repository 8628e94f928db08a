import { Mode } from "../base/sink.js";
import type { Settings } from "../settings/settings.js";
import { EventType, type Event } from "./event.js";
import type { Page } from "./page.js";
import type { BreakPolicy, EventQueue } from "./break-policy.js";

/** Where the next event stands in the container that is being filled. */
const enum Position {
  First,
  NextItem,
  MemberValue,
  /** After a comment or blank line, where a new line is certain. */
  NewLine,
}

/** Puts as many items on each line as fit, aligned under the first. */
export class Fill implements BreakPolicy {
  readonly passesScalars = false;
  /** What to add to an event's `left` or `right` to get its column on the current line. */
  private shift = 0;
  /** The events that end by here are the rest of an item that is known to fit its line. */
  private flatUpTo = 0;
  /** Where the item that `overflows` last looked at ends, if it has ended. */
  private itemEnd = 0;
  private position = Position.First;

  constructor(
    private readonly settings: Settings,
    private readonly page: Page,
    private readonly queue: EventQueue,
  ) {}

  reset(): void {
    this.shift = this.flatUpTo = 0;
  }

  decide(head: Event): boolean {
    if (head.right > this.flatUpTo) return this.place(head);
    this.queue.printFlat(head);
    return true;
  }

  private place(head: Event): boolean {
    const { page, position } = this;
    const outerMode = page.level.mode;
    if (head.type === EventType.Open && head.next === undefined) return false; // it may be empty
    this.itemEnd = 0;
    const breaks = this.breaksBefore(head);
    if (breaks === undefined) return false;
    if (breaks) {
      this.queue.breakBefore(true);
      this.shift = page.itemColumn - head.left;
    }

    if (this.itemEnd > 0 && (!breaks || this.surelyFits(this.itemEnd))) {
      this.flatUpTo = this.itemEnd;
      this.position = Position.NextItem;
      this.queue.printFlat(head);
      return true;
    }
    if (head.type === EventType.Open) this.printOpener(head);
    else this.queue.print(head);
    if (
      head.type === EventType.Close &&
      (outerMode === Mode.Broken || position === Position.NewLine)
    ) {
      this.shift = page.level.marginWidth + 1 - head.right; // the bracket has started a line
    }
    this.position = positionAfter(head, outerMode);
    return true;
  }

  private printOpener(opener: Event): void {
    if (opener.next === opener.closer) return this.queue.printFlat(opener);
    const alignment = opener.right + this.shift + Number(this.page.isSpaced(opener.kind, false));
    this.queue.print(opener, opener.style?.mode ?? Mode.Aligned, alignment);
  }

  /** Whether `event` starts a line, or `undefined` if it is too early to say. */
  private breaksBefore(event: Event): boolean | undefined {
    const { position } = this;
    const { mode, depth } = this.page.level;
    if (event.type === EventType.Close || event.type === EventType.Note || depth === 0) {
      return false;
    }
    if (mode === Mode.Inline || mode === Mode.Verbatim) return false;
    if (position === Position.NewLine) return true;
    if (mode === Mode.Broken) return position !== Position.MemberValue;
    if (position === Position.First) return false;
    if (position === Position.NextItem) {
      return this.overflows(event, this.page.level.spacing.commaLength);
    }

    // A value leaves its key's line only if it has no inside in which to break.
    const unbreakable = event.type !== EventType.Open || event.next === event.closer;
    return unbreakable && this.overflows(event, 1);
  }

  /** Whether what ends at `right` fits this line even if every open container closes after it. */
  private surelyFits(right: number): boolean {
    return right + this.shift + 2 * (this.page.level.depth + 1) <= this.settings.width;
  }

  /**
   * Whether what starts with `first` would pass the width if it stayed on this line, together with
   * the closing brackets and the comma that cannot be parted from it.
   *
   * @param commaWidth What a comma right after it counts for.
   */
  private overflows(first: Event, commaWidth: number): boolean | undefined {
    const limit = this.settings.width - this.shift;
    const value = first.isKey ? first.next : first;
    if (value === undefined) return this.queue.total > limit || undefined;
    if (value.type === EventType.Note) return true;
    let last = value.type === EventType.Open ? value.closer : value;
    if (last === undefined) return this.queue.exceeds(limit);

    this.itemEnd = last.right;
    if (this.surelyFits(last.right)) return false;
    for (; last.right <= limit; last = last.next, commaWidth = 1) {
      if (last.next === undefined) return this.queue.complete ? false : undefined;
      if (last.next.followsComma) return last.right + commaWidth > limit;
      if (last.next.type === EventType.Note) return false;
      if (last.next.style?.mode === Mode.Broken) {
        return last.right + Number(this.settings.trailingComma) > limit;
      }
    }
    return true;
  }
}

function positionAfter(event: Event, mode: Mode): Position {
  if (event.type === EventType.Open) return Position.First;
  if (event.isKey) return Position.MemberValue;
  const hasLines = mode === Mode.Aligned || mode === Mode.Broken;
  return event.type === EventType.Note && hasLines ? Position.NewLine : Position.NextItem;
}
