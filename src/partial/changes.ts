import type { Chunk } from "../decode/decoder.js";
import type { ValueReader } from "./value-reader.js";

type Answer = IteratorResult<unknown, void>;

/**
 * Gives the value after each chunk that changed it. It behaves as an async generator function would.
 * Measured: with chunks of six characters, such a function takes up to a fifth longer in all.
 */
export class Changes implements AsyncGenerator<unknown, void, undefined> {
  static {
    // For whatever else the platform's generators have, such as `Symbol.asyncDispose`.
    Object.setPrototypeOf(
      this.prototype,
      Object.getPrototypeOf((async function* () {})()) as object,
    );
  }

  /** The version of the value that was given last. */
  private version = 0;
  private isDone = false;
  /** An error that is thrown once the value before it has been given. */
  private failure: { readonly error: unknown } | undefined;
  /** How many calls have not been answered, and the answer of the latest. Later calls wait for it. */
  private waiting = 0;
  private latest!: Promise<Answer>;
  private readonly chunks: AsyncIterator<Chunk> | Iterator<Chunk>;

  constructor(
    chunks: AsyncIterable<Chunk> | Iterable<Chunk>,
    private readonly reader: ValueReader,
    private readonly snapshots: boolean,
  ) {
    if (Symbol.asyncIterator in chunks) this.chunks = chunks[Symbol.asyncIterator]();
    else if (Symbol.iterator in chunks) this.chunks = chunks[Symbol.iterator]();
    else throw new TypeError("The source must be a stream, or an iterable of strings or bytes");
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  next(): Promise<Answer> {
    return this.enqueue(this.readOn);
  }

  return(): Promise<Answer> {
    return this.enqueue(this.leave);
  }

  async throw(error: unknown): Promise<Answer> {
    await this.return();
    throw error;
  }

  private enqueue(call: () => Promise<Answer>): Promise<Answer> {
    return (this.latest = this.waiting++ === 0 ? call() : this.latest.then(call, call));
  }

  private readonly readOn = async (): Promise<Answer> => {
    const { reader } = this;
    const { tree } = reader;
    try {
      while (!this.isDone) {
        try {
          const next = await this.chunks.next();
          this.isDone = next.done === true;
          reader.write(next.done ? "" : next.value, this.isDone);
        } catch (error) {
          this.failure = { error };
          await this.close().catch(() => {}); // the first error is the one to report
        }
        if (this.hasNews) {
          this.version = tree.version;
          return { value: this.snapshots ? tree.snapshot() : tree.value, done: false };
        }
      }
      const { failure } = this;
      this.failure = undefined;
      if (failure) throw failure.error;
      return { value: undefined, done: true };
    } finally {
      this.waiting--;
    }
  };

  private readonly leave = async (): Promise<Answer> => {
    try {
      this.failure = undefined;
      await this.close();
      return { value: undefined, done: true };
    } finally {
      this.waiting--;
    }
  };

  /**
   * Going back to no value is news only at a good end, as where every line was skipped: the last
   * value that was given must then be the true one.
   */
  private get hasNews(): boolean {
    const { version, value } = this.reader.tree;
    return version !== this.version && (value !== undefined || (this.isDone && !this.failure));
  }

  private async close(): Promise<void> {
    if (this.isDone) return;
    this.isDone = true;
    await this.chunks.return?.();
  }
}
