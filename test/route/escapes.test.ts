import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { COMPACT, format } from "../../src/index.js";
import { run } from "../support/command.js";
import { folderWith } from "../support/folder.js";
import { check, chunkSizes } from "../support/property.js";
import { everyWay, output } from "../support/run.js";

const MINIMAL = { escapes: "minimal" };

const unit = fc.oneof(
  fc.integer({ min: 0, max: 0xffff }),
  fc.integer({ min: 0, max: 0x7f }),
  fc.constantFrom(0x22, 0x2f, 0x5c, 0x75, 0xd83d, 0xde00),
);

/** One of the ways to write a UTF-16 unit inside a string. */
const spelling = fc.tuple(unit, fc.nat(2)).map(([code, way]) => {
  const hex = code.toString(16).padStart(4, "0");
  if (way > 0) return `\\u${way === 1 ? hex : hex.toUpperCase()}`;
  return code === 0x2f ? "\\/" : JSON.stringify(String.fromCharCode(code)).slice(1, -1);
});

test("strings and keys are spelled as JSON.stringify does, wherever they are cut", () => {
  check(fc.array(spelling, { maxLength: 30 }), chunkSizes, (spellings, sizes) => {
    const string = `"${spellings.join("")}"`;
    const input = `{${string}:[${string},1.50]}`;
    const expected = JSON.stringify(JSON.parse(string));
    assert.equal(everyWay(input, MINIMAL, sizes).output, `{${expected}:[${expected},1.50]}`);
  });
});

test("a width measures the characters, not their escapes", () => {
  const options = { ...COMPACT, ...MINIMAL, width: 12 };
  assert.equal(output('["\\u6771\\u4eac",1]', options), '["東京", 1]');
});

test("loose text keeps its quotes, and whatever follows an escape that JSON lacks", () => {
  const input = String.raw`{a\u0041:'\u0027\u0022\u00e9',b:"\u00e9\0\u0031"}`;
  const expected = String.raw`{a\u0041:'\'"é',b:"é\0\u0031"}`;
  assert.equal(output(input, { ...MINIMAL, syntax: "loose" }), expected);
});

test("control characters do not reach a terminal", () => {
  const coloured = format('"\\u009b\\u007f\\u001B"', { ...MINIMAL, color: "ansi" });
  assert.ok(coloured.includes(String.raw`"\u009b\u007f\u001b"`));
});

test("--unescape rewrites a file, which then passes --check", (t) => {
  const { root, read } = folderWith(t, { "a.jsonc": '{"\\u6771": "\\/"} // \\u6771\n' });
  for (const action of ["--write", "--check"]) {
    assert.equal(run(["--compact", "--unescape", action, "a.jsonc"], { cwd: root }).status, 0);
  }
  assert.equal(read("a.jsonc"), '{"東": "/"} // \\u6771\n');
});
