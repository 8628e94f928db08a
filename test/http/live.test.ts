// Responses that stay open: watch streams and heartbeats, through the middleware and formatResponse.
import assert from "node:assert/strict";
import { PassThrough, Readable } from "node:stream";
import { finished } from "node:stream/promises";
import { describe, test } from "node:test";
import { createGunzip } from "node:zlib";
import compression from "compression";
import express from "express";
import { formatResponse, jsonMiddleware } from "../../src/http/index.js";
import { COMPACT } from "../../src/index.js";
import { until } from "../support/folder.js";
import { serve } from "../support/server.js";

/** Each opens a response, and gives the stream to write its body to and the one that the client reads. */
const DOORS = {
  async middleware(t, type, options) {
    let writer;
    const app = express().use(jsonMiddleware(options), (_, response) => {
      (writer = response.type(type)).flushHeaders();
    });
    const reader = await (await serve(t, app)).open();
    return { writer, reader };
  },
  formatResponse(t, type, options) {
    const writer = new PassThrough();
    const response = new Response(Readable.toWeb(writer), { headers: { "Content-Type": type } });
    return { writer, reader: Readable.fromWeb(formatResponse(response, options).body) };
  },
};

const [JSON_TYPE, LINES_TYPE] = ["application/json", "application/x-ndjson"];

/** A step is what the handler writes in one go, and what the client must get before the next. */
const CONVERSATIONS = [
  [
    "documents on lines",
    [
      [['{"a": 1}\n'], '{"a":1}\n'],
      [['{"a": 2}\n'], '{"a": 2}\n'],
      [["\n"], "\n"],
    ],
  ],
  [
    "documents that follow at once",
    [[['{"a": 1}\r\n', '{"a": 2}\r\n'], '{"a":1}\r\n{"a": 2}\r\n']],
  ],
  ["a line break inside a chunk", [[['{"a": ', '1}\n\n{"a": 2}\n'], '{"a":1}\n\n{"a": 2}\n']]],
  [
    "a line break in a chunk of its own",
    [
      [["[ 1 ]", "\n"], "[1]\n"],
      [["[ 2 ]", "\n"], "[ 2 ]\n"],
    ],
  ],
  [
    "numbers on lines",
    [
      [["1\n"], "1\n"],
      [["2\n"], "2\n"],
    ],
  ],
  [
    "heartbeats before and inside a document",
    [
      [[" "], " "],
      [["\n"], "\n"],
      [["[ 1, "], "[1,"],
      [["\r\n"], " \r\n"],
      [["2 ]"], "2]"],
    ],
  ],
  [
    "heartbeats before text that is not JSON",
    [
      [["\n"], "\n"],
      [["oh no"], "oh no"],
    ],
  ],
  [
    "heartbeats between records",
    [
      [["\n"], "\n"],
      [["[ 1 ]\n"], "[1]\n"],
      [["\n"], "\n"],
      [["[ 2 ]", "\r\n", " "], "[2]\n "],
      [["[ 3 ]\n"], "[3]\n"],
    ],
    { type: LINES_TYPE },
  ],
  [
    "heartbeats while tokens wait for a width",
    [
      [["[ 1,", " "], " "],
      [["2 ]"], "[1, 2]"],
    ],
    { options: COMPACT },
  ],
  [
    "heartbeats while the body is held",
    [
      [["\n"], "\n"],
      [['{"b": "', " "], " "],
      [['", "a": 1}'], ""],
    ],
    { options: { sortKeys: true }, atEnd: '{"a":1,"b":" "}' },
  ],
  [
    "white space that tokens follow at once",
    [[["[", "\n", " 1", " ", "]", "\n"], ""]],
    { atEnd: "[1]" },
  ],
];

describe("what a client waits for is sent", { concurrency: true }, () => {
  for (const [door, open] of Object.entries(DOORS)) {
    for (const [name, steps, { type = JSON_TYPE, options, atEnd = "" } = {}] of CONVERSATIONS) {
      test(`${door}: ${name}`, async (t) => {
        const { writer, reader } = await open(t, type, options);
        let [received, expected] = ["", ""];
        reader.on("data", (chunk) => (received += chunk));
        for (const [chunks, answer] of steps) {
          for (const chunk of chunks) writer.write(chunk);
          expected += answer;
          if (answer === "") continue;
          await until(() => received.length >= expected.length);
          assert.equal(received, expected);
        }
        writer.end();
        await finished(reader);
        assert.equal(received, expected + atEnd);
      });
    }
  }
});

test("spaces inside a string are not sent twice", async (t) => {
  const { writer, reader } = await DOORS.middleware(t, JSON_TYPE);
  const clock = await DOORS.middleware(t, JSON_TYPE);
  for (const chunk of ['[ "a', " "]) writer.write(chunk);
  clock.writer.write(" ");
  await clock.reader[Symbol.asyncIterator]().next(); // a heartbeat that came later has been sent
  writer.end('b" ]');
  assert.equal((await reader.toArray()).join(""), '["a b"]');
  clock.reader.on("error", () => {});
});

test("a heartbeat does not wait in the compressor", async (t) => {
  const app = express().use(compression({ threshold: 0 }), jsonMiddleware(), (_, response) => {
    response.type("json").write("\n");
    response.flush();
  });
  const incoming = await (
    await serve(t, app)
  ).open("/", { headers: { "Accept-Encoding": "gzip" } });
  const chunks = incoming.on("error", () => {}).pipe(createGunzip());
  assert.equal(String((await chunks[Symbol.asyncIterator]().next()).value), "\n");
});
