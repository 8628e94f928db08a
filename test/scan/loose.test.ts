import assert from "node:assert/strict";
import { test } from "node:test";
import JSON5 from "json5";
import { COMPACT, format, parse, PRETTIER, PRETTY, WIDE } from "../../src/index.js";
import { chunkSizes, json5Document, layout, Random } from "../fuzz/generate.js";
import { assertRefused, everyWay, outcome, output } from "../support/run.js";

const LOOSE = { syntax: "loose" };

test("JSON5 means the same afterwards, in any layout and sorted", () => {
  for (let seed = 0; seed < 300; seed++) {
    const random = new Random(seed);
    const text = json5Document(random);
    const options = { ...layout(random), ...LOOSE, sortKeys: random.oneIn(3) };
    const result = everyWay(text, options, chunkSizes(random, text.length));
    assert.deepEqual(JSON5.parse(result.output), JSON5.parse(text), `seed ${seed}`);
  }
});

test("every token stays as it is written", () => {
  const input =
    "{ a b : it's ok , url: https://x.test/a , n: 1E5, py: b'a, b', t: `a,\n]`, at: a[0] }";
  assert.equal(
    output(input, LOOSE),
    "{a b:it's ok,url:https://x.test/a,n:1E5,py:b'a, b',t:`a,\n]`,at:a[0]}",
  );
});

test("what is left open is an error", () => {
  assertRefused("[f(1]", LOOSE, { code: "unexpected-character", index: 4 });
  assertRefused("['a", LOOSE, { code: "unexpected-end" });
});

test("a comma that is certainly missing is added, and reported", () => {
  for (const [input, expected, ...places] of [
    ['{a: NaN\n b: "x" "c": 0xFE}', '{a:NaN,b:"x","c":0xFE}', "2:2", "2:9"],
    ['{"a":1 "b":2}', '{"a":1,"b":2}', "1:8"],
    ['{"a":"x""b" :2}', '{"a":"x","b":2}', "1:9"],
    ["{a: [1] 'b': {{x}} 'c': 3}", "{a:[1],'b':{{x}},'c':3}", "1:9", "1:20"],
    ["[a\r\n-1 // c\n{} /* d */\n[]\n\u00a0é]", "[a,-1,{},[],é]", "2:1", "3:1", "4:1", "5:2"],
    ['[{"a": 1 /* c */ "b": 2}]', '[{"a":1,"b":2}]', "1:18"],
  ]) {
    const { output, repairs } = everyWay(input, LOOSE);
    assert.deepEqual(
      [output, ...repairs.map(({ code, line, column }) => `${code} ${line}:${column}`)],
      [expected, ...places.map((place) => `missing-comma ${place}`)],
    );
  }
});

test("no comma is added where the value may go on", () => {
  for (const input of ['{a:x ? "b": c}', '{a:"b" "c"}', '[1 "b": 2]', "{a:rock'n': 1}"]) {
    assert.deepEqual(everyWay(input, LOOSE), { output: input, repairs: [] });
  }
  for (const input of [
    '["a" +\n"b"]',
    '["a"\n+ "b"]',
    "[a\n.b()]",
    "[f\n(1)]",
    '{a: x ?\n"b": c}',
    "[{{#each a}}\n1]",
    "[1\n{{/each}}]",
    "[{} {}]",
    "[1 /* c */ 2]",
  ]) {
    assertRefused(input, LOOSE, { code: "unexpected-character" });
  }
});

const SCRAPS = [
  "{{a}}",
  "{{{a}}}",
  "${a}",
  "a",
  "1",
  "b c",
  '"q"',
  "'r'",
  "f(1, 2)",
  "/",
  ":",
  "*",
  "é",
];
const GAPS = ["", "", " ", "\n", " /* c */ ", " // c\n"];

/** Loose text that is often valid, and full of the characters that mean something to its reader. */
function looseDocument(random, depth = 3) {
  const gap = () => random.pick(GAPS);
  const token = () => [0, ...random.some(2, () => 0)].map(() => random.pick(SCRAPS)).join("");
  if (depth === 0 || random.oneIn(4)) return token() + gap();
  const isObject = random.oneIn(2);
  const item = () =>
    (isObject ? `${token()}${gap()}:` : "") + gap() + looseDocument(random, depth - 1);
  const inside = gap() + random.some(3, item).join(random.oneIn(6) ? gap() : `,${gap()}`);
  return isObject ? `{${inside}}` : `[${inside}]`;
}

test("no layout changes how loose text reads back", () => {
  const tokensOf = (text) =>
    outcome([text], { ...PRETTY, ...LOOSE, comments: "strip", blankLines: false });
  let valid = 0;
  for (let seed = 0; seed < 1500; seed++) {
    const random = new Random(seed);
    const text = looseDocument(random);
    const expected = tokensOf(text).output;
    const style = random.pick([
      {},
      {},
      { comments: "keep" },
      COMPACT,
      WIDE,
      PRETTIER,
      layout(random),
    ]);
    const written = everyWay(text, { ...style, ...LOOSE });
    if (expected === undefined) continue;
    valid++;
    assert.deepEqual(tokensOf(written.output), { output: expected, repairs: [] }, `seed ${seed}`);
  }
  assert.ok(valid > 700, `only ${valid} were valid`);
});

test("a space stays only where it is needed", () => {
  assert.equal(output("{ {{a}}: 1, {{b}}: [ {{c}} ]}", LOOSE), "{ {{a}}:1,{{b}}:[{{c}}]}");
  assert.equal(output("{ {{a}}: 1}", { ...PRETTY, ...LOOSE }), "{\n  {{a}}: 1\n}");
  assert.equal(
    output("[a/ /*b*/, c/ /*d*/]", { ...LOOSE, comments: "keep" }),
    "[a/,/*b*/c/ /*d*/]",
  );
});

test("rules see loose values, and parse refuses them", () => {
  const rules = [
    { path: "/*", where: { k: "x" }, layout: "inline", rewrite: (node) => ({ ...node }) },
  ];
  assert.equal(
    format("[{k: 'x', n: NaN}]", { ...PRETTY, ...LOOSE, rules }),
    "[\n  {k: 'x', n: NaN}\n]",
  );
  assert.throws(() => parse("1", LOOSE), { name: "TypeError", message: /"repair"/ });
});

test("a CRLF inside a token stays one line end on a terminal, wherever chunks are cut", () => {
  const options = { ...LOOSE, color: "ansi" };
  for (const token of ["`a\r\nb`", "f(a,\r\nb)"]) {
    assert.ok(output(`[${token}]`, options).includes(token));
  }
});
