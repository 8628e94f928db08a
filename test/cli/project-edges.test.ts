// Monorepos, links, worktrees and odd configurations, beside Prettier and git.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { symlinkSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { format, resolveConfig } from "prettier";
import { run } from "../support/command.js";
import { folderWith } from "../support/folder.js";

const UNTIDY = '{\n"a":[1,2]}';

const untidy = (...names) => Object.fromEntries(names.map((name) => [name, UNTIDY]));
const listed = (cwd, ...args) => run(["--check", ...args], { cwd }).stdout.match(/.+/g) ?? [];

async function byPrettier(filepath, config?) {
  const options = await resolveConfig(filepath, { editorconfig: true, config });
  return format(UNTIDY, { ...options, filepath });
}

test("the overrides of shared code start from each folder that names it", async (t) => {
  const names = ["one/fix/a.json", "one/b.json", "two/fix/a.json", "two/b.json"];
  const { root, path, read } = folderWith(t, {
    ...untidy(...names),
    "one/package.json": '{"prettier": "style"}',
    "two/.prettierrc": "style",
    "node_modules/style/index.js": `module.exports = { overrides: [
      { files: "fix/**", options: { rangeEnd: 0 } }, { files: "./b.json", options: { tabWidth: 5 } }] }`,
  });
  run(["--config", "node_modules/style/index.js", "-w", ...names], { cwd: root });
  for (const name of names) assert.equal(read(name), await byPrettier(path(name)), name);
});

test("with --prettier, a configuration with no key of ours replaces Prettier's", async (t) => {
  const { root: cwd, path } = folderWith(t, {
    ...untidy("a.json"),
    ".prettierrc": "tabWidth: 8",
    "empty.json": "{}",
    "other.json": '{"overrides": [{"files": "*.ts", "options": {"importOrder": []}}]}',
    "own.jsonc": '{ // ours\n "indent": 3 }',
  });
  const using = (config) => run(["--prettier", "--config", config, "a.json"], { cwd }).stdout;
  const expected = await byPrettier(path("a.json"), path("empty.json"));
  for (const name of ["empty.json", "other.json", "/dev/null"]) assert.equal(using(name), expected);
  assert.equal(using("own.jsonc"), '{\n   "a": [1, 2]\n}\n');
});

test("a name does not make a configuration Prettier's against a preset flag", (t) => {
  const { root: cwd } = folderWith(t, { "prettier-app/e.json": "{}", "no-prettier.json": "{}" });
  for (const name of ["prettier-app/e.json", "no-prettier.json"]) {
    assert.equal(run(["--mini", "--config", name], { cwd, input: "[ 1 ]" }).stdout, "[1]\n");
  }
});

test("a plugin's folder, or a range past the end of a large file, refuses nothing", (t) => {
  for (const [name, options] of Object.entries({
    "a.json": { plugins: ["./json-tools/x.cjs"] },
    "package.json": { plugins: ["prettier-plugin-sort-json"] },
    "b.json": { rangeEnd: 99999999 },
  })) {
    const files = { [name]: `[${" ".repeat(1_200_000)}]`, ".prettierrc": JSON.stringify(options) };
    const { root: cwd, read } = folderWith(t, files);
    assert.deepEqual([run(["--prettier", "-w", name], { cwd }).stderr, read(name)], ["", "[]\n"]);
  }
});

test("a bar outside a group is part of a name", (t) => {
  const { root } = folderWith(t, untidy("a|b/c.json", "a/c.json"));
  for (const glob of ["a|b/*.json", "**/a|b/*.json"]) {
    assert.deepEqual(listed(root, "-p", glob), ["a|b/c.json"]);
  }
});

test("--exclude takes absolute paths, and paths with dots", (t) => {
  const { root, path } = folderWith(t, untidy("src/a.json", "vendor/deep/v.json"));
  const paths = [path("vendor"), path("vendor/*"), path("**/v.json"), "src/../vendor", "vendor/."];
  for (const exclude of [...paths, "/vendor"]) {
    assert.deepEqual(listed(root, "-p", ".", "--exclude", exclude), ["src/a.json"], exclude);
  }
  for (const exclude of ["../vendor", "../vendor/", "../vendor/**"]) {
    assert.deepEqual(listed(path("src"), "-p", "..", "--exclude", exclude), ["../src/a.json"]);
  }
  const top = `/${root.split("/")[1]}`;
  assert.deepEqual(listed(root, "-p", "src", "--exclude", top), ["src/a.json"]);
});

test("a link does not get round what is left out", (t) => {
  const files = { ...untidy("r/fix/a.json", "r/b.json"), "r/.prettierignore": "fix" };
  const { path } = folderWith(t, files);
  symlinkSync("fix/a.json", path("r/l.json"));
  symlinkSync("fix", path("r/l"));
  symlinkSync("r", path("here"));
  const cwd = path("here");
  assert.deepEqual(listed(cwd, "--prettier", "l.json", "l", "l/*", "l/a.json", "b.json"), [
    "b.json",
  ]);
  for (const leaving of ["!fix/**", "--exclude=fix/a.json"]) {
    assert.deepEqual(listed(cwd, "-p", cwd, leaving), [path("here/b.json")]);
  }
  for (const leaving of [`!${cwd}/fix/**`, `--exclude=${cwd}/fix`]) {
    assert.deepEqual(listed(cwd, "-p", ".", leaving), ["b.json"]);
  }
});

test("PRETTIER in an override brings .prettierignore", (t) => {
  const { root } = folderWith(t, {
    ...untidy("lib/a.json", "lib/out/b.json"),
    ".json-reflow.json": '{"overrides": [{"files": "*.json", "preset": "PRETTIER"}]}',
    ".prettierignore": "out",
  });
  assert.deepEqual(listed(root, "lib"), ["lib/a.json"]);
});

test("a bad option in an override concerns only the files that it matches", async (t) => {
  const {
    root: cwd,
    path,
    read,
  } = folderWith(t, {
    ...untidy("a.json", "a.ts", "b.jsonc"),
    ".prettierrc":
      '{"overrides": [{"files": ["*.ts", "b.*"], "options": {"trailingComma": true}}]}',
  });
  const { status, stderr } = run(["--prettier", "-w", "."], { cwd });
  assert.deepEqual([status, read("b.jsonc")], [2, UNTIDY]);
  assert.match(stderr, /trailingComma/);
  assert.equal(run(["--prettier", "-w", ".", "!b.*"], { cwd }).status, 0);
  assert.equal(read("a.json"), await byPrettier(path("a.json")));
});

test("what a configuration prints goes to standard error", (t) => {
  const code = 'console.log("a"); process.stdout.write("b"); export default {}';
  const { root: cwd } = folderWith(t, { "p.mjs": code });
  const { stdout, stderr } = run(["--config", "p.mjs"], { cwd, input: "[ 1 ]" });
  assert.deepEqual([stdout, stderr], ["[1]\n", "a\nb"]);
});

test("a configuration with a syntax error is named from the current folder", (t) => {
  for (const name of [".prettierrc.json", ".json-reflow.json"]) {
    const { root: cwd } = folderWith(t, { ...untidy("a.json"), [name]: "{]" });
    const { stderr } = run(["--prettier", "a.json"], { cwd });
    assert.ok(stderr.includes(name) && !stderr.includes(cwd), stderr);
  }
});

test("a worktree has its repository's info/exclude", (t) => {
  const { path } = folderWith(t, { "main/x": "" });
  const git = (line) => execFileSync("git", line.split(" "), { cwd: path("main") });
  git("init -q");
  git("-c user.name=test -c user.email=test@example.com commit -q --allow-empty -m start");
  git("worktree add -q ../tree");
  writeFileSync(path("main/.git/info/exclude"), "a.json");
  for (const name of ["a", "b"]) writeFileSync(path(`tree/${name}.json`), UNTIDY);
  assert.deepEqual(listed(path("tree"), "-p", "--gitignore", "."), ["b.json"]);
});

test(".editorconfig's comments and bad lines are read as Prettier reads them", async (t) => {
  const texts = [
    ...["4 # x", "4 ; x", "4#x", "4  \r\n  # x\r\n; y", "4\n[*.md] # x", "4\nword", "4\na.b-c = d"],
    ...[
      "4\nempty =",
      "4\nkey: value",
      "4\n[*] # [x]\nindent_size = 6",
      "4\n  [*]  \nindent_size=6",
    ],
  ].map((rest) => `[*]\nindent_size = ${rest}\n`);
  const {
    root: cwd,
    path,
    read,
  } = folderWith(t, {
    ".editorconfig": "root = true\n[*]\nindent_size = 3",
    ...Object.fromEntries(texts.map((text, index) => [`${index}/.editorconfig`, text])),
    ...untidy(...texts.map((_, index) => `${index}/a.json`)),
  });
  run(["--prettier", "-w", "."], { cwd });
  const ours = texts.map((text, index) => [text, read(`${index}/a.json`)]);
  const theirs = texts.map(async (text, index) => [
    text,
    await byPrettier(path(`${index}/a.json`)),
  ]);
  assert.deepEqual(ours, await Promise.all(theirs));
});
