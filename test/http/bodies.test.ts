// Random documents, some of them broken, in random layouts.
import assert from "node:assert/strict";
import { test } from "node:test";
import { jsonMiddleware } from "../../src/http/index.js";
import { format } from "../../src/index.js";
import { document, layout, mutateText, Random } from "../fuzz/generate.js";
import { serve } from "../support/server.js";

const withoutSpace = (text) => text.replace(/[ \t\r\n]/g, "");

function expectedOutput(input, options) {
  try {
    return format(input, { ...options, wasm: false });
  } catch {
    return undefined;
  }
}

test("a valid body is what format gives, and an invalid one loses nothing", async (t) => {
  let handle;
  const { get } = await serve(t, (request, response) => handle(request, response));
  const random = new Random(7);
  let broken = 0;
  for (let round = 0; round < 300; round++) {
    const options = layout(random);
    const valid = document(random);
    const input = Buffer.from(random.oneIn(2) ? valid : mutateText(random, valid));
    const cut = random.oneIn(2) ? random.below(input.length + 1) : undefined;
    handle = (request, response) => {
      jsonMiddleware(options)(request, response);
      response.setHeader("Content-Type", "application/json");
      if (cut !== undefined) response.write(input.subarray(0, cut));
      response.end(input.subarray(cut));
    };
    const [{ body }, text] = [await get(), input.toString()];
    const expected = expectedOutput(input, { ...options, encoding: "utf-8" });
    const context = JSON.stringify({ text, options, cut });
    if (expected !== undefined) assert.equal(body, expected, context);
    else if (cut === undefined) assert.equal(body, text, context);
    else assert.equal(withoutSpace(body), withoutSpace(text), context);
    if (expected === undefined) broken++;
  }
  assert.ok(broken > 30 && broken < 200);
});
