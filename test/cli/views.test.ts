import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { CLI, run, start } from "../support/command.js";
import { folderWith } from "../support/folder.js";
import { assertTrueOf, lineCount } from "../support/preview.js";

const ROWS = Array.from({ length: 2000 }, (_, id) => ({ id, name: `row ${id}` }));
const TEXT = JSON.stringify(ROWS);

test("--preview is compact and has 50 lines, unless it is told otherwise", (t) => {
  const { root } = folderWith(t, { "a.json": TEXT, "own.json": '{"preview": 6}' });
  const preview = (...args) => run([...args, "a.json"], { cwd: root }).stdout;
  const shown = preview("--preview");
  assertTrueOf(shown, [ROWS]);
  assert.equal(lineCount(shown), 50);
  const short = preview("--preview=6");
  assert.equal(lineCount(short), 6);
  assert.match(short, /^ {2}\{"id": 0, "name": "row 0"\},$/m);
  for (const args of [
    ["--preview", "6"],
    ["--config", "own.json"],
  ]) {
    assert.equal(preview(...args), short);
  }
  assert.match(preview("--preview=9", "--pretty"), /^ {4}"id": 0,$/m);
});

test("a preview keeps to its lines when escapes make them longer", () => {
  const input = JSON.stringify(Array(99).fill({ a: "é".repeat(20), b: 1 }));
  const { stdout } = run(["--preview=9", "--output-encoding", "ascii"], { input });
  assertTrueOf(stdout, [JSON.parse(input)]);
  assert.ok(lineCount(stdout) <= 9);
});

test("the preview of invalid input comes before its error", () => {
  const { status, stdout, stderr } = run(["--preview"], { input: `${TEXT.slice(0, -1)},oops]` });
  assertTrueOf(stdout, [ROWS]);
  assert.equal(status, 1);
  assert.match(stderr, new RegExp(`:1:${TEXT.length + 1}:`));
});

test("a compressed file that is cut off has a preview before its error", () => {
  for (const rows of [ROWS, Array(20).fill(ROWS).flat()]) {
    const input = gzipSync(JSON.stringify(rows)).subarray(0, -4);
    const { status, stdout, stderr } = run(["--preview"], { input });
    assertTrueOf(stdout, [rows]);
    assert.deepEqual([status, /unexpected end of file/.test(stderr)], [2, true]);
  }
});

test("--preview alone fits a terminal's rows and columns", (t) => {
  const record = { "a rather long key": { "and another one": "word ".repeat(99), id: 1 } };
  const { root } = folderWith(t, { "a.json": JSON.stringify(Array(99).fill(record)) });
  for (const columns of [40, 80, 200]) {
    const line = `stty rows 24 cols ${columns}; "${process.execPath}" "${CLI}" --preview --no-color a.json`;
    const { stdout, error } = spawnSync("script", ["-qec", line, "/dev/null"], {
      cwd: root,
      encoding: "utf8",
    });
    if (error || process.platform !== "linux") return t.skip("needs util-linux's script");
    const widths = stdout
      .trimEnd()
      .split("\r\n")
      .map(({ length }) => length);
    const rows = widths.reduce((sum, width) => sum + Math.ceil(width / columns), 0);
    assert.ok(rows > 16 && rows < 24 && Math.max(...widths) > columns - 5, stdout);
  }
});

test("only a flag breaks the lines of --paths", (t) => {
  for (const config of [
    '{"preset": "pretty"}',
    '{"indentObject": true, "width": 9}',
    '{"preset": "prettier"}',
  ]) {
    const { root } = folderWith(t, { ".json-reflow.json": config, "a.json": "[1]" });
    const print = (...args) => run(["--paths", ...args, "a.json"], { cwd: root }).stdout;
    assert.equal(print(), '{"path":"/0","value":1}\n');
    assert.equal(lineCount(print("--pretty")), 4);
  }
});

test("slurped files share one preview, and one limit", (t) => {
  const { root } = folderWith(t, { "a.json": TEXT, "b.json": TEXT, "c.json": "oops" });
  const print = (...args) =>
    run(["--select", "/*", ...args, "a.json", "b.json"], { cwd: root }).stdout;
  assertTrueOf(print("--slurp", "--preview"), [[...ROWS, ...ROWS]]);
  assert.deepEqual(JSON.parse(print("--slurp", "--limit", "2001")), [...ROWS, ROWS[0]]);
  assert.equal(print("--limit", "1"), '{"id":0,"name":"row 0"}\n'.repeat(2));
  const { status, stdout } = run(["--slurp", "--limit", "1", "a.json", "c.json"], { cwd: root });
  assert.deepEqual([status, stdout], [0, `[${TEXT}]\n`]);
});

test("--select may be repeated, and a template gets the path and the value", () => {
  const args = ["--select", "/page", "--select", "/users/*", "--paths", "--expand-strings"];
  const input = '{"users":{"u1":"{\\"n\\":1.50}"},"page":{"n":3}}';
  const { stdout } = run([...args, "--template", "{path} {value.n}"], { input });
  assert.equal(stdout, "/users/u1 1.50\n/page 3\n");
});

for (const [name, chunk, again] of [
  ["has gone silent", "1\n2\n", false],
  ["has gone silent, and is compressed", gzipSync("1\n2\n"), false],
  ["never ends, and is compressed", gzipSync("1\n2\n3\n"), true],
]) {
  test(`--limit ends well on a pipe that ${name}`, { timeout: 60_000 }, async (t) => {
    const { child, seen } = start(["--lines", "--limit", "2"]);
    const writing = again && setInterval(() => child.stdin.write(chunk), 20);
    t.after(() => {
      clearInterval(writing);
      child.kill();
    });
    child.stdin.write(chunk);
    const [status] = await once(child, "close");
    assert.deepEqual([status, seen], [0, { stdout: "1\n2\n", stderr: "" }]);
  });
}

test("a view never replaces its input", (t) => {
  const folder = folderWith(t, { "a.json": '["[1]"]' });
  const refusals = [
    ["--preview", "--write"],
    ["--paths", "--check"],
    ["--limit=1", "--write"],
    ["--expand-strings", "--diff"],
    ["--expand-strings", "--output=a.json"],
    ["--preview", "--raw"],
  ];
  for (const args of refusals) {
    const { status, stdout } = run([...args, "--pretty", "a.json"], { cwd: folder.root });
    assert.deepEqual([args, status, stdout], [args, 2, ""]);
  }
  assert.equal(folder.read("a.json"), '["[1]"]');
});

test("--validate reads all of the input, whatever limit there is", (t) => {
  const { root } = folderWith(t, { "a.ndjson": "{}\n{x\n", ".json-reflow.json": '{"limit": 1}' });
  assert.equal(run(["--validate", "a.ndjson"], { cwd: root }).status, 1);
  const { status, stderr } = run(["--validate", "--limit=1", "a.ndjson"], { cwd: root });
  assert.equal(status, 2);
  assert.match(stderr, /--validate cannot be used with --limit/);
});

test("a view's flag leaves out configured sorting, canonical form and minifying", (t) => {
  const { root } = folderWith(t, { "a.json": `{"z":1.0,"rows":${TEXT}}` });
  const view = (flag, ...rest) => run([flag, ...rest, "a.json"], { cwd: root });
  const configs = [
    { sortKeys: true, maxBuffer: 1000 },
    { rules: [{ path: "", keyOrder: ["rows"] }], maxBuffer: 1000 },
    { preset: "CANONICAL" },
    { canonical: true },
    { preset: "MINI" },
    { indentArray: false, indentObject: false },
  ].map((config) => folderWith(t, { "c.json": JSON.stringify(config) }).root + "/c.json");
  for (const flag of ["--preview=6", "--paths", "--limit=1"]) {
    const { stdout } = view(flag);
    for (const config of configs) {
      const result = view(flag, "--config", config);
      assert.deepEqual([flag, result.status, result.stdout], [flag, 0, stdout]);
    }
  }
});

test("what came before a source fails is written", (t) => {
  const lines = ROWS.map((row) => `${JSON.stringify(row)}\n`).join("");
  const { root } = folderWith(t, {
    "cut.ndjson.gz": gzipSync(lines).subarray(0, -8),
    "a.json": '{"a":1}',
  });
  for (const flags of [[], ["--paths"], ["--expand-strings"]]) {
    const { status, stdout } = run([...flags, "cut.ndjson.gz"], { cwd: root });
    assert.deepEqual([status, stdout], [2, run([...flags, "--lines"], { input: lines }).stdout]);
  }
  const slurped = run(["--preview", "--slurp", "a.json", "missing.json"], { cwd: root });
  assert.deepEqual([slurped.status, slurped.stdout], [2, '[{"a": 1}]\n']);
});
