import fs from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { Comparison } from "./comparison.js";
import { codeOf, open, readFile, type Write, writeAll } from "./descriptors.js";
import { removeAtExit } from "./litter.js";
import { followLinks, systemError } from "./paths.js";

/** Writes all of a file's contents. */
export type Produce = (write: Write) => Promise<void>;

const fsync = /* @__PURE__ */ promisify(fs.fsync);

/**
 * Gives `target` new contents, all or nothing: they go to a temporary file that is synced and then
 * renamed. A file that already has them is not touched. A device or pipe is simply written to.
 *
 * @param differs Whether the new contents are known not to be the old.
 */
export async function replaceFile(
  target: string,
  produce: Produce,
  differs: boolean = false,
): Promise<void> {
  const old = fs.statSync(target, { throwIfNoEntry: false });
  const file = followLinks(target);
  if (typeof file === "number") return produce((bytes) => writeAll(file, bytes));
  if (old && !old.isFile()) return writeThrough(target, produce);

  const replacement = new Replacement(file, old, differs);
  try {
    await produce((bytes) => replacement.write(bytes));
    await replacement.commit();
  } catch (error) {
    // The temporary file's name would mean nothing to whoever reads the message.
    const failure = error as NodeJS.ErrnoException | undefined;
    if (failure?.path === replacement.temporary) {
      failure.message = failure.message.replace(failure.path, target);
      failure.path = target;
    }
    throw error;
  } finally {
    await replacement.dispose();
  }
}

async function writeThrough(target: string, produce: Produce): Promise<void> {
  const fd = await open(target, "a");
  try {
    await produce((bytes) => writeAll(fd, bytes));
  } finally {
    fs.closeSync(fd);
  }
}

/** New contents for a file. The temporary file is made only once they differ from the old. */
class Replacement {
  readonly temporary: string;
  private readonly comparison: Comparison | undefined;
  private fd: number | undefined;
  private removeTemporary: (() => void) | undefined;

  constructor(
    private readonly target: string,
    private readonly old: fs.Stats | undefined,
    differs: boolean,
  ) {
    const name = `.json-reflow-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`;
    this.temporary = path.join(path.dirname(target), name);
    this.comparison = old && !differs ? new Comparison(readFile(target)) : undefined;
  }

  async write(bytes: Uint8Array): Promise<void> {
    if (this.fd === undefined && (await this.comparison?.matches(bytes))) return;
    await writeAll(this.fd ?? (await this.begin()), bytes);
  }

  async commit(): Promise<void> {
    if (this.fd === undefined && (await this.comparison?.atEnd())) return;
    const fd = this.fd ?? (await this.begin());
    if (this.old) copyOwnership(fd, this.old);
    await fsync(fd);
    await this.closeFiles();
    try {
      fs.renameSync(this.temporary, this.target);
    } catch (error) {
      if (codeOf(error) !== "EBUSY") throw error;
      throw systemError(
        "EBUSY",
        "the file is mounted on its own or is in use and so cannot be replaced in one step; mount its folder or write to another file",
        error,
      );
    }
  }

  async dispose(): Promise<void> {
    try {
      await this.closeFiles();
    } finally {
      this.removeTemporary?.();
    }
  }

  private async closeFiles(): Promise<void> {
    const { fd } = this;
    this.fd = undefined;
    await this.comparison?.close();
    if (fd !== undefined) fs.closeSync(fd);
  }

  /** Makes the temporary file, with as much of the old one as was the same. */
  private async begin(): Promise<number> {
    if (this.old) fs.accessSync(this.target, fs.constants.W_OK); // a rename would not ask
    this.removeTemporary = removeAtExit(this.temporary);
    const fd = (this.fd = fs.openSync(this.temporary, "wx", this.old ? 0o600 : 0o666));
    let left = this.comparison?.matched ?? 0;
    if (left === 0) return fd;
    for await (const chunk of readFile(this.target)) {
      await writeAll(fd, chunk.subarray(0, left));
      if ((left -= chunk.length) <= 0) break;
    }
    return fd;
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
