// Where comments stay in line, a row waits to see whether one follows it.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as prettier from "prettier";
import { format, PRETTIER } from "../../src/index.js";
import { ItemRunner } from "../../src/kernel/items.js";
import { everyWay } from "../support/run.js";

const OPTIONS = { ...PRETTIER, syntax: "jsonc", finalNewline: true };

test("the kernel gets short rows back after the scanner has taken one", (t) => {
  const run = t.mock.method(ItemRunner.prototype, "run");
  for (const [start, row, end] of [
    ["[", "[1.5,20],", "0]"],
    ["[", '{"a":1} , ', "0]"],
    ["{", '"a":[1,2],', '"z":0}'],
  ]) {
    run.mock.resetCalls();
    const input = start + row.repeat(20_000) + end; // several windows
    format(input, OPTIONS);
    const taken = run.mock.calls.reduce((sum, call) => sum + call.result - call.arguments[0], 0);
    assert.ok(taken > 0.95 * input.length, `${taken} of ${input.length} bytes of ${row}`);
  }
});

test("a comment after a row still counts towards its width", async () => {
  const gaps = [",", " /* c */,", ", /* c */ ", ", /* c */\n", ", // c\n", "\n,\n"];
  const input = `[${gaps.map((gap) => `[1,2],[3,4],[100,200]${gap}`).join("")}[5,6]]`;
  for (const width of [12, 13, 20, 21]) {
    assert.equal(
      everyWay(input, { ...OPTIONS, width }, [17]).output,
      await prettier.format(input, { parser: "json", printWidth: width }),
    );
  }
});
