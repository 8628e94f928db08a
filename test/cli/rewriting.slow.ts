// Rewriting a file, where the input and the output meet in ways that lose data.
import assert from "node:assert/strict";
import { linkSync, symlinkSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { PRETTY } from "../../src/index.js";
import { formatFile } from "../../src/node/index.js";
import { run, shell } from "../support/command.js";
import { folderWith } from "../support/folder.js";

const LARGE = `[${"12345, ".repeat(100_000)}0]`;

/** Runs the command in `folder`, after the script `preload.cjs` that is there. */
function runPreloaded(folder, args) {
  return run(args, { cwd: folder.root, env: { NODE_OPTIONS: "--require ./preload.cjs" } });
}

test("files that are saved while they are formatted keep what was saved", (t) => {
  const files = { "small.json": "[ 1 ]", "large.json": LARGE, "a.json.gz": gzipSync("[ 1 ]") };
  const folder = folderWith(t, {
    ...files,
    // Saves each file once it is known to be writable, which is just before the new text is written.
    "preload.cjs": `const fs = require("fs");
      fs.accessSync = (file) => fs.writeFileSync(file, "saved");`,
  });
  const names = Object.keys(files);
  const { status, stderr } = runPreloaded(folder, ["--mini", "-w", ...names]);
  assert.deepEqual([status, stderr.match(/another program changed it/g).length], [2, 3]);
  assert.deepEqual(names.map(folder.read), ["saved", "saved", "saved"]);
  assert.equal(folder.list().length, 4);
});

test("a file with several names is no change by another program", (t) => {
  const folder = folderWith(t, { "a.json": "[ 1 ]" });
  symlinkSync("a.json", folder.path("soft.json"));
  linkSync(folder.path("a.json"), folder.path("hard.json"));
  const args = ["--mini", "-w", "a.json", "./a.json", "soft.json", "hard.json", "."];
  assert.equal(run(args, { cwd: folder.root }).status, 0);
  assert.deepEqual(folder.list().map(folder.read), ["[1]\n", "[1]\n", "[1]\n"]);
});

test("--check reads to the end of a file that comes in short reads", (t) => {
  const folder = folderWith(t, {
    "a.jsonl": "[1]\n[ 2 ]\n",
    "b.json": "[1,2,3]\n",
    "preload.cjs": `const fs = require("fs"), { readSync } = fs;
      fs.readSync = (fd, buffer, at, length, position) =>
        readSync(fd, buffer, at, length > 500_000 ? 4 : length, position);`,
  });
  const { stdout, stderr } = runPreloaded(folder, ["--mini", "--check", "a.jsonl", "b.json"]);
  assert.equal(stdout + stderr, "a.jsonl\n");
});

for (const line of [
  "a.ndjson >> a.ndjson",
  "--lines < a.ndjson >> a.ndjson",
  "--slurp b.json a.ndjson 1<> a.ndjson",
  "--stdin-filepath a.ndjson --exclude a.ndjson < a.ndjson >> a.ndjson",
  "-p --diff a.ndjson >> a.ndjson",
  "-p --check . >> a.ndjson",
  "a.ndjson -o /dev/fd/3 3>> a.ndjson",
  "--lines -pw /dev/stdin <> a.ndjson",
]) {
  test(`output does not go into its input: ${line}`, (t) => {
    const folder = folderWith(t, { "a.ndjson": "[1,2]\n[3]\n", "b.json": "[4]" });
    const { status } = shell(`ulimit -f 64; json-reflow ${line}`, folder.root);
    assert.deepEqual([status, folder.read("a.ndjson")], [2, "[1,2]\n[3]\n"]);
  });
}

test("skipping and stripping never empty a file", async (t) => {
  const files = {
    "small.jsonl": "a\nb\n",
    "large.jsonl": `${"not JSON ".repeat(100)}\n`.repeat(1000),
    "wide.jsonl": Buffer.from("\ufeffa\n", "utf16le"),
    "a.jsonl.gz": gzipSync("a\n"),
    "comments.jsonl": "// c\n",
  };
  const folder = folderWith(t, { ...files, "blank.jsonl": " \n\n" });
  const flags = ["--mini", "--jsonc", "--strip-comments", "--invalid-lines", "skip"];
  const { status, stderr } = run([...flags, "-w", ...folder.list()], { cwd: folder.root });
  assert.deepEqual([status, stderr.match(/nothing would be left/g).length], [2, 5]);

  const small = folder.path("small.jsonl");
  const skipping = { documents: "lines", invalidLines: "skip" };
  for (const options of [
    skipping,
    { ...skipping, slurp: true },
    { documents: "embedded", surroundingText: "strip" },
  ]) {
    await assert.rejects(formatFile(small, small, options));
  }
  for (const [name, old] of Object.entries(files)) {
    assert.ok(folder.bytes(name).equals(Buffer.from(old)), name);
  }
});

test("NDJSON stays one record a line, through the command and formatFile", async (t) => {
  const records = "[1,2]\n[3]\n";
  const files = { "a.jsonl": records, "b.NDJSON": records, "c.jsonl.gz": gzipSync(records) };
  const folder = folderWith(t, files);
  const { status, stderr } = run(["--multiple", "-pw", ...folder.list()], { cwd: folder.root });
  assert.deepEqual([status, stderr.match(/one record a line/g).length], [2, 3]);
  const file = folder.path("a.jsonl");
  const options = { ...PRETTY, documents: "multiple" };
  await assert.rejects(formatFile(file, file, options), /one record a line/);
  assert.equal(folder.read("a.jsonl"), records);
  assert.equal(run(["--multiple", "--compact", "-w", file]).status, 0);
  assert.equal(folder.read("a.jsonl"), "[1, 2]\n[3]\n");
});

test("the guard compares the tokens of files that the kernel takes whole", (t) => {
  const numbers = `[${"12345,".repeat(5000)}1]`;
  const folder = folderWith(t, { "a.json": numbers, rules: '[{"path": "", "indent": "-"}]' });
  const { status, stderr } = run(["-pw", "--rules", "rules", "a.json"], { cwd: folder.root });
  assert.deepEqual([status, folder.read("a.json") === numbers], [2, true]);
  assert.match(stderr, /would not hold the same data/);
});

for (const limit of [32, 128]) {
  test(`many files are rewritten where only ${limit} may be open`, (t) => {
    const names = Array.from({ length: 150 }, (_, index) => `${index}.json`);
    const folder = folderWith(t, Object.fromEntries(names.map((name) => [name, "[ 1 ]"])));
    const { status, stderr } = shell(`ulimit -n ${limit}; json-reflow --mini -w .`, folder.root);
    assert.deepEqual([status, stderr], [0, ""]);
    assert.deepEqual(new Set(names.map((name) => folder.read(name))), new Set(["[1]\n"]));
  });
}
