import type { Output } from "../base/output.js";
import type { GapListener, ItemTask, KernelProgress } from "../base/stage.js";
import type { Framing } from "../frame/framing.js";
import type { Page } from "../layout/page.js";
import type { KernelSettings } from "./settings.js";
import type { Kernel } from "./kernel.js";

/** The stages between the scanner and the output, as the kernel's drivers see them. */
export interface Bypassed {
  readonly page: Page;
  readonly gaps: GapListener | undefined;
  readonly itemTask: ItemTask | undefined;
  /** Whether any holds something that must be written first. */
  readonly busy: boolean;
  ruleOutComment(): void;
  catchUp(progress: KernelProgress): void;
}

/** What a driver of the kernel works with, for the length of one window. */
export interface KernelContext {
  readonly kernel: Kernel;
  readonly settings: KernelSettings;
  readonly chain: Bypassed;
  readonly output: Output;
  readonly framing: Framing | undefined;
}

/** A hand-over costs about as much as scanning this many bytes. */
const WORTHWHILE = 24;
const MAX_MISSES = 8;

/** Lets ever more input pass while the kernel gets nowhere. */
export class Backoff {
  until = 0;
  private misses = 0;

  /** The kernel has gone from `start` to `stop`. */
  record(start: number, stop: number): void {
    this.misses = stop - start < WORTHWHILE ? Math.min(this.misses + 1, MAX_MISSES) : 0;
    this.until = this.misses > 1 ? stop + (4 << this.misses) : 0;
  }
}
