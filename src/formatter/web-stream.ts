import type { Chunk } from "../decode/decoder.js";
import { Engine, STREAMING } from "../pipeline/engine.js";
import type { Program } from "../pipeline/program.js";

/** Gives the output for one chunk, a bounded piece at a time. */
export type Pump = (chunk: Chunk, last: boolean) => Iterable<Uint8Array>;

// The rest of the package must load where there are no web streams.
const Base = globalThis.TransformStream ?? Object;

/**
 * A `TransformStream` that meets back-pressure inside a chunk. A plain one does not tell its
 * transformer when a piece has been read, so `readable` is wrapped in a stream that does.
 */
export class PacedStream extends Base<string | Uint8Array, Uint8Array> {
  constructor(pump: Pump) {
    let wake = (): void => {};
    const send = async (
      pieces: Iterable<Uint8Array>,
      controller: TransformStreamDefaultController<Uint8Array>,
    ): Promise<void> => {
      for (const piece of pieces) {
        controller.enqueue(piece);
        await new Promise<void>((resolve) => (wake = resolve));
      }
    };
    super({
      transform: (chunk, controller) => send(pump(chunk, false), controller),
      flush: (controller) => send(pump("", true), controller),
    });

    const reader = this.readable.getReader();
    const source: UnderlyingDefaultSource<Uint8Array> = {
      async pull(controller) {
        const { done, value } = await reader.read();
        if (done) controller.close();
        else controller.enqueue(value);
        wake();
      },
      cancel(reason) {
        wake();
        return reader.cancel(reason);
      },
    };
    Object.defineProperty(this, "readable", {
      value: new ReadableStream(source, { highWaterMark: 0 }),
    });
  }
}

export function pumpFor(program: Program): Pump {
  const engine = new Engine(program, STREAMING);
  return (chunk, last) => engine.pieces(chunk, last);
}
