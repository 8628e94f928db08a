import assert from "node:assert/strict";
import { PassThrough, Readable, Transform, Writable } from "node:stream";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { test } from "node:test";
import { setImmediate } from "node:timers/promises";
import { COMPACT, FormatStream, PRETTY } from "../../src/index.js";
import { createFormatStream } from "../../src/node/index.js";

const DEPTH = 2000;
const DEEP = '{"a":'.repeat(DEPTH) + 0 + "}".repeat(DEPTH);
/** Two lines for each level, which are as long as it is deep. */
const DEEP_OUTPUT_LENGTH = 2 * DEPTH ** 2 + 9 * DEPTH + 1;
const BOUND = 200_000;

const webSource = (chunks) => Readable.toWeb(Readable.from(chunks));

test("the Node stream is a Transform that takes strings and bytes", async () => {
  const stream = createFormatStream(PRETTY);
  assert.ok(stream instanceof Transform);
  stream.write('["\ud83c');
  stream.write('\udf4b",');
  stream.write("31", "hex");
  stream.end(Buffer.from("]"));
  assert.equal(await text(stream), '[\n  "🍋",\n  1\n]');
});

test("errors come through pipeline", async () => {
  for (const [input, code] of [
    ["[1,]", "unexpected-character"],
    ["[1", "unexpected-end"],
  ]) {
    await assert.rejects(pipeline([input], createFormatStream(), text), {
      name: "JSONError",
      code,
    });
  }
});

for (const [name, options] of Object.entries({
  PRETTY,
  COMPACT,
  sortKeys: { ...PRETTY, sortKeys: true },
})) {
  test(`the Node stream meets back-pressure inside a chunk, with ${name}`, async () => {
    const stream = createFormatStream(options);
    let total = 0;
    const slow = new Writable({
      write(chunk, _, done) {
        total += chunk.length;
        assert.ok(chunk.length + stream.readableLength < 3 * BOUND);
        setImmediate().then(done);
      },
    });
    await pipeline([DEEP], stream, slow);
    assert.equal(total, DEEP_OUTPUT_LENGTH);
  });
}

test("the web stream is a TransformStream", async () => {
  const stream = new FormatStream(PRETTY);
  assert.ok(stream instanceof TransformStream);
  assert.equal(
    await text(webSource(["[1", Buffer.from(",2]")]).pipeThrough(stream)),
    "[\n  1,\n  2\n]",
  );
  await assert.rejects(text(webSource(["[1,", "]"]).pipeThrough(new FormatStream())), {
    name: "JSONError",
  });
});

test("the web stream does no more than it is asked for", async () => {
  let repairs = 0;
  const options = { ...PRETTY, syntax: "repair", onRepair: () => repairs++ };
  const reader = webSource([DEEP.replaceAll('"', "")])
    .pipeThrough(new FormatStream(options))
    .getReader();
  let total = (await reader.read()).value.length;
  await setImmediate();
  assert.ok(repairs < DEPTH / 2);
  for (let piece; !(piece = await reader.read()).done; total += piece.value.length) {
    assert.ok(piece.value.length < BOUND);
  }
  assert.equal(total, DEEP_OUTPUT_LENGTH);
});

test("cancelling the web stream cancels its source", async () => {
  let cancel;
  const cancelled = new Promise((resolve) => (cancel = resolve));
  const source = new ReadableStream({ start: (controller) => controller.enqueue(DEEP), cancel });
  const reader = source.pipeThrough(new FormatStream(PRETTY)).getReader();
  await reader.read();
  await reader.cancel("enough");
  assert.equal(await cancelled, "enough");
});

test("a piped source may fill its buffer again once its own write is done", async () => {
  const source = new PassThrough();
  const output = text(source.pipe(createFormatStream({ documents: "lines" })));
  const buffer = Buffer.alloc(64 * 1024);
  const records = ["[1]\n", "[2]\n", "[3]\n"];
  for (const record of records) {
    await new Promise((resolve) => source.write(buffer.fill(record), resolve));
  }
  source.end();
  assert.ok((await output) === records.map((record) => record.repeat(buffer.length / 4)).join(""));
});
