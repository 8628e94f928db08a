import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { request } from "node:http";
import { connect } from "node:net";
import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { createGunzip, gunzipSync } from "node:zlib";
import compression from "compression";
import express from "express";
import { jsonMiddleware } from "../../src/http/index.js";
import { COMPACT } from "../../src/index.js";
import { folderWith, until } from "../support/folder.js";
import { serve } from "../support/server.js";

const JSON_TYPE = { "Content-Type": "application/json" };
const LOOSE = '{ "é": [ 1E5, 2 ] }';
const TIGHT = '{"é":[1E5,2]}';

function serveWith(t, options, handler) {
  const middleware = jsonMiddleware(options);
  return serve(t, (request, response) =>
    middleware(request, response, () => handler(response, request)),
  );
}

/** A handler that writes `chunks` one by one. */
const writing =
  (chunks, headers = {}) =>
  (response) => {
    response.writeHead(200, { ...JSON_TYPE, ...headers });
    for (const chunk of chunks) response.write(chunk);
    response.end();
  };

const HEADS = {
  setHeader: (response) => response.setHeader("content-type", "application/json; charset=UTF-8"),
  "an object": (response) =>
    response.writeHead(200, { "Content-Type": "application/problem+json", "Content-Length": 20 }),
  "a message": (response) => response.writeHead(200, "Fine", JSON_TYPE),
  "a list": (response) =>
    response.writeHead(200, ["Content-Type", "application/json", "Content-Length", "20"]),
  pairs: (response) => response.writeHead(200, [["Content-Type", "application/json"]]),
};

for (const [name, setHead] of Object.entries(HEADS)) {
  test(`a whole body gets its length in bytes, with headers by ${name}`, async (t) => {
    const { get } = await serveWith(t, {}, (response) => setHead(response).end(LOOSE));
    const { body, headers } = await get();
    assert.deepEqual([body, headers["content-length"]], [TIGHT, "14"]);
  });
}

test("the response behaves as Node's own does", async (t) => {
  const events = [];
  const { get } = await serveWith(t, {}, (response) => {
    response.writeHead(201, [
      "Content-Type",
      "application/json",
      "Set-Cookie",
      "a",
      "set-cookie",
      "b",
    ]);
    events.push(response.headersSent);
    response.write("5b20", "hex", () => events.push("written"));
    response.end("1 ]", () => events.push("ended"));
    events.push(response.writableEnded);
  });
  const { status, headers, body } = await get();
  await until(() => events.length === 4);
  assert.deepEqual(
    [status, headers["set-cookie"], body, events],
    [201, ["a", "b"], "[1]", [true, true, "written", "ended"]],
  );
});

test("a streamed body goes chunked, and NDJSON stays one record a line", async (t) => {
  const head = { "Content-Type": "application/x-ndjson", "Content-Length": 12 };
  const { get } = await serveWith(
    t,
    { prettyParam: "pretty" },
    writing(["[ 1 ]\n[", " 2 ]\n"], head),
  );
  for (const path of ["/", "/?pretty"]) {
    const { body, headers } = await get(path);
    assert.deepEqual(
      [body, headers["content-length"], headers["transfer-encoding"]],
      ["[1]\n[2]\n", undefined, "chunked"],
    );
  }
});

const LEFT_ALONE = [
  [200, { "Content-Type": "text/plain" }],
  [200, { "Content-Type": "text/event-stream" }],
  [200, { "Content-Type": "application/json-seq" }],
  [200, { "Content-Type": "application/json; charset=iso-8859-1" }],
  [200, { "Content-Encoding": "gzip" }],
  [200, { "Cache-Control": "public, no-transform" }],
  [200, { "Content-Digest": "sha-256=:x:" }],
  [200, { "X-Raw": "yes" }],
  [204, {}],
  [206, {}],
  [304, {}],
];

for (const [status, headers] of LEFT_ALONE) {
  test(`leaves alone ${status} ${JSON.stringify(headers)}`, async (t) => {
    const filter = (_, response) => !response.hasHeader("x-raw");
    const { get } = await serveWith(t, { filter }, (response) =>
      response.writeHead(status, { ...JSON_TYPE, ETag: '"v"', ...headers }).end(LOOSE),
    );
    const result = await get();
    assert.deepEqual(
      [result.body, result.headers.etag],
      [status === 204 || status === 304 ? "" : LOOSE, '"v"'],
    );
  });
}

test("pretty output is opt-in", async (t) => {
  const handler = writing(["[1]"]);
  const [plain, asking] = [
    await serveWith(t, {}, handler),
    await serveWith(t, { prettyParam: "p" }, handler),
  ];
  const results = await Promise.all([plain.get("/?p"), asking.get("/?p=0"), asking.get("/?x=1&p")]);
  assert.deepEqual(
    results.map(({ body }) => body),
    ["[1]", "[1]", "[\n  1\n]"],
  );
});

test("a strong tag becomes weak, and revalidates even if the handler compares exactly", async (t) => {
  const { get } = await serveWith(t, {}, (response, request) => {
    const status = request.headers["if-none-match"] === '"v"' ? 304 : 200;
    response.writeHead(status, { ...JSON_TYPE, ETag: '"v"' }).end(LOOSE);
  });
  assert.equal((await get()).headers.etag, 'W/"v"');
  const statuses = await Promise.all(
    ['W/"v"', 'W/"old"'].map((tag) => get("/", { headers: { "If-None-Match": tag } })),
  );
  assert.deepEqual(
    statuses.map(({ status, body }) => [status, body]),
    [
      [304, ""],
      [200, TIGHT],
    ],
  );
});

const BROKEN = [
  ["nothing sent yet", {}, ["  ", "[ 1, x ]"], "  [ 1, x ]"],
  ["a bad token", {}, ["[ 1, tr", "ash , 2 ]"], "[1,trash , 2 ]"],
  ["a missing comma", {}, ["[ 1 ", "2 ]"], "[1 2 ]"],
  ["a bad escape", {}, ['[ "a\\', 'x" , 2 ]'], '["a\\x" , 2 ]'],
  ["an early end", {}, ["[ 1, 2"], "[1,2"],
  [
    "tokens that wait for a width",
    COMPACT,
    [`[ "${"x".repeat(80)}", [ 1,`, " x ]"],
    `[\n  "${"x".repeat(80)}",\n  [\n    1,\n     x ]`,
  ],
  ["a value that is held", { sortKeys: true }, ['[ 1, { "b": 1, ', "x"], '[ 1, { "b": 1, x'],
];

for (const [name, options, chunks, expected] of BROKEN) {
  test(`invalid JSON passes on: ${name}`, async (t) => {
    const errors = [];
    const { get } = await serveWith(
      t,
      { ...options, onError: (error) => errors.push(error.name) },
      writing(chunks),
    );
    assert.deepEqual([(await get()).body, errors], [expected, ["JSONError"]]);
  });
}

test("an invalid whole body keeps its bytes and its headers", async (t) => {
  const { get } = await serveWith(t, {}, (response) =>
    response.writeHead(200, { ...JSON_TYPE, ETag: '"v"', "Content-Length": 5 }).end("[ 1 ,"),
  );
  const { body, headers } = await get();
  assert.deepEqual([body, headers.etag, headers["content-length"]], ["[ 1 ,", '"v"', "5"]);
});

test("Express: static files, HEAD, ranges and revalidation", async (t) => {
  const { root } = folderWith(t, { "a.json": LOOSE, "b.txt": LOOSE });
  const app = express().use(jsonMiddleware(), express.static(root));
  app.get("/sent", (_, response) => response.type("json").send(LOOSE));
  const { get } = await serve(t, app);
  for (const path of ["/a.json", "/sent"]) {
    const { body, headers } = await get(path);
    assert.deepEqual([body, headers["accept-ranges"]], [TIGHT, undefined]);
    assert.equal((await get(path, { headers: { "If-None-Match": headers.etag } })).status, 304);
    assert.equal((await get(path, { method: "HEAD" })).headers["content-length"], undefined);
  }
  const { etag, "last-modified": date } = (await get("/a.json")).headers;
  for (const condition of [{}, { "If-Range": etag }, { "If-Range": date }]) {
    const { status, body } = await get("/a.json", { headers: { Range: "bytes=2-", ...condition } });
    assert.deepEqual([status, body], [200, TIGHT]);
  }
  assert.equal((await get("/b.txt", { headers: { Range: "bytes=0-2" } })).body, '{ "');
});

test("Express: with compression mounted first, and res.flush()", async (t) => {
  const app = express().use(compression({ threshold: 0 }), jsonMiddleware());
  const items = Array.from(
    { length: 300 },
    (_, i) => `${" ".repeat(9)}"${String(i).repeat(9000)}",`,
  );
  app.get("/piped", (_, response) =>
    Readable.from(["[", ...items, "0]"]).pipe(response.type("json")),
  );
  app.get("/live", (_, response) => {
    response.type("json").write("[ 1, ");
    response.flush();
  });
  const { get, open } = await serve(t, app);
  const accept = { headers: { "Accept-Encoding": "gzip" } };
  assert.ok(
    gunzipSync((await get("/piped", accept)).bytes).toString() ===
      `[${items.join("").replaceAll(" ", "")}0]`,
  );
  const live = await open("/live", accept);
  assert.equal(String(await once(live.on("error", () => {}).pipe(createGunzip()), "data")), "[1,");
});

test("back-pressure holds inside a chunk, and a client that leaves frees the writer", async (t) => {
  const deep = `${"[".repeat(3000)}${"]".repeat(3000)},`;
  let [pulled, response, closed] = [0];
  const source = new Readable({
    highWaterMark: 1,
    read: () => source.push(pulled++ === 0 ? "[" : deep),
  });
  const { open } = await serveWith(t, { prettyParam: "p" }, (given) => {
    response = given.writeHead(200, JSON_TYPE).on("close", () => (closed = true));
    source.pipe(response);
  });
  const incoming = (await open("/?p")).on("error", () => {});
  let received = 0;
  incoming.on("data", (chunk) => (received += chunk.length) > 40e6 && incoming.pause());
  await until(() => incoming.isPaused());
  await setTimeout(100);
  assert.ok(pulled < 10, `${pulled} chunks of 18 MB each were taken`);
  assert.ok(response.writableLength < 1e6);
  incoming.destroy();
  await until(() => closed);
});

test("a handler's own 304 has the tag that the client holds", async (t) => {
  const { get } = await serveWith(t, {}, (response) =>
    response.writeHead(304, { ETag: '"v"' }).end(),
  );
  assert.equal((await get("/", { headers: { "If-None-Match": 'W/"v"' } })).headers.etag, 'W/"v"');
});

test('with etag: "keep" a conditional PUT succeeds', async (t) => {
  const handler = (response, { method, headers }) => {
    const isStale = method === "PUT" && headers["if-match"] !== '"v"';
    response.writeHead(isStale ? 412 : 200, { ...JSON_TYPE, ETag: '"v"' }).end(LOOSE);
  };
  for (const [etag, expected] of [
    ["weak", 412],
    ["keep", 200],
  ]) {
    const { get } = await serveWith(t, { etag }, handler);
    const { body, headers } = await get();
    const { status } = await get("/", { method: "PUT", headers: { "If-Match": headers.etag } });
    assert.deepEqual([body, status], [TIGHT, expected]);
  }
});

test("a 304 for another type keeps its tag", async (t) => {
  const { get } = await serveWith(t, {}, (response) =>
    response.writeHead(304, { "Content-Type": "text/html", ETag: '"v"' }).end(),
  );
  assert.equal((await get("/", { headers: { "If-None-Match": 'W/"v"' } })).headers.etag, '"v"');
});

test("a head that waits for its length is as final as any other", async (t) => {
  const codes = [];
  const { get } = await serveWith(t, {}, (response, { url }) => {
    response.writeHead(201, JSON_TYPE).statusCode = 500;
    try {
      if (url !== "/") response[url.slice(1)]("X-Late", "1");
    } catch (error) {
      codes.push(error.code);
    }
    response.end(LOOSE);
  });
  for (const path of ["/", "/setHeader", "/appendHeader", "/removeHeader", "/flushHeaders"]) {
    const { status, headers, body } = await get(path);
    assert.deepEqual([status, headers["x-late"], body], [201, undefined, TIGHT]);
  }
  assert.deepEqual(codes, Array(3).fill("ERR_HTTP_HEADERS_SENT"));
});

const CUT_SHORT = [
  ["a document", "application/json", "[ 1, 2"],
  ["records", "application/x-ndjson", "[ 1 ]\n"],
  ["a number", "application/json", "12"],
  ["nothing", "application/json", ""],
];

for (const [name, type, start] of CUT_SHORT) {
  test(`a body that falls short of its length fails in curl: ${name}`, async (t) => {
    const { origin } = await serveWith(t, {}, (response, { url }) => {
      response.writeHead(200, { "Content-Type": type, "Content-Length": 99, Connection: "close" });
      if (url === "/streamed") response.write(start);
      response.end(url === "/whole" ? start : undefined);
    });
    for (const args of [
      [`${origin}/whole`],
      [`${origin}/streamed`],
      ["-0", `${origin}/streamed`],
    ]) {
      const [status] = await once(spawn("curl", ["-q", "--noproxy", "*", ...args]), "close");
      assert.notEqual(status, 0, String(args));
    }
  });
}

test("a complete document with too great a length is served", async (t) => {
  const { get } = await serveWith(t, {}, writing([LOOSE], { "Content-Length": 99 }));
  assert.equal((await get()).body, TIGHT);
});

test("HTTP/1.0 gets a streamed body formatted only if that costs it no length", async (t) => {
  for (const [headers, expected] of [
    [{}, TIGHT],
    [{ "Content-Length": 20 }, LOOSE],
  ]) {
    const { origin } = await serveWith(t, {}, writing([LOOSE], headers));
    const socket = connect(new URL(origin).port, "127.0.0.1");
    socket.write("GET / HTTP/1.0\r\n\r\n");
    assert.equal((await text(socket)).split("\r\n\r\n")[1], expected);
  }
});

test("a digest in a trailer is never false", async (t) => {
  const { open } = await serveWith(t, {}, (response, { url }) => {
    response.writeHead(200, {
      ...JSON_TYPE,
      ...(url === "/announced" && { Trailer: "Content-Digest" }),
    });
    if (url !== "/whole") response.write(LOOSE);
    response.addTrailers({ "Content-Digest": "x", Other: "y" });
    response.end(url === "/whole" ? LOOSE : undefined);
  });
  const both = { "content-digest": "x", other: "y" };
  for (const [path, ...expected] of [
    ["/announced", LOOSE, both],
    ["/whole", LOOSE, both],
    ["/late", TIGHT, { other: "y" }],
  ]) {
    const incoming = await open(path);
    assert.deepEqual([await text(incoming), { ...incoming.trailers }], expected);
  }
});

test("a writer hears Node's error if the client has gone before the first write", async (t) => {
  let [arrived, failure] = [];
  const { origin } = await serveWith(t, {}, (response) => {
    arrived = response.setHeader("Content-Type", "application/json");
    response.on("close", () => response.write("[ 1", (error) => (failure = error)));
  });
  const leaving = request(origin)
    .on("error", () => {})
    .end();
  await until(() => arrived);
  leaving.destroy();
  await until(() => failure);
  assert.equal(failure.code, "ERR_STREAM_DESTROYED");
});

test("an end that waits for the client counts as an end", async (t) => {
  const seen = [];
  const deep = `${"[".repeat(2000)}${"]".repeat(2000)}`;
  const { get } = await serveWith(t, { prettyParam: "p" }, (response) => {
    response.writeHead(200, JSON_TYPE).write(deep);
    seen.push(response.on("error", () => {}).end().writableEnded);
    response.write("1", (error) => seen.push(error.code));
  });
  assert.equal((await get("/?p")).body.replace(/\s/g, ""), deep);
  assert.deepEqual(seen, [true, "ERR_STREAM_WRITE_AFTER_END"]);
});

test("bad options are refused at once", () => {
  assert.throws(() => jsonMiddleware({ filtr: () => true }), /"filtr".*"filter"/);
});
