import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import prettyCompact from "json-stringify-pretty-compact";
import wideJSON from "wide-json";
import { COMPACT, format, JSONFormatter, WIDE } from "../../src/index.js";
import { tokensOf } from "../support/oracles.js";
import { asciiValue, check, chunkSizes } from "../support/property.js";
import { everyWay, lines, output } from "../support/run.js";

const anyWidth = fc.integer({ min: 1, max: 70 });
const longest = (text) => Math.max(...text.split("\n").map((line) => line.length));

test("COMPACT equals json-stringify-pretty-compact", () => {
  check(asciiValue, anyWidth, chunkSizes, (value, width, sizes) => {
    const result = everyWay(JSON.stringify(value), { ...COMPACT, width }, sizes).output;
    assert.equal(result, prettyCompact(value, { maxLength: width }));
  });
});

test("WIDE equals wide-json wherever that keeps within the width", () => {
  check(asciiValue, fc.integer({ min: 20, max: 90 }), chunkSizes, (value, width, sizes) => {
    const expected = wideJSON.stringify(value, width);
    fc.pre(longest(expected) <= width);
    assert.equal(everyWay(JSON.stringify(value), { ...WIDE, width }, sizes).output, expected);
  });
});

test("a line is over the width only if it has no place to break", () => {
  const spacing = fc.record({
    spacedArray: fc.boolean(),
    spaceAfterComma: fc.boolean(),
    spaceBeforeColon: fc.boolean(),
    commaFirst: fc.boolean(),
    trailingComma: fc.boolean(),
    packNumbers: fc.boolean(),
  });
  check(
    asciiValue,
    anyWidth,
    fc.constantFrom(COMPACT, WIDE),
    spacing,
    (value, width, preset, extra) => {
      const options = { ...preset, ...extra, width, syntax: "jsonc" };
      const result = format(JSON.stringify(value), options);
      for (const line of result.split("\n").filter(({ length }) => length > width)) {
        const shape = tokensOf(line)
          .map((token) => (/^[[\]{},:]$/.test(token) ? token : "v"))
          .join("");
        const canBreak = preset === WIDE ? /,.|:(v|\[\]|\{\})/ : /.,.|[[{][^\]}]/;
        assert.doesNotMatch(shape, canBreak, line);
      }
      assert.equal(format(result, { syntax: "jsonc" }), JSON.stringify(value));
      assert.equal(format(result, options), result);
    },
  );
});

test("WIDE counts the brackets that pile up", () => {
  assert.equal(
    output("[[[1,2,3]]]", { ...WIDE, width: 16 }),
    lines("[ [ [ 1, 2,", "      3 ] ] ]"),
  );
});

test("WIDE has room for comments", () => {
  const expected = lines(
    "[ 1, 2, // two",
    "  3,",
    "",
    "  // four",
    '  { "a": 4 }',
    "  // end",
    "]",
  );
  assert.equal(
    output('[1, 2, // two\n3,\n\n// four\n{"a": 4}\n// end\n]', { ...WIDE, syntax: "jsonc" }),
    expected,
  );
});

test("a tab is four columns, and a kept blank line breaks its container", () => {
  assert.equal(
    output("[[1,2],3]", { ...COMPACT, indent: "\t", width: 10 }),
    "[\n\t[\n\t\t1,\n\t\t2\n\t],\n\t3\n]",
  );
  assert.equal(output("[[1,2],3]", { ...COMPACT, indent: "\t", width: 11 }), "[[1, 2], 3]");
  assert.equal(output("[1,\n\n2]", { ...COMPACT, syntax: "jsonc" }), "[\n  1,\n\n  2\n]");
});

test("only runs of numbers are packed", () => {
  const expected = lines("[", "  1, 2,", '  "a",', "  3, 4", "]");
  assert.equal(output('[1,2,"a",3,4]', { ...COMPACT, width: 12, packNumbers: true }), expected);
});

const COLUMNS = [
  ["é", 1],
  ["e\u0301", 1],
  ["山", 2],
  ["ｱ", 1],
  ["Ａ", 2],
  ["한", 2],
  ["\u1112\u1161\u11ab", 2],
  ["😀", 2],
  ["👍🏽", 2],
  ["🇯🇵🇫🇷", 4],
  ["1️⃣", 2],
  ["❤️", 2],
  ["❤", 1],
  ["🏳️‍🌈", 2],
  ["a\u200bb", 2],
  ["\\u5c71", 6],
  ["กี่", 1],
  ["𠮷", 2],
];

for (const [text, columns] of COLUMNS) {
  test(`${text} takes ${columns}`, () => {
    const input = `["${text}"]`;
    assert.equal(output(input, { ...COMPACT, width: columns + 4 }), input);
    assert.equal(output(input, { ...COMPACT, width: columns + 3 }), `[\n  "${text}"\n]`);
  });
}

test("the look-ahead holds no more than about a line", () => {
  for (const preset of [COMPACT, WIDE]) {
    assert.ok(new JSONFormatter(preset).append(`[[${"123,".repeat(1000)}`).flush().length > 4000);
    assert.ok(new JSONFormatter(preset).append(`[{"a":"${"x".repeat(9000)}`).flush().length > 9000);
  }
});
