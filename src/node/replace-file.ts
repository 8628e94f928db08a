import fs from "node:fs";
import { open, type Write, writeAll } from "./descriptors.js";
import { followLinks, windowsDevice } from "./paths.js";
import { Refusal } from "./refusal.js";
import { type ReplaceOptions, Replacement } from "./replacement.js";
import { assertUnchanged } from "./versions.js";

/** Writes all of a file's contents. */
export type Produce = (write: Write) => Promise<void>;

/**
 * Gives `target` new contents, all or nothing: they go to a temporary file that is synced and then
 * renamed. A file that already has them is not touched. A device or pipe is simply written to.
 *
 * @returns Whether anything was written.
 */
export async function replaceFile(
  target: string,
  produce: Produce,
  options: ReplaceOptions = {},
): Promise<boolean> {
  const { original } = options;
  const device = windowsDevice(target);
  if (device) return writeThrough(device, produce);
  const old = original ?? fs.statSync(target, { throwIfNoEntry: false });
  const file = followLinks(target);
  if (typeof file === "number") {
    if (original) throw new Refusal("it cannot be replaced through a descriptor; give its name");
    await produce((bytes) => writeAll(file, bytes));
    return true;
  }
  if (old && !old.isFile()) return writeThrough(target, produce);

  const replacement = new Replacement(file, old !== undefined, options);
  try {
    await produce((bytes) => replacement.write(bytes));
    return await replacement.commit();
  } catch (error) {
    // Text that changes while it is read may well look invalid, but the change is the cause.
    if (original) assertUnchanged(file, original);
    throw aboutTarget(error, replacement.tempPath, target);
  } finally {
    await replacement.dispose();
  }
}

async function writeThrough(target: string, produce: Produce): Promise<true> {
  const fd = await open(target, "a");
  try {
    await produce((bytes) => writeAll(fd, bytes));
    return true;
  } finally {
    fs.closeSync(fd);
  }
}

/** The temporary file's name would mean nothing to whoever reads the message. */
function aboutTarget(error: unknown, tempPath: string, target: string): unknown {
  const failure = error as NodeJS.ErrnoException | undefined;
  if (failure?.path === tempPath) {
    failure.message = failure.message.replace(tempPath, target);
    failure.path = target;
  }
  return error;
}
