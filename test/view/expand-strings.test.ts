import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { COMPACT, format, PRETTIER, PRETTY } from "../../src/index.js";
import { createFormatStream } from "../../src/node/index.js";
import { anyValue, check, chunkSizes } from "../support/property.js";
import { assertRefused, everyWay, lines, output } from "../support/run.js";

const EXPAND = { expandStrings: true };
const quoted = (text) => JSON.stringify(text);

function expanded(_, value) {
  if (typeof value !== "string" || !/^\s*[[{]/.test(value)) return value;
  try {
    return JSON.parse(value, expanded);
  } catch {
    return value;
  }
}

const nested = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    anyValue,
    fc.string({ unit: fc.constantFrom(...'[]{}",:1 \\\ud800'), maxLength: 6 }),
    fc.array(tie("value"), { maxLength: 3 }),
    fc.array(tie("value"), { maxLength: 3 }).map((items) => JSON.stringify(items, null, 1)),
    fc.record({ a: tie("value") }).map((value) => JSON.stringify(value)),
  ),
})).value;

test("it agrees with JSON.parse of each string, at any depth and in any layout", () => {
  check(
    nested,
    fc.constantFrom({}, PRETTY, COMPACT, PRETTIER),
    chunkSizes,
    (value, layout, sizes) => {
      const text = JSON.stringify(value);
      const expected = format(JSON.stringify(JSON.parse(text, expanded)), layout);
      assert.equal(everyWay(text, { ...layout, ...EXPAND }, sizes).output, expected);
    },
  );
});

test("any other string stays as it is spelt", () => {
  const others = [
    "",
    " ",
    "[",
    "12",
    '"a"',
    "null",
    "[1] [2]",
    "[1]\ufeff",
    "\u00a0[]",
    "[1,]",
    "[/**/]",
    "[\0]",
    '["\\\ud800"]',
  ];
  const text = `{"[1]":[${others.map(quoted)},"\\u005b1"]}`;
  assert.equal(output(text, { ...EXPAND, syntax: "jsonc" }), text);
});

const CASES = [
  [
    "exact tokens",
    quoted('[1.50, 12345678901234567890, "\\u00e9"]'),
    {},
    '[1.50,12345678901234567890,"\\u00e9"]',
  ],
  ["escaped brackets and space", '"\\u0020\\n\\u005b1\\u005d\\t"', {}, "[1]"],
  ["half a surrogate pair", quoted('["\ud800"]'), {}, '["\\ud800"]'],
  ["sortKeys", `[${quoted('{"b":1,"a":2}')}]`, { sortKeys: true }, '[{"a":2,"b":1}]'],
  ["slurp", '"[1]" "[2]"', { documents: "multiple", slurp: true }, "[[1],[2]]"],
  ["a skipped line", '["[1]", x\n"[2]"', { documents: "lines", invalidLines: "skip" }, "[2]\n"],
  ["other text", 'at {"a": "[1]"}.', { documents: "embedded" }, 'at {"a":[1]}.'],
  ["repair", `{a: '{"b": 1}', c: '[1'`, { syntax: "repair" }, '{"a":{"b":1},"c":"[1"}'],
  ["loose text", `['["a"]', '["' + a + '"]']`, { syntax: "loose" }, `[["a"],'["' + a + '"]']`],
  [
    "kept text",
    `[ ${quoted('{"a": [1, 2]}')} ]`,
    { rules: [{ path: "", layout: "keep" }] },
    '[ {"a":[1,2]} ]',
  ],
  [
    "comments",
    '[\n// a\n"[1]" // b\n]',
    { ...COMPACT, syntax: "jsonc" },
    lines("[", "  // a", "  [1] // b", "]"),
  ],
];

for (const [name, input, options, expected] of CASES) {
  test(`expandStrings with ${name}`, () =>
    assert.equal(output(input, { ...options, ...EXPAND }), expected));
}

test("the limits hold inside strings, and an error is placed at the string", () => {
  const options = { ...EXPAND, maxDepth: 3, maxBuffer: 30, duplicateKeys: "error" };
  assertRefused(`[1,${quoted('["[[]]"]')}]`, options, { code: "too-deep", index: 3 });
  assertRefused('["[[]]",["[[]]"]]', options, { code: "too-deep", index: 9 });
  assertRefused(`[1,"[${"1,".repeat(20)}1]"]`, options, { code: "too-large", index: 3 });
  assertRefused(`[1,${quoted('{"a":1,"a":2}')}]`, options, { code: "duplicate-key", index: 3 });
});

test("a string that is no JSON passes the limits", () => {
  const text = JSON.stringify(["x".repeat(99), "\n".repeat(9) + "x".repeat(99), "[[[[x]]]]"]);
  assert.equal(output(text, { ...EXPAND, maxDepth: 3, maxBuffer: 30 }), text);
});

test("the output of one string pauses while its reader is behind", async () => {
  const deep = "[".repeat(1500) + "]".repeat(1500);
  const stream = createFormatStream({ ...PRETTY, ...EXPAND });
  stream.end(`[${quoted(`[${quoted(deep)},1]`)},2]`);
  const pieces = [];
  for await (const piece of stream) pieces.push(piece);
  assert.ok(pieces.every(({ length }) => length < 1e6));
  assert.equal(pieces.join(""), format(`[[${deep},1],2]`, PRETTY));
});
