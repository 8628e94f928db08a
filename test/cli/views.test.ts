import assert from "node:assert/strict";
import { once } from "node:events";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { run, start } from "../support/command.js";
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
