import assert from "node:assert/strict";
import { test } from "node:test";
import { gunzipSync, gzipSync } from "node:zlib";
import { run, shell } from "../support/command.js";
import { folderWith } from "../support/folder.js";

const UNSORTED = { b: [1, { é: 2 }], a: 3 };
const SORTED = { a: 3, b: UNSORTED.b };
const indented = (value, indent) => `${JSON.stringify(value, null, indent)}\n`;

/** The start of a file, and one level of its indentation. The preset's is two spaces. */
const STARTS = [
  ['{\n    "a": 1}', "    "],
  ['{\r\n\t"a": 1}', "\t"],
  ['{\r   "a": 1}', "   "],
  ["[\n 1]", " "],
  ['{"a": 1}', "  "],
  ['{\n"a": 1\n}', "  "],
  ['/*\n * {\n "x" */\n// [\n{ // "\n\n       // c\n   "a": 1}', "   "],
  ['[{\n    "a": 1\n}]', "    "],
  ['{"[": [], "//": "/*", "a": [\n\t1]}', "\t"],
  ['      {\n         "a": 1\n      }', "   "],
  ['{\n "a": 1,\n    "b": [\n     2,\n     3,\n     4],\n    "c": 1}', "    "],
  ['{"a": [1,\n       2]}', "  "],
  ["{'/*': it's, a: [\n   1]}", "   "],
];

test("the indentation is found in any layout, past comments and strings", (t) => {
  const names = STARTS.map((_, index) => `${index}.json`);
  const files = Object.fromEntries(STARTS.map(([text], index) => [names[index], text]));
  const { root: cwd, read } = folderWith(t, files);
  const flags = ["--loose", "--strip-comments", "--no-blank-lines", "--indent", "auto"];
  assert.equal(run([...flags, "-p", "--write", "."], { cwd }).status, 0);
  assert.deepEqual(
    names.map((name) => /[\r\n]([ \t]+)/.exec(read(name))[1]),
    STARTS.map(([, indent]) => indent),
  );
  assert.equal(run([...flags, "-p", "--check", "."], { cwd }).status, 0);
});

test("files are sorted without a change to their indentation, however they are stored", (t) => {
  const stored = {
    "plain.json": (text) => Buffer.from(text),
    "bom.json": (text) => Buffer.from(`\ufeff${text}`),
    "le.json": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
    "be.json": (text) => Buffer.from(text, "utf16le").swap16(),
    "32.json": (text) => Buffer.from(Uint32Array.from(text, (c) => c.codePointAt(0)).buffer),
    "a.json.gz": (text) => gzipSync(text),
  };
  const indents = ["\t", 3, 4, 1, 5, 8];
  const names = Object.keys(stored);
  const contents = (value) => names.map((name, at) => stored[name](indented(value, indents[at])));
  const before = contents(UNSORTED);
  const { root: cwd, bytes } = folderWith(
    t,
    Object.fromEntries(names.map((n, at) => [n, before[at]])),
  );
  const auto = (...flags) => run(["--indent=auto", ...flags, ...names], { cwd });
  assert.deepEqual([auto("--check").status, auto("--diff").stdout], [0, ""]);
  assert.equal(auto("-Sw").status, 0);
  const plain = (data, at) => (names[at].endsWith(".gz") ? gunzipSync(data) : data);
  assert.deepEqual(names.map(bytes).map(plain), contents(SORTED).map(plain));
});

test("standard input is judged by its start, however it arrives", (t) => {
  const { root: cwd } = folderWith(t);
  const slowly = `(printf '{'; sleep 0.2; printf '\\n   "a":1}') | json-reflow -p -i auto`;
  assert.equal(shell(slowly, cwd).stdout, indented({ a: 1 }, 3));
  const long = indented(Array(30_000).fill(1), "\t");
  assert.equal(run(["-p", "-i", "auto"], { input: gzipSync(long) }).stdout, long);
  const legacy = Buffer.from('# é {\n[\n    "é"]', "latin1");
  const flags = "-i auto --encoding latin1 --jsonc --comment-line # --strip-comments".split(" ");
  assert.equal(run(flags, { input: legacy }).stdout, indented(["é"], 4));
});

test("commas at the start of lines are refused, since the indentation would grow", () => {
  assert.equal(run(["-p", "--comma-first", "-i", "auto"], { input: "[1]" }).status, 2);
});

test('"indent": "auto" works in a configuration, and falls back on the project\'s style', (t) => {
  const { root: cwd } = folderWith(t, {
    ".json-reflow.json": JSON.stringify({
      preset: "PRETTY",
      editorconfig: true,
      indent: "auto",
      rules: [{ path: "", indent: "auto" }],
      overrides: [
        { files: "fixed*", indent: 1 },
        { files: "fixed-not.json", options: { indent: "auto" } },
      ],
    }),
    ".editorconfig": "[*]\nindent_size = 5",
    ...{
      "a.json": "[\n\t1]",
      "line.json": "[1]",
      "fixed.json": "[\n\t1]",
      "fixed-not.json": "[\n   1]",
    },
  });
  assert.equal(
    run(["a.json", "line.json", "fixed.json", "fixed-not.json"], { cwd }).stdout,
    ["\t", 5, 1, 3].map((indent) => indented([1], indent)).join(""),
  );
  assert.equal(run(["-i4", "a.json"], { cwd }).stdout, indented([1], 4));
});
