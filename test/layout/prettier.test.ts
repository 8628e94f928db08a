import assert from "node:assert/strict";
import { test } from "node:test";
import * as prettier from "prettier";
import { format, JSONFormatter, PRETTIER } from "../../src/index.js";
import { Random } from "../fuzz/generate.js";
import { jsoncDocument } from "../support/jsonc.js";
import { everyWay } from "../support/run.js";

test("random documents with comments come out as Prettier writes them", async () => {
  for (let seed = 0; seed < 400; seed++) {
    const random = new Random(seed);
    const text = jsoncDocument(random, 40);
    const [trailingComma, useTabs] = [random.oneIn(4), random.oneIn(4)];
    const options = {
      ...PRETTIER,
      syntax: "jsonc",
      finalNewline: true,
      trailingComma,
      indent: useTabs ? "\t" : 2,
    };
    const expected = await prettier.format(text, {
      parser: trailingComma ? "jsonc" : "json",
      useTabs,
    });
    assert.equal(everyWay(text, options, [1 + random.below(30)]).output, expected, `seed ${seed}`);
  }
});

test("no number is respelt", () => {
  assert.equal(format("[1E5, 1.50, 1e+5]", PRETTIER), "[1E5, 1.50, 1e+5]");
});

test("past maxBuffer an array is judged by what has come, and streams", () => {
  const formatter = new JSONFormatter({ ...PRETTIER, width: 12, maxBuffer: 10 });
  assert.match(formatter.append(`[${"1,".repeat(20)}`).flush(), /^\[\n {2}1, 1, 1,\n/);
});

test("a comment after the last of several documents gets a line of its own", () => {
  const options = { ...PRETTIER, syntax: "jsonc", documents: "multiple" };
  assert.equal(everyWay("[1]\n[2]\n[3]/**/", options).output, "[1]\n[2]\n[3]\n/**/\n");
});
