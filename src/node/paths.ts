// Paths as the system resolves them. `node:path` takes `link/..` for the link's own folder.
import fs from "node:fs";
import path from "node:path";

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

/** Whether both are there, and are one regular file. */
export function isSameFile(first: string | number, second: string): boolean {
  const options = { bigint: true, throwIfNoEntry: false } as const;
  const a = typeof first === "number" ? fs.fstatSync(first, options) : fs.statSync(first, options);
  const b = fs.statSync(second, options);
  return a !== undefined && a.isFile() && a.dev === b?.dev && a.ino === b.ino;
}

/** An error in the form of Node's own. */
export function systemError(code: string, reason: string, cause?: unknown): Error {
  return Object.assign(new Error(`${code}: ${reason}`, { cause }), { code, syscall: "write" });
}
