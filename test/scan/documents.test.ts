import assert from "node:assert/strict";
import { test } from "node:test";
import { format, formatBytes, JSONFormatter, PRETTY } from "../../src/index.js";
import { assertRefused, everyWay, output } from "../support/run.js";

const LINES = { documents: "lines" };
const SKIP = { ...LINES, invalidLines: "skip" };
const KEEP = { ...LINES, invalidLines: "keep" };

test("a document leaves as soon as it is complete", () => {
  assert.equal(
    new JSONFormatter({ ...PRETTY, ...LINES }).append('{"a":1}').flush(),
    '{\n  "a": 1\n}\n',
  );
  const careful = new JSONFormatter(SKIP);
  assert.equal(careful.append("[1]\n[2]").flush(), "[1]\n");
  assert.equal(careful.append("\n").flush(), "[2]\n");
});

test("a line holds exactly one document", () => {
  assertRefused("[1]\n[2,\n3]", LINES, {
    code: "unexpected-end",
    line: 2,
    column: 4,
    mentions: "multiple",
  });
  assertRefused("[1] [2]", LINES, { code: "trailing-content", column: 5 });
});

test("files that were joined may each have a byte order mark", () => {
  assert.equal(output(Buffer.from("\ufeff[1]\n\ufeff[2]\n"), LINES), "[1]\n[2]\n");
});

test("documents never run together", () => {
  assert.equal(output("1 2", { documents: "multiple", newline: "" }), "1\n2\n");
});

const BAD_LINES = ['{"a": [1, ', '"open', "[1] x", "oops", '{"a": 1}}', "[[[[1]]]]", '{ "c":'];

for (const bad of BAD_LINES) {
  test(`no part of the bad line ${bad} leaks out`, () => {
    const input = `[ 1 ]\r\n${bad}\r\n[ 2 ]\r\n${bad}\r`;
    const { output: skipped, repairs } = everyWay(input, { ...SKIP, maxDepth: 3 });
    assert.equal(skipped, "[1]\n[2]\n");
    assert.deepEqual(
      repairs.map(({ line }) => line),
      [2, 4],
    );
    assert.equal(output(input, { ...KEEP, maxDepth: 3 }), `[1]\n${bad}\n[2]\n${bad}\n`);
  });
}

test("a bad line may be longer than a window", () => {
  const bad = `[${'"a", '.repeat(40_000)}oops ${"x".repeat(100_000)}`;
  assert.equal(everyWay(`[ 1 ]\n${bad}\n[ 2 ]`, KEEP, [50_000]).output, `[1]\n${bad}\n[2]\n`);
});

test("a line that is not UTF-8 is skipped, or kept as bytes but never as a string", () => {
  const input = Buffer.from('[ 1 ]\n["caf\xe9"]\n[ 2 ]\n', "latin1");
  assert.equal(output(input, SKIP), "[1]\n[2]\n");
  assert.equal(Buffer.from(formatBytes(input, KEEP)).toString("latin1"), '[1]\n["caf\xe9"]\n[2]\n');
  assert.throws(() => format(input, KEEP), { code: "invalid-encoding", line: 2 });
});

test("a line that must be held is limited by maxBuffer", () => {
  assertRefused(
    `1\n[${"1,".repeat(50)}1]\n`,
    { ...SKIP, maxBuffer: 50 },
    { code: "too-large", line: 2 },
  );
});

test("each line is repaired on its own", () => {
  assert.equal(
    output('{"a": "cut\r\n[1, 2\n{b: 3}', { ...LINES, syntax: "repair" }),
    '{"a":"cut"}\n[1,2]\n{"b":3}\n',
  );
});
