import assert from "node:assert/strict";
import { test } from "node:test";
import * as reflow from "../src/index.js";
import { CASES } from "./support/cases.js";
import { assertRefused, everyWay, output } from "./support/run.js";

for (const { name, input, preset, options: given, output: expected, error, orError } of CASES) {
  test(name, () => {
    const options = { ...reflow[preset], ...given };
    const asBytes = typeof input === "string" && input.isWellFormed() ? [Buffer.from(input)] : [];
    for (const form of [input, ...asBytes]) {
      if (error) assertRefused(form, options, error);
      else if (orError && everyWay(form, options).error) continue;
      else assert.equal(output(form, options), expected);
    }
  });
}
