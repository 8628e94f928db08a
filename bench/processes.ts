// For the suites that run whole processes on large files.
import { spawnSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, rmSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { records, ROOT } from "./data.js";
import { median } from "./measure.js";

export const NODE = `"${process.execPath}"`;
export const CLI = `"${join(ROOT, "dist/cli.cjs")}"`;

export const scratch = mkdtempSync(join(tmpdir(), "json-reflow-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

/** The shell line that runs one of the programs in `programs.ts`. */
export function program(name: string, file: string): string {
  return `${NODE} "${fileURLToPath(new URL("programs.js", import.meta.url))}" ${name} ${file}`;
}

/** Writes `start`, then `unit` until there are about `size` bytes, then `end`. Returns the path. */
export function makeFile(
  name: string,
  size: number,
  start: string,
  unit: string,
  end: string,
): string {
  const path = join(scratch, name);
  const fd = openSync(path, "w");
  const block = Buffer.from(unit.repeat(Math.ceil(Math.min(size, 1e6) / unit.length)));
  writeSync(fd, start);
  for (let left = size; left > 0; left -= block.length) writeSync(fd, block);
  writeSync(fd, end);
  closeSync(fd);
  return path;
}

/** An array of records, with `before` and `after` around it. */
export function makeRecords(size: number, before: string = "", after: string = ""): string {
  const unit = `${JSON.stringify(records(2000), null, 1).slice(1, -1)},`;
  return makeFile(`records-${size}-${before.length}.json`, size, `${before}[`, unit, `{}]${after}`);
}

/** GeoJSON with one long ring of coordinates. */
export function makePolygon(size: number): string {
  const unit = records(2000)
    .map(({ place }) => `[${place.lon},${place.lat}],`)
    .join("");
  return makeFile("polygon.json", size, '{"type":"Polygon","coordinates":[[', unit, "[0,0]]]}");
}

/** One record a line, each behind `prefix`. */
export function makeLines(size: number, prefix: string = ""): string {
  const unit = records(2000)
    .map((record) => `${prefix}${JSON.stringify(record)}\n`)
    .join("");
  const bare = unit.length - 2000 * prefix.length;
  return makeFile(`lines-${prefix.length}.jsonl`, (size * unit.length) / bare, "", unit, "");
}

/** Node reads the certificates that this names at every start, which can take longer than the start. */
const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env;

export interface Run {
  /** In milliseconds. */
  readonly time: number;
  readonly stdout: string;
  readonly stderr: string;
}

export function shell(line: string, expectedStatus: number = 0): Run {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync("bash", ["-o", "pipefail", "-c", line], {
    encoding: "utf8",
    env,
  });
  if (status !== expectedStatus) throw new Error(`${line} ended with ${status}: ${stderr}`);
  return { time: performance.now() - start, stdout, stderr };
}

/** The median milliseconds of each shell line, whose output is dropped. They take turns. */
export function timeLines(lines: readonly string[], rounds: number): number[] {
  const times = Array.from({ length: rounds }, () =>
    lines.map((line) => shell(`${line} > /dev/null`).time),
  );
  return lines.map((_, index) => median(times.map((round) => round[index])));
}

export function isInstalled(command: string): boolean {
  return spawnSync("bash", ["-c", `command -v ${command}`]).status === 0;
}

const REPORTER = makeFile(
  "peak.cjs",
  0,
  'process.on("exit", () => console.error(`\\npeak ${process.resourceUsage().maxRSS}`));',
  " ",
  "",
);

/** Runs Node with the rest of a shell line, and returns its peak resident memory in bytes. */
export function peakOfNode(rest: string): number {
  const { stderr } = shell(`${NODE} --require "${REPORTER}" ${rest}`);
  return Number(/peak (\d+)/.exec(stderr)?.[1]) * 1024;
}
