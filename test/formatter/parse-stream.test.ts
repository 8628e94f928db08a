import assert from "node:assert/strict";
import { Readable } from "node:stream";
import { test } from "node:test";
import fc from "fast-check";
import { parseStream } from "../../src/index.js";
import { anyValue, chunkSizes } from "../support/property.js";
import { cut } from "../support/run.js";

async function collect(values, seen = []) {
  for await (const value of values) seen.push(value);
  return seen;
}

test("it yields what JSON.parse gives, from any kind of source", async () => {
  const sources = [
    (chunks) => chunks,
    Readable.from,
    (chunks) => Readable.toWeb(Readable.from(chunks)),
    Buffer.concat,
  ];
  const property = fc.asyncProperty(
    fc.array(anyValue),
    chunkSizes,
    fc.constantFrom(...sources),
    async (items, sizes, source) => {
      const text = JSON.stringify({ items }, null, 1);
      const values = parseStream(source(cut(Buffer.from(text), sizes)), { select: "/items/*" });
      assert.deepEqual(await collect(values), JSON.parse(text).items);
    },
  );
  await fc.assert(property, { seed: 20, numRuns: 100 });
});

test("it reads no faster than values are taken, and leaving the loop closes the source", async () => {
  let [pulled, cancelled] = [0, false];
  const web = new ReadableStream({
    pull: (controller) => controller.enqueue(`${pulled++}\n`),
    cancel: () => void (cancelled = true),
  });
  const node = new Readable({ read: () => node.push("1\n") });
  for (const source of [web, node]) {
    for await (const value of parseStream(source, { documents: "lines" })) if (value === 1) break;
  }
  assert.deepEqual([pulled < 5, cancelled, node.destroyed], [true, true, true]);
});

test("the values before an error come first", async () => {
  const seen = [];
  await assert.rejects(collect(parseStream(["[1, 2, x]"], { select: "/*" }), seen), {
    name: "JSONError",
    index: 7,
  });
  assert.deepEqual(seen, [1, 2]);
  await assert.rejects(collect(parseStream(["[1,", "2,3]"], { maxBuffer: 4 })), {
    code: "too-large",
  });
  assert.throws(() => parseStream([], { syntax: "loose" }), /"repair"/);
});

test("calls that do not wait for each other are answered in order, and none after return", async () => {
  const values = parseStream(["[1, 2,", "3, 4, 5]"], { select: "/*" });
  const taken = await Promise.all([values.next(), values.next(), values.next()]);
  assert.deepEqual(
    taken.map(({ value }) => value),
    [1, 2, 3],
  );
  const [, after] = await Promise.all([values.return(), values.next()]);
  assert.deepEqual(after, { value: undefined, done: true });
});

test("the separators of a JSON text sequence are no values", async () => {
  const values = parseStream(["\x1e1\n\x1e\n\x1e", '"\u2028"\n\x1e'], { documents: "multiple" });
  assert.deepEqual(await collect(values), [1, "\u2028"]);
});

test("a value's size is counted in bytes, and afresh for each value", async () => {
  const line = `"${"山".repeat(10)}"\n`; // 32 bytes and a line feed
  const within = (maxBuffer) =>
    collect(parseStream([...line.repeat(3)], { documents: "lines", maxBuffer }));
  assert.equal((await within(32)).length, 3);
  await assert.rejects(within(31), { code: "too-large" });
});

test("a single document is yielded when the kernel has sorted it", async () => {
  const source = ['{"b":1,"a":2}' + " ".repeat(30)];
  assert.equal(
    JSON.stringify(await collect(parseStream(source, { sortKeys: true }))),
    '[{"a":2,"b":1}]',
  );
});
