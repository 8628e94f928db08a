// How a `FormatStream` ends. A plain `TransformStream` is the oracle wherever it can be.
import assert from "node:assert/strict";
import { text } from "node:stream/consumers";
import { describe, test } from "node:test";
import { setImmediate } from "node:timers/promises";
import { FormatStream, PRETTY } from "../../src/index.js";

/** With indentation, one chunk of this is megabytes. */
const OPENERS = "[".repeat(2000);
const CLOSERS = "]".repeat(2000);

/** How a promise has settled once nothing is left to run. */
async function outcome(promise) {
  const settled = promise.then(
    () => "fulfilled",
    (error) => `rejected: ${error}`,
  );
  return Promise.race([settled, setImmediate("pending")]);
}

/** Pipes one chunk in, reads one piece, and then leaves the reader paused. */
async function paused(stream, { closes = false } = {}) {
  const events = [];
  const aborter = new AbortController();
  let source;
  const piped = new ReadableStream({
    start(controller) {
      (source = controller).enqueue(closes ? OPENERS + CLOSERS : OPENERS);
      if (closes) controller.close();
    },
    cancel: (reason) => void events.push(`cancelled: ${reason}`),
  }).pipeTo(stream.writable, { signal: aborter.signal });
  const reader = stream.readable.getReader();
  await reader.read();
  await setImmediate();
  const report = async () => [await outcome(piped), await outcome(reader.closed), events];
  return { aborter, source, reader, report };
}

const ENDINGS = {
  "the pipe is aborted": [({ aborter }) => aborter.abort("stop")],
  "the pipe is aborted after the source's end": [
    ({ aborter }) => aborter.abort(),
    { closes: true },
  ],
  "the source fails": [({ source }) => source.error("broken")],
  "the reader cancels": [({ reader }) => reader.cancel("enough")],
};

describe("with its reader paused, it does as a plain TransformStream when", () => {
  for (const [name, [end, options]] of Object.entries(ENDINGS)) {
    test(name, async () => {
      const reports = [];
      for (const stream of [new FormatStream(PRETTY), new TransformStream()]) {
        const pipe = await paused(stream, options);
        await end(pipe);
        reports.push(await pipe.report());
      }
      const [[ours, closed, events], plain] = reports;
      assert.notEqual(ours, "pending");
      // Unlike the plain one, it still has output to give after the source's end.
      assert.deepEqual([ours, options ? "fulfilled" : closed, events], plain);
    });
  }

  test("the writer aborts", async () => {
    const { readable, writable } = new FormatStream(PRETTY);
    const [reader, writer] = [readable.getReader(), writable.getWriter()];
    await Promise.all([writer.write(OPENERS), reader.read()]);
    assert.equal(await outcome(writer.abort("stop")), "fulfilled");
    assert.equal(await outcome(reader.read()), "rejected: stop");
  });
});

test("cancelling the reader ends a pipe whose next write is paused", async () => {
  const { source, reader, report } = await paused(new FormatStream(PRETTY));
  source.enqueue(OPENERS);
  await reader.read();
  await setImmediate();
  await reader.cancel("enough");
  assert.deepEqual(await report(), ["rejected: enough", "fulfilled", ["cancelled: enough"]]);
});

test("a writer may reuse a chunk whose output has not all been read", async () => {
  const { readable, writable } = new FormatStream(PRETTY);
  const [output, writer] = [text(readable), writable.getWriter()];
  const input = `${OPENERS}${" ".repeat(100_000)}1${CLOSERS}`;
  const chunk = Buffer.from(input);
  await writer.write(chunk);
  chunk.fill("x");
  await writer.close();
  assert.equal((await output).replace(/\s/g, ""), `${OPENERS}1${CLOSERS}`);
});

for (const [name, start] of Object.entries({ short: "[", long: OPENERS })) {
  test(`an error in a ${name} output follows all before it, and cancels the source`, async () => {
    let [output, reason] = [""];
    const source = new ReadableStream({
      start: (controller) => controller.enqueue(`${start}1 x`),
      cancel: (error) => void (reason = error),
    });
    await assert.rejects(
      async () => {
        for await (const piece of source.pipeThrough(new FormatStream(PRETTY))) {
          output += Buffer.from(piece);
        }
      },
      { name: "JSONError" },
    );
    await setImmediate();
    assert.deepEqual([output.replace(/\s/g, ""), reason?.name], [`${start}1`, "JSONError"]);
  });
}

test("the write of a short bad chunk fails, as does closing too early", async () => {
  for (const finish of [(writer) => writer.write("x"), (writer) => writer.close()]) {
    const { readable, writable } = new FormatStream();
    const [output, writer] = [text(readable), writable.getWriter()];
    await writer.write("[1");
    await Promise.all(
      [finish(writer), output].map((each) => assert.rejects(each, { name: "JSONError" })),
    );
  }
});
