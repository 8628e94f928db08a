import { starredLines } from "../base/line-ends.js";
import type { Settings } from "../settings/settings.js";
import { expectsInLineComments } from "./comment-policy.js";
import type { Event } from "./event.js";
import type { Page } from "./page.js";
import type { EventQueue } from "./break-policy.js";
import { textWidth } from "./width.js";

/** Measures items against the width, with the comments and the comma that stay behind them. */
export class Ruler {
  /** Whether what follows an item must be seen before the item's length is known. */
  readonly expectsComments: boolean;

  constructor(
    private readonly settings: Settings,
    private readonly page: Page,
    private readonly queue: EventQueue,
  ) {
    this.expectsComments = expectsInLineComments(settings);
  }

  /**
   * Whether an item fits up to its `last` event, or `undefined` if it is too early to say.
   *
   * @param offset What to add to an event's `left` or `right` to get its column.
   */
  fits(last: Event, offset: number): boolean | undefined {
    const { width, trailingComma } = this.settings;
    if (this.expectsComments) {
      for (; last.next?.isTrailingComment && last.right + offset <= width; last = last.next) {
        if (last.next.breaksLine) return this.startFits(last.next, offset);
      }
      if (last.next === undefined && last.right + offset <= width && this.queue.commentMayFollow) {
        return undefined;
      }
    }
    const end = last.right + offset;
    if (end !== width || this.page.level.depth === 0) return end <= width;
    if (last.next === undefined) return undefined;
    return last.next.followsComma ? this.page.commaFirst : !trailingComma;
  }

  /** Whether the first line of a comment fits. */
  startFits(comment: Event, offset: number): boolean {
    return (
      comment.left + offset + textWidth(comment.text.split("\n", 1)[0].trimEnd()) <=
      this.settings.width
    );
  }

  /** The column at which a comment of several lines ends. */
  columnAfter({ text }: Event): number {
    const starred = starredLines(text)?.at(-1);
    return starred
      ? this.page.level.marginWidth + textWidth(starred)
      : textWidth(text.slice(text.lastIndexOf("\n") + 1));
  }
}
