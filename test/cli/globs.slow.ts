import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { test } from "node:test";
import { run } from "../support/command.js";
import { folderWith } from "../support/folder.js";

const PRETTIER = createRequire(import.meta.url).resolve("prettier/bin/prettier.cjs");

const NAMES = `
  a.json i.json .dot.json n01.json n02.json n10.json src/b.json src/!c.json src/deep/d.json
  vendor/v.json vendor/lib/w.json node_modules/m.json app/[id]/p.json app/[...slug]/q.json
  app/(shop)/r.json app/shop/s.json app/(shop)/cart/t.json old_(1)/u.json`
  .trim()
  .split(/\s+/);

function project(t) {
  const folder = folderWith(t, Object.fromEntries(NAMES.map((name) => [name, "[ 1]"])));
  symlinkSync("src", folder.path("linked"));
  symlinkSync("a.json", folder.path("link.json"));
  return folder;
}

const lines = (text) => text.split("\n").filter(Boolean);
const listed = (args, cwd) => lines(run(["--prettier", "--check", ...args], { cwd }).stdout);

// The patterns of a row match different files, so that one run of Prettier judges them all.
const AS_PRETTIER = [
  "src/*.json !vendor/** [!in].json n{01..02}.json app/\\[id\\]/*.json",
  "!vendor **/*.json !src/* !**/[pq].json !{n01,n02}.json src/deep/d.json",
  ". !./vendor/lib/** !app/\\(shop\\)/** !*.json",
  "{src,vendor}/*/*.json @(a|i).json app/[id]/*.(json) app/\\(shop\\)/*.json ./src/!(b).json n?0.json",
  "./src/../vendor/*.json src/deep/../*.json app/../n0*.json",
];

test("globs take the files that Prettier takes", { concurrency: true }, async (t) => {
  const { root: cwd } = project(t);
  for (const args of AS_PRETTIER.map((row) => row.split(" "))) {
    const theirs = await new Promise((resolve) =>
      execFile(process.execPath, [PRETTIER, "-l", ...args], { cwd }, (_, out) => resolve(out)),
    );
    assert.ok(lines(theirs).length > 3);
    assert.deepEqual(listed(args, cwd).sort(), lines(theirs).sort(), args.join(" "));
  }
});

test("parentheses and brackets in a folder's name need no escapes", (t) => {
  const { root: cwd } = project(t);
  assert.deepEqual(
    listed(["app/(shop)/*.json", "**/(shop)/*/*.json", "*_(1)/*", "app/[...slug]/*"], cwd),
    ["app/(shop)/r.json", "app/(shop)/cart/t.json", "old_(1)/u.json", "app/[...slug]/q.json"],
  );
  assert.deepEqual(listed(["app", "!**/(shop)", "!app/[...slug]/**", "!app/[id]"], cwd), [
    "app/shop/s.json",
  ]);
});

test("--exclude takes brackets as part of a name too", (t) => {
  const names = ["[id]/a.json", "[[...all]]/a.json", "[x]/b.json", "[x]/c.json", "[page].json"];
  const { root: cwd } = folderWith(t, Object.fromEntries(names.map((name) => [name, "[ 1]"])));
  const excludes = ["./[id]", "[[...all]]/**", "[x]/[ab].json", "[page].json"];
  assert.deepEqual(listed([".", ...excludes.map((glob) => `--exclude=${glob}`)], cwd), [
    "[x]/c.json",
  ]);
});

test("--write leaves alone what a negation names, however it is reached", (t) => {
  const folder = project(t);
  const args = ["../src/*.json", folder.path("vendor"), "../vendor/v.json", "*/../../vendor/*"];
  const negations = ["!../vendor/", "!**/!c.json"];
  run(["--mini", "-w", ...args, ...negations], { cwd: folder.path("app") });
  assert.deepEqual(
    NAMES.filter((name) => folder.read(name) !== "[ 1]"),
    ["src/b.json"],
  );
});

test("a glob that matches nothing is an error, unless its files are only left out", (t) => {
  const { root: cwd } = project(t);
  const statusOf = (...args) => run(["--validate", ...args], { cwd }).status;
  assert.deepEqual(
    [
      statusOf("none/*.json"),
      statusOf("a.json/*"),
      statusOf("*.json/"),
      statusOf("**/none.json", "--exclude", "vendor"),
      statusOf("!vendor"),
      statusOf("**/w.json", "--exclude", "vendor"),
    ],
    [2, 2, 2, 2, 2, 0],
  );
});
