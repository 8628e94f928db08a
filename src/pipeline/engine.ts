import type { JSONError } from "../api/errors.js";
import type { Bytes } from "../api/platform.js";
import { ByteBuffer, MAX_BYTES, tooLargeForMemory } from "../base/byte-buffer.js";
import { Fault } from "../base/fault.js";
import { Output } from "../base/output.js";
import { checkChunk, isBytes } from "../decode/chunks.js";
import { type Chunk, Decoder } from "../decode/decoder.js";
import type { Kernel } from "../kernel/kernel.js";
import { INPUT_SIZE } from "../kernel/memory-map.js";
import { Workspace } from "../kernel/workspace.js";
import { Chain, EnoughRead } from "./chain.js";
import type { Program } from "./program.js";
import { WindowReader } from "./window-reader.js";

/** How an engine's user takes its output. */
export interface EngineOptions {
  /** `run` pauses once this many bytes are ready. */
  readonly pauseAt?: number;
  /** More output than this, not taken, is a `too-large` error. */
  readonly limit?: number;
  /** Whether inputs are given one after another, with `nextInput`, until `finish` is called. */
  readonly manyInputs?: boolean;
}

/** What a stream lets pile up before it hands it on. */
export const STREAMING: EngineOptions = { pauseAt: 64 * 1024 };

/** The longest string that V8 makes. */
export const MAX_STRING = 2 ** 29 - 24;

/** How many bytes on each side of an error are kept for an excerpt. */
export const CONTEXT = 48;

/** Runs chunks through the pipeline, a window at a time. Every front door drives one of these. */
export class Engine {
  readonly output: Output;
  protected readonly chain: Chain;
  protected decoder: Decoder;
  protected reader: WindowReader;
  /** The kernel of the workspace that is borrowed. */
  private kernel: Kernel | undefined;
  private manyInputs: boolean;
  private full = false;
  /** Some input that has been read, then from `carryStart` on what starts the next window. */
  protected readonly carry = new ByteBuffer();
  protected carryStart = 0;
  /** Once set, the error that every call throws. */
  private failure: { readonly error: unknown } | undefined;
  /** Whether the last chunk has been handed over, whether it has been read, and whether all is out. */
  private ending = false;
  private ended = false;
  private finished = false;
  private limited: boolean;

  constructor(
    protected program: Program,
    { pauseAt = MAX_BYTES, limit = MAX_BYTES, manyInputs = false }: EngineOptions = {},
  ) {
    this.manyInputs = manyInputs;
    this.limited = this.ended = program.settings.limit === 0;
    this.output = new Output(pauseAt, limit);
    this.chain = new Chain(
      program,
      this.output,
      () => this.reader.locate(),
      () => this.reader.valueInDoubt,
    );
    this.decoder = new Decoder(program.encoding);
    this.reader = this.#createReader();
  }

  /** Whether the output filled up before the chunk was used up. */
  get paused(): boolean {
    return this.full;
  }

  /** Whether `limit` is reached. Any further input is ignored, so its source may be closed. */
  get reachedLimit(): boolean {
    return this.limited;
  }

  /** Goes on, in the same output, with another input. The one before must have been read. */
  nextInput(program: Program): void {
    if (this.limited) return;
    this.chain.restart((this.program = program));
    this.decoder = new Decoder(program.encoding);
    this.reader = this.#createReader();
    this.carry.length = this.carryStart = 0;
    this.ending = this.ended = false;
  }

  /** No further input comes, so `run` is to end the output. */
  finish(): void {
    this.manyInputs = false;
  }

  /**
   * Hands over a chunk, which is read until `run` returns true.
   *
   * @param last Whether the input ends with it.
   */
  write(chunk: Chunk, last: boolean): void {
    if (this.failure) throw this.failure.error;
    checkChunk(chunk);
    if (this.limited) return;
    if (this.ending && chunk.length > 0) throw new Error("The input has ended; call reset() first");
    this.decoder.load(chunk);
    this.ending ||= last;
  }

  /** Works until the input is used up, and returns true, or until the output is full. */
  run(): boolean {
    const { output } = this;
    const workspace = Workspace.borrow(this.program.settings.wasm);
    this.kernel = workspace.kernel;
    try {
      output.prepare();
      this.#work(workspace);
      return !output.full;
    } catch (error) {
      this.failure = { error: error instanceof Fault ? this.errorHere(error) : error };
      output.stopWithholding(); // what precedes an error may leave
      this.#carryOver(workspace.input);
      if (!this.ended) this.chain.finishAfterError();
      throw this.failure.error;
    } finally {
      workspace.giveBack();
    }
  }

  /** The source has failed. Output that was kept back until the end is made of what has come. */
  abandonInput(): void {
    if (!this.ended && !this.failure) this.chain.finishAfterError();
  }

  /** Formats a chunk and yields its output, a piece at a time. What precedes an error comes first. */
  pieces(chunk: Chunk, last: boolean): Generator<Bytes, void, undefined> {
    return this.steps(chunk, last, () => this.takeBytes());
  }

  /** As `pieces`, where `take` takes each piece of the output. */
  *steps<T>(chunk: Chunk, last: boolean, take: () => T): Generator<T, void, undefined> {
    this.write(chunk, last);
    for (let done = false; !done;) {
      try {
        done = this.run();
      } finally {
        if (this.output.ready > 0) yield take();
      }
    }
  }

  /** Takes the output as a string, or throws if it cannot be one. */
  takeText(): string {
    const { output, reader } = this;
    if (reader.undecodable) throw reader.undecodable;
    if (output.ready > MAX_STRING) throw this.errorHere(tooLargeForMemory());
    return output.takeText();
  }

  /** An error at the token that was read last. */
  errorHere(fault: Fault): JSONError {
    return fault.toError(this.reader.locate());
  }

  takeBytes(): Bytes {
    this.reader.forgetUndecodable();
    return this.output.takeBytes();
  }

  /** Moves as much of the output as fits into `target`, and returns the count. */
  moveInto(target: Uint8Array): number {
    if (!isBytes(target)) throw new TypeError("The target must be a Uint8Array");
    const count = this.output.moveInto(target);
    if (this.output.ready === 0) this.reader.forgetUndecodable();
    return count;
  }

  #createReader(): WindowReader {
    const { program, decoder, chain, output } = this;
    const { settings, links, lastingLinks, syntax } = program;
    // In strict JSON an item is sure to follow a comma, so the comma need not wait for it.
    const separatesEarly = links.length === 0 && !lastingLinks && !syntax;
    return new WindowReader(program, {
      decoder,
      receiver: chain,
      output,
      shortcut: (framing) =>
        this.kernel &&
        program.shortcut?.({ kernel: this.kernel, settings, chain, output, framing }),
      onSeparator: separatesEarly ? () => chain.separate() : undefined,
      onEnd: (end) => program.assertMatched?.(chain.matches, end),
    });
  }

  #work(workspace: Workspace): void {
    const { output, decoder } = this;
    try {
      while (!output.full && !this.ended && (this.full || this.ending || !decoder.empty)) {
        this.#runWindow(workspace);
      }
      if (this.ended && !this.finished && !this.manyInputs) this.#finishOutput();
    } catch (error) {
      if (!(error instanceof EnoughRead)) throw error;
      this.limited = this.ended = true;
      this.#work(workspace);
    }
  }

  #runWindow(workspace: Workspace): void {
    const { decoder, reader } = this;
    const { input } = workspace;
    input.length = 0;
    input.appendAll(this.carry);
    decoder.fill(input, INPUT_SIZE);
    const final = this.ending && decoder.empty;
    if (final) decoder.end(input);
    this.ended = reader.read(workspace, this.carryStart, final);
    this.full = this.output.full;
    if (!this.ended) this.#carryOver(input);
    else if (this.manyInputs) this.chain.endInput();
  }

  #finishOutput(): void {
    this.chain.resume();
    this.chain.finish();
    this.finished = !(this.full = this.output.full);
  }

  #carryOver(input: ByteBuffer): void {
    const at = this.reader.reached;
    this.carryStart = Math.min(at, CONTEXT);
    this.carry.length = 0;
    this.carry.append(input, at - this.carryStart, input.length);
  }
}
