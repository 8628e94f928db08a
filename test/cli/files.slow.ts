import assert from "node:assert/strict";
import { once } from "node:events";
import { statSync } from "node:fs";
import { test } from "node:test";
import { gunzipSync, gzipSync } from "node:zlib";
import { run, shell, start } from "../support/command.js";
import { folderWith, until } from "../support/folder.js";
import { ENCODERS } from "../support/oracles.js";

const TIDY = "[\n  1\n]\n";

test("a folder is searched, and one bad file does not stop the others", (t) => {
  const files = {
    "a.json": "[",
    "b/c.json": "[1]",
    "d.json": TIDY,
    "e.txt": "[1]",
    "node_modules/f.json": "[1]",
    ".git/g.json": "[1]",
  };
  const folder = folderWith(t, files);
  const cwd = folder.root;
  const checked = run(["-p", "--check", "."], { cwd });
  assert.deepEqual(
    [checked.status, checked.stdout, checked.stderr.split(" ")[0]],
    [1, "b/c.json\n", "a.json:1:2:"],
  );

  const untouched = statSync(folder.path("d.json")).ino;
  assert.equal(run(["-p", "--write", "."], { cwd }).status, 1);
  assert.deepEqual(
    Object.keys(files).map(folder.read),
    Object.values({ ...files, "b/c.json": TIDY }),
  );
  assert.equal(statSync(folder.path("d.json")).ino, untouched);
  assert.equal(run(["-p", "--check", "b", "d.json"], { cwd }).status, 0);
  assert.deepEqual(
    [run(["--validate", "b"], { cwd }), run(["--validate", "."], { cwd })].map(
      ({ status, stdout }) => [status, stdout],
    ),
    [
      [0, ""],
      [1, ""],
    ],
  );
});

test("--write and --check ask for a style, and --write refuses to select", (t) => {
  const folder = folderWith(t, { "a.json": TIDY, "b.json": TIDY });
  for (const args of [["--write"], ["--check"], ["--write", "-i", "4"], ["--write", "-S"]]) {
    const { status, stderr } = run([...args, "."], { cwd: folder.root });
    assert.deepEqual([status, stderr.match(/needs a style/g).length], [2, 1]);
  }
  assert.equal(run(["-p", "--write", "--select", "/0", "."], { cwd: folder.root }).status, 2);
  assert.equal(folder.read("a.json"), TIDY);
});

test("--write keeps encoding, byte order mark, line ends and comments", (t) => {
  const forms = Object.entries(ENCODERS).flatMap(([name, encode]) => [
    [`${name}.jsonc`, encode],
    [`${name}-bom.jsonc`, (text) => encode(`\ufeff${text}`)],
  ]);
  const folder = folderWith(
    t,
    Object.fromEntries(forms.map(([name, encode]) => [name, encode('[ "é", // c\r\n 2 ]')])),
  );
  assert.equal(run(["--mini", "--write", "."], { cwd: folder.root }).status, 0);
  for (const [name, encode] of forms) {
    assert.deepEqual(folder.bytes(name), encode('["é",// c\r\n2]\r\n'), name);
  }

  run(
    [
      "--mini",
      "--write",
      "--strip-comments",
      "--newline",
      "lf",
      "--output-encoding",
      "utf-8",
      "utf-16le-bom.jsonc",
    ],
    { cwd: folder.root },
  );
  assert.equal(folder.read("utf-16le-bom.jsonc"), '["é",2]\n');
});

test("--write keeps a code page, one record a line, and gzip", (t) => {
  const folder = folderWith(t, {
    "a.json": Buffer.from('[ "é" ]', "latin1"),
    "b.jsonl": '{"a":[1]}\n[2]',
    "c.json.gz": gzipSync("[1]"),
  });
  assert.equal(
    run(["-p", "-w", "--encoding", "latin1", ...folder.list()], { cwd: folder.root }).status,
    0,
  );
  assert.equal(folder.bytes("a.json").toString("latin1"), '[\n  "é"\n]\n');
  assert.equal(folder.read("b.jsonl"), '{"a": [1]}\n[2]\n');
  assert.equal(gunzipSync(folder.bytes("c.json.gz")).toString(), TIDY);
});

test("options come from the nearest configuration, and flags win", (t) => {
  const { root: cwd } = folderWith(t, {
    ".json-reflow.json":
      '{ "preset": "PRETTY", "indent": 1, // c\n "rules": [{ "path": "/*", "layout": "inline" }] }',
    "a.json": "[[1]]",
    "sub/.json-reflow.json": '{ "options": { "width": 5, "indent": 3 } }',
    "sub/deep/b.json": "[1,22]",
    "bad/.json-reflow.json": '{ "indnet": 1 }',
    "bad/c.json": "1",
  });
  const printed = (...args) => run(args, { cwd }).stdout;
  assert.equal(printed("a.json", "sub/deep/b.json"), "[\n [1]\n]\n[\n   1,\n   22\n]\n");
  assert.equal(printed("-i", "tab", "a.json"), "[\n\t[1]\n]\n");
  assert.equal(printed("--mini", "sub/deep/b.json"), "[1,22]\n");
  assert.equal(printed("--no-config", "a.json"), "[[1]]\n");
  assert.equal(printed("--config", "sub/.json-reflow.json", "a.json"), "[[1]]\n");
  const { status, stderr } = run(["bad/c.json"], { cwd });
  assert.deepEqual([status, /\.json-reflow\.json: .*"indnet".*"indent"/.test(stderr)], [2, true]);
});

test("-o may name the input, a device or a pipe", (t) => {
  const folder = folderWith(t, { "a.json": "[1]", log: "before\n" });
  const { stdout, stderr } = shell(
    `json-reflow -p a.json -o a.json && json-reflow a.json -o /dev/null && json-reflow a.json -o /dev/stdout >> log
     mkfifo pipe; json-reflow a.json -o pipe & cat pipe`,
    folder.root,
  );
  assert.deepEqual(
    [folder.read("a.json"), folder.read("log"), stdout, stderr],
    [TIDY, "before\n[1]\n", "[1]\n", ""],
  );
});

test("when the disk is full the original is whole and nothing is left behind", (t) => {
  const original = `[${"1,".repeat(100_000)}1]`;
  const folder = folderWith(t, { "a.json": original });
  const { status, stderr } = shell("ulimit -f 64; json-reflow -p --write a.json", folder.root);
  assert.deepEqual(
    [status, folder.list(), folder.read("a.json") === original],
    [2, ["a.json"], true],
  );
  assert.match(stderr, /a\.json: file too large/);
});

for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
  test(`on ${signal} the target is whole and nothing is left behind`, async (t) => {
    const folder = folderWith(t, { "a.json": "1" });
    const { child } = start(["-o", "a.json"], folder.root);
    child.stdin.write("[1, ");
    await until(() => folder.list().length === 2);
    child.kill(signal);
    assert.deepEqual(
      [await once(child, "exit"), folder.list(), folder.read("a.json")],
      [[null, signal], ["a.json"], "1"],
    );
  });
}
