import { spawn, spawnSync } from "node:child_process";
import { tmpdir } from "node:os";
import { fileURLToPath } from "node:url";

export const CLI = fileURLToPath(new URL("../../dist/cli.cjs", import.meta.url));

const { NO_COLOR: _, FORCE_COLOR: __, ...PLAIN_ENV } = process.env;

/** Runs the built command to its end. */
export function run(args, { input = "", cwd = tmpdir(), env = {} } = {}) {
  const options = { input, cwd, env: { ...PLAIN_ENV, ...env }, maxBuffer: Infinity };
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], options);
  return { status, stdout: stdout.toString(), stderr: stderr.toString(), bytes: stdout };
}

/** Starts the built command, and collects what it writes. */
export function start(args, cwd = tmpdir()) {
  const child = spawn(process.execPath, [CLI, ...args], { cwd, env: PLAIN_ENV });
  const seen = { stdout: "", stderr: "" };
  for (const name of Object.keys(seen)) child[name].on("data", (chunk) => (seen[name] += chunk));
  child.stdin.on("error", () => {});
  return { child, seen };
}

/** Runs a shell line in which `json-reflow` is the built command. */
export function shell(line, cwd) {
  const script = `json-reflow() { "${process.execPath}" "${CLI}" "$@"; }\n${line}`;
  return spawnSync("bash", ["-c", script], { cwd, env: PLAIN_ENV, encoding: "utf8" });
}
