import assert from "node:assert/strict";
import { test } from "node:test";
import { format, JSONFormatter, parse, PRETTY } from "../../src/index.js";
import { anyValue, check, chunkSizes } from "../support/property.js";
import { assertRefused, everyWay, output } from "../support/run.js";

const EMBEDDED = { documents: "embedded" };

test("only white space inside values differs", () => {
  check(anyValue, chunkSizes, (value, sizes) => {
    const around = (indent) => `[a]  {b} ${JSON.stringify({ value }, null, indent)} see [ 1 ]\r\n`;
    assert.equal(everyWay(around(0), { ...PRETTY, ...EMBEDDED }, sizes).output, around(2));
  });
});

test("an array of numbers is JSON only if it has its lines to itself", () => {
  assert.equal(
    output(" [ 1 ] \n[ 2 ] x\nx [ 3 ]\n[ 4, x ]\n[[ 5 ]] x\n[ 6 ]", EMBEDDED),
    " [1] \n[ 2 ] x\nx [ 3 ]\n[ 4, x ]\n[[5]] x\n[6]",
  );
});

test("a candidate that goes wrong is reported where it does", () => {
  const { output, repairs } = everyWay('x\n{ "a": [ 1 { "b": 2 }', EMBEDDED);
  assert.deepEqual(
    [output, repairs.map(({ line, column }) => [line, column])],
    ['x\n{ "a": [ 1 { "b": 2 }', [[2, 12]]],
  );
});

test("a value past maxBuffer streams, and can then no longer become text", () => {
  const options = { ...EMBEDDED, maxBuffer: 10 };
  assert.equal(
    new JSONFormatter(options).append('x { "a": [ 1, 2, 3 ] ').flush(),
    'x {"a":[1,2,3]',
  );
  assertRefused('x { "a": [ 1, 2, 3 ] oops', options, { index: 21 });
});

test("kept text is escaped for a terminal and a page, and select works", () => {
  assert.equal(output("\x1b[2J\r\n", { ...EMBEDDED, color: "ansi" }), "\\u001b[2J\r\n");
  assert.equal(output("<b>{}", { ...EMBEDDED, color: "html" }), "&lt;b&gt;{}");
  assert.equal(format('a {"n": 1} b {"n": 2}', { ...EMBEDDED, select: "/n" }), "a 1 b 2");
  assert.deepEqual(parse('a {"n": 1} b ["c"]', EMBEDDED), [{ n: 1 }, ["c"]]);
});

test("the search goes on after a token that cannot be repaired, wherever chunks are cut", () => {
  const options = { ...EMBEDDED, syntax: "repair", surroundingText: "strip" };
  assert.equal(output(String.raw`{"a": \"x {"b": 1} y\"} {"c": 2}`, options), '{"c":2}\n');
});
