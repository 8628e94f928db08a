import { Byte } from "../base/ascii.js";
import { ByteBuffer, MAX_BYTES } from "../base/byte-buffer.js";
import { Output } from "../base/output.js";
import { type Chunk, Decoder } from "../decode/decoder.js";
import { INPUT_SIZE } from "../kernel/memory-map.js";
import { Workspace } from "../kernel/workspace.js";
import { Inside } from "../scan/state.js";
import type { CreatePrinter } from "./chain.js";
import type { Program } from "./program.js";
import { Reader } from "./window-reader.js";

/** How an engine's user takes its output. */
export interface EngineOptions {
  /** `run` pauses once this many bytes are ready. */
  readonly pauseAt?: number;
  /** More output than this, not taken, is a `too-large` error. */
  readonly limit?: number;
  readonly createPrinter?: CreatePrinter;
}

/** What a stream lets pile up before it hands it on. */
export const STREAMING: EngineOptions = { pauseAt: 64 * 1024 };

/** How many bytes on each side of an error are kept for an excerpt. */
const CONTEXT = 48;

/** Runs chunks through the pipeline, a window at a time. Every front door drives one of these. */
export class Engine {
  readonly output: Output;
  readonly reader: Reader;
  /** Whether the output filled up before the chunk was used up. */
  paused = false;
  private readonly decoder: Decoder;
  /** Some input that has been read, then from `carryStart` on what starts the next window. */
  private readonly carry = new ByteBuffer();
  private carryStart = 0;
  /** Once set, the error that every call throws. */
  private failure: { readonly error: unknown } | undefined;
  private ending = false;

  constructor(
    private readonly program: Program,
    { pauseAt = MAX_BYTES, limit = MAX_BYTES, createPrinter }: EngineOptions = {},
  ) {
    this.output = new Output(pauseAt, limit);
    this.decoder = new Decoder(program.settings.encoding);
    this.reader = new Reader(program, this.decoder, this.output, createPrinter);
  }

  /**
   * Hands over a chunk, which is read until `run` returns true.
   *
   * @param last Whether the input ends with it.
   */
  write(chunk: Chunk, last: boolean): void {
    if (this.failure) throw this.failure.error;
    if (typeof chunk !== "string" && !isBytes(chunk)) {
      throw new TypeError("Input must be a string or a Uint8Array");
    }
    if (this.ending && chunk.length > 0) throw new Error("The input has ended; call reset() first");
    this.decoder.load(chunk);
    this.ending ||= last;
  }

  /** Works until the input is used up, and returns true, or until the output is full. */
  run(): boolean {
    const { output, decoder, reader } = this;
    const workspace = Workspace.borrow(this.program.settings.wasm);
    try {
      output.prepare();
      while (!output.full && !reader.finished && (this.paused || this.ending || !decoder.empty)) {
        this.runWindow(workspace);
      }
      return !output.full;
    } catch (error) {
      this.failure = { error };
      this.carryOver(workspace.input);
      throw error;
    } finally {
      workspace.giveBack();
    }
  }

  /** Formats a chunk and yields its output, a piece at a time. What precedes an error comes first. */
  *pieces(chunk: Chunk, last: boolean): Generator<Uint8Array, void, undefined> {
    this.write(chunk, last);
    for (let done = false; !done;) {
      try {
        done = this.run();
      } finally {
        if (this.output.ready > 0) yield this.output.takeBytes();
      }
    }
  }

  /** After a `JSONError`: the text just before it and from it on, if that is still at hand. */
  excerpt(): { before: string; after: string } | undefined {
    const { carry, reader } = this;
    if (reader.faultAt === undefined) return undefined;
    const at = this.carryStart + reader.faultAt - reader.at;
    return {
      before: carry.text(Math.max(0, at - CONTEXT), at),
      after: carry.text(at, Math.min(carry.length, at + CONTEXT)),
    };
  }

  /**
   * After a `JSONError` in strict JSON that is read as UTF-8 and held by no rule: writes what was
   * read but not yet written, then the rest of the chunk as it is. Only white space then differs.
   */
  passThrough(): void {
    const { carry, carryStart } = this;
    const { scanner, lookahead, printer } = this.reader.stages;
    const { buffer } = this.output;
    lookahead?.spill();
    if (scanner.inside === Inside.Nothing) {
      if (scanner.afterSeparator) printer.separate();
      else if (printer.isAfterValue && carry.bytes[carryStart - 1] <= Byte.Space) {
        buffer.push(Byte.Space); // `[1 2]` must not turn into `[12]`
      }
    }
    this.output.committed = MAX_BYTES;
    buffer.append(carry, carryStart, carry.length);
    buffer.appendBytes(this.decoder.unread());
  }

  private runWindow(workspace: Workspace): void {
    const { decoder, reader } = this;
    const { input } = workspace;
    input.length = 0;
    input.appendAll(this.carry);
    decoder.fill(input, INPUT_SIZE);
    const final = this.ending && decoder.empty;
    if (final) decoder.end(input);
    reader.read(workspace, this.carryStart, final);
    this.paused = this.output.full;
    if (!reader.finished) this.carryOver(input);
  }

  private carryOver(input: ByteBuffer): void {
    const { at } = this.reader;
    this.carryStart = Math.min(at, CONTEXT);
    this.carry.length = 0;
    this.carry.append(input, at - this.carryStart, input.length);
  }
}

/** Also true of a `Uint8Array` from another realm, such as a test runner's sandbox. */
function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && (value as Uint8Array).BYTES_PER_ELEMENT === 1;
}
