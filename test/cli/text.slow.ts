// Logs, replies and streams of values, through the command.
import assert from "node:assert/strict";
import { test } from "node:test";
import { run, start } from "../support/command.js";
import { folderWith } from "../support/folder.js";
import { folderWith, until } from "../support/folder.js";

test("an embedded value leaves as soon as it is complete", async (t) => {
  const { child, seen } = start(["--embedded"]);
  t.after(() => child.kill());
  child.stdin.write('web | { "a": 1 }');
  await until(() => seen.stdout === 'web | {"a":1}');
  child.stdin.write(" ok\n");
  await until(() => seen.stdout === 'web | {"a":1} ok\n');
});

test("--slurp makes one array of all files, each read in its own syntax", (t) => {
  const folder = folderWith(t, {
    "a.json": "[1]",
    "b.jsonl": "2\nbad\n3\n",
    "c.jsonc": "4 // c",
    "d.json": "[",
  });
  const slurped = (...args) =>
    run(["--slurp", "--invalid-lines", "skip", ...args], { cwd: folder.root });
  assert.equal(
    slurped("--compact", "--strip-comments", "a.json", "b.jsonl", "c.jsonc").stdout,
    "[[1], 2, 3, 4]\n",
  );
  assert.equal(slurped("-p", "c.jsonc", "b.jsonl").stdout, "[\n  4, // c\n  2,\n  3\n]\n");
  assert.equal(slurped("a.json", "d.json", "-o", "all.json").status, 1);
  assert.equal(folder.list().length, 4);
});

test("--raw writes strings as text, and other values as JSON", () => {
  const input = '["a\\tb \\ud83d\\ude00", {"a": "b"}, "", 1]';
  assert.equal(run(["--raw", "--select", "/*"], { input }).stdout, 'a\tb 😀\n{"a":"b"}\n\n1\n');
  const long = "😀".repeat(50_000);
  assert.ok(
    run(["--raw"], { input: `"${"\\ud83d\\ude00".repeat(50_000)}"` }).stdout === `${long}\n`,
  );
});

test("--duplicate-keys names both lines", () => {
  assert.match(
    run(["--duplicate-keys", "--validate"], { input: '{\n"a":1,\n"a":2}' }).stderr,
    /^<stdin>:3:1: .*"a".*line 2/,
  );
});

const HINTS = [
  ['2031-02-03T04:05:06Z {"a":1}\n', "--embedded"],
  ['1700000000 {"a":1}\n', "--embedded"],
  ['[INFO] {"a":1}\n', "--embedded"],
  ['[2031-02-03] {"a":1}\n', "--embedded"],
  ['Here you go:\n```json\n{"a":1}\n```', "--embedded"],
  ["Sure: {a: 1}", "--extract --repair"],
  ['{"a": NaN}', "--loose"],
  ["[-Infinity]", "--loose"],
  ['{"a":1}\n{"a":2}', "--multiple"],
  ["{'a':1}", "--repair"],
  ["no data here", undefined],
  ['{"price": 1,250}', undefined],
];

for (const [input, flags] of HINTS) {
  test(`the hint for ${JSON.stringify(input)} is ${flags}`, () => {
    const [message] = run([], { input }).stderr.split("\n");
    assert.equal(/--\w+( --\w+)?/.exec(message)?.[0], flags);
    if (flags) assert.equal(run(flags.split(" "), { input }).status, 0);
  });
}

test("a path in another spelling is shown in ours", () => {
  for (const [given, path] of [
    [".a.b", "/a/b"],
    ["a", "/a"],
    [".items[].id", "/items/*/id"],
    ["$.a[0]", "/a/0"],
  ]) {
    assert.ok(run(["--select", given], { input: "1" }).stderr.includes(`did you mean "${path}"`));
  }
});

test("a width measures the escapes of --output-encoding, so --check passes after --write", (t) => {
  const folder = folderWith(t, { "a.json": '{"fits":["é"],"breaks":["éé","🍋"]}' });
  const args = ["--compact", "--width", "30", "--output-encoding", "ascii", "a.json"];
  assert.equal(run(["--write", ...args], { cwd: folder.root }).status, 0);
  assert.equal(
    folder.read("a.json"),
    '{\n  "fits": ["\\u00e9"],\n  "breaks": [\n    "\\u00e9\\u00e9",\n    "\\ud83c\\udf4b"\n  ]\n}\n',
  );
  assert.equal(run(["--check", ...args], { cwd: folder.root }).status, 0);
});

test("a character that a backslash has escaped is not escaped again", () => {
  const ascii = (input) => run(["--loose", "--output-encoding", "ascii"], { input });
  assert.equal(ascii('"\\\\é"').stdout, '"\\\\\\u00e9"\n');
  assert.equal(ascii('"\\é"').status, 1);
});

test("a log with a cut line is not rewritten on a guess, and --no-guesses stops at it", (t) => {
  const log = 'a {"n": 1\nb {"n": 2}\n';
  const folder = folderWith(t, { "a.log": log });
  const flags = ["--embedded", "--repair", "a.log"];
  assert.equal(run(flags, { cwd: folder.root }).stdout, 'a {"n":1}\nb {"n":2}\n');
  for (const flag of ["--write", "--no-guesses"]) {
    const { status, stderr } = run([...flags, "--mini", flag], { cwd: folder.root });
    assert.deepEqual([status, folder.read("a.log")], [1, log]);
    assert.match(stderr, /a\.log:1:10: .*guess/);
  }
});
