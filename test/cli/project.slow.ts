// The command in a repository, beside git and Prettier themselves.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { test } from "node:test";
import Ajv from "ajv";
import { CLI, run } from "../support/command.js";
import { folderWith } from "../support/folder.js";
import { document, Random } from "../fuzz/generate.js";

const require = createRequire(import.meta.url);
const UNTIDY = '{"list":["one","two","three","four","five"],"nested":{"a":[1,2],"b":{}}}';

const untidy = (...names) => Object.fromEntries(names.map((name) => [name, UNTIDY]));
const git = (cwd, ...args) => execFileSync("git", args, { cwd, encoding: "utf8", stdio: "pipe" });
const listed = (cwd, ...args) =>
  run(["--check", ...args], { cwd })
    .stdout.split("\n")
    .filter(Boolean);

test("--prettier --write writes what Prettier writes, and to the same files", (t) => {
  const files = {
    ".git/HEAD": "",
    ".gitignore": "build/\n*.gen.json\n!keep.gen.json\n",
    ".prettierignore": "fixtures\n",
    ".editorconfig":
      "[*]\nindent_style = space\nindent_size = 4\n[tabs/**.json]\nindent_style = tab\nend_of_line = crlf\n[{a,b}.avsc]\nmax_line_length = 30\n",
    ".prettierrc":
      "semi: false\noverrides:\n  - files: '*.har'\n    excludeFiles: 'b.har'\n    options: { bracketSpacing: false, tabWidth: 1 }\n  - files: [data/*.cfg, t.json]\n    options: { parser: jsonc }\n",
    "pkg/package.json":
      '{"name":"p","files":[],"prettier":{"printWidth":40,"objectWrap":"collapse","trailingComma":"none"}}',
    "pkg/wrapped.json": '{\n"a":1}',
    "crlf.json": '{\r\n"a":1 /* a\r\n b */}',
    "bom.json": "\ufeff[1]",
    "empty.json": "",
    "j.json5": "{a:[1,2],\nb:{\nc:1}}",
    "lines.jsonl": "[ 1 ]\n",
    ...untidy(
      "a.json",
      "t.json",
      "tsconfig.json",
      "c.jsonc",
      "pkg/c.jsonc",
      "package-lock.json",
      "composer.lock",
      ".swcrc",
      "tabs/x/a.json",
      "a.avsc",
      "a.har",
      "b.har",
      "UPPER.JSON",
      "a.4DForm",
    ),
    ...untidy(
      "data/a.cfg",
      "b.cfg",
      "build/a.json",
      "a.gen.json",
      "keep.gen.json",
      "fixtures/a.json",
      "node_modules/a.json",
    ),
  };
  const [ours, theirs] = [folderWith(t, files), folderWith(t, files)];
  execFileSync(
    process.execPath,
    [require.resolve("prettier/bin/prettier.cjs"), "--write", ".", "!.prettierrc"],
    { cwd: theirs.root },
  );
  const { status, stderr } = run(["--prettier", "--write", "."], { cwd: ours.root });
  assert.deepEqual([status, stderr], [0, ""]);
  for (const name of Object.keys(files)) {
    assert.deepEqual([name, ours.read(name)], [name, theirs.read(name)]);
  }
  assert.deepEqual(listed(theirs.root, "--prettier", "."), []);
});

test("--gitignore leaves out what git ignores, even if it is named", (t) => {
  const names = [
    "a.json",
    "x.log.json",
    "out/a.json",
    "lib/out/a.json",
    "lib/x.log.json",
    "lib/a.json",
    "lib/deep/a.json",
    "lib/deep/b.json",
    "[id]/a.json",
    "[id]/b.json",
    "local.json",
    "X.LOG.json",
  ];
  const { root } = folderWith(t, {
    ...untidy(...names),
    ".gitignore": "# comment\nout/\n*.log.json\n",
    "lib/.gitignore": "!out/\r\n!x.log.json\r\n/a.json\r\ndeep/b.json",
    "[id]/.gitignore": "a.json",
  });
  git(root, "init");
  execFileSync("sh", ["-c", "mkdir -p .git/info; echo local.json >> .git/info/exclude"], {
    cwd: root,
  });
  const kept = git(root, "ls-files", "--others", "--exclude-standard", "*.json")
    .trim()
    .split("\n")
    .sort();
  assert.deepEqual(listed(root, "-p", "--gitignore", ".").sort(), kept);
  assert.deepEqual(listed(root, "-p", "--gitignore", ...names).sort(), kept);
  assert.equal(listed(root, "-p", ".").length, names.length);
});

test("--exclude, exclude, globs and --ignore-unknown choose the files", (t) => {
  const { root } = folderWith(t, {
    ...untidy(
      "a.json",
      "a.min.json",
      "src/b.json",
      "src/deep/c.json",
      "own/d.json",
      "own/e.json",
      "f.txt",
    ),
    "own/.json-reflow.json": '{\n  "exclude": "/{d,x}.json"\n}\n',
  });
  assert.deepEqual(listed(root, "-p", ".", "--exclude", "*.min.json", "--exclude", "deep"), [
    "a.json",
    "own/e.json",
    "src/b.json",
  ]);
  assert.deepEqual(listed(root, "-p", "src/**/*.json", "*.txt"), [
    "src/b.json",
    "src/deep/c.json",
    "f.txt",
  ]);
  assert.deepEqual(listed(root, "-p", "--ignore-unknown", "f.txt", "a.json", "own/d.json"), [
    "a.json",
  ]);
  assert.equal(run(["-p", "--check", "*.nothing"], { cwd: root }).status, 2);
  assert.match(
    run(["-p", "--check", "src", "--exclude", "*.json"], { cwd: root }).stderr,
    /found no file/,
  );
});

test("overrides and .editorconfig work with any preset, and later ones win", (t) => {
  const config = {
    $schema: "./node_modules/json-reflow/dist/schema.json",
    preset: "PRETTY",
    editorconfig: true,
    overrides: [
      { files: ["b*.json"], preset: "MINI" },
      { files: "bb.json", spaceAfterComma: true },
    ],
  };
  const { root } = folderWith(t, {
    ...{ "a.json": "[1,2]", "b.json": "[1,2]", "bb.json": "[1,2]" },
    ".json-reflow.json": JSON.stringify(config),
    ".editorconfig": "root = true\n[*.json]\nindent_size = 3",
  });
  assert.equal(
    run(["a.json", "b.json", "bb.json"], { cwd: root }).stdout,
    "[\n   1,\n   2\n]\n[1,2]\n[1, 2]\n",
  );

  const isValid = new Ajv().compile(require("json-reflow/schema.json"));
  assert.ok(isValid(config) && isValid({ rules: [{ path: "", where: { a: null }, indent: 2 }] }));
  for (const wrong of [
    { indnet: 2 },
    { syntax: "yaml" },
    { overrides: [{}] },
    { rules: [{ path: 1 }] },
  ]) {
    assert.ok(!isValid(wrong));
  }
});

test("standard input may stand for a file, and may be checked", (t) => {
  const { root: cwd } = folderWith(t, {
    ".prettierignore": "raw.json",
    ".prettierrc": '{"useTabs": true}',
  });
  const through = (name, input, ...args) =>
    run(["--prettier", "--stdin-filepath", name, ...args], { cwd, input });
  assert.equal(through("new/a.jsonc", "[1, // c\n2]").stdout, "[\n\t1, // c\n\t2,\n]\n");
  assert.equal(through("raw.json", "[ 1").stdout, "[ 1");
  assert.match(through("a.json", "[ 1").stderr, /^a\.json:1:4/);
  assert.deepEqual(
    [through("a.json", "[ 1 ]", "--check").stdout, through("a.json", "[1]\n", "--check").status],
    ["a.json\n", 0],
  );
  assert.deepEqual(
    ["[1]\n", "[ 1 ]\n"].map((input) => run(["--mini", "--check"], { input }).status),
    [0, 1],
  );
});

test("git apply takes --diff, and gives what --write gives", (t) => {
  const long = JSON.stringify(Array.from({ length: 3000 }, (_, i) => i));
  const files = {
    ...untidy("a.json", "a b.json", 'é/"c".json'),
    "crlf.json": "[1,\r\n2]\r\n",
    "long.json": long,
    "tidy.json": "1\n",
  };
  const [patched, written] = [folderWith(t, files), folderWith(t, files)];
  const { status, bytes } = run(["-p", "--diff", "."], { cwd: patched.root });
  assert.deepEqual([status, patched.read("a.json")], [1, UNTIDY]);
  assert.equal(spawnSync("git", ["apply", "-"], { cwd: patched.root, input: bytes }).status, 0);
  run(["-p", "--write", "."], { cwd: written.root });
  for (const name of Object.keys(files)) assert.equal(patched.read(name), written.read(name));
});

test("short flags may run together, and a suggestion is near or absent", () => {
  assert.equal(run(["-pSi1"], { input: '{"b":1,"a":2}' }).stdout, '{\n "a": 2,\n "b": 1\n}\n');
  assert.equal(run(["-io"], { input: '{"a":[1]}' }).stdout, '{\n  "a":[1]\n}\n');
  assert.match(run(["--prety"]).stderr, /did you mean --pretty/);
  assert.doesNotMatch(run(["--verbose"]).stderr, /did you mean/);
});

test("a terminal gets a summary, and a word about --indent alone", (t) => {
  const { root: cwd } = folderWith(t, { "a.json": "[1]", "b.json": "1\n" });
  const shown = (args) =>
    spawnSync("script", ["-qec", `"${process.execPath}" "${CLI}" ${args}`, "/dev/null"], {
      cwd,
      encoding: "utf8",
    }).stdout;
  assert.match(shown("-p --check ."), /2 files checked, 1 would change/);
  assert.match(shown("--indent 4 a.json"), /still minifies/);
  assert.equal(run(["--indent", "4", "a.json"], { cwd }).stderr, "");
});

test("one file is formatted without loading a library", (t) => {
  const { root } = folderWith(t, {
    "a.json": "[1]",
    "spy.cjs":
      'process.on("exit", () => require("fs").writeFileSync("loaded", Object.keys(require.cache).join("\\n")))',
  });
  execFileSync(process.execPath, ["-r", "./spy.cjs", CLI, "-p", "a.json"], { cwd: root });
  assert.match(readFileSync(`${root}/loaded`, "utf8"), /cli\.cjs/);
  assert.doesNotMatch(readFileSync(`${root}/loaded`, "utf8"), /node_modules|cli\//);
});

test("many small files come out the same with and without WebAssembly", (t) => {
  const files = Object.fromEntries(
    Array.from({ length: 300 }, (_, seed) => [
      `${seed}.json`,
      document(new Random(seed), { jsonc: seed % 5 === 0 }) + (seed % 7 === 0 ? " x" : ""),
    ]),
  );
  const [fast, plain] = [[], ["--no-wasm"]].map((flags) => {
    const { root, read } = folderWith(t, files);
    const { status, stderr } = run(["--prettier", "--write", ...flags, "."], { cwd: root });
    return { status, stderr, texts: Object.keys(files).map(read) };
  });
  assert.deepEqual(fast, plain);
  assert.notDeepEqual(fast.texts, Object.values(files));
});
