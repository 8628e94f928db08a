import assert from "node:assert/strict";
import { test } from "node:test";
import { COMPACT, format, JSONFormatter, PRETTY, WIDE } from "../../src/index.js";
import { assertRefused, lines, output } from "../support/run.js";

const withRules = (input, rules, options = PRETTY) => output(input, { ...options, rules });

test("blank lines between members, and one array inline", () => {
  const rules = [
    { path: "/door", blankLineBefore: true },
    { path: "/door/codes", blankLineBefore: true, layout: "inline" },
  ];
  assert.equal(
    withRules('{"id":1,"door":{"open":true,"codes":["a","b"]}}', rules, {
      ...PRETTY,
      indent: 4,
      spaceAfterColon: false,
      spaceAfterComma: false,
    }),
    lines(
      "{",
      '    "id":1,',
      "",
      '    "door":{',
      '        "open":true,',
      "",
      '        "codes":["a","b"]',
      "    }",
      "}",
    ),
  );
});

test("a switch on a member's value, with an order of keys for each side", () => {
  const rules = [
    { path: "/*", where: { kind: "pin" }, layout: "inline", keyOrder: ["kind", "absent"] },
    { path: "/*", where: { kind: "box", open: null }, keyOrder: ["size"] },
  ];
  assert.equal(
    withRules('[{"x":1,"kind":"p\\u0069n"},{"kind":"box","open":null,"size":2},"pin"]', rules),
    lines(
      "[",
      '  {"kind": "p\\u0069n", "x": 1},',
      "  {",
      '    "size": 2,',
      '    "kind": "box",',
      '    "open": null',
      "  },",
      '  "pin"',
      "]",
    ),
  );
});

test("expand covers one container; inline and keep cover the whole value", () => {
  const input = '{"a":[[1,  2E1]]}';
  assert.equal(withRules(input, [{ path: "", layout: "expand" }], {}), '{\n  "a":[[1,2e1]]\n}');
  assert.equal(
    withRules(input, [{ path: "/a", layout: "expand" }], COMPACT),
    '{\n  "a": [\n    [1, 2E1]\n  ]\n}',
  );
  assert.equal(
    withRules(input, [{ path: "/a", layout: "expand" }], WIDE),
    '{ "a": [\n    [ 1, 2E1 ]\n  ] }',
  );
  const inner = { path: "/a/0", layout: "expand" };
  assert.equal(withRules(input, [{ path: "", layout: "inline" }, inner]), '{"a": [[1, 2e1]]}');
  assert.equal(withRules(input, [{ path: "", layout: "keep" }, inner]), input);
});

test("a value's own indent, and expanded empties", () => {
  const rules = [
    { path: "/a", indent: "\t" },
    { path: "/**/e", expandEmpty: true },
  ];
  const expected = lines(
    "{",
    '  "a": {',
    '  \t"e": [',
    "  \t],",
    '  \t"b": [',
    "  \t\t1",
    "  \t]",
    "  }",
    "}",
  );
  assert.equal(withRules('{"a":{"e":[],"b":[1]}}', rules), expected);
});

test("of several rules the later wins, field by field", () => {
  const rules = [
    { path: "/*", layout: "expand", keyOrder: ["b"] },
    { path: "/0", layout: "inline" },
  ];
  assert.equal(withRules('[{"a":1,"b":2}]', rules), '[\n  {"b": 2, "a": 1}\n]');
});

test("kept text loses its comments and trailing comma only where comments are stripped", () => {
  const input = '{"z":0,"a":{"y" : 1, /*c*/ "x":2,}}';
  const options = { syntax: "jsonc", sortKeys: true, rules: [{ path: "/a", layout: "keep" }] };
  assert.equal(
    output(input, { ...options, comments: "keep" }),
    '{"a":{"y" : 1, /*c*/ "x":2,},"z":0}',
  );
  assert.equal(output(input, options), '{"a":{"y" : 1,  "x":2},"z":0}');
  assert.equal(output("{a: [1  'b'", { ...options, syntax: "repair" }), '{"a":[1,  "b"]}');
});

test("a line comment in kept text cannot swallow what a repair adds", () => {
  const options = { syntax: "repair", comments: "keep", rules: [{ path: "", layout: "keep" }] };
  assert.equal(output('{"a": // cut', options), '{"a": // cut\nnull}');
  assert.equal(output("[1 // cut", options), "[1 // cut\n]");
});

test("commentBefore cannot escape its comment, and is not added twice", () => {
  const rules = [
    { path: "", commentBefore: "top" },
    { path: "/0", commentBefore: "a\r2,\u2028*/ b" },
  ];
  const options = { ...PRETTY, syntax: "jsonc", rules };
  const expected = lines("// top", "[", "  // a", "  // 2,", "  // */ b", "  1", "]");
  assert.equal(output("[1]", options), expected);
  assert.equal(output(expected, options), expected);
  assert.match(
    output("[1]", { ...options, commentSyntax: { line: "" } }),
    /\/\* \* \/ b \*\/\n {2}1/,
  );
  assert.equal(output("[1]", { rules }), "[1]");
});

test("a blank line before a first item is left out in every layout", () => {
  const rules = [{ path: "/0", blankLineBefore: true }];
  for (const preset of [PRETTY, COMPACT, WIDE]) {
    assert.equal(withRules("[1]", rules, preset), format("[1]", preset));
  }
});

test("what no rule holds streams", () => {
  const rules = [
    { path: "/a", layout: "keep" },
    { path: "/b", keyOrder: ["x"] },
  ];
  assert.equal(
    new JSONFormatter({ rules, maxBuffer: 9 }).append('{"a":[1, 2, 3, 4, 5, 6, 7]').flush(),
    '{"a":[1, 2, 3, 4, 5, 6, 7]',
  );
  assertRefused(
    '{"a":1,"b":{"x":"0123456789"}}',
    { rules, maxBuffer: 9 },
    { code: "too-large", mentions: '"/b"' },
  );
});

test("a bad path or rule is a TypeError that names it, at construction", () => {
  const bad = [
    [{ select: "items" }, /"select".*"items"/],
    [{ rules: [{ path: "" }, { path: "/a~3" }] }, /"rules\[1\]\.path".*"\/a~3"/],
    [{ rules: [{}] }, /"rules\[0\]\.path" is missing/],
    [{ rules: [null] }, /rules\[0\] must be an object/],
    [{ rules: [{ path: "", layuot: "inline" }] }, /"rules\[0\]\.layuot".*"layout"/],
    [{ rules: [{ path: "", where: { a: [] } }] }, /"rules\[0\]\.where"/],
    [
      { rules: [{ path: "", commentBefore: "x" }], commentSyntax: { line: "", blockStart: "" } },
      /commentBefore/,
    ],
  ];
  for (const [options, message] of bad) {
    assert.throws(() => new JSONFormatter(options), { name: "TypeError", message });
  }
});

test("a rule sets the spaces after commas and colons for all that is inside", () => {
  const rules = [{ path: "/b", spaceAfterColon: true, spaceAfterComma: true }];
  assert.equal(
    output('{"a":[1,2],"b":{"c":{"d":[1,2]}}}', { rules }),
    '{"a":[1,2],"b":{"c": {"d": [1, 2]}}}',
  );
});

test("commentBefore with where is added to the document once", () => {
  const options = {
    ...PRETTY,
    syntax: "jsonc",
    rules: [{ path: "", where: { a: 1 }, commentBefore: "c" }],
  };
  assert.equal(output(output('{"a":1}', options), options), '// c\n{\n  "a": 1\n}');
});

test("a line end that a chunk cuts is still one in colour", () => {
  const options = { color: "ansi", rules: [{ path: "", layout: "keep" }] };
  assert.equal(output("[\r\n]", options), "[\r\n]");
});

test("a first comment that a blank line sets apart stays on top when sorting", () => {
  const options = { ...PRETTY, syntax: "jsonc", sortKeys: true };
  assert.equal(
    output('{\n// Licence\n\n// z\n"z":1,"b":2}', options),
    '{\n  // Licence\n\n  "b": 2,\n  // z\n  "z": 1\n}',
  );
});

test("a node that a rewrite has kept stays whole, however long", () => {
  const kept = [];
  const long = JSON.stringify([["x".repeat(2000)]]);
  const rules = [{ path: "/*/**", rewrite: (node) => (kept.push(node), node) }];
  format(`[${long},${long.replaceAll("x", "y")}]`, { rules });
  assert.deepEqual(
    [kept[1].entries[0].value.text[1], kept[2].entries[0].value.entries[0].value.text[1]],
    ["x", "x"],
  );
});
