import type { Mode } from "../base/sink.js";
import type { Settings } from "../settings/settings.js";
import type { Event } from "./event.js";
import type { Page } from "./page.js";

/** The queue of a look-ahead, as a policy sees it. */
export interface EventQueue {
  /** The columns of all events so far, as if on one line. */
  readonly total: number;
  /** Whether the whole document has come, so that nothing follows the last event. */
  readonly complete: boolean;
  /** Whether a comment may yet follow the last event on its line. */
  readonly commentMayFollow: boolean;
  /** True if `total` is over `limit`, or `undefined` since it may yet be. */
  exceeds(limit: number): true | undefined;
  /** Says whether the next token starts a line, in place of what its container's mode says. */
  breakBefore(breaks: boolean): void;
  /** @param alignment The column at which the items of an `Aligned` container start. */
  print(event: Event, mode?: Mode, alignment?: number): void;
  /** Prints an event of a container that stays on one line. */
  printFlat(event: Event): void;
}

/** Decides where lines break. */
export interface BreakPolicy {
  /** Whether a scalar that nothing waits for may go to the printer unmeasured. */
  readonly passesScalars: boolean;
  /** Prints `head` and returns true, or returns false if that takes more events. */
  decide(head: Event): boolean;
  /** A document has ended, or a value has gone by that the policy has not seen. */
  reset(): void;
}

export type BreakPolicyClass = new (
  settings: Settings,
  page: Page,
  queue: EventQueue,
) => BreakPolicy;
