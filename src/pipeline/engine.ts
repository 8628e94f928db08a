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
  /** Whether another input may follow this one, so that its end is not that of the output. */
  protected awaitsInputs = false;
  private full = false;
  /** Some input that has been read, then from `carryStart` on what starts the next window. */
  protected readonly carry = new ByteBuffer();
  protected carryStart = 0;
  /** Once set, the error that every call throws. */
  protected failure: { readonly error: unknown } | undefined;
  /** Whether the last chunk has been handed over, whether it has been read, and whether all is out. */
  protected ending = false;
  protected ended = false;
  private finished = false;
  private limited: boolean;

  constructor(
    protected program: Program,
    { pauseAt = MAX_BYTES, limit = MAX_BYTES }: EngineOptions = {},
  ) {
    this.limited = this.ended = program.settings.limit === 0;
    this.output = new Output(pauseAt, limit);
    this.chain = new Chain(
      program,
      this.output,
      () => this.reader.locate(),
      () => this.reader.valueInDoubt,
    );
    this.decoder = new Decoder(program.encoding);
    this.reader = this.createReader();
  }

  /** Whether the output filled up before the chunk was used up. */
  get paused(): boolean {
    return this.full;
  }

  /** Whether `limit` is reached. Any further input is ignored, so its source may be closed. */
  get reachedLimit(): boolean {
    return this.limited;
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

  protected createReader(): WindowReader {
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
      if (this.ended && !this.finished && !this.awaitsInputs) this.#finishOutput();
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
    else if (this.awaitsInputs) this.chain.endInput();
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
