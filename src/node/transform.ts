import { Buffer } from "node:buffer";
import { Transform, type TransformCallback } from "node:stream";
import type { Options } from "../api/options.js";
import type { Chunk } from "../decode/decoder.js";
import { compile } from "../pipeline/all-parts.js";
import { Engine, STREAMING } from "../pipeline/engine.js";

class FormatTransform extends Transform {
  readonly #engine: Engine;
  /** Goes on with a chunk whose output has had to wait for the reader. */
  #resume: (() => void) | undefined;

  constructor(engine: Engine) {
    // Strings stay strings, so that a surrogate pair may be split between two.
    super({ decodeStrings: false });
    this.#engine = engine;
  }

  override _transform(chunk: Chunk, encoding: BufferEncoding, done: TransformCallback): void {
    const isCoded = typeof chunk === "string" && !/^utf-?8$/i.test(encoding);
    this.#send(this.#engine.pieces(isCoded ? Buffer.from(chunk, encoding) : chunk, false), done);
  }

  override _flush(done: TransformCallback): void {
    this.#send(this.#engine.pieces("", true), done);
  }

  override _read(size: number): void {
    const resume = this.#resume;
    this.#resume = undefined;
    resume?.();
    super._read(size); // second, as it releases the writer if the chunk has just been finished
  }

  #send(pieces: Iterator<Uint8Array>, done: TransformCallback): void {
    try {
      for (let piece = pieces.next(); !piece.done; piece = pieces.next()) {
        if (this.destroyed) return;
        if (!this.push(piece.value) && this.#engine.paused) {
          this.#resume = () => this.#send(pieces, done);
          return;
        }
      }
    } catch (error) {
      return done(error as Error);
    }
    done();
  }
}

/** A Node `Transform` that formats strings or bytes into UTF-8. It meets back-pressure inside a chunk. */
export function createFormatStream(options?: Options): Transform {
  return new FormatTransform(new Engine(compile(options), STREAMING));
}
