import assert from "node:assert/strict";
import { test } from "node:test";
import canonicalize from "canonicalize";
import fc from "fast-check";
import { CANONICAL, format, PRETTY } from "../../src/index.js";
import { anyValue, check, chunkSizes } from "../support/property.js";
import { assertRefused, everyWay, output } from "../support/run.js";

test("numbers are spelled as in RFC 8785, section 3.2.2", () => {
  assert.equal(
    output("[333333333.33333329, 1E30, 4.50, 2e-3, 0.000000000000000000000000001]", CANONICAL),
    "[333333333.3333333,1e+30,4.5,0.002,1e-27]",
  );
});

test("doubles are spelled as in RFC 8785, appendix B", () => {
  for (const [bits, expected] of [
    ["8000000000000000", "0"],
    ["0000000000000001", "5e-324"],
    ["7fefffffffffffff", "1.7976931348623157e+308"],
    ["4340000000000000", "9007199254740992"],
    ["4430000000000000", "295147905179352830000"],
    ["44b52d02c7e14af5", "9.999999999999997e+22"],
    ["44b52d02c7e14af6", "1e+23"],
    ["444b1ae4d6e2ef4f", "999999999999999900000"],
    ["444b1ae4d6e2ef50", "1e+21"],
    ["3eb0c6f7a0b5ed8c", "9.999999999999997e-7"],
    ["3eb0c6f7a0b5ed8d", "0.000001"],
  ]) {
    const value = Buffer.from(bits, "hex").readDoubleBE();
    const input = Object.is(value, -0) ? "-0.0" : value.toExponential().toUpperCase();
    assert.equal(output(input, CANONICAL), expected);
  }
});

test("keys are in the order of RFC 8785, section 3.2.3", () => {
  const keys = ["\\u20ac", "\\r", "\\ufb33", "1", "\\ud83d\\ude00", "\\u0080", "\\u00f6"];
  assert.equal(
    output(`{${keys.map((key) => `"${key}":0`)}}`, CANONICAL),
    '{"\\r":0,"1":0,"\u0080":0,"ö":0,"€":0,"😀":0,"\ufb33":0}',
  );
});

test("it equals the canonicalize package", () => {
  const escape = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  check(anyValue, chunkSizes, (value, sizes) => {
    const input = JSON.stringify(value, null, 1).replace(/[^\0-~]/g, escape);
    assert.equal(everyWay(input, CANONICAL, sizes).output, canonicalize(JSON.parse(input)));
  });
});

test("an integer is written with its own value, or refused", () => {
  check(fc.bigInt(0n, 10n ** 18n), fc.constantFrom("", ".00", "0e-1"), (integer, suffix) => {
    fc.pre(integer > 0n);
    const result = everyWay(`${integer}${suffix}`, CANONICAL);
    if (String(Number(integer)) === String(integer)) assert.equal(result.output, String(integer));
    else assert.equal(result.error.code, "not-canonical");
  });
});

test("what it cannot hold is refused at its place", () => {
  for (const [value, mentions] of [
    ["1e400", "out of range"],
    ["-1e-400", "out of range"],
    ["18446744073709551616", "18446744073709552000"],
    ['"a\\ud800"', "surrogate"],
    ['"\\udc00\\ud800"', "surrogate"],
    ['"\ud800"', "surrogate"],
  ]) {
    assertRefused(`{"a":${value},"b":0}`, CANONICAL, { code: "not-canonical", index: 5, mentions });
  }
  assertRefused('{"a":1,"\\u0061":2}', CANONICAL, { code: "duplicate-key", index: 7 });
});

test("an embedded value that it cannot hold is an error, and is not skipped as text", () => {
  for (const value of ['{"id":9007199254740995}', '{"a":1e999}', '["\\ud800"]']) {
    const options = { ...CANONICAL, documents: "embedded" };
    assertRefused(`{"a":1} ${value} {"b":1}`, options, { code: "not-canonical" });
  }
});

test("comments are stripped, and each of many documents has a line", () => {
  const options = { ...CANONICAL, syntax: "jsonc", documents: "multiple" };
  assert.equal(output('{"b":1, /* c */ "a":2,} // d\n1.0', options), '{"a":2,"b":1}\n1\n');
});

test("an option that would make the output other than canonical is a TypeError", () => {
  for (const options of [
    PRETTY,
    { width: 80 },
    { finalNewline: true },
    { comments: "keep" },
    { color: "ansi" },
    { preview: 10 },
    { uppercaseExponential: true },
    { sortKeys: false },
    { sortKeys: "natural" },
    { escapes: "keep" },
    { duplicateKeys: "allow" },
    { syntax: "loose" },
    { documents: "lines", invalidLines: "keep" },
    { documents: "embedded", surroundingText: "keep" },
    { rules: [{ path: "", keyOrder: ["b"] }] },
  ]) {
    assert.throws(() => format("1", { ...CANONICAL, ...options }), {
      name: "TypeError",
      message: /canonical/,
    });
  }
});
