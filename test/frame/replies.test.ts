// A model's reply may be cut off, may have drafts, and is shown while it is written.
import assert from "node:assert/strict";
import { test } from "node:test";
import { PartialParser } from "../../src/partial/index.js";
import { everyWay } from "../support/run.js";

const REPLY = { documents: "embedded", syntax: "repair" };
const EXTRACT = { ...REPLY, surroundingText: "strip" };
const FENCE = "```json\n";

function valuesIn(input) {
  const { output } = everyWay(input, EXTRACT);
  return output
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}

for (const [reply, value] of [
  ['{"items": [\n{"a": 1}', { items: [{ a: 1 }] }],
  ['{"items": [{"a": 1},\n{"a": 2}', { items: [{ a: 1 }, { a: 2 }] }],
  ['{"t":"x","items": [\n{"a": 1}\n```', { t: "x", items: [{ a: 1 }] }],
  [`${FENCE}[\n{"a": 1}`, [{ a: 1 }]],
  [`${FENCE}{"a":\n{"b": 1}\n`, { a: { b: 1 } }],
  ['[\n{"a": 1}\n{"a": 2}\n', [{ a: 1 }, { a: 2 }]],
  ['{\n  "a": "one\ntwo\nthree', { a: "one\ntwo\nthree" }],
  [`${FENCE}{"a": "one\n\ntwo`, { a: "one\n\ntwo" }],
  ['{\na: 1,\nb: 2,\nc: {"d":1}', { a: 1, b: 2, c: { d: 1 } }],
]) {
  test(`${JSON.stringify(reply)} is one value that was cut off`, () => {
    assert.deepEqual(valuesIn(reply), [value]);
  });
}

test("the last line of a log is a record, though the one before is cut after a bracket", () => {
  assert.deepEqual(valuesIn('{"m":[\n{"n":1}\n'), [{ m: [] }, { n: 1 }]);
});

test("a cut string does not take the prose or the log after it", () => {
  for (const rest of ["\n\nLet me know.", "\nINFO a\nINFO b\n", "\n```\nLet me know."]) {
    assert.deepEqual(valuesIn(`{\n  "a": "one${rest}`), [{ a: "one" }]);
  }
});

test("a draft is not the answer without a word, wherever the answer is cut", () => {
  for (const answer of ['{\n  "name": "Al"}', '[{"a": 1}]', "[1, 2]"]) {
    for (let length = 1; length < answer.length; length++) {
      const reply = `Draft {"d":0}\n${FENCE}${answer.slice(0, length)}`;
      const codes = (options) => everyWay(reply, options).repairs.map(({ code }) => code);
      assert.ok(codes(EXTRACT).includes("cut-off"), reply);
      if (answer === "[1, 2]" && length > 2) continue;
      assert.deepEqual(codes({ ...EXTRACT, syntax: "json" }), ["unexpected-end"], reply);
    }
  }
});

test("a draft that is given up does not take the answer on its line", () => {
  for (const draft of [
    '<think>Try {"name": "Bob", ...</think>',
    '<think>Try {"name": "Bob", </think>',
    '<thinking>Try {"names": ["Bob"</thinking> ',
    '<think>Try {"name": ... no, let me redo it. Answer: ',
  ]) {
    assert.deepEqual(valuesIn(`${draft}{"name": "Al"}`).at(-1), { name: "Al" }, draft);
  }
});

test("words and tags inside a whole value do not end it", () => {
  assert.deepEqual(valuesIn('{"a": "</think>", my very own key: {"b": 1}}'), [
    { a: "</think>", "my very own key": { b: 1 } },
  ]);
});

for (const [start, value] of [
  ['{"a": "1\n2", "b": [1,2], "c": "x', { a: "1\n2", b: [1, 2], c: "x" }],
  [`${FENCE}{\n  "a": "f():\n  1\nf()",\n  "b": "x`, { a: "f():\n  1\nf()", b: "x" }],
  ['[\n{\n  "t": "a"\n},\n{\n  "t": "x', [{ t: "a" }, { t: "x" }]],
  [`${FENCE}[{"t": "a"},\n{"t": "x`, [{ t: "a" }, { t: "x" }]],
  [`${FENCE}{"a":\n{"t": "x`, { a: { t: "x" } }],
  [`${FENCE}{"a": ["a",\n"x`, { a: ["a", "x"] }],
  ['<think>like {"a": [ so</think>\n{"t": "x', { t: "x" }],
]) {
  test(`${JSON.stringify(start)} shows at once`, () => {
    const parser = new PartialParser(REPLY);
    for (const character of start) parser.append(character);
    assert.deepEqual(parser.value, value);
  });
}

test("a string keeps the lines after its first, also if its key is on the brace's line", () => {
  for (const text of ["One.\nTwo.\nThr", "One.\n\nTwo.\n\nThr"]) {
    assert.deepEqual(valuesIn(`{"text": "${text}`), [{ text }]);
    assert.deepEqual(valuesIn(`${FENCE}{"text": "${text}."\n\`\`\``), [{ text: `${text}.` }]);
  }
  const t = "line of text\n".repeat(3000);
  const { output } = everyWay(`Here:\n{"t":"${t}","n":1}`, EXTRACT, [999]);
  assert.deepEqual(JSON.parse(output), { t, n: 1 });
});

test("a fenced example in a string is no record", () => {
  const example = `${FENCE}{"a":1}\n\`\`\`\n`;
  for (const rest of ['done", "n": 1}', 'done"}', `or\n${example}", "n": {"b": 2}}`]) {
    const { output = "" } = everyWay(`{"text": "Use:\n${example}${rest}`, EXTRACT);
    assert.match(output, /^(?:\{"text":"Use:\\n```json.*\n)?$/, rest);
  }
});

test("closing a string at a fence is a guess if text follows", () => {
  const isGuess = (reply) => everyWay(reply, EXTRACT).repairs.some(({ guess }) => guess);
  assert.ok(isGuess(`{"text": "Use:\n${FENCE}{"a":1}\n\`\`\`\ndo`));
  assert.ok(!isGuess(`${FENCE}{"text": "Use\n\`\`\`\n`));
});
