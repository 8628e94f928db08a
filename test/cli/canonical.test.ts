import assert from "node:assert/strict";
import { test } from "node:test";
import { run } from "../support/command.js";
import { folderWith } from "../support/folder.js";

const INPUT = '{\r\n  "b": 1.0, // one\r\n  "a": "\\u00e9"\r\n}\r\n';
const CANONICAL = '{"a":"é","b":1}';

test("--canonical leaves nothing of a file's or a project's conventions", (t) => {
  const { root, read } = folderWith(t, {
    "a.jsonc": Buffer.from(`\ufeff${INPUT}`, "utf16le"),
    ".editorconfig": "[*]\ninsert_final_newline = true\nindent_size = 4",
    ".json-reflow.json": JSON.stringify({
      ...{ preset: "COMPACT", width: 40, sortKeys: "natural", editorconfig: true },
      rules: [{ path: "", layout: "expand" }],
    }),
  });
  const options = { cwd: root, env: { FORCE_COLOR: "1" } };
  assert.equal(run(["--canonical", "a.jsonc"], options).stdout, CANONICAL);
  assert.equal(run(["--canonical", "--write", "a.jsonc"], options).status, 0);
  assert.equal(read("a.jsonc"), CANONICAL);
  assert.equal(run(["--canonical", "--check", "a.jsonc"], options).status, 0);
});

test("a configuration may ask for it as a preset or an option, and a flag's style wins", (t) => {
  for (const config of [{ preset: "CANONICAL" }, { canonical: true }]) {
    const files = { "a.json": '{"b":1.0,"a":"é"}', ".json-reflow.json": JSON.stringify(config) };
    const { root } = folderWith(t, files);
    assert.equal(run(["a.json"], { cwd: root }).stdout, CANONICAL);
    assert.equal(run(["--mini", "a.json"], { cwd: root }).stdout, '{"b":1.0,"a":"é"}\n');
  }
});

test("a flag that would make the output other than canonical is refused", () => {
  for (const flag of ["-p", "--final-newline", "--color", "--output-encoding=ascii", "--loose"]) {
    const { status, stdout } = run(["--canonical", flag], { input: "1" });
    assert.deepEqual([flag, status, stdout], [flag, 2, ""]);
  }
});

test("the documents of several files do not run together", (t) => {
  const { root } = folderWith(t, { "1.json": '{"a":1}', "2.json": '{"a":2}' });
  const printed = (...flags) =>
    run(["--canonical", "--select", "/a", ...flags, "1.json", "2.json"], { cwd: root }).stdout;
  assert.deepEqual([printed(), printed("--slurp")], ["1\n2\n", "[1,2]"]);
});

test("a refused number gets no advice to read it in another way", () => {
  const { status, stderr } = run(["--canonical"], { input: "[9007199254740995]" });
  assert.equal(status, 1);
  assert.doesNotMatch(stderr, /--/);
});
