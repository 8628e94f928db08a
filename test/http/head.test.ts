// A head that is written before the body: it gets the right length, and is as final as Node's.
import assert from "node:assert/strict";
import { test } from "node:test";
import compression from "compression";
import express from "express";
import { jsonMiddleware } from "../../src/http/index.js";
import { serve } from "../support/server.js";

const JSON_TYPE = { "Content-Type": "application/json" };
const GZIP = { headers: { "Accept-Encoding": "gzip" } };

const STACKS = {
  alone: () => [jsonMiddleware()],
  twice: () => [jsonMiddleware(), jsonMiddleware()],
  "before compression": () => [jsonMiddleware(), compression()],
  "after compression": () => [compression(), jsonMiddleware()],
};

const HEADS = {
  "no writeHead": (response, headers) => response.set(headers),
  "a bare writeHead": (response, headers) => response.set(headers).writeHead(200),
  "writeHead with a reason": (response, headers) => response.set(headers).writeHead(200, "Fine"),
  "writeHead with headers": (response, headers) => response.writeHead(200, headers),
};

for (const [name, createStack] of Object.entries(STACKS)) {
  const start = (t, handler, ...first) => serve(t, express().use(...first, createStack(), handler));

  test(`a whole body has its exact length, and a strong tag if it is untouched: ${name}`, async (t) => {
    let respond;
    const { get } = await start(t, (_, response) => respond(response));
    for (const [form, writeHead] of Object.entries(HEADS)) {
      for (const [given, sent, etag] of [
        ['{ "a": 1 }', '{"a":1}', 'W/"x"'],
        ["{ oops", "{ oops", '"x"'],
        ["", "", '"x"'],
      ]) {
        const head = { ...JSON_TYPE, ETag: '"x"', "Content-Length": given.length };
        respond = (response) => writeHead(response, head).end(given);
        const { headers, body } = await get("/", GZIP);
        assert.deepEqual(
          [form, body, headers["content-length"], headers.etag],
          [form, sent, String(sent.length), etag],
        );
      }
    }
  });

  test(`a formatted body gets a length that the handler did not give: ${name}`, async (t) => {
    let respond;
    const { get } = await start(t, (_, response) => respond(response));
    for (const writeHead of Object.values(HEADS)) {
      respond = (response) => writeHead(response, JSON_TYPE).end("[ 1 ]");
      assert.equal((await get()).headers["content-length"], "3");
    }
  });

  test(`a written head takes no more headers: ${name}`, async (t) => {
    const { get } = await start(t, (_, response) => {
      try {
        response.set(JSON_TYPE).writeHead(200).setHeader("X-Late", "1").end();
      } catch ({ code }) {
        response.end(`[ "${code}" ]`);
      }
    });
    assert.equal((await get()).body, '["ERR_HTTP_HEADERS_SENT"]');
  });

  test(`flushHeaders sends the head before any body: ${name}`, async (t) => {
    let respond;
    const { open } = await start(t, (_, response) => respond(response));
    for (const writeHead of Object.values(HEADS)) {
      respond = (response) => writeHead(response, JSON_TYPE).flushHeaders();
      assert.equal((await open()).statusCode, 200);
    }
  });

  test(`Node's own write and end, taken before the middleware, send a head: ${name}`, async (t) => {
    const takeMethods = (_, response, next) => {
      response.locals = { write: response.write.bind(response), end: response.end.bind(response) };
      next();
    };
    const handler = ({ path }, response) => {
      response.set(JSON_TYPE);
      if (path === "/write") response.locals.write("[ 1 ]");
      response.locals.end(path === "/end" ? "[ 1 ]" : undefined);
    };
    const { get } = await start(t, handler, takeMethods);
    const bodies = await Promise.all(
      ["/write", "/end", "/"].map(async (path) => (await get(path)).body),
    );
    assert.deepEqual(bodies, ["[ 1 ]", "[ 1 ]", ""]);
  });
}

test("neither the handler nor onError can change a written head", async (t) => {
  const seen = [];
  const onError = (_, __, response) => {
    seen.push(response.headersSent);
    response.statusCode = 500;
  };
  const app = express().use(jsonMiddleware({ onError }), ({ path }, response) => {
    response.writeHead(201, "Made", JSON_TYPE).statusMessage = "late";
    response.end(path === "/bad" ? "{ oops" : "[ 1 ]");
  });
  const { open } = await serve(t, app);
  for (const path of ["/", "/bad"]) {
    const { statusCode, statusMessage } = await open(path);
    assert.deepEqual([statusCode, statusMessage], [201, "Made"]);
  }
  assert.deepEqual(seen, [true]);
});

test("a bad reason phrase throws at the call, and the handler can try again", async (t) => {
  const app = express().use(jsonMiddleware(), (_, response) => {
    try {
      response.writeHead(200, "a\nb", JSON_TYPE);
      response.destroy();
    } catch ({ code }) {
      response.writeHead(500, "Failed", JSON_TYPE).end(`[ "${code}" ]`);
    }
  });
  const { get } = await serve(t, app);
  assert.equal((await get()).body, '["ERR_INVALID_CHAR"]');
});
