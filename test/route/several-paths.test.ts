import assert from "node:assert/strict";
import { test } from "node:test";
import { format, parse } from "../../src/index.js";
import { assertRefused, everyWay, output } from "../support/run.js";

const TEXT = '{"b":{"y":1,"x":2},"a":[3,4]}';

const CASES = [
  [["/a/*", "/b/x"], {}, "2\n3\n4\n"],
  [["/a/0", "/*/0", "/a/0"], {}, "3\n"],
  [["/a"], {}, "[3,4]\n"],
  [["/a", "/none/*"], {}, "[3,4]\n"],
  [["/*/x", "/b"], {}, '{"y":1,"x":2}\n'],
  [["/*/x", "/b"], { sortKeys: true }, '{"x":2,"y":1}\n'],
  [["", "/a/*"], {}, `${TEXT}\n`],
  [["/**/x", "/a/1"], { slurp: true }, "[2,4]"],
];

for (const [select, options, expected] of CASES) {
  test(`select ${select} with ${JSON.stringify(options)}`, () => {
    assert.equal(output(TEXT, { ...options, select }), expected);
  });
}

test("each path without a wildcard must match, in a document that is kept", () => {
  const missing = { code: "no-match", mentions: '"/b/z"' };
  assertRefused(TEXT, { select: ["/*", "/b/z"] }, missing);
  assertRefused(TEXT, { select: ["/*", "/b/z"], sortKeys: true }, missing);
  const options = { select: ["/a", "/b/z"], documents: "lines", invalidLines: "skip" };
  assertRefused(`{"b":{"z":1},oops\n${TEXT}`, options, missing);
  assert.equal(output(`{"b":{"z":1}}\n${TEXT}`, options), "1\n[3,4]\n");
});

test("what is skipped between the matches is still checked", () => {
  const rows = JSON.stringify(Array.from({ length: 9000 }, (_, id) => ({ id, at: [id] })));
  const text = `{"first":1,"rows":${rows},"last":2}`;
  const select = ["/last", "/first"];
  assert.equal(everyWay(text, { select }, [5000]).output, "1\n2\n");
  const { error } = everyWay(text.replace("[8000]", "[08000]"), { select }, [5000]);
  assert.equal(error.code, "invalid-number");
});

test("parse gives an array for a list of paths, which may not be empty", () => {
  assert.deepEqual(parse(TEXT, { select: ["/b/x"] }), [2]);
  for (const select of [[], [1], ["/a", "b"]]) {
    assert.throws(() => format(TEXT, { select }), TypeError);
  }
});

test("an exact path inside another is refused", () => {
  for (const select of [
    ["/b", "/b/x"],
    ["/a/0", ""],
  ]) {
    assert.throws(() => format(TEXT, { select }), { name: "TypeError", message: /inside/ });
  }
  assert.equal(output('{"b":1,"bb":2}', { select: ["/b", "/bb"] }), "1\n2\n");
});

test("with paths, a match inside another is an error at its place", () => {
  const nested = { code: "nested-match", index: TEXT.indexOf("2"), mentions: '"/*/x"' };
  const skipping = { documents: "lines", invalidLines: "skip" };
  for (const options of [{}, { sortKeys: true }, skipping]) {
    assertRefused(TEXT, { ...options, select: ["/b", "/*/x"], paths: true }, nested);
  }
  assert.equal(output(TEXT, { select: "/**/x", paths: true }), '{"path":"/b/x","value":2}\n');
});
