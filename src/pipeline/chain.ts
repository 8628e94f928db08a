import type { ByteBuffer } from "../base/byte-buffer.js";
import type { Output } from "../base/output.js";
import type { Sink } from "../base/sink.js";
import { type Gaps, type Progress, type Stage, Tally } from "../base/stage.js";
import type { Page } from "../layout/page.js";
import { Printer } from "../layout/printer.js";
import type { Program } from "./program.js";

/** The stages from the scanner's sink to the printer, and the operations that concern them all. */
export class Chain {
  private stages: Stage[] = [];
  private printer!: Printer;
  readonly matches = new Tally();

  constructor(
    private program: Program,
    private readonly output: Output,
  ) {
    this.wire([]);
  }

  /** Where the scanner sends its tokens. */
  get head(): Sink {
    return this.stages[0] ?? this.printer;
  }

  get page(): Page {
    return this.printer;
  }

  get gaps(): Gaps | undefined {
    return this.stages.find((stage) => stage.gaps)?.gaps;
  }

  get busy(): boolean {
    for (const stage of this.stages) if (stage.busy) return true;
    return false;
  }

  catchUp(progress: Progress): void {
    for (const stage of this.stages) stage.catchUp?.(progress);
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
  }

  /** Takes back all that has come since `commit`, and starts afresh. */
  rollBack(): void {
    this.output.rollBack();
    this.restart(this.program);
  }

  /** Starts afresh with another program, but for the stages that last for the whole output. */
  restart(program: Program): void {
    const lasting = this.stages.findIndex((stage) => stage.rollBack);
    this.program = program;
    this.stages[lasting]?.rollBack?.();
    this.wire(lasting < 0 ? [] : this.stages.slice(lasting));
  }

  spill(): void {
    for (const stage of this.stages) stage.spill?.();
  }

  /** Ends the output, unless that fills up first. */
  finish(): void {
    for (const stage of this.stages) if (!this.output.full) stage.finish?.();
    if (!this.output.full) this.printer.finish();
  }

  /** Makes the stages that go before `kept`, and the printer too if none is kept. */
  private wire(kept: Stage[]): void {
    const { output, matches } = this;
    const { settings, links, painter, documentPerLine = false } = this.program;
    if (kept.length === 0) {
      this.printer = new Printer(
        settings,
        output.buffer,
        documentPerLine,
        painter?.(output.buffer),
      );
    }
    this.stages = kept;
    for (let index = links.length - kept.length - 1; index >= 0; index--) {
      kept.unshift(links[index](this.head, { output, matches, page: this.printer }));
    }
  }
}
