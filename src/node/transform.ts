import { Buffer } from "node:buffer";
import { errorMonitor } from "node:events";
import { Transform, type TransformCallback } from "node:stream";
import type { Options } from "../api/options.js";
import type { Chunk } from "../decode/decoder.js";
import { compile } from "../pipeline/all-parts.js";
import { Engine, type EngineOptions } from "../pipeline/engine.js";
import type { Program } from "../pipeline/program.js";

/** While the reader is behind, up to this much is gathered. Measured: fewer writes save a third of the time. */
const GATHERING: EngineOptions = { pauseAt: 192 * 1024 };

class FormatTransform extends Transform {
  readonly #engine: Engine;
  /** Whether the reader has room for more. */
  #wanted = false;
  /** Goes on with a chunk whose output has had to wait for the reader. */
  #resume: (() => void) | undefined;

  constructor(program: Program) {
    const mayEndEarly = program.settings.limit !== undefined;
    // Strings stay strings, so that a surrogate pair may be split between two.
    super({ decodeStrings: false, autoDestroy: !mayEndEarly });
    this.#engine = new Engine(program, GATHERING);
    if (mayEndEarly) this.#destroyWhenDone();
  }

  override _transform(chunk: Chunk, encoding: BufferEncoding, done: TransformCallback): void {
    const isCoded = typeof chunk === "string" && !/^utf-?8$/i.test(encoding);
    this.#engine.write(isCoded ? Buffer.from(chunk, encoding) : chunk, false);
    this.#work(false, done);
  }

  override _flush(done: TransformCallback): void {
    this.#engine.write("", true);
    this.#work(true, done);
  }

  override _read(size: number): void {
    const resume = this.#resume;
    this.#resume = undefined;
    this.#wanted = true;
    this.#send();
    resume?.();
    super._read(size); // last, as it releases the writer if the chunk has just been finished
  }

  #work(last: boolean, done: TransformCallback): void {
    try {
      while (!this.#engine.run()) {
        if (this.destroyed) return;
        if (!this.#wanted) return void (this.#resume = () => this.#work(last, done));
        this.#send();
      }
    } catch (error) {
      this.#send();
      return done(error as Error);
    }
    if (this.#engine.reachedLimit) return this.#endEarly(done);
    if (this.#wanted || last) this.#send();
    done();
  }

  /** The source is not ours to close, so whatever it still writes is taken and dropped. */
  #endEarly(done: TransformCallback): void {
    this.#send();
    this.push(null);
    done();
    super._read(0); // releases the writer, as a reader of an ended stream no longer does
  }

  /**
   * Stands in for `autoDestroy`. With that, `for await` destroys the stream as soon as its output
   * ends, which fails a pipeline whose source is still writing.
   */
  #destroyWhenDone(): void {
    const destroyIfDone = (): void => {
      if (this.readableEnded && this.writableFinished) this.destroy();
    };
    this.once("end", destroyIfDone).once("finish", destroyIfDone);
    this.once(errorMonitor, () => this.destroy());
  }

  #send(): void {
    if (this.#engine.output.ready === 0) return;
    this.#wanted = false; // a reader that takes the piece at once may ask for more before `push` returns
    if (this.push(this.#engine.takeBytes())) this.#wanted = true;
  }
}

/** A Node `Transform` that formats strings or bytes, and gives UTF-8. It pauses while its reader is behind. */
export function createFormatStream(options?: Options): Transform {
  return new FormatTransform(compile(options));
}
