import type { Stats } from "node:fs";

/** How many small files may be on their way to the disk, which takes far longer than formatting them. */
const MAX_PENDING = 64;

/** The threads that wait for the disk. With Node's four, the syncs wait for each other. */
const THREADS = 16;

/** The rewrites of small files that are under way while the next files are formatted. */
export class PendingWrites {
  private readonly byInode = new Map<number, Promise<void>>();

  /** Must be called before Node's thread pool is first used, which fixes its size. */
  static reserveThreads(): void {
    process.env.UV_THREADPOOL_SIZE ??= String(THREADS);
  }

  /** Whether `file` is being replaced, as it may be under another name. */
  has(file: Stats): boolean {
    return this.byInode.has(file.ino);
  }

  /** Resolves when there is room for another. `write` must not reject. */
  async add(file: Stats, write: Promise<void>): Promise<void> {
    const { byInode } = this;
    byInode.set(
      file.ino,
      write.then(() => void byInode.delete(file.ino)),
    );
    if (byInode.size >= MAX_PENDING) await byInode.values().next().value;
  }

  async finish(): Promise<void> {
    await Promise.all(this.byInode.values());
  }
}
