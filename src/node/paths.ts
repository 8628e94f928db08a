// Paths as the system resolves them. `node:path` takes `link/..` for the link's own folder.
import fs from "node:fs";
import path from "node:path";

export const IS_WINDOWS = process.platform === "win32";

/** The names that a folder of open descriptors has, once links are followed. */
const DESCRIPTOR = /^\/(?:dev|proc\/(\d+)(?:\/task\/\d+)?)\/fd\/(\d+)$/;

/** The file that `target` stands for, which need not exist yet, or the open descriptor. */
export function followLinks(target: string): string | number {
  if (target.endsWith("/") || target.endsWith(path.sep)) {
    throw systemError("EISDIR", "a name that ends in a slash is a folder's and not a file's");
  }
  const folder = fs.realpathSync.native(path.dirname(target));
  const file = path.join(folder, path.basename(target));
  const [, pid = process.pid, descriptor] = DESCRIPTOR.exec(file) ?? [];
  if (descriptor !== undefined && Number(pid) === process.pid) return Number(descriptor);
  if (!fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()) return file;
  const link = fs.readlinkSync(file);
  return followLinks(path.isAbsolute(link) ? link : folder + path.sep + link);
}

/**
 * The path to open if `name` is a device or a named pipe of Windows. Node would make a file of `NUL`.
 *
 * @param system The paths of the system that is meant.
 */
export function windowsDevice(name: string, system: path.PlatformPath = path): string | undefined {
  if (system.sep === "/") return undefined;
  if (/^[\\/]{2}[.?][\\/]pipe[\\/]/i.test(name)) return name;
  const device = /(?:^|[\\/])(nul|con|prn|aux|com[1-9]|lpt[1-9]):?$/i.exec(name)?.[1];
  return device && `\\\\.\\${device}`;
}

/** Whether two paths or descriptors are one regular file. */
export function isSameFile(first: string | number, second: string | number): boolean {
  const a = statOf(first);
  // While an editor saves a file, its name may be missing, or lead to two files in turn.
  if (first === second) return a?.isFile() ?? true;
  if (!a?.isFile()) return false;
  const b = statOf(second);
  return a.dev === b?.dev && a.ino === b.ino;
}

function statOf(file: string | number): fs.BigIntStats | undefined {
  if (typeof file === "number") return fs.fstatSync(file, { bigint: true });
  if (windowsDevice(file)) return undefined;
  return fs.statSync(file, { bigint: true, throwIfNoEntry: false });
}

/** An error in the form of Node's own. */
export function systemError(code: string, reason: string, cause?: unknown): Error {
  return Object.assign(new Error(`${code}: ${reason}`, { cause }), { code, syscall: "write" });
}
