import type { Options } from "../api/options.js";
import type { Bytes } from "../api/platform.js";
import { Engine } from "../pipeline/engine.js";
import type { Compiler, Program } from "../pipeline/program.js";

/** The methods of `JSONFormatter`. Each entry point's class only adds its compiler and its exports. */
export class ChunkFormatter<Given extends Options> {
  readonly #compiler: Compiler;
  #options: Options;
  #program: Program;
  #engine: Engine;

  /** @internal */
  constructor(compiler: Compiler, options: Given | undefined) {
    this.#compiler = compiler;
    this.#program = compiler.compile(options ?? undefined);
    this.#options = { ...options };
    this.#engine = new Engine(this.#program);
  }

  /** Reads a chunk, which may be cut anywhere. Throws a `JSONError` if the input is invalid. */
  append(chunk: string | Uint8Array): this {
    this.#engine.write(chunk, false);
    this.#engine.run();
    return this;
  }

  /** Reads a last chunk, if you give one. Throws a `JSONError` if the input is unfinished. */
  end(chunk?: string | Uint8Array): this {
    this.#engine.write(chunk ?? "", true);
    this.#engine.run();
    return this;
  }

  /** Returns the output since the last flush. It never ends in half a character. */
  flush(): string {
    return this.#engine.takeText();
  }

  /** Like `flush`, but returns UTF-8. The bytes are yours to keep or change. */
  flushBytes(): Bytes {
    return this.#engine.takeBytes();
  }

  /**
   * Moves as much of the output as fits into `target`, as UTF-8, and returns the count of bytes. The
   * rest waits for the next flush. With one array used again and again, this is the fastest way.
   */
  flushInto(target: Uint8Array): number {
    return this.#engine.moveInto(target);
  }

  /** Forgets all input, output and errors. Options that you leave out keep their current values. */
  reset(options?: Given): this {
    if (options) {
      const merged = { ...this.#options, ...this.#compiler.check(options) };
      this.#program = this.#compiler.compile(merged);
      this.#options = merged;
    }
    this.#engine = new Engine(this.#program);
    return this;
  }
}
