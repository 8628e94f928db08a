import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { format, PRETTY } from "../../src/index.js";
import { isJSON, placeOf } from "../support/oracles.js";
import { anyValue, check, chunkSizes } from "../support/property.js";
import { assertRefused, everyWay, output } from "../support/run.js";

test("strict mode accepts exactly what JSON.parse does", () => {
  const splinter = fc.constantFrom(...'{}[],:"\\ \n\t0-.eEut\0é'.split(""), "");
  check(
    anyValue,
    fc.nat(),
    fc.nat(2),
    splinter,
    chunkSizes,
    (value, where, removed, inserted, sizes) => {
      const valid = JSON.stringify(value, null, 1);
      const at = where % (valid.length + 1);
      const text = valid.slice(0, at) + inserted + valid.slice(at + removed);
      assert.equal(!everyWay(text, {}, sizes).error, isJSON(text));
    },
  );
});

// The caret is no part of the input. It stands before the first character that cannot be right.
const ERRORS = [
  ["[1,^]", "unexpected-character", "trailing comma"],
  ['{"a":1,^}', "unexpected-character", 'syntax: "jsonc"'],
  ['{"a" ^1}', "unexpected-character", 'expected ":"'],
  ["{^'a':1}", "unexpected-character", "single quotes"],
  ["[1 ^2]", "unexpected-character", 'expected "," or "]"'],
  ["[1^}", "unexpected-character"],
  ["[nul^L]", "unexpected-character", '"null"'],
  ["[true^x]", "unexpected-character"],
  ["[^+1]", "unexpected-character", 'syntax: "repair"'],
  ["^# c\n1", "unexpected-character", "commentSyntax"],
  ["^<!DOCTYPE html>", "unexpected-character", "HTML"],
  ["^```json\n1", "unexpected-character", "Markdown"],
  ["[^\u001b]", "unexpected-character", "U+001B"],
  ["[^\ud800]", "unexpected-character", "surrogate"],
  ['["\ud800",^x]', "unexpected-character"],
  ['["😀",\n"山", ^x]', "unexpected-character"],
  ["[-^]", "invalid-number"],
  ["[-0^1]", "invalid-number", "leading zero"],
  ["[1.^e5]", "invalid-number"],
  ["[1e+^]", "invalid-number"],
  ['"\\u12^G4"', "invalid-escape", "hex digit"],
  ['"\\^\ud800"', "invalid-escape"],
  ['"a^\nb"', "control-character"],
  ["1 ^2", "trailing-content", 'documents: "multiple"'],
  ["{}^}", "trailing-content"],
  ["^", "unexpected-end"],
  ["-^", "unexpected-end"],
  ["fals^", "unexpected-end"],
  ['"a\\u0^', "unexpected-end"],
  ['{"a":\r\n^', "unexpected-end"],
];

for (const [marked, code, mentions] of ERRORS) {
  test(`${JSON.stringify(marked)} is ${code}`, () => {
    const index = marked.indexOf("^");
    assertRefused(
      marked.replace("^", ""),
      {},
      { code, index, ...placeOf(marked, index), mentions },
    );
  });
}

test("gzip bytes are named as such", () => {
  assertRefused(gzipSync("[]"), {}, { index: 0, mentions: "gzip" });
});

test("a position is right after many windows", () => {
  const text = `[\n${'"é山😀", 1,\n'.repeat(30_000)}${'"😀",'.repeat(20_000)}`;
  const { error } = everyWay(Buffer.from(`${text}x`), {}, [65_536, 7]);
  assert.deepEqual(error, { ...error, index: text.length, ...placeOf(text, text.length) });
});

test("nesting does not recurse, and stops at maxDepth", () => {
  const nested = (depth) => '[{"a":'.repeat(depth / 2) + 0 + "}]".repeat(depth / 2);
  assert.equal(format(nested(200_000), { maxDepth: Infinity }), nested(200_000));
  assert.equal(format(format(nested(1000), PRETTY)), nested(1000));
  assertRefused(nested(10_002), {}, { code: "too-deep", index: 30_000 });
});

test("a long number keeps its digits, and its exponent changes case", () => {
  const digits = "1234567890".repeat(100);
  assert.equal(output(`[-${digits}.${digits}E+${digits}]`), `[-${digits}.${digits}e+${digits}]`);
});
