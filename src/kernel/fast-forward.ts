import { Byte } from "../base/ascii.js";
import { Container } from "../base/sink.js";
import type { KernelProgress } from "../base/stage.js";
import { punctuationOf } from "../layout/punctuation.js";
import type { Grammar, Shortcut } from "../scan/reading.js";
import { State } from "../scan/state.js";
import { configure } from "./configure.js";
import * as map from "./memory-map.js";
import { Backoff, type KernelContext } from "./shortcut.js";

/** How many of the innermost containers the kernel is told of, so that depth costs nothing. */
const HANDED_OVER = 16;

export const CLOSERS = [Byte.CloseBracket, Byte.CloseBrace];

/** Drives the kernel where tokens go straight to the printer: hands the state over, and back. */
export class FastForward implements Shortcut {
  private readonly minified: boolean;
  private readonly backoff = new Backoff();

  constructor(private readonly context: KernelContext) {
    this.minified = punctuationOf(context.settings).minified;
  }

  get backsOffUntil(): number {
    return this.backoff.until;
  }

  run(at: number, grammar: Grammar): number {
    const { kernel, settings, chain } = this.context;
    const { stack } = grammar;
    if (stack.length === 0 || chain.busy) return at;
    if (chain.page.level.marginLength > map.MARGIN_SIZE) return at;
    if (kernel.takeOver(settings)) configure(kernel, settings, chain.gaps !== undefined);

    const floor = Math.max(0, stack.length - HANDED_OVER);
    let afterOpener = this.#format(at, grammar, floor);
    if (afterOpener && settings.syntax === "repair") {
      afterOpener = this.#leaveBrace(at, grammar, floor);
    }
    const stop = kernel.get(map.INPUT_DONE) - map.INPUT;
    this.backoff.record(at, stop);
    if (stop === at) return at;

    this.#takeOutput();
    const progress = this.#takeState(stack, floor, afterOpener);
    grammar.catchUp(progress, stop);
    chain.catchUp(progress);
    return stop;
  }

  /** Returns whether the kernel has stopped after an opening bracket. */
  #format(at: number, { stack, state }: Grammar, floor: number): boolean {
    const { minify, print } = this.context.kernel.exports;
    this.#giveState(stack, floor);
    return (
      (this.minified ? minify : print)(map.INPUT + at, state === State.AfterValue ? 0 : 1) !== 0
    );
  }

  /**
   * A brace that no member follows may open a set, which is for repair to say. So if the kernel has
   * stopped right after one, it runs again with a zero byte in its place. Returns as `format` does.
   */
  #leaveBrace(at: number, grammar: Grammar, floor: number): boolean {
    const { kernel } = this.context;
    const brace = kernel.get(map.INPUT_DONE) - 1;
    if (brace < map.INPUT + at || kernel.bytes[brace] !== Byte.OpenBrace) return true;
    kernel.bytes[brace] = Byte.Nul;
    const afterOpener = this.#format(at, grammar, floor);
    kernel.bytes[brace] = Byte.OpenBrace;
    return afterOpener;
  }

  /** @param floor The outermost level that the kernel is told of. */
  #giveState(stack: readonly Container[], floor: number): void {
    const { kernel, settings, chain } = this.context;
    for (let level = floor; level < stack.length; level++) {
      kernel.bytes[map.STACK + level - floor] = CLOSERS[stack[level]];
    }
    kernel.set(map.DEPTH, stack.length - floor);
    kernel.set(map.MAX_DEPTH, Math.min(map.STACK_SIZE, settings.maxDepth - floor));
    kernel.set(map.MARGIN_LENGTH, chain.page.level.marginLength);
    kernel.set(map.AT_ROOT, floor === 0 ? 1 : 0);
    kernel.set(map.DOCUMENT_INPUT, 0);
  }

  #takeOutput(): void {
    const { kernel, framing, output } = this.context;
    const documentAt = kernel.get(map.DOCUMENT_INPUT);
    if (framing && documentAt !== 0) {
      const lineStart = kernel.input.bytes.lastIndexOf(Byte.LineFeed, documentAt - map.INPUT) + 1;
      framing.skipTo?.(
        lineStart,
        output.buffer.length + kernel.get(map.DOCUMENT_OUTPUT) - map.OUTPUT,
      );
    }
    output.buffer.append(kernel.output, 0, kernel.get(map.OUTPUT_DONE) - map.OUTPUT);
  }

  #takeState(before: readonly Container[], floor: number, afterOpener: boolean): KernelProgress {
    const { kernel } = this.context;
    const depth = floor + kernel.get(map.DEPTH);
    const opened: Container[] = [];
    let kept = floor;
    for (let level = floor; level < depth; level++) {
      const isObject = kernel.bytes[map.STACK + level - floor] === Byte.CloseBrace;
      const container = isObject ? Container.Object : Container.Array;
      if (level === kept && level < before.length && before[level] === container) kept++;
      else opened.push(container);
    }
    return { closed: before.length - kept, opened, afterOpener, items: 0, wrote: true };
  }
}
