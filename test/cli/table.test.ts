import assert from "node:assert/strict";
import { test } from "node:test";
import { run } from "../support/command.js";
import { folderWith } from "../support/folder.js";

const INPUT = "[[1,2],[100,20]]";
const ALIGNED = "[\n  [  1,  2],\n  [100, 20]\n]\n";
const PLAIN = "[\n  [1, 2],\n  [100, 20]\n]\n";

const printed = (flags, options) => run(flags.split(" "), options).stdout;

test("--table has 120 columns, and --align alone has 80", () => {
  const input = `[["${"x".repeat(40)}",1],["${"x".repeat(39)}",2]]`;
  assert.match(printed("--table", { input }), /^\[\[.*\]\]\n$/);
  assert.match(printed("--align", { input }), /x", {2}2\]\n\]\n$/);
  assert.equal(printed("--prettier --align", { input: INPUT }), ALIGNED);
});

test("a configuration asks for tables, and a style on the command line overrides it", (t) => {
  for (const config of [{ preset: "TABLE" }, { align: true }]) {
    const { root: cwd } = folderWith(t, {
      ".json-reflow.json": JSON.stringify({ ...config, width: 14 }),
      "a.json": INPUT,
    });
    assert.equal(printed("a.json", { cwd }), ALIGNED);
    assert.equal(printed("--compact a.json", { cwd }), PLAIN);
  }
});

test("--write aligns a file, and leaves the records of NDJSON on their lines", (t) => {
  const files = { "a.json": INPUT, "b.jsonl": `${INPUT}\n[1,2]\n` };
  const { root: cwd, read } = folderWith(t, files);
  const status = (action) => run(["--table", "--width", "14", action, "."], { cwd }).status;
  assert.deepEqual([status("--check"), status("--write"), status("--check")], [1, 0, 0]);
  assert.deepEqual([read("a.json"), read("b.jsonl")], [ALIGNED, "[[1, 2], [100, 20]]\n[1, 2]\n"]);
});
