import type { Place } from "../api/errors.js";
import type { ByteBuffer } from "../base/byte-buffer.js";
import type { Output } from "../base/output.js";
import type { Sink } from "../base/sink.js";
import {
  type GapListener,
  ItemAction,
  type ItemTask,
  type KernelProgress,
  type Stage,
} from "../base/stage.js";
import { Tally } from "../base/tally.js";
import type { Page } from "../layout/page.js";
import { Printer } from "../layout/printer.js";
import type { LayoutLink } from "./part.js";
import type { Program } from "./program.js";

/** Thrown through the scanner, when a stage needs no more input. */
export class EnoughRead extends Error {}

/** The stages from the scanner's sink to the printer, and the operations that concern them all. */
export class Chain {
  private stages: Stage[] = [];
  private printer!: Printer;
  private lasting: Stage[] | undefined;
  readonly matches = new Tally();
  private readonly documents = new Tally();
  /** The stage that needs no more input, once the current document proves good. */
  private satisfied: Stage | undefined;

  constructor(
    private program: Program,
    private readonly output: Output,
    private readonly locate: () => Place,
    private readonly isValueInDoubt: () => boolean = () => false,
  ) {
    this.#wire();
  }

  /** Where the scanner sends its tokens. */
  get head(): Sink {
    return this.stages[0] ?? this.printer;
  }

  get page(): Page {
    return this.printer;
  }

  get gaps(): GapListener | undefined {
    for (const { gaps } of this.stages) if (gaps) return gaps;
    return undefined;
  }

  get itemTask(): ItemTask | undefined {
    for (const { itemTask } of this.stages) {
      if (itemTask && itemTask.action !== ItemAction.Print) return itemTask;
    }
    return undefined;
  }

  get busy(): boolean {
    for (const stage of this.stages) if (stage.busy) return true;
    return false;
  }

  /** A stage's last value is the input's last only if those before it hold nothing. */
  ruleOutComment(): void {
    for (const stage of this.stages) {
      stage.ruleOutComment?.();
      if (stage.busy) return;
    }
  }

  catchUp(progress: KernelProgress): void {
    for (const stage of this.stages) {
      const drops = stage.itemTask?.action === ItemAction.Drop;
      stage.catchUp?.(progress);
      if (drops) return;
    }
    this.printer.catchUp(progress);
  }

  /** What is nearest to the output goes first, since it came first. */
  resume(): void {
    for (let index = this.stages.length - 1; index >= 0; index--) this.stages[index].resume?.();
  }

  lend(source: ByteBuffer | undefined): void {
    for (const stage of this.stages) stage.lend?.(source);
  }

  /** Lets all that has come so far leave, and holds back what follows. */
  commit(): void {
    for (const stage of this.stages) stage.commit?.();
    this.output.commit();
    this.matches.commit();
    this.documents.commit();
    if (this.satisfied) this.#cutBefore(this.satisfied);
  }

  /** Takes back all that has come since `commit`, and starts afresh. */
  rollBack(): void {
    this.output.rollBack();
    this.matches.rollBack();
    this.documents.rollBack();
    this.satisfied = undefined;
    this.restart(this.program);
  }

  /** Starts afresh with another program, but for the stages that last for the whole output. */
  restart(program: Program): void {
    this.program = program;
    for (const stage of this.lasting ?? []) stage.rollBack?.();
    this.#wire();
  }

  spill(): void {
    for (const stage of this.stages) stage.spill?.();
  }

  /** Writes the comma or colon before the next token, which must be sure to come. */
  separate(): void {
    this.printer.separate();
  }

  /** Keeps raw input that is to follow from joining the last value. */
  keepApart(): void {
    this.printer.keepApart();
  }

  /** An input has ended, and another may follow. */
  endInput(): void {
    for (const stage of this.stages) if (!this.lasting?.includes(stage)) stage.finish?.();
  }

  /** Ends the output, unless that fills up first. */
  finish(): void {
    for (const stage of this.stages) if (!this.output.full) stage.finish?.();
    if (!this.output.full) this.printer.finish();
  }

  /** After an error: ends the output, if a stage has kept it back until the end. */
  finishAfterError(): void {
    const first = this.stages.findIndex((stage) => stage.finishesOnError);
    if (first < 0) return;
    this.stages.splice(0, first);
    this.output.release();
    this.output.stopPausing();
    this.finish();
  }

  private readonly stopReading = (stage: Stage): void => {
    if (this.program.framing || this.isValueInDoubt()) this.satisfied = stage;
    else this.#cutBefore(stage);
  };

  /** Drops the stages before one that needs no more input, with whatever they hold. */
  #cutBefore(stage: Stage): never {
    this.stages.splice(0, this.stages.indexOf(stage));
    this.output.release();
    throw new EnoughRead();
  }

  #wire(): void {
    const { buffer } = this.output;
    const { settings, links, lastingLinks, painter, documentPerLine = false } = this.program;
    this.stages = this.lasting ? [...this.lasting] : [];
    if (!this.lasting) {
      this.printer = new Printer(settings, buffer, documentPerLine, painter?.(buffer));
      if (lastingLinks) this.lasting = [...this.#prepend(lastingLinks)];
    }
    this.#prepend(links);
  }

  #prepend(links: readonly LayoutLink[]): Stage[] {
    const {
      output,
      matches,
      documents,
      stopReading,
      locate,
      isValueInDoubt,
      printer: page,
      stages,
    } = this;
    for (let index = links.length - 1; index >= 0; index--) {
      stages.unshift(
        links[index](this.head, {
          output,
          matches,
          documents,
          stopReading,
          locate,
          isValueInDoubt,
          page,
        }),
      );
    }
    return stages;
  }
}
