import type { Bytes, WebTransformStream } from "../api/platform.js";
import { isBytes } from "../decode/chunks.js";
import type { Chunk } from "../decode/decoder.js";
import { Engine, STREAMING } from "../pipeline/engine.js";
import type { Program } from "../pipeline/program.js";

/** Gives the output for one chunk, a bounded piece at a time. It does nothing until it is asked. */
export type Pump<Piece = Bytes> = (chunk: Chunk, last: boolean) => Pieces<Piece>;

/** They end in `true` if no more input is wanted. */
type Pieces<Piece> = Iterator<Piece, boolean | void>;

// The rest of the package must load where there are no web streams.
const Base: new <Piece>(transformer: object) => WebTransformStream<string | Uint8Array, Piece> =
  globalThis.TransformStream ?? Object;

/** The output that the reader has not had yet. Most of a long one is made only as it is taken. */
class Backlog<Piece> {
  private readonly ready: Piece[] = [];
  private readonly unmade: Pieces<Piece>[] = [];
  failure: { readonly error: unknown } | undefined;
  wantsInput = true;

  /** Making two pieces finishes most chunks, so that it is their own write that fails. */
  add(pieces: Pieces<Piece>): void {
    this.unmade.push(pieces);
    this.#make(2);
    if (this.failure) throw this.failure.error;
  }

  /** The next piece, if there is one. A failure is thrown once all before it has been taken. */
  take(): Piece | undefined {
    this.#make(1);
    if (this.ready.length === 0 && this.failure) throw this.failure.error;
    return this.ready.shift();
  }

  #make(count: number): void {
    try {
      while (this.ready.length < count && this.unmade.length > 0 && !this.failure) {
        const next = this.unmade[0].next();
        if (next.done) this.unmade.shift();
        else this.ready.push(next.value);
        if (next.done && next.value) this.wantsInput = false;
      }
    } catch (error) {
      this.failure = { error };
    }
  }
}

/**
 * A `TransformStream` that meets back-pressure inside a chunk. A write that waited for the reader
 * could not be aborted, so it leaves its output in a backlog, from which `readable` pulls. The
 * built-in readable side carries only a signal for each write, and the end or the error.
 */
export class PacedStream<Piece = Bytes> extends Base<Piece> {
  constructor(pump: Pump<Piece>) {
    const backlog = new Backlog<Piece>();
    backlog.add(pump("", false)); // it may want no input at all
    let writes!: TransformStreamDefaultController;
    super({
      start: (controller) => void (writes = controller),
      transform(chunk) {
        // The writer may reuse its chunk as soon as this returns.
        backlog.add(pump(isBytes(chunk) ? new Uint8Array(chunk) : chunk, false));
        writes.enqueue();
      },
      flush: () => backlog.add(pump("", true)),
    } satisfies Transformer<Chunk>);

    const signals = this.readable.getReader();
    const nextPiece = async (): Promise<Piece | undefined> => {
      for (let ended = false; ;) {
        const piece = backlog.take();
        if (piece || ended) return piece;
        if (!backlog.wantsInput) return void writes.terminate(); // a pipe then cancels its source
        try {
          ended = (await signals.read()).done;
        } catch (error) {
          backlog.failure ??= { error };
        }
      }
    };
    const source: UnderlyingDefaultSource<Piece> = {
      start(controller) {
        signals.closed.catch((reason) => backlog.failure || controller.error(reason));
      },
      async pull(controller) {
        try {
          const piece = await nextPiece();
          if (piece) controller.enqueue(piece);
          else controller.close();
        } catch (error) {
          writes.error(error);
          throw error;
        }
      },
      cancel: (reason) => signals.cancel(reason),
    };
    Object.defineProperty(this, "readable", {
      value: new ReadableStream(source, { highWaterMark: 0 }),
    });
  }
}

export function pumpFor(program: Program): Pump {
  const engine = new Engine(program, STREAMING);
  return function* (chunk, last) {
    yield* engine.pieces(chunk, last);
    return engine.reachedLimit;
  };
}
