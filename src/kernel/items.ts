import { Byte } from "../base/ascii.js";
import { Mode } from "../base/sink.js";
import { ItemAction } from "../base/stage.js";
import { expectsInLineComments } from "../layout/comment-policy.js";
import { punctuationOf } from "../layout/punctuation.js";
import { isSpace } from "../scan/lexemes.js";
import type { Grammar, Shortcut } from "../scan/reading.js";
import { State } from "../scan/state.js";
import { CLOSERS } from "./fast-forward.js";
import { configureItems, type ItemSettings } from "./item-settings.js";
import { ITEMS_KERNEL } from "./items-binary.js";
import { instantiate, type Kernel } from "./kernel.js";
import * as map from "./memory-map.js";
import { Backoff, type KernelContext } from "./shortcut.js";
import { Workspace } from "./workspace.js";

/** See `assembly/items/`. Booleans are 0 and 1. */
interface Exports {
  readonly takeDocuments: (from: number) => void;
  readonly takeItems: (
    from: number,
    closer: number,
    resumed: number,
    step: number,
    index: number,
  ) => void;
}

/** The kernel calls itself for each level of an item, and leaves deeper ones to be opened first. */
export const MAX_ITEM_DEPTH = 64;

/** `undefined` before first use, `null` if it cannot be compiled. */
let loaded: Exports | null | undefined;

/** The kernel of whole items, in the main one's memory, unless it cannot be compiled. */
export function itemKernelFor(kernel: Kernel): Exports | null {
  return loaded === undefined ? (loaded = load(kernel)) : loaded;
}

function load({ exports: { memory } }: Kernel): Exports | null {
  try {
    return instantiate(ITEMS_KERNEL, { env: { memory } }) as unknown as Exports;
  } catch {
    return null;
  }
}

/**
 * The output for a small, whole input, if that is one document that the kernel can do alone. It is valid
 * until anything else is formatted. Measured: on many small files, not setting up stages saves a fifth.
 */
export function formatSmallInput(text: Uint8Array, items: ItemSettings): Uint8Array | undefined {
  const { settings } = items;
  const workspace = Workspace.borrow(settings.wasm);
  workspace.giveBack(); // nothing else can run before this returns
  const { kernel, input } = workspace;
  const exports = kernel && text.length <= map.INPUT_SIZE && itemKernelFor(kernel);
  if (!exports) return undefined;
  input.bytes.set(text);
  input.bytes[text.length] = Byte.Nul;
  if (workspace.survey(0, text.length).end < text.length) return undefined;

  if (kernel.takeOver(items)) configureItems(kernel, items);
  kernel.set(map.MAX_DEPTH, Math.min(MAX_ITEM_DEPTH, settings.maxDepth));
  kernel.set(map.INPUT_END, map.INPUT + text.length);
  exports.takeDocuments(map.INPUT);
  let end = kernel.get(map.INPUT_DONE) - map.INPUT;
  while (isSpace(input.bytes[end])) end++;
  const { output } = kernel;
  output.length = kernel.get(map.OUTPUT_DONE) - map.OUTPUT;
  if (
    end < text.length ||
    output.length === 0 ||
    output.length > map.OUTPUT_SIZE - map.MARGIN_SIZE
  ) {
    return undefined;
  }
  if (settings.finalNewline) output.appendAll(punctuationOf(settings).newline);
  return output.bytes.subarray(0, output.length);
}

/**
 * Drives the kernel where stages stand between the scanner and the printer. It takes only whole items,
 * so the stages stay in the container that they are in, and have only to count what has gone by.
 */
export class ItemRunner implements Shortcut {
  private readonly backoff = new Backoff();
  private readonly waitsForComments: boolean;

  constructor(
    private readonly context: KernelContext,
    private readonly items: ItemSettings,
  ) {
    this.waitsForComments = expectsInLineComments(items.settings);
  }

  get backsOffUntil(): number {
    return this.backoff.until;
  }

  run(start: number, grammar: Grammar): number {
    const { kernel, chain, output } = this.context;
    // Otherwise each short row would wait for the next, and the stages would never be free again.
    if (this.waitsForComments && nextItemIsPlain(kernel.input.bytes, start, grammar)) {
      chain.ruleOutComment();
    }
    const exports = !chain.busy && itemKernelFor(kernel);
    if (!exports) return start;
    if (kernel.takeOver(this.items)) configureItems(kernel, this.items);

    let at = start;
    for (let goesOn = true; goesOn && this.take(exports, at, grammar);) {
      at = kernel.get(map.INPUT_DONE) - map.INPUT;
      const written = kernel.get(map.OUTPUT_DONE) - map.OUTPUT;
      const items = kernel.get(map.ITEMS_DONE);
      const progress = { closed: 0, opened: [], afterOpener: false, items, wrote: written > 0 };
      output.buffer.append(kernel.output, 0, written);
      chain.catchUp(progress);
      grammar.catchUp(progress, at);
      goesOn = written >= map.OUTPUT_SIZE / 2 && grammar.stack.length > 0 && !output.full;
    }
    this.backoff.record(start, at);
    return at;
  }

  /** Returns whether the kernel has taken anything. */
  private take(
    { takeDocuments, takeItems }: Exports,
    at: number,
    { stack, state, final, end }: Grammar,
  ): boolean {
    const { kernel, settings, chain } = this.context;
    kernel.set(map.MAX_DEPTH, Math.min(MAX_ITEM_DEPTH, settings.maxDepth - stack.length));
    if (stack.length === 0) {
      kernel.set(map.INPUT_END, final ? map.INPUT + end : 0);
      takeDocuments(map.INPUT + at);
    } else {
      const { action = ItemAction.Print, step = 0, index = 0 } = chain.itemTask ?? {};
      const { marginLength, mode, style } = chain.page.level;
      if (action === ItemAction.Print && (style || (settings.width > 0 && mode !== Mode.Broken))) {
        return false;
      }
      kernel.set(map.MARGIN_LENGTH, marginLength);
      const task =
        action === ItemAction.Search
          ? step
          : action === ItemAction.Print
            ? map.PRINT_ALL
            : map.DROP_ALL;
      takeItems(
        map.INPUT + at,
        CLOSERS[stack[stack.length - 1]],
        Number(state === State.AfterValue),
        task,
        index,
      );
    }
    return kernel.get(map.ITEMS_DONE) > 0;
  }
}

/** Whether a comma and a key, string or container follow the value that ends at `at`, with no comment. */
function nextItemIsPlain(bytes: Uint8Array, at: number, { state }: Grammar): boolean {
  if (state !== State.AfterValue) return false;
  while (isSpace(bytes[at])) at++;
  if (bytes[at++] !== Byte.Comma) return false;
  while (isSpace(bytes[at])) at++;
  return bytes[at] === Byte.Quote || bytes[at] === Byte.OpenBracket || bytes[at] === Byte.OpenBrace;
}
