import type { ServerResponse } from "node:http";
import type { StreamedBody } from "./body.js";
import type { Methods } from "./calls.js";

/** What one call of `write` or `end` has to send, and what to do then. */
interface Job {
  readonly pieces: Iterator<Uint8Array>;
  readonly done: () => unknown;
}

const NOTHING = /* @__PURE__ */ new Uint8Array(0);

/** Sends a streamed body in order, and stops formatting it while the client is behind. */
export class Outbox {
  private readonly jobs: Job[] = [];
  /** Whether any of the body has come. */
  hasStarted = false;

  /** @param response `flush` is what `compression` adds to it. */
  constructor(
    private readonly response: ServerResponse & { flush?: () => void },
    private readonly original: Methods,
    private readonly body: StreamedBody,
  ) {}

  /** Returns false if the writer should wait for `drain`. */
  write(chunk: Uint8Array, callback: (() => void) | undefined): boolean {
    const isFirst = !this.hasStarted;
    this.hasStarted = true;
    return this.add(this.body.pieces(chunk, false), () => {
      // An empty write carries the callback, and sends the head as Node's first write does.
      if (callback || isFirst) this.original.write.call(this.response, NOTHING, callback);
    });
  }

  end(chunk: Uint8Array, done: () => unknown): void {
    this.hasStarted = true;
    this.add(this.body.pieces(chunk, true), () => {
      // The head has lost the length from which the client would have told.
      const { truncation } = this.body;
      if (truncation) this.response.destroy(truncation);
      done();
    });
  }

  whenSent(done: () => unknown): void {
    this.add([].values(), done);
  }

  /** Sends text between two writes, where the handler cannot flush it. */
  sendNow(text: string): void {
    this.original.write.call(this.response, text);
    this.response.flush?.();
  }

  /** Sends what waits. Returns false if a `drain` event is due. */
  flush(): boolean {
    let keepsUp = true;
    while (this.jobs.length > 0) {
      const { pieces, done } = this.jobs[0];
      for (let piece = pieces.next(); !piece.done; piece = pieces.next()) {
        if (piece.value.length > 0) keepsUp = this.original.write.call(this.response, piece.value);
        if (!keepsUp && this.body.paused) return false;
      }
      this.jobs.shift();
      done();
    }
    return keepsUp;
  }

  /** Gives up on what waits. Each writer still hears that its write is over. */
  abandon(): void {
    this.body.stopFormatting();
    for (const { done } of this.jobs.splice(0)) done();
  }

  private add(pieces: Iterator<Uint8Array>, done: () => unknown): boolean {
    return this.jobs.push({ pieces, done }) === 1 && this.flush();
  }
}
