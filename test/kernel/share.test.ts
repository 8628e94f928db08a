// The scanner gives the same output without the kernel, so only these tests notice if the kernel is idle.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { test } from "node:test";
import { JSONFormatter as CoreFormatter } from "../../src/core/index.js";
import { COMPACT, format, JSONFormatter, MINI, PRETTIER, PRETTY, WIDE } from "../../src/index.js";
import { FastForward } from "../../src/kernel/fast-forward.js";
import { ItemRunner } from "../../src/kernel/items.js";
import { ItemSkipper } from "../../src/kernel/skipper.js";
import { compile } from "../../src/pipeline/all-parts.js";
import { cut } from "../support/run.js";

const read = (name) => readFileSync(createRequire(import.meta.url).resolve(name), "utf8");

const ARRAY = read("emojibase-data/en/data.json");
const OBJECT = read("mime-db/db.json");
const RECORDS = JSON.parse(ARRAY).map((record) => JSON.stringify(record));
const LINES = RECORDS.join("\n");
const LOG = RECORDS.map((record) => `12:00:00 INFO ${record}`).join("\n");

/** The share of the input's bytes that the kernel's drivers take off the scanner's hands. */
function shareOf(t, text, options, Formatter = JSONFormatter) {
  const spies = [FastForward, ItemRunner, ItemSkipper].map((driver) =>
    t.mock.method(driver.prototype, "run"),
  );
  const bytes = Buffer.from(text);
  const formatter = new Formatter(options);
  for (const chunk of cut(bytes, [64 * 1024])) formatter.append(chunk).flushBytes();
  formatter.end();
  const calls = spies.flatMap(({ mock }) => mock.calls);
  return calls.reduce((sum, call) => sum + call.result - call.arguments[0], 0) / bytes.length;
}

for (const [mode, text, options, Formatter] of [
  ["minifying", OBJECT, MINI],
  ["indenting", ARRAY, PRETTY],
  ["the core entry", OBJECT, PRETTY, CoreFormatter],
  ["JSONC", OBJECT, { ...PRETTY, syntax: "jsonc" }],
  ["repair", OBJECT, { syntax: "repair" }],
  ["NDJSON", LINES, { documents: "lines" }],
  ["NDJSON with bad lines skipped", LINES, { documents: "lines", invalidLines: "skip" }],
  ["many documents", LINES, { ...PRETTY, documents: "multiple" }],
  ["embedded documents", LOG, { documents: "embedded" }],
  ["COMPACT", ARRAY, COMPACT],
  ["PRETTIER", OBJECT, PRETTIER],
  ["colour", OBJECT, { ...PRETTY, color: "ansi" }],
  ["sorting", ARRAY, { sortKeys: true }],
  ["selecting items", ARRAY, { select: "/*" }],
  ["selecting a field", LINES, { documents: "lines", select: "/label" }],
  ["a preview", ARRAY, { ...COMPACT, preview: 20 }],
]) {
  test(`the kernel takes nine tenths of a real file: ${mode}`, (t) => {
    const share = shareOf(t, text, options, Formatter);
    assert.ok(share > 0.9 && share <= 1, `It took ${share}`);
  });
}

for (const [mode, options] of Object.entries({
  "wasm: false": { wasm: false },
  "an option that is not listed for it": { ...PRETTY, trailingComma: true },
  "a value that is not listed for it": WIDE,
})) {
  test(`the kernel takes nothing with ${mode}`, (t) =>
    assert.equal(shareOf(t, OBJECT, options), 0));
}

test("the kernel formats a small file by itself", () => {
  const text = read("mime-db/package.json");
  const output = compile(PRETTIER).formatSmallInput(Buffer.from(text));
  assert.equal(Buffer.from(output).toString(), format(text, { ...PRETTIER, wasm: false }));
});
