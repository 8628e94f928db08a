// Usage: npm run bench -- [folder] [--only a,b] [--large] [--chart file.svg]
import { spawnSync } from "node:child_process";
import { cpus } from "node:os";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

const SUITES = [
  "throughput",
  "whole",
  "reading",
  "repair",
  "partial",
  "layouts",
  "tables",
  "templates",
  "http",
  "sizes",
];

/** These take minutes, and a few gigabytes of temporary files. */
const LARGE_SUITES = [
  "command",
  "modes",
  "views",
  "repository",
  "prettier",
  "memory",
  "scaling",
  "limits",
];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: "string" }, large: { type: "boolean" }, chart: { type: "string" } },
});
const suites = values.only?.split(",") ?? [...SUITES, ...(values.large ? LARGE_SUITES : [])];
const from = (path: string | undefined): string | undefined =>
  path && resolve(process.env.INIT_CWD ?? ".", path);
const env = { ...process.env, BENCH_FOLDER: from(positionals[0]), BENCH_CHART: from(values.chart) };

console.log(`Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0].model}`);
// Each suite has a process of its own, so that what one taught the compiler does not slow another.
for (const suite of suites) {
  const file = fileURLToPath(new URL(`suites/${suite}.js`, import.meta.url));
  const { status } = spawnSync(process.execPath, [file], { stdio: "inherit", env });
  if (status !== 0) process.exitCode = 1;
}
