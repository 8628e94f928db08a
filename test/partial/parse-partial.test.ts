import assert from "node:assert/strict";
import { Readable } from "node:stream";
import { test } from "node:test";
import { parsePartial } from "../../src/partial/index.js";

async function yielded(source, options = {}, values = []) {
  for await (const value of parsePartial(source, { ...options, snapshots: true })) {
    values.push(value);
  }
  return values;
}

test("it yields after each chunk that changed the value", async () => {
  const chunks = [" ", '{"a', '": ', '"b', "\\", "n", '"', ", ", '"c": 1', "2", "}", "\n"];
  for (const options of [{}, { syntax: "repair" }]) {
    const expected = [{}, { a: "b" }, { a: "b\n" }, { a: "b\n", c: 12 }];
    assert.deepEqual(await yielded(chunks, options), expected);
  }
  assert.deepEqual(await yielded(["1", "2"]), [12]);
});

test("it goes back to the value before one that goes wrong", async () => {
  const chunks = ['{"x": "', 'y" ?}', ' {"a": 1}', ' {"no": ?}', ' {"b": "c', '" ?}'];
  const expected = [{ x: "" }, { a: 1 }, { b: "c" }, { a: 1 }];
  assert.deepEqual(await yielded(chunks, { documents: "embedded" }), expected);
  const skipping = { documents: "lines", invalidLines: "skip" };
  assert.deepEqual(await yielded(["[1,", "?]\n"], skipping), [[1], undefined]);
});

test("it yields what came before an error, and then throws", async () => {
  const values = [];
  await assert.rejects(yielded(["[1,", "2,?"], {}, values), { code: "unexpected-character" });
  assert.deepEqual(values, [[1], [1, 2]]);
});

test("it takes a whole input, and closes a stream that is left", async () => {
  assert.deepEqual(await yielded("[1, 2]"), [[1, 2]]);
  assert.deepEqual(await yielded(Buffer.from("\ufeff[1, 2]", "utf16le")), [[1, 2]]);
  let isCancelled = false;
  const endless = new ReadableStream({
    start: (controller) => controller.enqueue("["),
    pull: (controller) => controller.enqueue("1,"),
    cancel: () => void (isCancelled = true),
  });
  for await (const value of parsePartial(endless)) if (value.length === 3) break;
  assert.ok(isCancelled);
});

test("bad input closes the source, and an error of the source is passed on", async () => {
  const source = Readable.from(["[1,", "?", "2]"]);
  await assert.rejects(yielded(source), { name: "JSONError" });
  assert.ok(source.destroyed);

  const values = [];
  function* failing() {
    yield "[1,";
    throw new RangeError("The line went dead");
  }
  await assert.rejects(yielded(failing(), { syntax: "repair" }, values), RangeError);
  assert.deepEqual(values, [[1]]);
});

test("calls that overlap are answered in order, as a generator's are", async () => {
  const values = parsePartial(Readable.from(["[1,", " ", "2,", "3,", "4]"]), { snapshots: true });
  const calls = [values.next(), values.next(), values.throw(new RangeError()), values.next()];
  assert.deepEqual(
    (await Promise.allSettled(calls)).map(({ value, reason }) => value ?? reason.name),
    [
      { value: [1], done: false },
      { value: [1, 2], done: false },
      "RangeError",
      { value: undefined, done: true },
    ],
  );
});

test("bad options, and a source that is none, are refused at once", () => {
  assert.throws(() => parsePartial("1", { snapshots: 1 }), TypeError);
  assert.throws(() => parsePartial(new Response("1")), /must be a stream/);
});
