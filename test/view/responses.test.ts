import assert from "node:assert/strict";
import { test } from "node:test";
import { formatResponse } from "../../src/http/index.js";

const VIEWS = [
  [{ preview: 1 }, '["[1]",2]'],
  [{ paths: true, select: "/1" }, '{"path":"/1","value":2}'],
  [{ limit: 2, select: "/*" }, '"[1]"\n2\n'],
  [{ expandStrings: true }, "[[1],2]"],
];

async function served(body, options) {
  const response = new Response(body, { headers: { "Content-Type": "application/json" } });
  return (await formatResponse(response, options)).text();
}

test("a response is held for a view, and goes untouched if it is invalid", async () => {
  const broken = `["${"x".repeat(200_000)}", oops]`;
  for (const [options, expected] of VIEWS) {
    assert.equal(await served('["[1]", 2]', options), expected);
    assert.equal(await served(broken, options), broken);
  }
});
