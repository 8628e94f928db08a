/** What one call of `write` or `end` has to send, and what to do then. */
interface Job {
  readonly pieces: Iterator<Uint8Array>;
  readonly done: () => unknown;
}

/** Sends pieces in order, and stops asking for more of them while the client is behind. */
export class Outbox {
  private jobs: Job[] = [];

  /**
   * @param send Returns false if the client is behind, and then a `drain` event is due.
   * @param mustWait Whether the current job can still produce a lot.
   */
  constructor(
    private readonly send: (piece: Uint8Array) => boolean,
    private readonly mustWait: () => boolean,
  ) {}

  get empty(): boolean {
    return this.jobs.length === 0;
  }

  /** Returns false if the writer should wait for `drain`. */
  add(pieces: Iterator<Uint8Array>, done: () => unknown): boolean {
    return this.jobs.push({ pieces, done }) === 1 && this.flush();
  }

  /** Sends what waits. Returns false if a `drain` event is due. */
  flush(): boolean {
    let keepsUp = true;
    while (!this.empty) {
      const { pieces, done } = this.jobs[0];
      for (let piece = pieces.next(); !piece.done; piece = pieces.next()) {
        if (piece.value.length > 0) keepsUp = this.send(piece.value);
        if (!keepsUp && this.mustWait()) return false;
      }
      this.jobs.shift();
      done();
    }
    return keepsUp;
  }

  /** Gives up on what waits. Each writer still hears that its write is over. */
  abandon(): void {
    for (const { done } of this.jobs.splice(0)) done();
  }
}
