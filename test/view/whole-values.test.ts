import assert from "node:assert/strict";
import { test } from "node:test";
import { format } from "../../src/index.js";
import { run } from "../support/command.js";

test("a preview counts a number or keyword that may be cut off, and does not show it", () => {
  for (const [input, shown, ...flags] of [
    ['{"total":1234', /1 member/],
    ['{"total":1234', /1 member/, "--jsonc"],
    ['{"total":1234', /1 member/, "--loose"],
    ["[7,1234-01-05]", /7.*1 more item/s],
    ["[7,nullable]", /7.*1 more item/s],
    ["7\n1234-01-05\n", /7.*1 more/s, "--lines"],
    ["[7,1234", /"value": 7/, "--paths"],
    ["[7,1234", /7/, "--select=/*"],
  ] as const) {
    const { status, stdout } = run(["--preview", ...flags], { input });
    assert.equal(status, 1);
    assert.match(stdout, shown);
    assert.doesNotMatch(stdout, /1234|null/);
  }
  assert.match(run(["--preview"], { input: "[1234," }).stdout, /1234/);
});

test("a value that proves whole shows in a preview", () => {
  for (const [text, options] of [
    ['1e5{}true"a"null[2]3', { documents: "multiple" }],
    ['12{}true"a"', { documents: "multiple", limit: 1 }],
    ["[12\u00a0/* c */,true\u00a0]", { syntax: "loose" }],
    ["12\u00a0", { syntax: "loose" }],
    ["1\n2x\n3", { documents: "lines", invalidLines: "skip" }],
  ] as const) {
    assert.equal(format(text, { ...options, preview: 20 }), format(text, options));
  }
});
