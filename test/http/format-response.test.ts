import assert from "node:assert/strict";
import { setImmediate } from "node:timers/promises";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { formatResponse } from "../../src/http/index.js";
import { COMPACT, PRETTY } from "../../src/index.js";
import { serve } from "../support/server.js";

const json = (body, headers, status) =>
  new Response(body, { status, headers: { "content-type": "application/json", ...headers } });

test("formats the body and corrects the headers", async () => {
  const response = formatResponse(
    json("[1E5]", { etag: '"v"', "content-length": "5", "accept-ranges": "bytes" }, 201),
    PRETTY,
  );
  assert.deepEqual([response.status, await response.text()], [201, "[\n  1e5\n]"]);
  assert.deepEqual(Object.fromEntries(response.headers), {
    "content-type": "application/json",
    etag: 'W/"v"',
  });
});

test("returns what it must not change as it is", () => {
  for (const response of [
    new Response("[ 1 ]"),
    json(null, {}, 304),
    json(gzipSync("[ 1 ]"), { "content-encoding": "gzip" }),
  ]) {
    assert.equal(formatResponse(response), response);
  }
});

test("knows that fetch has decoded a body whose headers still say gzip", async (t) => {
  const headers = { "Content-Type": "application/json", "Content-Encoding": "gzip" };
  const { origin } = await serve(t, (_, response) =>
    response.writeHead(200, headers).end(gzipSync("[ 1E5 ]")),
  );
  const response = formatResponse(await fetch(origin));
  assert.deepEqual(
    [await response.text(), response.headers.get("content-encoding")],
    ["[1E5]", null],
  );
});

test("an invalid or empty body arrives whole", async () => {
  const errors = [];
  const onError = (error) => errors.push(error.code);
  assert.equal(await formatResponse(json("[ 1, x ]"), { onError }).text(), "[ 1, x ]");
  assert.equal(await formatResponse(json(""), { onError }).text(), "");
  assert.deepEqual(errors, ["unexpected-character"]);
});

test("a fetched response keeps its address, and any status", async (t) => {
  const { origin } = await serve(t, (request, response) =>
    request.url === "/"
      ? response.writeHead(302, { Location: "/odd" }).end()
      : response.writeHead(999, { "Content-Type": "application/json" }).end("[ 1 ]"),
  );
  const response = formatResponse(await fetch(origin));
  for (const each of [response.clone(), response]) {
    assert.deepEqual(
      [each.status, each.ok, each.url, each.redirected, await each.text()],
      [999, false, `${origin}/odd`, true, "[1]"],
    );
  }
});

test("no key is lost where a stage holds tokens and the body then breaks", async () => {
  const chunks = [`{"items":[${Array(40).fill(1)}],`, '"total": NaN}'];
  const response = formatResponse(
    json(ReadableStream.from(chunks.map((text) => Buffer.from(text)))),
    {
      ...COMPACT,
      commentStyle: "prettier",
    },
  );
  assert.equal((await response.text()).replace(/\s/g, ""), chunks.join("").replace(" ", ""));
});

test("a fetched response keeps any reason phrase", async (t) => {
  const { origin } = await serve(t, ({ socket }) =>
    socket.end("HTTP/1.1 404 Не найдено\r\nContent-Type: application/json\r\n\r\n[ 1 ]"),
  );
  const { statusText } = await fetch(origin);
  const response = formatResponse(await fetch(origin));
  for (const each of [response.clone(), response]) {
    assert.deepEqual([each.status, each.statusText, await each.text()], [404, statusText, "[1]"]);
  }
});

test('etag: "keep" leaves the tag strong', () => {
  const { headers } = formatResponse(json("1", { etag: '"v"' }), { etag: "keep" });
  assert.equal(headers.get("etag"), '"v"');
  assert.throws(() => formatResponse(json("1"), { etag: "strong" }), /"weak" or "keep"/);
});

test("a body that falls short of its length fails", async () => {
  const response = formatResponse(json("[ 1, 2", { "content-length": "9" }));
  await assert.rejects(response.text(), /after 6 of its 9 bytes/);
});

test("cancelling the body cancels the source, and is no error in the JSON", async () => {
  const events = [];
  const source = new ReadableStream({
    start: (controller) => controller.enqueue(Buffer.from("[ 1,")),
    cancel: (reason) => void events.push(reason),
  });
  const reader = formatResponse(json(source), {
    onError: (error) => events.push(error),
  }).body.getReader();
  await reader.read();
  const waiting = reader.read();
  await setImmediate();
  await Promise.all([reader.cancel("enough"), waiting, setImmediate()]);
  assert.deepEqual(events, ["enough"]);
});
