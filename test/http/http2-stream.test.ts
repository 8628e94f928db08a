// A body that breaks off on HTTP/2, judged by curl.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http2";
import { test } from "node:test";
import { promisify } from "node:util";
import { jsonMiddleware } from "../../src/http/index.js";

/** Sends `body` as the start of `length` bytes, and then calls `finish`. */
async function download(t, body, length, finish) {
  const server = createServer((request, response) => {
    jsonMiddleware()(request, response);
    response.writeHead(200, { "Content-Type": "application/json", "Content-Length": length });
    response.write(body, () => finish(response));
  }).listen(0, "127.0.0.1");
  t.after(() => server.close());
  await once(server, "listening");
  const url = `http://127.0.0.1:${server.address().port}`;
  const flags = ["-q", "--noproxy", "*", "-s", "--max-time", "5", "--http2-prior-knowledge"];
  return (await promisify(execFile)("curl", [...flags, url])).stdout;
}

const ENDINGS = {
  "response.end": (response) => response.end(),
  "stream.end": ({ stream }) => stream.end(),
  "response.destroy": (response) => response.destroy(),
  "socket.destroy": ({ socket }) => socket.destroy(),
  "stream.destroy": ({ stream }) => stream.destroy(),
  "stream.close": ({ stream }) => stream.close(),
};

/** The statuses of curl for a partial file, and for an error of HTTP/2 or of its stream. */
const BROKEN = [18, 16, 92];

for (const [name, finish] of Object.entries(ENDINGS)) {
  test(`${name} short of the length is a failure`, (t) =>
    assert.rejects(download(t, "[ 1, 2", 99, finish), ({ code }) => BROKEN.includes(code)));
}

for (const name of ["response.end", "stream.end"]) {
  test(`${name} after the whole body is a success`, async (t) => {
    assert.equal(await download(t, " 12", 3, ENDINGS[name]), "12");
  });
}
