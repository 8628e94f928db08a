import assert from "node:assert/strict";
import { test } from "node:test";
import { format } from "../../src/index.js";

const SKIPPED_LINES = { documents: "lines", invalidLines: "skip" } as const;
const EXTRACTED = { documents: "embedded", surroundingText: "strip" } as const;

test("valid JSON is not skipped for what an option cannot do with it", () => {
  const cases = [
    ['{"id":9007199254740995}', { canonical: true }, "not-canonical"],
    ['["\\ud800"]', { canonical: true }, "not-canonical"],
    ['{"a":1,"a":2}', { canonical: true }, "duplicate-key"],
    ['{"s":"[[[[1]]]]"}', { expandStrings: true, maxDepth: 3 }, "too-deep"],
  ] as const;
  for (const framing of [SKIPPED_LINES, EXTRACTED]) {
    for (const [line, options, code] of cases) {
      assert.throws(() => format(`{"a":1}\n${line}\n`, { ...framing, ...options }), {
        code,
        line: 2,
      });
    }
  }
});

test("a line is skipped if it fails a check that was asked for", () => {
  const text = '{"a":1,"a":2}\n[[[[1]]]]\n{"b":2}\n';
  const options = { duplicateKeys: "error", maxDepth: 3, expandStrings: true } as const;
  assert.equal(format(text, { ...SKIPPED_LINES, ...options }), '{"b":2}\n');
});
