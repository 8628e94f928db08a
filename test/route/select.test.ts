import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { JSONFormatter, PRETTY } from "../../src/index.js";
import { asciiValue, check } from "../support/property.js";
import { assertRefused, output } from "../support/run.js";

test("select agrees with indexing the parsed value", () => {
  check(asciiValue, fc.array(fc.nat(), { maxLength: 3 }), (root, choices) => {
    let value = root;
    let select = "";
    for (const choice of choices) {
      const keys = typeof value === "object" ? Object.keys(value ?? {}) : [];
      if (keys.length === 0) break;
      const key = keys[choice % keys.length];
      select += `/${key.replaceAll("~", "~0").replaceAll("/", "~1").replaceAll("*", "~2")}`;
      value = value[key];
    }
    assert.equal(
      output(JSON.stringify(root), { ...PRETTY, select }),
      JSON.stringify(value, null, 2),
    );
  });
});

const SELECTIONS = [
  ["/**/id", '{"id":1,"a":[{"id":{"id":2}}]}', '1\n{"id":2}\n'],
  ["/*/0", '{"a":[1,2],"b":{"0":3},"c":4}', "1\n3\n"],
  ["/*", "[]", ""],
  ["/~2", '{"a":1,"*":2}', "2"],
  ["/é", '{"\\u00e9":1}', "1"],
  ["/__proto__", '{"__proto__":1}', "1"],
  ["/a", '{"a":1,"a":2}', "1\n2"],
];

for (const [select, input, expected] of SELECTIONS) {
  test(`${select} of ${input}`, () => assert.equal(output(input, { select }), expected));
}

test("the rest of the input is still checked", () => {
  assertRefused('{"a":1,"b":[}', { select: "/a" }, { code: "unexpected-character", index: 12 });
  assertRefused("[1,2]", { select: "/01" }, { code: "no-match", mentions: '"/01"' });
});

test("documents that lack the path are passed over", () => {
  assert.equal(output('{"a":1}\n{}\n{"a":2}', { select: "/a", documents: "lines" }), "1\n2\n");
});

test("rules keep the input's paths, and nothing around a match is held", () => {
  const options = {
    select: "/items/*",
    sortKeys: true,
    maxBuffer: 30,
    rules: [{ path: "/items/*/b", layout: "keep" }],
  };
  const input = `{"items":[${'{"b":[ 1 ],"a":2},'.repeat(50)}`;
  assert.equal(new JSONFormatter(options).append(input).flush(), '{"a":2,"b":[ 1 ]}\n'.repeat(50));
});
