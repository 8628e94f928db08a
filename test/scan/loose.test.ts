import assert from "node:assert/strict";
import { test } from "node:test";
import JSON5 from "json5";
import { format, parse, PRETTY } from "../../src/index.js";
import { chunkSizes, json5Document, layout, Random } from "../fuzz/generate.js";
import { assertRefused, everyWay, output } from "../support/run.js";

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
  assertRefused("[a\nb]", LOOSE, { index: 3 });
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
