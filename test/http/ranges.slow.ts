// Byte ranges, judged by the clients that resume downloads and the servers that serve ranges.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { Readable } from "node:stream";
import { describe, test } from "node:test";
import fastifyStatic from "@fastify/static";
import express from "express";
import Fastify from "fastify";
import { createProxyMiddleware } from "http-proxy-middleware";
import Koa from "koa";
import koaStatic from "koa-static";
import { formatResponse, jsonMiddleware } from "../../src/http/index.js";
import { PRETTY } from "../../src/index.js";
import { folderWith } from "../support/folder.js";
import { serve } from "../support/server.js";

const VALUE = Array.from({ length: 40 }, (_, id) => ({ id, tags: ["a", "b"] }));
const SOURCE = JSON.stringify(VALUE, null, 1);
const MINIFIED = JSON.stringify(VALUE);
const FILES = { "a.json": SOURCE, "fixed.json": SOURCE, "a.txt": SOURCE, "tight.json": MINIFIED };
const JSON_TYPE = { "Content-Type": "application/json" };

/** Express and Koa log a 416, and a client that leaves, unless they are told that this is a test. */
const quietExpress = () => express().set("env", "test");
const quietKoa = () => Object.assign(new Koa(), { silent: true });

function markFixed(set, path) {
  if (path.endsWith("fixed.json")) set("Cache-Control", "no-transform");
}

function staticFiles(root) {
  const setHeaders = (response, path) =>
    markFixed((...field) => response.setHeader(...field), path);
  return express.static(root, { setHeaders });
}

/** Each gives a request handler that serves the files in `root` through `middleware`. */
const SERVERS = {
  Express: (t, middleware, root) => quietExpress().use(middleware, staticFiles(root)),
  Koa: (t, middleware, root) =>
    quietKoa()
      .use((context, next) => {
        middleware(context.req, context.res);
        markFixed((...field) => context.set(...field), context.path);
        return next();
      })
      .use(koaStatic(root))
      .callback(),
  async Fastify(t, middleware, root) {
    const app = Fastify()
      .addHook("onRequest", (request, reply, done) => middleware(request.raw, reply.raw, done))
      .addHook("onSend", async (request, reply) => {
        markFixed((...field) => reply.header(...field), request.url);
      });
    await app.register(fastifyStatic, { root }).ready();
    return app.routing;
  },
  async "a proxy"(t, middleware, root) {
    const { origin } = await serve(t, quietExpress().use(staticFiles(root)));
    return quietExpress().use(middleware, createProxyMiddleware({ target: origin }));
  },
};

const CLIENTS = {
  wget: (url, file) => ["--no-config", "--no-proxy", "-q", "--tries=1", "-c", "-O", file, url],
  curl: (url, file) => ["-q", "--noproxy", "*", "-s", "-C", "-", "-o", file, url],
};

/** Goes on with a download that stopped after `start`. Gives the file, if the client succeeds. */
async function resume(t, client, url, start) {
  const { path, read } = folderWith(t);
  writeFileSync(path("download"), start);
  const [status] = await once(spawn(client, CLIENTS[client](url, path("download"))), "close");
  if (status === 0) return read("download");
  assert.equal(read("download"), start, `${client} has changed the file`);
  return undefined;
}

for (const [name, createHandler] of Object.entries(SERVERS)) {
  const start = async (t, middleware) =>
    serve(t, await createHandler(t, middleware, folderWith(t, FILES).root));

  describe(name, () => {
    test("a resumed download is whole, or fails", async (t) => {
      const { origin } = await start(t, jsonMiddleware());
      const part = MINIFIED.slice(0, 100);
      const readsRangeFirst = name === "Fastify" || name === "a proxy";
      assert.equal(
        await resume(t, "wget", `${origin}/a.json`, part),
        readsRangeFirst ? undefined : MINIFIED,
      );
      // curl cannot use a whole body in place of a part.
      assert.equal(await resume(t, "curl", `${origin}/a.json`, part), undefined);
    });

    test("so is one that has passed the length of the unformatted file", async (t) => {
      const { origin } = await start(t, jsonMiddleware(PRETTY));
      const whole = JSON.stringify(VALUE, null, 2);
      for (const client of Object.keys(CLIENTS)) {
        const part = whole.slice(0, MINIFIED.length + 9);
        assert.equal((await resume(t, client, `${origin}/tight.json`, part)) ?? whole, whole);
      }
    });

    test("a range from the start gets the whole body", async (t) => {
      const { get } = await start(t, jsonMiddleware());
      const { status, headers, body } = await get("/a.json", { headers: { Range: "bytes=0-" } });
      assert.deepEqual([status, headers["content-range"], body], [200, undefined, MINIFIED]);
    });

    test("ranges of what is left alone are as without the middleware", async (t) => {
      const filter = (request) => !request.url.endsWith("/a.json");
      const root = folderWith(t, FILES).root;
      const [ours, plain] = await Promise.all(
        [jsonMiddleware({ ...PRETTY, filter }), (_, __, next) => next?.()].map(async (middleware) =>
          serve(t, await createHandler(t, middleware, root)),
        ),
      );
      for (const path of ["/a.json", "/fixed.json", "/a.txt"]) {
        for (const range of ["bytes=5-20", "bytes=0-", "bytes=-4", "items=0-1"]) {
          const [actual, expected] = await Promise.all(
            [ours, plain].map(({ get }) => get(path, { headers: { Range: range } })),
          );
          expected.headers.date = actual.headers.date;
          assert.deepEqual(actual, expected);
        }
        assert.equal(await resume(t, "wget", ours.origin + path, SOURCE.slice(0, 100)), SOURCE);
      }
      assert.equal(await resume(t, "wget", `${ours.origin}/a.txt`, SOURCE), SOURCE);
    });
  });
}

test("a filter cannot tell a resumed download from the first", async (t) => {
  const filters = [
    ({ headers }) => !headers.range && !headers["if-range"],
    (_, response) => !response.hasHeader("content-range"),
  ];
  for (const filter of filters) {
    for (const [name, expected] of [
      ["Express", MINIFIED],
      ["a proxy", undefined],
    ]) {
      const { root } = folderWith(t, FILES);
      const { origin } = await serve(t, await SERVERS[name](t, jsonMiddleware({ filter }), root));
      assert.equal(await resume(t, "wget", `${origin}/a.json`, MINIFIED.slice(0, 100)), expected);
    }
  }
});

test("a 416 passes only if the path or a type shows that the body is not JSON", async (t) => {
  const { get } = await serveWith(t, PRETTY, ({ headers }, response) => {
    if (headers["x-before"]) response.setHeader("Content-Type", headers["x-before"]);
    response.writeHead(416, headers["x-type"] ? { "Content-Type": headers["x-type"] } : {}).end();
  });
  for (const [path, before, type, expected] of [
    ["/v1.data", "", "text/html", 400],
    ["/users/jo.smith", "", "", 400],
    ["/pkg/chart.js", "", "application/json", 400],
    ["/bucket/key", "", "application/xml", 400],
    ["/about/a.txt", "application/json", "text/html", 400],
    ["/a.tar.gz", "", "application/json", 416],
    ["/blob", "", "application/octet-stream", 416],
    ["/blob", "video/mp4", "text/html", 416],
  ]) {
    const headers = { Range: "bytes=99-", "X-Before": before, "X-Type": type };
    assert.deepEqual([path, (await get(path, { headers })).status], [path, expected]);
  }
});

test("a complete download of a static file without an extension is a success", async (t) => {
  const { root } = folderWith(t, { blob: SOURCE });
  const { origin } = await serve(t, SERVERS.Express(t, jsonMiddleware(PRETTY), root));
  assert.equal(await resume(t, "wget", `${origin}/blob`, SOURCE), SOURCE);
});

function serveWith(t, options, handler) {
  const middleware = jsonMiddleware(options);
  return serve(t, (request, response) =>
    middleware(request, response, () => handler(request, response)),
  );
}

/** Answers with the part of `SOURCE` that the request names, if it names one. */
function sendRange(request, response) {
  const from = Number(/^bytes=(\d+)-$/.exec(request.headers.range)?.[1] ?? 0);
  const part = from > 0 && {
    "Content-Range": `bytes ${from}-${SOURCE.length - 1}/${SOURCE.length}`,
  };
  const head = { ...JSON_TYPE, ...part, "Content-Length": SOURCE.length - from, ETag: '"v"' };
  response.writeHead(part ? 206 : 200, head).end(SOURCE.slice(from));
}

test("the refusal says why, is not cached, and is a failure for a file of any length", async (t) => {
  const { origin, get } = await serveWith(t, {}, sendRange);
  const { status, headers, body } = await get("/", { headers: { Range: "bytes=2-" } });
  assert.deepEqual(
    [status, headers["cache-control"], headers.etag, headers["content-range"]],
    [400, "no-store", undefined, undefined],
  );
  assert.match(body, /without Range/);
  assert.equal(await resume(t, "curl", origin, MINIFIED.slice(0, body.length)), undefined);
  assert.equal((await get("/", { method: "HEAD", headers: { Range: "bytes=2-" } })).status, 400);
});

test("the filter judges a part by the whole body", async (t) => {
  const filter = (_, response) =>
    response.statusCode === 200 && response.getHeader("content-length") > 100;
  const { get } = await serveWith(t, { filter }, sendRange);
  assert.equal((await get()).body, MINIFIED);
  assert.equal((await get("/", { headers: { Range: `bytes=${SOURCE.length - 5}-` } })).status, 400);
});

test("a header that is set after the type brings the range back", async (t) => {
  const filter = (_, response) => !response.getHeader("x-mode").includes("raw");
  const { get } = await serveWith(t, { filter }, (request, response) => {
    response.setHeader("Content-Type", "application/json").setHeader("X-Mode", "usual");
    response.setHeader(...JSON.parse(request.headers["x-set"]));
    response.end(`[ ${JSON.stringify([request.headers.range, request.headers["if-range"]])} ]`);
  });
  const ask = async (...field) =>
    (await get("/", { headers: { Range: "bytes=2-", "X-Set": JSON.stringify(field) } })).body;
  assert.match(await ask("X-Other", "1"), /^\[\[null,/);
  assert.equal(await ask("X-Mode", "raw"), '[ ["bytes=2-",null] ]');
  assert.equal(await ask("Cache-Control", "no-transform"), '[ ["bytes=2-",null] ]');
  assert.equal(await ask("Content-Type", "video/mp4"), '[ ["bytes=2-",null] ]');
});

test("ranges in other units reach the handler, and its answer reaches the client", async (t) => {
  const { get } = await serveWith(t, PRETTY, (request, response) => {
    response.setHeader("Content-Type", "application/json");
    const head = { "Content-Range": `${request.headers.range.replace("=", " ")}/9` };
    response.writeHead(Number(request.url.slice(1)), head).end("[ 1 ]");
  });
  for (const expected of [200, 206, 416]) {
    const { status, headers, body } = await get(`/${expected}`, {
      headers: { Range: "items=0-1" },
    });
    assert.deepEqual([status, headers["content-range"], body], [expected, "items 0-1/9", "[ 1 ]"]);
  }
});

test("formatResponse gives no part of a JSON body either", async (t) => {
  const upstream = await serve(t, quietExpress().use(staticFiles(folderWith(t, FILES).root)));
  const { origin, get } = await serve(t, async (request, response) => {
    const headers = request.headers.range ? { Range: request.headers.range } : {};
    const result = formatResponse(await fetch(upstream.origin + request.url, { headers }));
    response.writeHead(result.status, Object.fromEntries(result.headers));
    Readable.fromWeb(result.body).pipe(response);
  });
  for (const client of Object.keys(CLIENTS)) {
    assert.equal(await resume(t, client, `${origin}/a.json`, MINIFIED.slice(0, 100)), undefined);
    assert.equal(await resume(t, client, `${origin}/fixed.json`, SOURCE.slice(0, 100)), SOURCE);
  }
  const { status, body } = await get("/a.json", { headers: { Range: "bytes=0-" } });
  assert.deepEqual([status, body], [200, MINIFIED]);
});

test("the filter judges a 416 by the body that it may be about", async (t) => {
  const type = (response) => response.getHeader("content-type");
  const length = (response) => Number(response.getHeader("content-length"));
  const page = { "Content-Type": "text/html", "Content-Length": 0 };
  const counted = { "Content-Range": "bytes */500" };
  for (const [accepts, head, expected] of [
    [(response) => /^application\/json/.test(type(response)), page, 400],
    [(response) => /ndjson/.test(type(response)), {}, 400],
    [(response) => length(response) < 1000, counted, 400],
    [(response) => length(response) < 1000, {}, 400],
    [(response) => length(response) > 1000, page, 400],
    [(response) => length(response) > 1000, { ...page, ...counted }, 416],
    [() => false, {}, 416],
  ]) {
    const options = { ...PRETTY, filter: (_, response) => accepts(response) };
    const { get } = await serveWith(t, options, (_, response) =>
      response.writeHead(416, head).end(),
    );
    const { status, headers } = await get("/", { headers: { Range: "bytes=600-" } });
    assert.equal(status, expected, String(accepts));
    if (status === 416) assert.equal(headers["content-type"], head["Content-Type"]);
  }
});

test("formatResponse refuses a 416 that may hide the end of a longer body", async (t) => {
  const { origin } = await serve(t, quietExpress().use(staticFiles(folderWith(t, FILES).root)));
  const fetched = (path) => fetch(origin + path, { headers: { Range: "bytes=99999-" } });
  const made = (headers) => new Response(null, { status: 416, headers });
  for (const [response, options, expected] of [
    [await fetched("/tight.json"), PRETTY, 400],
    [await fetched("/tight.json"), {}, 416],
    [await fetched("/a.txt"), PRETTY, 416],
    [made({ ...JSON_TYPE, "Content-Range": "bytes */9" }), PRETTY, 400],
    [made({}), PRETTY, 400],
    [made({ ...JSON_TYPE, "Content-Range": "items */9" }), PRETTY, 416],
    [made({ "Content-Type": "video/mp4" }), PRETTY, 416],
  ]) {
    assert.equal(formatResponse(response, options).status, expected);
  }
});
