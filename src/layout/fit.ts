import { starredLines } from "../base/line-ends.js";
import { Container, Mode, Note } from "../base/sink.js";
import type { Settings } from "../settings/settings.js";
import { commentPolicyOf } from "./comment-policy.js";
import { EventType, type Event } from "./event.js";
import { NumberPacker } from "./number-packer.js";
import { After, type Page } from "./page.js";
import type { BreakPolicy, EventQueue } from "./break-policy.js";
import { Ruler } from "./ruler.js";
import { tokenWidth } from "./width.js";

/** Puts a container on one line if that whole line fits, and otherwise one item a line. */
export class Fit implements BreakPolicy {
  /** Columns taken on the current item's line by what stands before its value. */
  private keyWidth = 0;
  private readonly packer: NumberPacker;
  private readonly ruler: Ruler;

  constructor(
    private readonly settings: Settings,
    private readonly page: Page,
    private readonly queue: EventQueue,
  ) {
    this.ruler = new Ruler(settings, page, queue);
    this.packer = new NumberPacker(settings, page, queue, this.ruler);
  }

  get passesScalars(): boolean {
    return !this.packer.isActive;
  }

  reset(): void {
    this.keyWidth = 0;
    this.packer.endLine();
  }

  decide(head: Event): boolean {
    const { mode, depth } = this.page.level;
    if (depth > 0 && mode !== Mode.Broken) {
      this.queue.printFlat(head);
      return true;
    }
    if (this.packer.takes(head)) return this.packer.pack(head);
    if (head.isLeadingComment && !this.placeComment(head)) return false;
    const chosen = head.type === EventType.Open ? this.chooseMode(head) : mode;
    if (chosen === undefined) return false;
    this.queue.print(head, chosen);
    this.keyWidth = this.keyWidthAfter(head);
    this.packer.endLine();
    return true;
  }

  /** Settles the line breaks around a comment that is in line before a token, if it can yet. */
  private placeComment(comment: Event): boolean {
    const { page } = this;
    if (page.last === After.Key) {
      let hangs = false;
      let next: Event | undefined = comment;
      for (; next?.type === EventType.Note && !hangs; next = next.next) {
        hangs =
          !next.isLeadingComment ||
          (next.kind & Note.Soft) !== 0 ||
          starredLines(next.text) !== undefined;
      }
      if (!hangs && next === undefined) return false;
      if (hangs) this.keyWidth = 0;
      this.queue.breakBefore(hangs);
    }
    if (!(comment.kind & Note.Soft)) return true;
    const fits = page.level.container === Container.Array && this.itemFits(comment);
    if (fits === false) comment.endLine();
    return fits !== undefined;
  }

  /** Whether the item that starts with `first` fits on its line. */
  private itemFits(first: Event): boolean | undefined {
    const offset = this.page.itemColumn + this.keyWidth - first.left;
    let value: Event | undefined = first;
    while (value?.type === EventType.Note) value = value.next;
    const last = value?.type === EventType.Open ? value.closer : value;
    if (last) return this.ruler.fits(last, offset);
    return this.queue.exceeds(this.settings.width - offset) && false;
  }

  /** How to lay out a container, or `undefined` if it is too early to say. */
  private chooseMode(opener: Event): Mode | undefined {
    const { closer, next, style } = opener;
    if (style?.mode !== undefined) return style.mode;
    if (next === undefined) return undefined;
    if (next === closer) return Mode.Inline;
    const offset = this.page.itemColumn + this.keyWidth - opener.left;
    if (closer === undefined) {
      return this.queue.exceeds(this.settings.width - offset) && Mode.Broken;
    }
    const fits = this.ruler.fits(closer, offset);
    return fits === undefined ? undefined : fits ? Mode.Inline : Mode.Broken;
  }

  /** What `keyWidth` is once `event` has been printed. */
  private keyWidthAfter(event: Event): number {
    const { style, spacing } = this.page.level;
    if (event.isKey) {
      return this.keyWidth + event.width + (style?.arrow?.length ?? spacing.colonLength);
    }
    if (event.type !== EventType.Note || (this.keyWidth === 0 && !event.isLeadingComment)) return 0;
    if (commentPolicyOf(this.settings).endsLine(event.kind)) return 0;
    const space = Number(spacing.spaceAfterColon);
    if (event.kind & Note.InLine && event.breaksLine) {
      return (
        this.ruler.columnAfter(event) -
        this.page.itemColumn +
        (event.isLeadingComment ? space : spacing.colonLength)
      );
    }
    return (
      this.keyWidth + tokenWidth(event.source, event.start, event.end, this.settings.width) + space
    );
  }
}
