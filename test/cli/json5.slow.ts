// Files that are JSON5 by their names, beside the json5 package.
import assert from "node:assert/strict";
import { test } from "node:test";
import JSON5 from "json5";
import { json5Document, Random } from "../fuzz/generate.js";
import { run } from "../support/command.js";
import { folderWith } from "../support/folder.js";

const EDGES = [
  ...["not json at all", "", "// c", "{a:1 b:2}", "{a:1\nb:2}", "[1,,]", "[,]", "[1] 2", "{{a}}"],
  ...[
    "01",
    "1.",
    ".5e1",
    ".",
    "1e",
    "0x",
    "-0XaF",
    "+NaN",
    "- 1",
    "1_0",
    "1n",
    "undefined",
    "True",
  ],
  ...[
    "{1:2}",
    "{a-b:1}",
    "{é$_1:1}",
    "{\\u0061:1}",
    "{\\u0031:1}",
    "{a\\u200d:1}",
    "{😀:1}",
    "{𠮷:1}",
  ],
  ...[
    "'\\0'",
    "'\\01'",
    "'\\1'",
    "'\\x4'",
    "'\\x41\\q'",
    "'\\u12'",
    "'a\\\r\nb'",
    "'a\rb'",
    "'\t'",
  ],
  ...["`a`", "'a' 'b'", "\u200b1", "\ufeff\u00a01\u3000", "[1, // c\u2028 2]", "[// c\u2029 x\n]"],
];
const SCRAPS = [..."\"'\\,:{}[]/*+-.0xeu\n é", "//", "/*", "\\u", "NaN"];

/** JSON5 with one small change, which may or may not spoil it. */
function mutant(random) {
  const characters = [...json5Document(random)];
  const at = random.below(characters.length + 1);
  characters.splice(at, random.below(2), random.oneIn(4) ? "" : random.pick(SCRAPS));
  return characters.join("");
}

function isJSON5(text) {
  try {
    JSON5.parse(text);
    return true;
  } catch {
    return false;
  }
}

function filesOf(texts) {
  return Object.fromEntries(texts.map((text, index) => [`${index}.json5`, text]));
}

function assertVerdicts(t, texts) {
  t.mock.method(console, "warn", () => {}); // json5 warns of U+2028 in a string
  const files = filesOf(texts);
  const { stderr } = run(["--validate", "*.json5"], { cwd: folderWith(t, files).root });
  const refused = new Set(stderr.match(/^\d+\.json5(?=:\d+:\d+: )/gm));
  for (const [name, text] of Object.entries(files)) {
    assert.equal(!refused.has(name), isJSON5(text), JSON.stringify(text.trimStart()));
  }
  assert.ok(refused.size > texts.length / 5 && refused.size < texts.length * 0.8);
}

test("--validate takes a .json5 file just if it is JSON5", (t) => {
  const mutants = Array.from({ length: 800 }, (_, seed) => mutant(new Random(seed)));
  assertVerdicts(t, [...EDGES, ...mutants]);
});

test("the verdict is the same wherever a long file is cut into windows", (t) => {
  const cuts = (text) => Array.from(Buffer.from(text), (_, at) => " ".repeat(65536 - at) + text);
  assertVerdicts(t, EDGES.flatMap(cuts));
});

test("--write keeps the tokens of JSON5, as --loose does", (t) => {
  t.mock.method(console, "warn", () => {});
  const files = filesOf(Array.from({ length: 60 }, (_, seed) => json5Document(new Random(seed))));
  const [strict, loose] = [[], ["--loose"]].map((flags) => {
    const folder = folderWith(t, files);
    assert.equal(run(["-pw", ...flags, "*.json5"], { cwd: folder.root }).status, 0);
    return Object.keys(files).map(folder.read);
  });
  assert.deepEqual(strict, loose);
  const parsed = (texts) => texts.map((text) => JSON5.parse(text));
  assert.deepEqual(parsed(strict), parsed(Object.values(files)));
});

test("other text in a .json5 file is refused, unless a flag says how to read it", (t) => {
  const text = "{a: yes\nb: 1}";
  const { root: cwd, read } = folderWith(t, { "a.json5": text });
  for (const args of ["--validate", "-p --check", "-pw", "--prettier -w", "-p -o a.json5"]) {
    const { status, stderr } = run([...args.split(" "), "a.json5"], { cwd });
    assert.deepEqual([args, status, read("a.json5")], [args, 1, text]);
    assert.match(stderr, /^a\.json5:1:5: Unexpected "yes", expected a value of JSON5/);
  }
  assert.equal(run(["-p", "--stdin-filepath", "a.json5"], { cwd, input: text }).status, 1);

  const { status, stderr } = run(["--loose", "--mini", "-w", "a.json5"], { cwd });
  assert.deepEqual(
    [status, stderr, read("a.json5")],
    [0, "a.json5:2:1: Added a missing comma\n", "{a:yes,b:1}\n"],
  );
});
