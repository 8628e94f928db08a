import type { ByteBuffer } from "./byte-buffer.js";
import type { Container, Note, Sink } from "./sink.js";

/** What follows the range of input that is being read. */
export const enum Edge {
  /** More input, which has not come yet. */
  Open,
  /** Bytes that are not UTF-8. Waiting will not show what is behind them. */
  Barrier,
  /** Nothing. */
  Final,
}

/** Receives the gaps between tokens: white space, separators and comments. A `Sink` does not. */
export interface GapListener {
  space(source: ByteBuffer, start: number, end: number): void;
  /** A comma or colon. */
  separator(): void;
  startComment(): void;
  commentPart(source: ByteBuffer, start: number, end: number): void;
  endComment(kind: Note): void;
}

/** What the kernel has read and written while it bypassed the stages. */
export interface KernelProgress {
  /** How many of the open containers it has closed, and those that it has opened since. */
  readonly closed: number;
  readonly opened: readonly Container[];
  /** Whether it stopped after an opening bracket, and not after a value. */
  readonly afterOpener: boolean;
  /** The whole items that it took from the innermost container, if it kept count. */
  readonly items: number;
  /** Whether it has written anything. */
  readonly wrote: boolean;
}

/** What the kernel is to do with the items of the current container. */
export const enum ItemAction {
  Print,
  Drop,
  /** Each is tried against one step of the selected path. */
  Search,
  /** Nothing: a stage has to read them. */
  Leave,
}

export interface ItemTask {
  readonly action: ItemAction;
  /** For a search: the step, and the index of the next item. */
  readonly step?: number;
  readonly index?: number;
}

export const DROP_ITEMS: ItemTask = { action: ItemAction.Drop };
export const LEAVE_ITEMS: ItemTask = { action: ItemAction.Leave };

/** A link of the chain from the scanner to the printer. All but the `Sink` methods are optional. */
export interface Stage extends Sink {
  /** Set by the one stage that needs the comments and white space. */
  readonly gaps?: GapListener;
  /** Whether it holds something that must be written before the kernel may go on. */
  readonly busy?: boolean;
  /** Set by a stage that chooses which values are written. The first that does not print decides. */
  readonly itemTask?: ItemTask;
  /** Whether it writes only at the end, and is to do so after an error too. */
  readonly finishesOnError?: boolean;
  /** Updates its state for the input that the kernel has handled. */
  catchUp?(progress: KernelProgress): void;
  /** No comment follows the last value, so tokens that were held in case one did may be sent on. */
  ruleOutComment?(): void;
  /** Goes on sending what it holds, until the output is full. */
  resume?(): void;
  /** Ranges of `source` stay valid until the next call, so they need no copy. */
  lend?(source: ByteBuffer | undefined): void;
  /** The documents so far are valid, and will not be rolled back. */
  commit?(): void;
  /** Forgets what came since `commit`. Only a lasting stage is asked: the others are made afresh. */
  rollBack?(): void;
  /** Sends on the tokens that it holds without laying them out, before the caller gives up. */
  spill?(): void;
  /** The last input has ended. It is called again for as long as it fills the output. */
  finish?(): void;
}
