// What a program hears of text that ends too soon.
import assert from "node:assert/strict";
import { test } from "node:test";
import { everyWay } from "../support/run.js";

function cutOffsIn(input, options = {}) {
  const { repairs } = everyWay(input, { syntax: "repair", ...options });
  return repairs.filter(({ code }) => code === "cut-off");
}

test("every cut of a document is reported, and the whole is not", () => {
  const text = '{"a": [12, -3.5e2, true, {}], "b": {"c": "d\\n"}, "e": null}';
  for (const documents of ["single", "lines", "multiple"]) {
    for (let length = 1; length <= text.length; length++) {
      const start = text.slice(0, length);
      assert.equal(cutOffsIn(start, { documents }).length > 0, start !== text, start);
    }
  }
});

test("each line that is cut is reported once", () => {
  const found = cutOffsIn("[[[true\n[]\n[[null\n", { documents: "lines" });
  assert.deepEqual(
    found.map(({ line }) => line),
    [1, 3],
  );
});

test("it is a guess if a digit or a value is invented", () => {
  const isGuess = (input) => cutOffsIn(input).some(({ guess }) => guess);
  assert.deepEqual(["[1e", "[1.", '{"b": -', '{"b":'].map(isGuess), Array(4).fill(true));
  assert.deepEqual(['{"b": 12,', "[12", '["a1', "[true", "12"].filter(isGuess), []);
});
