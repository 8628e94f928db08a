import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { format, JSONFormatter, PRETTY, WIDE } from "../../src/index.js";
import { commentsOf, minified } from "../support/oracles.js";
import { asciiValue, check } from "../support/property.js";
import { lines, output } from "../support/run.js";

test("keys are in the order of their UTF-16 units", () => {
  const key = fc.string({
    unit: fc.constantFrom("a", " ", '"', "\n", "é", "\uff5e", "😀"),
    maxLength: 3,
  });
  check(fc.array(key), (keys) => {
    const object = (names) => `{${names.map((name) => `${JSON.stringify(name)}:0`)}}`;
    assert.equal(output(object(keys), { sortKeys: true }), object(keys.toSorted()));
  });
});

test("sorting loses no member or comment, changes no nesting, and is idempotent", () => {
  check(asciiValue, fc.constantFrom(PRETTY, WIDE), (value, preset) => {
    const text = JSON.stringify(value, null, 1).replace(/$/gm, (_, at) =>
      [" // a", "\n\n/* b */", ""][at % 3].replace(/[ab]/, at),
    );
    const options = { ...preset, syntax: "jsonc", sortKeys: true };
    const sorted = format(text, options);
    assert.deepEqual(JSON.parse(minified(sorted)), JSON.parse(JSON.stringify(value)));
    assert.deepEqual(commentsOf(sorted).sort(), commentsOf(text).sort());
    assert.equal(format(sorted, options), sorted);
  });
});

test("a function decides the order, after keyOrder", () => {
  const options = {
    sortKeys: (a, b) => b.length - a.length,
    rules: [{ path: "", keyOrder: ["z"] }],
  };
  assert.equal(
    output('{"a":1,"__proto__":2,"z":3,"b":4}', options),
    '{"z":3,"__proto__":2,"a":1,"b":4}',
  );
});

test("comments after the last member stay last", () => {
  const expected = lines("{", '  "a": /* in */ 2, // a', '  "b": 1', "  // end", "}");
  assert.equal(
    output('{"b":1,"a":/* in */2 // a\n// end\n}', { ...PRETTY, syntax: "jsonc", sortKeys: true }),
    expected,
  );
});

test("an array of small objects streams, and deep objects do not recurse", () => {
  const formatter = new JSONFormatter({ sortKeys: true, maxBuffer: 13 });
  assert.equal(
    formatter.append(`[${'{"b":1,"a":2},'.repeat(99)}`).flush(),
    `[${Array(99).fill('{"a":2,"b":1}')}`,
  );
  const deep = '{"a":'.repeat(9000) + 1 + "}".repeat(9000);
  assert.equal(format(deep, { sortKeys: true }), deep);
});

test("natural order ignores case, and reads runs of digits of any length as numbers", () => {
  const long = "9".repeat(30);
  const keys = ["", "-", "0", "00", "2", "10", "_", "A", "a", "a-1", "a01", "a1", "a1b", "A2"];
  keys.push("a10", `a${long}8`, `a${long}9`, "ab", "B", "b", "v1.9", "v1.10", "É", "é");
  const object = (order) => `{${order.map((key) => `"${key}":0`)}}`;
  check(fc.shuffledSubarray(keys), (shuffled) => {
    const expected = object(keys.filter((key) => shuffled.includes(key)));
    assert.equal(format(object(shuffled), { sortKeys: "natural" }), expected);
  });
});

test("large objects are sorted stably, with keys that start alike", () => {
  const tailOf = (units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 5 });
  const keys = fc
    .constantFrom("ab !é", "a😀\uffee")
    .chain((units) => fc.array(tailOf(units), { minLength: 20, maxLength: 200, size: "max" }));
  check(fc.nat(40), keys, (shared, tails) => {
    const members = tails.map((end, index) => ["k".repeat(shared) + end, index]);
    const text = (list) => `[{${list.map(([key, value]) => `"${key}":${value}`)}},0]`;
    const sorted = members.toSorted(([a], [b]) => (a < b ? -1 : a > b ? 1 : 0));
    assert.equal(format(text(members), { sortKeys: true }), text(sorted));
  });
});
