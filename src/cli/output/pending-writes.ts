import fs, { type Stats } from "node:fs";
import { devNull } from "node:os";

/** How many small files may be on their way to the disk, which takes far longer than formatting them. */
const MAX_PENDING = 64;

/** Each holds the old file and the temporary one open. */
const DESCRIPTORS_PER_WRITE = 2;

/** Left free for all else: the next input, a large file's rewrite, a module that is loaded late. */
const SPARE_DESCRIPTORS = 16;

/** The threads that wait for the disk. With Node's four, the syncs wait for each other. */
const THREADS = 16;

/** The rewrites of small files that are under way while the next files are formatted. */
export class PendingWrites {
  private readonly byInode = new Map<number, Promise<void>>();
  private limit: number | undefined;

  /** @param files How many files the run has. */
  constructor(private readonly files: number) {}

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
    this.limit ??= affordableWrites(Math.min(this.files, MAX_PENDING));
    if (byInode.size >= this.limit) await byInode.values().next().value;
  }

  async finish(): Promise<void> {
    await Promise.all(this.byInode.values());
  }
}

/** How many of the `wanted` writes the limit on open files has room for. It is at least one. */
function affordableWrites(wanted: number): number {
  if (wanted === 1) return 1;
  const free = countFreeDescriptors(wanted * DESCRIPTORS_PER_WRITE + SPARE_DESCRIPTORS);
  return Math.max(1, Math.floor((free - SPARE_DESCRIPTORS) / DESCRIPTORS_PER_WRITE));
}

/** Node tells neither the limit nor how much of it is used, so this opens up to `most` to see. */
function countFreeDescriptors(most: number): number {
  const opened: number[] = [];
  try {
    while (opened.length < most) opened.push(fs.openSync(devNull, "r"));
  } catch {
    // That is all there are.
  }
  for (const fd of opened) fs.closeSync(fd);
  return opened.length;
}
