import { Mode } from "../base/sink.js";
import { Call, type Event } from "./event.js";
import { Lookahead } from "./lookahead.js";

/** What the event before this one left, in the container that is being filled. */
const enum Spot {
  First,
  NextItem,
  MemberValue,
  /** After a comment or blank line, where a new line is certain. */
  NewLine,
}

/** Puts as many items on each line as fit, aligned under the first. */
export class Fill extends Lookahead {
  /** Where the last printed event ends: on its line, and by the count of `Event.right`. */
  private column = 0;
  private printedTo = 0;
  private spot = Spot.First;

  protected decide(head: Event): boolean {
    const { printer } = this;
    const outer = printer.frame;
    const mode = head.call === Call.Open ? this.modeOf(head) : outer.mode;
    const breaks = mode === undefined ? undefined : this.breaksBefore(head);
    if (breaks === undefined) return false;

    if (outer.depth === 0) this.column = head.width;
    else if (breaks) this.column = printer.itemColumn + head.width;
    else this.column += head.right - this.printedTo;
    if (breaks) printer.breaksNext = true;
    if (mode === Mode.Aligned && head.call === Call.Open) {
      printer.alignment = this.column + Number(printer.isSpaced(head.kind, false));
    }
    this.print(head, mode);

    const closerStartsLine = outer.mode === Mode.Broken || this.spot === Spot.NewLine;
    if (head.call === Call.Close && closerStartsLine) this.column = printer.frame.marginWidth + 1;
    this.printedTo = head.right;
    this.spot = this.spotAfter(head, outer.mode);
    return true;
  }

  private spotAfter(event: Event, mode: Mode): Spot {
    if (event.call === Call.Open) return Spot.First;
    if (event.isKey) return Spot.MemberValue;
    const ownsLines = mode === Mode.Aligned || mode === Mode.Broken;
    return event.call === Call.Note && ownsLines ? Spot.NewLine : Spot.NextItem;
  }

  private modeOf({ style, next, closer }: Event): Mode | undefined {
    if (next === undefined) return undefined;
    if (next === closer && style?.mode !== Mode.Verbatim) return Mode.Inline;
    return style?.mode ?? Mode.Aligned;
  }

  /** Whether `event` starts a line, or `undefined` if it is too early to say. */
  private breaksBefore(event: Event): boolean | undefined {
    const { spot } = this;
    const { mode, depth } = this.printer.frame;
    if (event.call === Call.Close || event.call === Call.Note || depth === 0) return false;
    if (mode === Mode.Inline || mode === Mode.Verbatim) return false;
    if (spot === Spot.NewLine) return true;
    if (mode === Mode.Broken) return spot !== Spot.MemberValue;
    if (spot === Spot.First) return false;
    if (spot === Spot.NextItem) return this.overflows(event, this.printer.punctuation.commaLength);

    // A value leaves its key's line only if it has no inside in which to break.
    const unbreakable = event.call !== Call.Open || event.next === event.closer;
    return unbreakable && this.overflows(event, 1);
  }

  /**
   * Whether what starts with `first` would pass the width if it stayed on this line, together with
   * the closing brackets and the comma that cannot be parted from it.
   *
   * @param commaWidth What a comma right after it counts for.
   */
  private overflows(first: Event, commaWidth: number): boolean | undefined {
    const limit = this.printedTo + this.settings.width - this.column;
    const value = first.isKey ? first.next : first;
    if (value?.call === Call.Note) return true;
    let last = value?.call === Call.Open ? value.closer : value;
    if (value === undefined) return this.total > limit || undefined;
    if (last === undefined) return this.passes(limit);

    // If even every open container could close here, what comes next makes no difference.
    if (last.right + 2 * (this.printer.frame.depth + 1) <= limit) return false;
    for (; last.right <= limit; last = last.next, commaWidth = 1) {
      if (last.next === undefined) return this.complete ? false : undefined;
      if (last.next.followsComma) return last.right + commaWidth > limit;
      if (last.next.call === Call.Note) return false;
      if (last.next.style?.mode === Mode.Broken) {
        return last.right + Number(this.settings.trailingComma) > limit;
      }
    }
    return true;
  }
}
