// Prettier's configurations and ignore files, beside Prettier itself.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { format } from "prettier";
import { CLI, run } from "../support/command.js";
import { folderWith } from "../support/folder.js";

const require = createRequire(import.meta.url);
const UNTIDY = '{"list":["one","two"],"nested":{\n"a":[1,2]}}';
const WITH_TABS = '{\n\t"list": ["one", "two"],\n\t"nested": {\n\t\t"a": [1, 2]\n\t}\n}\n';
const LEAVES_A_TRACE =
  'require("fs").writeFileSync("ran", ""); module.exports = { useTabs: true };';

const untidy = (...names) => Object.fromEntries(names.map((name) => [name, UNTIDY]));

/** Gives both programs the same arguments, and returns the names of the files that changed. */
function writeBesidePrettier(t, files, ...args) {
  const [ours, theirs] = [folderWith(t, files), folderWith(t, files)];
  const prettier = require.resolve("prettier/bin/prettier.cjs");
  execFileSync(process.execPath, [prettier, "--write", ...args], { cwd: theirs.root });
  const { status, stderr } = run(["--prettier", "--write", ...args], { cwd: ours.root });
  assert.deepEqual([status, stderr], [0, ""]);
  const names = Object.keys(files);
  for (const name of names) assert.deepEqual([name, ours.read(name)], [name, theirs.read(name)]);
  return names.filter((name) => ours.read(name) !== files[name]);
}

test("each kind of configuration is found and read as Prettier does", (t) => {
  const inputs = ["toml", "json5", "yaml", "shared", "shared/sub", "near", "folders", "empty"].map(
    (folder) => `${folder}/a.json`,
  );
  const files = {
    ...untidy(...inputs),
    ".prettierrc": "tabWidth: 7",
    "toml/.prettierrc.toml": '[[overrides]]\nfiles = "a.*"\n[overrides.options]\ntabWidth = 3',
    "json5/.prettierrc.json5": "{tabWidth: 0x5, /* c */}",
    "yaml/package.yaml": "prettier:\n  useTabs: true",
    "shared/package.json": '{"prettier": "@kit/style"}',
    "node_modules/@kit/style/package.json": '{"exports": "./style.json"}',
    "node_modules/@kit/style/style.json":
      '{"tabWidth": 1, "overrides": [{"files": "sub/*", "options": {"printWidth": 9}}]}',
    "near/.prettierrc": "../node_modules/@kit/style/style.json",
    "empty/.prettierrc": "",
    ...Object.fromEntries(
      ["package.json", ".prettierrc", "prettier.config.js", ".json-reflow.json", ".gitignore"].map(
        (name) => [`folders/${name}/x`, ""],
      ),
    ),
  };
  assert.deepEqual(writeBesidePrettier(t, files, ...inputs), inputs);
  assert.equal(
    run(["--prettier", "--check", "folders"], { cwd: folderWith(t, files).root }).status,
    1,
  );
});

test("a shared configuration may be YAML", (t) => {
  const { root: cwd } = folderWith(t, {
    ...untidy("a.json"),
    ".prettierrc": "style/a.yml",
    "node_modules/style/a.yml": "useTabs: true",
  });
  assert.equal(run(["--prettier", "a.json"], { cwd }).stdout, WITH_TABS);
});

test("ranges and pragmas protect the files that they protect from Prettier", (t) => {
  const overrides = Object.entries({
    "fixtures/*": { rangeEnd: 0 },
    "whole/*": { rangeStart: 0, rangeEnd: 9999 },
    "past/*": { rangeStart: 9999, rangeEnd: 9999 },
    "end/*": { rangeStart: 7 },
    "required/*": { requirePragma: true },
    "ignored/*": { checkIgnorePragma: true },
    "inserted/*": { insertPragma: true, plugins: [] },
  }).map(([files, options]) => ({ files, options }));
  const formatted = {
    ...untidy("whole/a.json", "required/a.json", "ignored/a.jsonc", "inserted/a.json"),
    "past/a.json": UNTIDY,
    "required/b.jsonc": "/** @format */\n[ 1 ]",
    "required/c.json5": "\ufeff/**\n * Text\n * @prettier\n */\n[ 1 ]",
    "ignored/b.json": "/** @noformat */\n[ 1 ]",
    "inserted/b.jsonc": "/* @format */\n[ 1 ]",
  };
  const kept = {
    ...untidy("fixtures/a.json", "required/d.jsonc", "required/composer.json"),
    "end/a.json": '[ "é" ]',
    "fixtures/broken.json": "[ 1",
    "fixtures/long.json": `[${"1, ".repeat(40_000)}`,
    "required/e.jsonc": "// @format\n[ 1 ]",
    "required/f.jsonc": "/* see @format */\n[ 1 ]",
    "required/g.jsonc": "/* @formatted */\n[ 1 ]",
    "ignored/c.jsonc": "/** @noformat */\n[ 1 ]",
    "ignored/d.json5": "/*\n@noprettier\n*/\n[ 1 ]",
  };
  const files = { ...formatted, ...kept, ".prettierrc": JSON.stringify({ overrides }) };
  assert.deepEqual(writeBesidePrettier(t, files, "*/*"), Object.keys(formatted));

  const { root: cwd } = folderWith(t, files);
  assert.equal(run(["--prettier", "--diff", "fixtures"], { cwd }).status, 0);
  const inEditor = ["--prettier", "--stdin-filepath", "fixtures/new.json"];
  assert.equal(run(inEditor, { cwd, input: "[ 1" }).stdout, "[ 1");
  assert.match(run(["--prettier", "fixtures/a.json"], { cwd }).stderr, /rangeEnd/);
});

test("an option that cannot be followed leaves the file as it is, with status 2", (t) => {
  const refused = [
    ["a.json", { rangeStart: 5 }, "rangeStart"],
    ["b.json", { rangeEnd: 5 }, "rangeEnd"],
    ["c.jsonc", { insertPragma: true }, "insertPragma"],
    ["d.json", { parser: "yaml" }, 'parser "yaml"'],
    ["e.json", { plugins: ["prettier-plugin-sort-json"] }, 'plugin "prettier-plugin-sort-json"'],
    ["package.json", {}, 'plugin "prettier-plugin-packagejson"'],
  ];
  const names = refused.map(([name]) => name);
  const { root: cwd, read } = folderWith(t, {
    ...untidy(...names, "z.json", "z.json5"),
    ".prettierrc": JSON.stringify({
      useTabs: true,
      singleQuote: true,
      plugins: ["prettier-plugin-tailwindcss", "prettier-plugin-packagejson"],
      overrides: refused.map(([files, options]) => ({ files, options })),
    }),
  });
  const { status, stderr } = run(["--prettier", "-w", ...names, "z.json", "z.json5"], { cwd });
  assert.deepEqual([status, read("z.json")], [2, WITH_TABS]);
  for (const [name, , option] of refused) {
    assert.equal(read(name), UNTIDY);
    assert.ok(stderr.includes(`${name}: Prettier's ${option} cannot be followed`), stderr);
  }
  assert.match(stderr, /singleQuote is not followed/);
});

const UNREAD = {
  code: { "lib/prettier.config.cjs": LEAVES_A_TRACE },
  "shared code": { "lib/.prettierrc": "style", "node_modules/style/index.js": LEAVES_A_TRACE },
  "a missing package": { "lib/package.yaml": "prettier: style" },
  "bad YAML": { "lib/.prettierrc": "a: [" },
  "of the wrong type": { "lib/.prettierrc": '{"tabWidth": "4"}' },
};

for (const [kind, config] of Object.entries(UNREAD)) {
  test(`with a configuration that is ${kind}, no file changes until the layout is given`, (t) => {
    const files = { ...untidy("a.json", "lib/b.json", "lib/c.json"), ...config };
    const { root: cwd, read, path } = folderWith(t, files);
    for (const args of ["-w .", "--check lib", "--stdin-filepath lib/b.json"]) {
      const { status, stdout, stderr } = run(["--prettier", ...args.split(" ")], {
        cwd,
        input: "1",
      });
      assert.deepEqual([status, stdout, stderr.match(/\.json-reflow\.json/g).length], [2, "", 1]);
    }
    assert.deepEqual([read("a.json"), read("lib/b.json")], [UNTIDY, UNTIDY]);
    assert.ok(!existsSync(path("ran")));

    const own = folderWith(t, { ...files, ".json-reflow.json": '{"indent": "tab"}' });
    const { status, stderr } = run(["--prettier", "-w", "."], { cwd: own.root });
    assert.deepEqual([status, stderr, own.read("lib/b.json")], [0, "", WITH_TABS]);
    assert.ok(!existsSync(own.path("ran")));
  });
}

test("only an option that takes effect counts as the layout", (t) => {
  const checkWith = (own) => {
    const files = { "a.json": '{"a": 1}\n', "prettier.config.js": "", ".json-reflow.json": own };
    return run(["--prettier", "--check", "a.json"], { cwd: folderWith(t, files).root }).status;
  };
  const configs = ['{"spacedObject": false}', '{"tabWidth": 4}', '{"preset": "PRETTIER"}'];
  assert.deepEqual(configs.map(checkWith), [0, 2, 2]);
});

test("a line end, or a flag other than the indent, does not count as the layout", (t) => {
  const writeWith = (own, ...flags) => {
    const files = { ...untidy("a.json"), "prettier.config.js": "", ".json-reflow.json": own };
    const { root: cwd, read } = folderWith(t, files);
    const { status } = run(["--prettier", ...flags, "-w", "a.json"], { cwd });
    return [status, read("a.json") !== UNTIDY];
  };
  assert.deepEqual(writeWith('{"preset": "PRETTIER", "indent": "tab"}'), [0, true]);
  assert.deepEqual(writeWith('{"width": 100}'), [0, true]);
  assert.deepEqual(writeWith("{}", "--indent", "4"), [0, true]);
  assert.deepEqual(writeWith('{"newline": "lf"}'), [2, false]);
  assert.deepEqual(writeWith("{}", "--width", "100"), [2, false]);
});

test("one --config is not advised for files that have several configurations", (t) => {
  const { root: cwd } = folderWith(t, {
    ...untidy("a.json", "sub/b.json"),
    "prettier.config.mjs": "export default {}",
    "sub/.prettierrc": "rangeEnd: 0",
  });
  for (const action of ["--write", "--check"]) {
    const { stderr } = run(["--prettier", action, "."], { cwd });
    assert.match(stderr, /in a run of their own with --config prettier\.config\.mjs/);
    assert.doesNotMatch(stderr, /add --config/);
  }
});

test("lint-staged stops the commit, and shows what to do", (t) => {
  const { root: cwd, read } = folderWith(t, {
    ...untidy("a.json"),
    "prettier.config.mjs": "export default { useTabs: true }",
    ".lintstagedrc": JSON.stringify({ "*": `node "${CLI}" --prettier --write --ignore-unknown` }),
  });
  for (const args of ["init -q", "add ."]) execFileSync("git", args.split(" "), { cwd });
  const program = join(dirname(require.resolve("lint-staged/package.json")), "bin/lint-staged.js");
  const { status, stderr } = spawnSync(process.execPath, [program], { cwd, encoding: "utf8" });
  assert.deepEqual([status, read("a.json")], [1, UNTIDY]);
  assert.match(stderr, /add --config prettier\.config\.mjs/);
});

test("--config runs code, and its overrides start from its own folder", (t) => {
  const files = {
    ...untidy("a.json", "tools/b.json", "lib/c.json"),
    "lib/.prettierrc": "tabWidth: 7",
    "tools/style.mjs": `export default await {
      useTabs: true,
      overrides: [{ files: ["../lib/*", "./b.json"], options: { printWidth: 9 } }],
    }`,
  };
  assert.equal(writeBesidePrettier(t, files, "--config", "tools/style.mjs", "**/*.json").length, 3);
});

test("--config tells Prettier's configurations from its own", (t) => {
  const ofPrettier = {
    "a.cjs": "module.exports = { useTabs: true }",
    "a.yml": "useTabs: true",
    "b.json": '{"overrides": [{"files": "*.json", "options": {"useTabs": true}}]}',
    "lib/package.json": '{"prettier": {"useTabs": true}}',
  };
  const { root: cwd } = folderWith(t, {
    ...untidy("in.json"),
    ...ofPrettier,
    "prettier.json": '{"tabWidth": 3}',
    "like-prettier.json": '{"preset": "MINI", "tabWidth": 3}',
    "slip.json": '{"preset": "PRETTIER", "useTabs": true}',
    "throws.cjs": 'throw new Error("no luck")',
    "package.json": "{}",
    "bad.toml": "a = 1\nb = = 1",
    "bad.yml": "a: 1\na: 2",
  });
  const using = (config, ...flags) => run(["--config", config, ...flags, "in.json"], { cwd });
  for (const name of Object.keys(ofPrettier)) assert.equal(using(name).stdout, WITH_TABS, name);
  assert.equal(using("prettier.json").stdout, WITH_TABS.replaceAll("\t", "   "));
  assert.equal(using("like-prettier.json").stdout, `${UNTIDY.replace("\n", "")}\n`);
  for (const [{ status, stderr }, message] of [
    [using("slip.json"), /Prettier's name for "indent": "tab"/],
    [using("throws.cjs"), /throws\.cjs: no luck/],
    [using("bad.toml"), /bad\.toml: .* at line 2\n/],
    [using("bad.yml"), /bad\.yml: .* at line 2, column 1\n/],
    [using("missing.js"), /missing\.js: no such file/],
    [using("package.json"), /no "prettier" key/],
    [using("a.yml", "--pretty"), /--pretty cannot be used with/],
  ]) {
    assert.equal(status, 2);
    assert.match(stderr, message);
  }
});

test("shared code runs only if --config names it, and then as the project's own", (t) => {
  const { root: cwd, path } = folderWith(t, {
    ...untidy("lib/a.json"),
    ".prettierrc": "style",
    "node_modules/style/index.js": `require("fs").writeFileSync("ran", "");
      module.exports = { overrides: [{ files: "lib/*", options: { useTabs: true } }] }`,
  });
  const { status, stderr } = run(["--config", ".prettierrc", "--check", "lib"], { cwd });
  assert.deepEqual([status, existsSync(path("ran"))], [2, false]);
  const advice = /--config [^,]+/.exec(stderr)[0].split(" ");
  assert.equal(run([...advice, "lib/a.json"], { cwd }).stdout, WITH_TABS);
});

test("with --prettier, a configuration that has only tabWidth is Prettier's", (t) => {
  for (const config of [
    { tabWidth: 8 },
    { overrides: [{ files: "*.json", options: { tabWidth: 8 } }] },
  ]) {
    const files = { ...untidy("a.json"), "cfg.json": JSON.stringify(config) };
    assert.deepEqual(writeBesidePrettier(t, files, "--config", "cfg.json", "a.json"), ["a.json"]);
  }
});

test("a shared configuration that is exported only for import is found", (t) => {
  const exports = { ".": { import: "./index.js" }, "./*": { import: "./*.js" } };
  for (const name of ["@kit/style", "@kit/style/index"]) {
    const { root: cwd } = folderWith(t, {
      ...untidy("a.json"),
      ".prettierrc": JSON.stringify(name),
      "node_modules/@kit/style/package.json": JSON.stringify({ type: "module", exports }),
      "node_modules/@kit/style/index.js": "export default { useTabs: true }",
    });
    const { stderr } = run(["--prettier", "-w", "a.json"], { cwd });
    const advice = /add (--config [^,]+)/.exec(stderr)[1].split(" ");
    assert.equal(run([...advice, "a.json"], { cwd }).stdout, WITH_TABS);
  }
});

test("code that --config names may name shared code", (t) => {
  const files = {
    ...untidy("a.json"),
    ".prettierrc.cjs": 'module.exports = "./base.cjs"',
    "base.cjs": "module.exports = { useTabs: true }",
  };
  const args = ["--config", ".prettierrc.cjs", "a.json"];
  assert.deepEqual(writeBesidePrettier(t, files, ...args), ["a.json"]);
});

test("a plugin is judged by its own name, and only for the files that it changes", (t) => {
  const { path } = folderWith(t, {
    ...untidy("json-app/a.json", "json-app/composer.json"),
    "json-app/p.cjs": `module.exports = { plugins: [
      __dirname + "/node_modules/@x/sort-imports/index.js",
      __dirname + "/tools/plugin.js",
      "prettier-plugin-packagejson",
    ] }`,
  });
  const { status, stderr } = run(["--config", "p.cjs", "-w", "."], { cwd: path("json-app") });
  assert.deepEqual([status, stderr], [0, ""]);
});

test("JSON5 gets a warning where Prettier would respell its quotes by default", async (t) => {
  const { root: cwd } = folderWith(t, {});
  for (const input of ['{"a": 1}', "{a: 'b'}", `{a: "it's", "b-c": 1}`]) {
    const { stdout, stderr } = run(["--prettier", "--stdin-filepath", "a.json5"], { cwd, input });
    const differs = stdout !== (await format(input, { parser: "json5" }));
    assert.equal(stderr.includes("quotes stay as written"), differs, input);
  }
});

test("no file is rewritten that Prettier ignores", (t) => {
  const inputs = [
    "a.json",
    "fixtures/a.json",
    "OUT/a.json",
    "lib/a.gen.json",
    "node_modules/a.json",
  ];
  const files = {
    ...untidy(...inputs),
    ".prettierignore": "Fixtures",
    ".gitignore": "out\n*.gen.json",
    "lib/.gitignore": "!a.gen.json",
  };
  assert.deepEqual(writeBesidePrettier(t, files, ...inputs), ["a.json"]);
});

test("--ignore-path replaces the usual ignore files", (t) => {
  const files = {
    ...untidy("a.json", "b.json", "c.json", "d.json", "tools/d.json", "lib/e.json", "f.json"),
    ".gitignore": "a.json",
    ".prettierignore": "b.json",
    "tools/ignore": "c.json\n/d.json\n../lib",
    more: "f.json",
  };
  const flags = ["--ignore-path", "tools/ignore", "--ignore-path=more"];
  assert.deepEqual(writeBesidePrettier(t, files, ...flags, "."), ["a.json", "b.json", "d.json"]);

  const { root: cwd } = folderWith(t, files);
  const { stdout, stderr } = run(["-p", "--check", ...flags, "--ignore-path=nil", "."], { cwd });
  assert.equal(stdout, "a.json\nb.json\nd.json\n");
  assert.match(stderr, /nil: found no such ignore file/);
});
