import { ItemAction } from "../base/stage.js";
import type { Grammar, Shortcut } from "../scan/reading.js";
import { State } from "../scan/state.js";
import { resolveSettings } from "../settings/settings.js";
import { CLOSERS } from "./fast-forward.js";
import { configureItems, type ItemSettings } from "./item-settings.js";
import { itemKernelFor, MAX_ITEM_DEPTH } from "./items.js";
import * as map from "./memory-map.js";
import type { KernelSettings } from "./settings.js";
import { Backoff, type KernelContext } from "./shortcut.js";

/** What the kernel is told for skipping: it minifies, and its output is not used. */
export function skipSettings({ documents }: KernelSettings): ItemSettings {
  const settings = resolveSettings({ documents });
  return { settings, path: [], documentPerLine: false, hasGaps: false };
}

/** Has the kernel check and count the whole items, or documents, that a stage would only drop. */
export class ItemSkipper implements Shortcut {
  private readonly backoff = new Backoff();

  constructor(
    private readonly context: KernelContext,
    private readonly items: ItemSettings,
  ) {}

  get backsOffUntil(): number {
    return this.backoff.until;
  }

  run(start: number, grammar: Grammar): number {
    const { kernel, settings, chain } = this.context;
    const { stack, state } = grammar;
    if (chain.itemTask?.action !== ItemAction.Drop || chain.busy) return start;
    if (stack.length === 0 && settings.documents === "embedded") return start;
    const exports = itemKernelFor(kernel);
    if (!exports) return start;
    if (kernel.takeOver(this.items)) configureItems(kernel, this.items);

    kernel.set(map.MAX_DEPTH, Math.min(MAX_ITEM_DEPTH, settings.maxDepth - stack.length));
    if (stack.length === 0) exports.takeDocuments(map.INPUT + start);
    else {
      const closer = CLOSERS[stack[stack.length - 1]];
      const resumed = Number(state === State.AfterValue);
      exports.takeItems(map.INPUT + start, closer, resumed, map.DROP_ALL, 0);
    }
    const items = kernel.get(map.ITEMS_DONE);
    const stop = kernel.get(map.INPUT_DONE) - map.INPUT;
    this.backoff.record(start, stop);
    if (items === 0) return start;
    const progress = { closed: 0, opened: [], afterOpener: false, items, wrote: false };
    chain.catchUp(progress);
    grammar.catchUp(progress, stop);
    return stop;
  }
}
