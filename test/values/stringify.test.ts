import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { COMPACT, PRETTY } from "../../src/index.js";
import { stringify } from "../../src/values/index.js";
import { check } from "../support/property.js";

test("stringify means what JSON.stringify does", () => {
  const anything = fc.anything({
    withBoxedValues: true,
    withDate: true,
    withMap: true,
    withSparseArray: true,
    withTypedArray: true,
    withNullPrototype: true,
  });
  check(anything, (value) =>
    assert.equal(stringify(value, PRETTY), JSON.stringify(value, null, 2)),
  );
  const odd = {
    a: { toJSON: (key) => `key ${key}` },
    b: [() => 1, Symbol("s")],
    c() {},
    d: "\ud800",
  };
  assert.equal(stringify(odd), JSON.stringify(odd));
});

test("a BigInt is written exactly, with any options", () => {
  assert.equal(
    stringify({ b: [2n ** 64n], a: Object(-1n) }, { ...COMPACT, sortKeys: true }),
    '{"a": -1, "b": [18446744073709551616]}',
  );
});

test("a cycle is a TypeError that names its path, and a repeated value is no cycle", () => {
  const node = { list: [{}] };
  assert.equal(stringify([node, node]), '[{"list":[{}]},{"list":[{}]}]');
  node.list[0].owner = node;
  assert.throws(() => stringify({ node }), {
    name: "TypeError",
    message: /"\/node\/list\/0\/owner".*"\/node"/,
  });
});

test("depth does not recurse", () => {
  const deep = Array.from({ length: 50_000 }).reduce((inner) => [inner], 0);
  assert.equal(stringify(deep, { maxDepth: Infinity }).length, 100_001);
});
