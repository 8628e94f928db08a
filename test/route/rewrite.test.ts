import assert from "node:assert/strict";
import { test } from "node:test";
import { format, PRETTY } from "../../src/index.js";
import { JSONNode } from "../../src/rules/index.js";
import { lines, output } from "../support/run.js";

const rewritten = (input, rewrite, options = {}) =>
  output(input, { ...options, rules: [{ path: "", rewrite }] });

test("a node has source text, comments, order and duplicates", () => {
  let seen;
  const input = '{\n// above\n"\\u0061": /* in */ 1.50, // after\n\n"a": [null]\n// end\n}';
  format(input, {
    ...PRETTY,
    syntax: "jsonc",
    rules: [{ path: "", rewrite: (node) => (seen = node) }],
  });
  const none = { before: [], after: [] };
  assert.deepEqual(JSON.parse(JSON.stringify(seen)), {
    type: "object",
    entries: [
      {
        key: "a",
        keyText: '"\\u0061"',
        value: { type: "number", text: "1.50" },
        before: ["// above"],
        between: ["/* in */"],
        after: ["// after"],
      },
      {
        key: "a",
        keyText: '"a"',
        ...none,
        before: [""],
        between: [],
        value: {
          type: "array",
          entries: [{ value: { type: "null", text: "null" }, ...none }],
          footer: [],
        },
      },
    ],
    footer: ["// end"],
  });
});

test("entries may be filtered, renamed and given comments", () => {
  const rewrite = (node) => ({
    ...node,
    entries: node.entries
      .slice(1)
      .map((member) => ({ ...member, key: `${member.key}!`, before: ["// new"] })),
  });
  assert.equal(
    rewritten('{"a":1,"b":4.0}', rewrite, PRETTY),
    lines("{", "  // new", '  "b!": 4.0', "}"),
  );
});

test("inner rewrites come first, by the paths of the input", () => {
  const rules = [
    { path: "", rewrite: (node) => JSONNode.array([JSONNode.get("user.secret", node)]) },
    { path: "/**/secret", rewrite: () => JSONNode.from("hidden") },
  ];
  assert.equal(output('{"user":{"secret":"x"}}', { rules }), '["hidden"]');
  assert.equal(
    output("[1,[2]]", { rules: [{ path: "/**", rewrite: (node) => JSONNode.array([node]) }] }),
    "[[[1],[[[2]]]]]",
  );
});

test("where is judged before the rewrite, and the result is laid out and sorted", () => {
  const rules = [
    {
      path: "/*",
      where: { old: true },
      layout: "inline",
      rewrite: () => JSONNode.from({ b: 1, a: 2n }),
    },
  ];
  assert.equal(
    output('{"x":{"old":true}}', { ...PRETTY, sortKeys: true, rules }),
    '{\n  "x": {"a": 2, "b": 1}\n}',
  );
});

test("a rewrite cannot make the output invalid", () => {
  const bad = [
    undefined,
    { type: "number", text: "1,2" },
    { type: "string", text: '"a","b"' },
    { type: "null", text: "true" },
    { type: "object", entries: [{ value: JSONNode.from(1) }] },
    { type: "array", entries: [], footer: ["// a\n1"] },
    { type: "array", entries: [], footer: ["/* a */ 1 /* b */"] },
  ];
  for (const node of bad) {
    assert.throws(() => rewritten("1", () => node), { name: "TypeError", message: /rewrite/ });
  }
  const endless = { type: "array", entries: [] };
  endless.entries.push({ value: endless });
  assert.throws(() => format("1", { rules: [{ path: "", rewrite: () => endless }] }), {
    code: "too-deep",
  });
});

test("the helpers convert to and from plain values", () => {
  const value = JSON.parse('{"__proto__":{"a":[1,"x",null,true]}}');
  assert.deepEqual(JSONNode.toValue(JSONNode.from(value)), value);
  assert.deepEqual(JSONNode.get(["__proto__", "a", 1], JSONNode.from(value)), {
    type: "string",
    text: '"x"',
  });
  assert.throws(() => JSONNode.from(NaN), TypeError);
});
