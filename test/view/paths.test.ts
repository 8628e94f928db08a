import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { format, parse, parseStream, PRETTIER, PRETTY } from "../../src/index.js";
import { anyValue, check, chunkSizes } from "../support/property.js";
import { assertRefused, everyWay, lines, output } from "../support/run.js";

const awkward = fc.dictionary(
  fc.constantFrom("", "*", "**", "~", "~1", "a/b", '"', "\\", "0", "\ud800"),
  anyValue,
);
const documents = fc.oneof(anyValue, awkward).map((value) => JSON.stringify(value));

function leavesOf(value) {
  const isBranch = typeof value === "object" && value !== null && Object.keys(value).length > 0;
  return isBranch ? Object.values(value).flatMap(leavesOf) : [value];
}

test("selecting any path that was printed gives that value", () => {
  const selections = fc.constantFrom(undefined, "", "/*", "/*/*", "/*/0", ["/*/0", "/*/1/*"]);
  check(documents, selections, chunkSizes, (text, select, sizes) => {
    const printed = everyWay(text, { paths: true, select }, sizes).output;
    const matches = parse(printed, { documents: "lines" });
    for (const { path, value } of matches) assert.deepEqual(parse(text, { select: path }), value);
    const expected =
      select === undefined ? leavesOf(JSON.parse(text)) : parse(text, { select: [select].flat() });
    assert.deepEqual(
      matches.map(({ value }) => value),
      expected,
    );
  });
});

const entry = (path, value) => `{"path":"${path}","value":${value}}\n`;

const CASES = [
  ["a scalar", "1.50", {}, entry("", "1.50")],
  ["an escaped key", '{"\\u0041\\/":[[]]}', {}, entry("/A~1/0", "[]")],
  [
    "documents",
    "[1]\n2\n{}",
    { documents: "lines" },
    entry("/0", 1) + entry("", 2) + entry("", "{}"),
  ],
  [
    "RFC 7464",
    "\x1e[1,2]\n",
    { documents: "multiple" },
    `\x1e${entry("/0", 1)}\x1e${entry("/1", 2)}`,
  ],
  ["sortKeys", '{"b":1,"a":2}', { sortKeys: true }, entry("/a", 2) + entry("/b", 1)],
  ["slurp", "[7]", { slurp: true }, `[${entry("/0", 7).trim()}]`],
  [
    "loose text",
    `{a: NaN, 'b"': 'x'}`,
    { syntax: "loose" },
    entry("/a", "NaN") + entry('/b\\"', "'x'"),
  ],
  ["repair", "{a: [1", { syntax: "repair" }, entry("/a/0", 1)],
  [
    "comments",
    "[/* a */ 1, // b\n2]",
    { syntax: "jsonc", comments: "keep" },
    entry("/0", 1) + entry("/1", 2),
  ],
  ["kept text", "[ 1 ]", { rules: [{ path: "", layout: "keep" }] }, entry("/0", 1)],
  ["a skipped line", "[1,x\n[2]", { documents: "lines", invalidLines: "skip" }, entry("/0", 2)],
  [
    "a kept line",
    "[1,x\n[2]",
    { documents: "lines", invalidLines: "keep" },
    `[1,x\n${entry("/0", 2)}`,
  ],
  ["a limit", "[[1,2],x", { limit: 1 }, entry("/0/0", 1)],
  ["expandStrings", '{"a":"[1]"}', { expandStrings: true }, entry("/a/0", 1)],
  ["one path", '{"a":[1]}', { select: "/a" }, entry("/a", "[1]").trim()],
  [
    "a sorted match",
    '[{"b":1,"a":2}]',
    { select: "/*", sortKeys: true },
    entry("/0", '{"a":2,"b":1}'),
  ],
];

for (const [name, input, options, expected] of CASES) {
  test(`paths with ${name}`, () =>
    assert.equal(output(input, { ...options, paths: true }), expected));
}

test("leaves are documents of their own in Prettier's layout", () => {
  assert.equal(
    output("// prettier-ignore\n[1, 2]", { ...PRETTIER, syntax: "jsonc", paths: true }),
    lines('{ "path": "/0", "value": 1 }', '{ "path": "/1", "value": 2 }', ""),
  );
});

test("rules go by the paths of the input, and comments stay in a match", () => {
  const rules = [
    { path: "/a/b", layout: "inline" },
    { path: "/a", commentBefore: "above" },
  ];
  assert.equal(
    output('{"a":{"b":[1,2] // c\n}}', {
      ...PRETTY,
      syntax: "jsonc",
      select: "/a",
      paths: true,
      rules,
    }),
    lines("// above", "{", '  "path": "/a",', '  "value": {', '    "b": [1, 2] // c', "  }", "}"),
  );
});

test("indexes stay right where the kernel skips", () => {
  const rows = Array.from({ length: 9000 }, (_, id) => ({ skipped: [id, { id }], id }));
  const found = parse(JSON.stringify(rows), { select: "/*/id", paths: true });
  assert.deepEqual(
    found,
    rows.map(({ id }) => ({ path: `/${id}/id`, value: id })),
  );
});

test("a path is held up to maxBuffer, and a value is not held", () => {
  const long = "x".repeat(99);
  assertRefused(
    `{"a":{"${long}":1}}`,
    { paths: true, maxBuffer: 50 },
    { code: "too-large", index: 6 },
  );
  assert.equal(format(`["${long}"]`, { paths: true, maxBuffer: 50 }), entry("/0", `"${long}"`));
});

test("parseStream yields each path and value", async () => {
  const found = [];
  for await (const match of parseStream(['{"u1":{"n"', ":1}}"], { select: "/*", paths: true })) {
    found.push(match);
  }
  assert.deepEqual(found, [{ path: "/u1", value: { n: 1 } }]);
});
