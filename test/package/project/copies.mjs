import assert from "node:assert/strict";
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);
const bothWays = async (entry) => [await import(entry), require(entry)];

const formatters = [
  ...(await bothWays("json-reflow")),
  ...(await bothWays("json-reflow/core")),
  require("json-reflow/dist/json-reflow.umd.min.js"),
  require("json-reflow/dist/json-reflow.core.umd.min.js"),
];
const values = await bothWays("json-reflow/values");
const partials = await bothWays("json-reflow/partial");
const failures = [
  ...formatters.map((api) => () => api.format("[")),
  ...values.map((api) => () => api.stringify(1, { select: "/a" })),
  ...partials.map((api) => () => new api.PartialParser().end("[")),
];

for (const { JSONError } of formatters) {
  class Subclass extends JSONError {}
  for (const fail of failures) {
    assert.throws(fail, (error) => error instanceof JSONError && !(error instanceof Subclass));
  }
  const own = new Subclass("too-deep", "Mine", { index: 0, line: 1, column: 1 });
  assert.ok(own instanceof Subclass && own instanceof JSONError);
  for (const other of [new SyntaxError(), { name: "JSONError" }, "text", null, undefined]) {
    assert.ok(!(other instanceof JSONError));
  }
}

for (const { template } of values) {
  for (const { TimeSpan } of values) {
    assert.equal(template("{0:mm:ss}", new TimeSpan(0, 5, 2)), "02:05");
  }
}
