// For the suites that run whole processes on large files.
import { spawnSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, rmSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { records } from "./data.js";

export const NODE = `"${process.execPath}"`;
export const CLI = `"${fileURLToPath(new URL("../dist/cli.cjs", import.meta.url))}"`;

const scratch = mkdtempSync(join(tmpdir(), "json-reflow-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

/** Writes `start`, then `unit` until there are about `size` bytes, then `end`. Returns the path. */
export function makeFile(name, size, start, unit, end) {
  const path = join(scratch, name);
  const fd = openSync(path, "w");
  const block = Buffer.from(unit.repeat(Math.ceil(Math.min(size, 1e6) / unit.length)));
  writeSync(fd, start);
  for (let left = size; left > 0; left -= block.length) writeSync(fd, block);
  writeSync(fd, end);
  closeSync(fd);
  return path;
}

export function makeRecords(size) {
  const unit = `${JSON.stringify(records(2000), null, 1).slice(1, -1)},`;
  return makeFile(`records-${size}.json`, size, "[", unit, "{}]");
}

/** Node reads the certificates that this names at every start, which can take longer than the start. */
const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env;

/** Runs a shell line. Returns its milliseconds and what it printed. */
export function shell(line, expectedStatus = 0) {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync("bash", ["-o", "pipefail", "-c", line], {
    encoding: "utf8",
    env,
  });
  if (status !== expectedStatus) throw new Error(`${line} ended with ${status}: ${stderr}`);
  return { time: performance.now() - start, stdout, stderr };
}

export function isInstalled(command) {
  return spawnSync("bash", ["-c", `command -v ${command}`]).status === 0;
}

const REPORTER = makeFile(
  "peak.cjs",
  0,
  'process.on("exit", () => console.error(`\\npeak ${process.resourceUsage().maxRSS}`));',
  " ",
  "",
);

/** Runs Node with the rest of a shell line, and also returns its peak resident memory in bytes. */
export function nodeWithPeak(rest, expectedStatus = 0) {
  const result = shell(`${NODE} --require "${REPORTER}" ${rest}`, expectedStatus);
  return { ...result, peak: Number(/peak (\d+)/.exec(result.stderr)[1]) * 1024 };
}
