/** Counts things by kind, for longer than the stages last. Counts go back when a document does. */
export class Tally {
  private counts: number[] = [];
  private committed: readonly number[] = [];
  private changed = false;

  countOf(kind: number = 0): number {
    return this.counts[kind] ?? 0;
  }

  add(kind: number = 0): void {
    this.counts[kind] = this.countOf(kind) + 1;
    this.changed = true;
  }

  commit(): void {
    if (this.changed) this.committed = [...this.counts];
    this.changed = false;
  }

  rollBack(): void {
    if (this.changed) this.counts = [...this.committed];
  }
}
