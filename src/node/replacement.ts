import fs from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { FileComparison } from "./file-comparison.js";
import { codeOf, delay, readChunks, writeAll } from "./descriptors.js";
import { IS_WINDOWS, systemError } from "./paths.js";
import { trackTempFile, untrackTempFile } from "./temp-files.js";
import { assertNotWritten, assertUnchanged } from "./versions.js";

const close = /* @__PURE__ */ promisify(fs.close);
const fsync = /* @__PURE__ */ promisify(fs.fsync);

/** Less than this is written sooner than it is handed to another thread. */
const LONG_WRITE = 64 * 1024;

/** Milliseconds between tries to rename. On Windows, virus scanners and indexers hold files briefly. */
const RENAME_DELAYS = IS_WINDOWS ? [10, 40, 150, 300, 500] : [];

/** What a rename fails with if the target is in use. */
const IN_USE = IS_WINDOWS ? ["EBUSY", "EPERM", "EACCES"] : ["EBUSY"];

export interface ReplaceOptions {
  /** The target as it was opened, if the new contents are made from it. No later version is replaced. */
  readonly original?: fs.Stats;
  /** Whether the new contents are known not to be the old. */
  readonly differs?: boolean;
}

/** New contents for a file. The temporary file is made only once they differ from the old. */
export class Replacement {
  readonly tempPath: string;
  private readonly original: fs.Stats | undefined;
  private readonly comparison: FileComparison | undefined;
  private old: { readonly fd: number; readonly stats: fs.Stats } | undefined;
  private tempFd: number | undefined;
  private tempState: "none" | "created" | "renamed" = "none";

  constructor(
    private readonly target: string,
    exists: boolean,
    { original, differs }: ReplaceOptions,
  ) {
    const name = `.json-reflow-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`;
    this.tempPath = path.join(path.dirname(target), name);
    this.original = original;
    if (!exists) return;
    const fd = fs.openSync(target, "r");
    this.old = { fd, stats: original ?? fs.fstatSync(fd) };
    if (!differs) this.comparison = new FileComparison(readChunks(fd, false));
  }

  async write(bytes: Uint8Array): Promise<void> {
    if (this.tempFd === undefined && (await this.comparison?.matches(bytes))) return;
    await writeAll(this.tempFd ?? (await this.createTempFile()), bytes, bytes.length < LONG_WRITE);
  }

  /** Returns whether the file has been replaced. */
  async commit(): Promise<boolean> {
    if (this.tempFd === undefined && (await this.comparison?.atEnd())) {
      if (this.original) assertUnchanged(this.target, this.original);
      return false;
    }
    const fd = this.tempFd ?? (await this.createTempFile());
    if (this.old) copyOwnership(fd, this.old.stats);
    await fsync(fd);
    this.closeTempFile();
    // Windows cannot replace an open file. Elsewhere it stays open: freeing its blocks waits for the
    // disk, and so is left to the `close` on another thread. Measured: the rename is 7 times faster.
    if (IS_WINDOWS) await this.closeOldFile();
    await this.rename();
    return true;
  }

  async dispose(): Promise<void> {
    try {
      await this.closeOldFile();
      this.closeTempFile();
    } finally {
      if (this.tempState === "created") fs.rmSync(this.tempPath, { force: true });
      if (this.tempState !== "none") await untrackTempFile(this.tempPath);
    }
  }

  /** Makes the temporary file, with as much of the old one as was the same. */
  private async createTempFile(): Promise<number> {
    const { old } = this;
    if (old) fs.accessSync(this.target, fs.constants.W_OK); // a rename would not ask
    trackTempFile(this.tempPath);
    this.tempState = "created";
    const fd = (this.tempFd = fs.openSync(this.tempPath, "wx", old ? 0o600 : 0o666));
    let left = this.comparison?.matched ?? 0;
    if (!old || left === 0) return fd;
    for await (const chunk of readChunks(old.fd, false, 0)) {
      await writeAll(fd, chunk.subarray(0, left));
      if ((left -= chunk.length) <= 0) break;
    }
    assertNotWritten(old.fd, old.stats);
    return fd;
  }

  private async rename(): Promise<void> {
    for (let tries = 0; ; tries++) {
      // Both calls block, so that as little time as possible passes between them.
      if (this.original) assertUnchanged(this.target, this.original);
      try {
        fs.renameSync(this.tempPath, this.target);
        this.tempState = "renamed";
        return;
      } catch (error) {
        if (!IN_USE.includes(codeOf(error) ?? "")) throw error;
        if (tries === RENAME_DELAYS.length) throw inUseError(error);
      }
      await delay(RENAME_DELAYS[tries]);
    }
  }

  private closeTempFile(): void {
    const { tempFd } = this;
    this.tempFd = undefined;
    if (tempFd !== undefined) fs.closeSync(tempFd);
  }

  private async closeOldFile(): Promise<void> {
    const { old } = this;
    this.old = undefined;
    if (old) await close(old.fd);
  }
}

function copyOwnership(fd: number, { uid, gid, mode }: fs.Stats): void {
  const own = fs.fstatSync(fd);
  try {
    if (own.uid !== uid || own.gid !== gid) fs.fchownSync(fd, uid, gid);
  } catch (error) {
    if (codeOf(error) !== "EPERM") throw error;
    throw systemError("EPERM", "the file cannot be replaced without changing its owner", error);
  }
  fs.fchmodSync(fd, mode & 0o7777); // after the owner, since changing that clears set-user-ID
}

function inUseError(cause: unknown): Error {
  const reason = IS_WINDOWS
    ? "the file is open in another program or is protected and so cannot be replaced; close it there or write to another file"
    : "the file is mounted on its own or is in use and so cannot be replaced in one step; mount its folder or write to another file";
  return systemError(codeOf(cause) as string, reason, cause);
}
