// What has been released, and so must go on working. Add to these lists; never take from them.
import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { createRequire } from "node:module";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { run } from "../support/command.js";
import { folderWith } from "../support/folder.js";

const require = createRequire(import.meta.url);
const reflow = require("json-reflow");

const MAIN =
  "CANONICAL COMPACT FormatStream JSONError JSONFormatter MINI PRETTIER PRETTY TABLE WIDE format formatBytes parse parseStream version";
const CORE = "FormatStream JSONError JSONFormatter MINI PRETTY format formatBytes version";
const EXPORTS = {
  "json-reflow": MAIN,
  "json-reflow/core": CORE,
  "json-reflow/node": "createFormatStream formatFile",
  "json-reflow/http": "formatResponse jsonMiddleware",
  "json-reflow/partial": "JSONError PartialParser parsePartial",
  "json-reflow/rules": "JSONNode get reshape vscodeSettings",
  "json-reflow/values": "TimeSpan indentText inspect sprintf sprintfWithOptions stringify template",
};

test("the released exports are there", async () => {
  const missing = (module, names) => names.split(" ").filter((name) => !(name in module));
  for (const [entry, names] of Object.entries(EXPORTS)) {
    assert.deepEqual(
      [missing(await import(entry), names), missing(require(entry), names)],
      [[], []],
    );
  }
  assert.deepEqual(missing(require("json-reflow/dist/json-reflow.umd.min.js"), MAIN), []);
  assert.deepEqual(missing(require("json-reflow/dist/json-reflow.core.umd.min.js"), CORE), []);
  assert.deepEqual(missing(new reflow(), "append end flush flushBytes flushInto reset"), []);
});

test("the released options are taken", () => {
  const options = {
    ...reflow.WIDE,
    ...{ encoding: "utf-8", syntax: "repair", documents: "lines", invalidLines: "skip" },
    commentSyntax: { line: "#", blockStart: "(*", blockEnd: "*)", nested: true },
    ...{ onRepair() {}, maxDepth: 9, maxBuffer: 99, wasm: false, packNumbers: true },
    ...{ comments: "strip", blankLines: false, trailingComma: false, finalNewline: true },
    ...{ color: false, sortKeys: true, select: "/a", rules: [] },
  };
  assert.equal(reflow.format("{a: {c: 1, b: 2}}", options), '{ "b": 2, "c": 1 }\n');
});

test("the options of version 2 are taken", () => {
  const options = {
    ...reflow.PRETTIER,
    ...{ syntax: "loose", documents: "embedded", surroundingText: "strip", slurp: true },
    ...{ duplicateKeys: "error", packNumbers: "only", keepExpanded: true, expandTables: true },
    ...{ spacedEmpty: false, tabWidth: 8, commentStyle: "prettier", sortKeys: true },
    rules: [{ path: "", sortKeys: false }],
  };
  assert.equal(reflow.format('at six: {"b": NaN, "a": {}}', options), '[{ "b": NaN, "a": {} }]');
});

test("the options of the views are taken", () => {
  const options = {
    preview: 9,
    paths: true,
    limit: 1,
    expandStrings: true,
    select: ["/a/0", "/b"],
  };
  assert.equal(reflow.format('{"a": "[1]"}', options), '{"path":"/a/0","value":1}\n');
});

const FLAGS = [
  "--mini --pretty -p --prettify --compact --wide --width 9 --wrap fit --pack-numbers",
  "--indent 2 -i tab --newline lf -nl crlf --indent-array -ia --indent-object -io",
  "--spaced-array -sa --spaced-object -so --space-after-comma -sc --space-after-colon -sac",
  "--space-before-colon -sbc --comma-first -cf --uppercase-exponential -ue --preserve-exponential",
  "--trailing-comma --keep-comments --strip-comments --blank-lines --no-blank-lines",
  "--final-newline --no-final-newline --color=html --no-color --json --jsonc --repair",
  "--syntax jsonc --single --multiple --lines --documents single --invalid-lines skip",
  "--encoding latin1 --comment-line # --comment-block-start (* --comment-block-end *)",
  "--nested-comments --max-depth 9 --max-buffer 1M --no-wasm --select /a --sort-keys -S",
  "--canonical --unescape",
  "--repair --no-guesses",
  "--sort-keys=natural",
  "--rules rules.json --map map.json --var x --no-config",
  "--vscode-settings --apply-to-all-profiles --config map.json",
  "--template {a} --time-zone UTC --output out -o out --output-encoding utf-16",
  "--prettier --loose --syntax loose --duplicate-keys --duplicate-keys=allow -Si4",
  "--table --align",
  "--preview --preview=9 --paths --limit 1 --expand-strings --select /a --select /*",
  "--embedded --extract --documents embedded --slurp",
  "--exclude b.json --gitignore --editorconfig --ignore-unknown --ignore-path rules.json",
  ...["--raw", "--vscode-settings --handled-first", "--mini --diff", "--indent auto"],
  ...["--mini --write", "--mini -w", "--mini --check", "--validate", "--help -h", "--version -v"],
];

test("the released flags are taken", (t) => {
  const { root } = folderWith(t, { "a.json": '{"a":1}\n', "rules.json": "[]", "map.json": "{}" });
  for (const flags of FLAGS) {
    const { status, stderr } = run([...flags.split(" "), "a.json"], { cwd: root });
    assert.deepEqual([flags, status, stderr], [flags, 0, ""]);
  }
  assert.equal(run(["--stdin-filepath", "a.jsonc"], { cwd: root, input: "[1,]" }).stdout, "[1]\n");
});

const ERRORS = {
  "unexpected-character": ["[?]"],
  "unexpected-end": ["["],
  "invalid-escape": ['"\\x"'],
  "invalid-number": ["01"],
  "control-character": ['"\t"'],
  "invalid-encoding": [Uint8Array.of(0x22, 0xe9, 0x22)],
  "trailing-content": ["1 2"],
  "too-deep": ["[[]]", { maxDepth: 1 }],
  "too-large": ['{"abc":1}', { sortKeys: true, maxBuffer: 2 }],
  "duplicate-key": ['{"a":1,"a":2}', { duplicateKeys: "error" }],
  "not-canonical": ["1e999", { canonical: true }],
  "guess-needed": ['{"a":}', { syntax: "repair", guesses: "error" }],
  "nested-match": ["[[1]]", { select: "/**/0", paths: true }],
  "no-match": ["{}", { select: "/a" }],
};

test("the released error codes mean what they did", () => {
  for (const [code, args] of Object.entries(ERRORS)) {
    assert.throws(() => reflow.format(...args), { name: "JSONError", code });
  }
});

test("a configuration, rules and a map of version 1 open", () => {
  const cwd = fileURLToPath(new URL("version-1", import.meta.url));
  const input = '{"user": {"name": "Ada", "tags": [1, 2]}, "team": {"id": 7}}';
  const args = ["--rules", "rules.jsonc", "--map", "map.jsonc", "--var", "team"];
  assert.equal(
    run(args, { cwd, input }).stdout,
    '{\n   "id": 7,\n   "note": "of team",\n\n   "tags": [1, 2],\n   "who": "Ada"\n}\n',
  );
});

test("a configuration of version 2 opens", (t) => {
  // Where it is, this repository's own .prettierignore would apply.
  const { root: cwd } = folderWith(t);
  cpSync(new URL("version-2", import.meta.url), cwd, { recursive: true });
  const names = ["a.json", "a.min.json", "data/b.json", "data/sorted.json", "generated/c.json"];
  assert.deepEqual(run(names, { cwd }).stdout.split("\n"), [
    ...["{", '    "b": [1, 2],', '    "a": {"c": 3}', "}"],
    '{"b":[1,2],"a":{"c":3}}',
    '{"a":{"c":3}, "b":[1, 2]}',
    "",
  ]);
});
