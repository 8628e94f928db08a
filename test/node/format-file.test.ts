import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import {
  chmodSync,
  chownSync,
  createWriteStream,
  lstatSync,
  readdirSync,
  statSync,
  symlinkSync,
} from "node:fs";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { PRETTY } from "../../src/index.js";
import { formatFile } from "../../src/node/index.js";
import { folderWith, until } from "../support/folder.js";

test("formats one file into another", async (t) => {
  const folder = folderWith(t, { "a.json": "[1]" });
  await formatFile(pathToFileURL(folder.path("a.json")), folder.path("b.json"), PRETTY);
  assert.deepEqual([folder.read("a.json"), folder.read("b.json")], ["[1]", "[\n  1\n]"]);
  assert.equal(process.listenerCount("SIGTERM"), 0);
});

test("in place, mode, owner and links survive", async (t) => {
  const folder = folderWith(t, { "a.json": "[ 1 ]" });
  const file = folder.path("a.json");
  chmodSync(file, 0o640);
  if (process.getuid() === 0) chownSync(file, 1234, 5678);
  symlinkSync("a.json", folder.path("link"));
  const { mode, uid, gid } = statSync(file);
  await formatFile(folder.path("link"), folder.path("link"));
  assert.equal(folder.read("a.json"), "[1]");
  assert.ok(lstatSync(folder.path("link")).isSymbolicLink());
  assert.deepEqual([statSync(file).mode, statSync(file).uid, statSync(file).gid], [mode, uid, gid]);
});

test("a file that would not change is not touched", async (t) => {
  const file = folderWith(t, { "a.json": "[1]" }).path("a.json");
  const before = statSync(file);
  await formatFile(file, file);
  assert.deepEqual([statSync(file).ino, statSync(file).mtimeMs], [before.ino, before.mtimeMs]);
});

test("a file that differs only late, or only by being longer, is rewritten whole", async (t) => {
  const start = `[${"12345,".repeat(400_000)}`;
  const folder = folderWith(t, { late: `${start} 0]`, longer: `${start}0]\n` });
  for (const name of folder.list()) {
    await formatFile(folder.path(name), folder.path(name));
    assert.ok(folder.read(name) === `${start}0]`);
  }
});

test("on bad input the target is whole and nothing is left behind", async (t) => {
  const bad = `[ ${"12345, ".repeat(400_000)}]`;
  const folder = folderWith(t, { "a.json": bad });
  await assert.rejects(formatFile(folder.path("a.json"), folder.path("a.json")), {
    name: "JSONError",
  });
  await assert.rejects(formatFile(folder.path("a.json"), folder.path("b.json")), {
    name: "JSONError",
  });
  await assert.rejects(formatFile(folder.path("none"), folder.path("a.json")), { code: "ENOENT" });
  assert.deepEqual(folder.list(), ["a.json"]);
  assert.ok(folder.read("a.json") === bad);
});

test("onto its source, it refuses text that would be other data or not valid", async (t) => {
  const folder = folderWith(t, { "a.json": "[1,2]", "b.jsonl": "[1]\n[2]" });
  const [json, lines] = folder.list().map(folder.path);
  for (const change of [{ indent: "4" }, { newline: "auto" }, { trailingComma: true }]) {
    await assert.rejects(formatFile(json, json, { ...PRETTY, ...change }), /left as it is/);
  }
  await formatFile(lines, lines, { ...PRETTY, documents: "lines" });
  assert.deepEqual(folder.list().map(folder.read), ["[1,2]", "[1]\n[2]\n"]);
});

const COMPANIONS = {
  "signal-exit": 'require("signal-exit").onExit(() => {})',
  "another copy":
    'import("json-reflow/node").then((copy) => copy.formatFile(pipe + "2", target + "2"))',
};

for (const [name, companion] of Object.entries(COMPANIONS)) {
  test(`SIGTERM ends a program that also has ${name}, and leaves nothing behind`, async (t) => {
    const folder = folderWith(t, { "out/.keep": "" });
    const [pipe, target] = [folder.path("pipe"), folder.path("out/a")];
    execFileSync("mkfifo", [pipe, `${pipe}2`]);
    const script = `const [, pipe, target] = process.argv; ${companion}; require("json-reflow/node").formatFile(pipe, target)`;
    const child = spawn(process.execPath, ["-e", script, pipe, target]);
    const pipes = name === "signal-exit" ? [pipe] : [pipe, `${pipe}2`];
    const writers = pipes.map((path) => createWriteStream(path).on("error", () => {}));
    t.after(() => writers.forEach((writer) => writer.destroy()));
    for (const writer of writers) writer.write(`[${"1,".repeat(400_000)}`);
    await until(() => readdirSync(folder.path("out")).length > pipes.length);
    child.kill("SIGTERM");
    assert.deepEqual(
      [await once(child, "exit"), readdirSync(folder.path("out"))],
      [[null, "SIGTERM"], [".keep"]],
    );
  });
}
