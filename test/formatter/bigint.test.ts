import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { format, parse, parseStream, PRETTY } from "../../src/index.js";
import { anyValue, check } from "../support/property.js";
import { cut } from "../support/run.js";

const EXACT = { bigint: true };

test("an integer is a BigInt just where it is outside the safe range", () => {
  const limit = 2n ** 53n;
  const nearLimit = fc.bigInt(limit - 3n, limit + 3n);
  const integers = fc.oneof(
    fc.bigInt(),
    nearLimit,
    nearLimit.map((integer) => -integer),
  );
  check(integers, (integer) => {
    const expected = -limit < integer && integer < limit ? Number(integer) : integer;
    assert.equal(parse(`${integer}`, EXACT), expected);
    assert.deepEqual(parse(`{"id": ${integer}}`, { ...PRETTY, ...EXACT }), { id: expected });
    assert.deepEqual(parse(`[0, ${integer}]`, EXACT), [0, expected]);
    assert.equal(parse(`${integer}`), Number(integer));
  });
});

test("all else is what JSON.parse gives", () => {
  const others = '[-0, 1e30, 9007199254740995.0, ",9007199254740995", {"__proto__": "\\ud800"}]';
  check(fc.oneof(fc.constant(others), anyValue.map(JSON.stringify)), (text) => {
    const expected = [9007199254740995n, JSON.parse(text)];
    assert.deepEqual(parse(`[9007199254740995, ${text}]`, EXACT), expected);
  });
});

test("parseStream takes it, with repair, select and the deepest nesting allowed", async () => {
  const source = cut("{ids: [9007199254740995, 1, [-18446744073709551617],]}", [7]);
  const options = { ...EXACT, syntax: "repair", select: "/ids/*", maxDepth: 3 };
  const ids = [];
  for await (const id of parseStream(source, options)) ids.push(id);
  assert.deepEqual(ids, [9007199254740995n, 1, [-18446744073709551617n]]);
});

test("what returns text refuses it", () => {
  assert.throws(() => format("1", EXACT), /Unknown option "bigint"/);
  assert.throws(() => parse("1", { bigint: "yes" }), /"bigint" must be a boolean/);
});
