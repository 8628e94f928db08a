// Random sequences of calls on a response must come to the same with the middleware as without it.
import assert from "node:assert/strict";
import { once } from "node:events";
import http from "node:http";
import http2 from "node:http2";
import { buffer } from "node:stream/consumers";
import { test } from "node:test";
import { runInNewContext } from "node:vm";
import { gunzipSync } from "node:zlib";
import compression from "compression";
import express5 from "express";
import session from "express-session";
import express4 from "express4";
import Fastify from "fastify";
import Koa from "koa";
import { jsonMiddleware } from "../../src/http/index.js";
import { COMPACT } from "../../src/index.js";
import { Random } from "../fuzz/generate.js";
import { folderWith } from "../support/folder.js";

const BODY = JSON.stringify({ é: [1, 2, { a: "x".repeat(90) }], b: null }, null, 1);
const SEEDS = 40;

function asChunk(random, text) {
  const foreign = () => runInNewContext("Uint8Array.from(bytes)", { bytes: Buffer.from(text) });
  return random.pick([
    () => [text],
    () => [Buffer.from(text)],
    () => [foreign()],
    () => [Buffer.from(text).toString("hex"), "hex"],
  ])();
}

/** Makes the calls that a seed stands for, and logs all that a handler can see of them. */
function play(seed, request, response, log) {
  const random = new Random(seed);
  const call = (name, ...args) => {
    try {
      response[name](...args);
      log.push([name, response.headersSent, response.writableEnded]);
    } catch (error) {
      log.push([name, error.code]);
    }
  };
  const callback = (name) =>
    random.oneIn(2) ? [(error) => log.late.push([name, error?.code])] : [];
  response.on("error", (error) => log.late.push(["error", error.code]));
  if (request.session && random.oneIn(2)) request.session.seen = true;

  const head = {
    "Content-Type": random.pick([
      "application/json",
      "application/json",
      "application/json",
      "text/plain",
    ]),
    ...(random.oneIn(3) && { "Content-Length": Buffer.byteLength(BODY) }),
    ...(random.oneIn(3) && { ETag: '"v"' }),
    ...(random.oneIn(3) && { "Set-Cookie": ["a=1", "b=2"] }),
  };
  const status = random.pick([200, 200, 201, 404]);
  const form = random.below(4);
  if (form < 2) {
    response.statusCode = status;
    for (const field of Object.entries(head)) call("setHeader", ...field);
    if (form === 1) call(...random.pick([["flushHeaders"], ["writeHead", status]]));
  } else call("writeHead", status, form === 2 ? head : Object.entries(head).flat());

  const mischief = [
    () => call("setHeader", "X-Late", "1"),
    () => call("write", 5),
    () => response.headersSent && call("writeHead", 500),
    () => !head["Content-Length"] && call("addTrailers", { "X-Trailer": "1" }),
    () => {
      const listener = () => {};
      const before = response.listenerCount("drain");
      response.once("drain", listener).off("drain", listener);
      log.push(response.listenerCount("drain") - before);
    },
  ];
  let rest = request.method === "HEAD" ? "" : BODY;
  for (let steps = random.below(4); steps > 0; steps--) {
    if (random.oneIn(2)) random.pick(mischief)();
    else if (rest) {
      const cut = random.below(rest.length);
      call("write", ...asChunk(random, rest.slice(0, cut)), ...callback("write"));
      rest = rest.slice(cut);
    }
  }
  call("end", ...(rest ? asChunk(random, rest) : [undefined]), ...callback("end"));
  if (random.oneIn(5)) call("end");
}

function expressStack(express, order) {
  return (middleware, handler, root) => {
    const parts = {
      ours: middleware,
      session: session({
        secret: "test",
        genid: () => "id",
        resave: false,
        saveUninitialized: true,
      }),
      compression: compression({ threshold: 0 }),
      static: express.static(root),
    };
    return http.createServer(express().use(...order.map((name) => parts[name]), handler));
  };
}

function permutations(names) {
  if (names.length < 2) return [names];
  return names.flatMap((name) =>
    permutations(names.filter((other) => other !== name)).map((rest) => [name, ...rest]),
  );
}

const plain = (middleware, handler) => (request, response) =>
  middleware(request, response, () => handler(request, response));

const STACKS = {
  "node:http": (...parts) => http.createServer(plain(...parts)),
  "node:http, strict about bodies": (...parts) =>
    http.createServer({ rejectNonStandardBodyWrites: true }, plain(...parts)),
  "HTTP/2": (...parts) => http2.createServer(plain(...parts)),
  Koa: (...parts) =>
    http.createServer(
      new Koa()
        .use((context) => {
          context.respond = false;
          plain(...parts)(context.req, context.res);
        })
        .callback(),
    ),
  async Fastify(middleware, handler) {
    const app = Fastify().addHook("onRequest", (request, reply, done) =>
      middleware(request.raw, reply.raw, done),
    );
    await app.all("/*", (request, reply) => void handler(request.raw, reply.hijack().raw)).ready();
    return app.server;
  },
};
for (const [version, express] of [
  [4, express4],
  [5, express5],
]) {
  for (const order of permutations(["ours", "session", "compression"])) {
    STACKS[`Express ${version}: ${order.join(", ")}`] = expressStack(express, [...order, "static"]);
  }
  STACKS[`Express ${version}: static first`] = expressStack(express, ["static", "ours"]);
}

async function ask(origin, isHttp2, method, path, headers) {
  if (!isHttp2) {
    const [incoming] = await once(
      http.request(origin + path, { method, headers, agent: false }).end(),
      "response",
    );
    return {
      bytes: await buffer(incoming),
      status: incoming.statusCode,
      headers: incoming.headers,
      trailers: { ...incoming.trailers },
    };
  }
  const client = http2.connect(origin);
  const stream = client.request({ ":method": method, ":path": path, ...headers });
  let trailers = {};
  stream.on("trailers", (given) => (trailers = Object.fromEntries(Object.entries(given))));
  const [head] = await once(stream, "response");
  const bytes = await buffer(stream);
  client.close();
  return {
    bytes,
    status: head[":status"],
    headers: Object.fromEntries(Object.entries(head)),
    trailers,
  };
}

/** Starts a stack, and returns the function that gives all that is seen of one request. */
async function start(t, name, middleware, root) {
  let log;
  const handler = (request, response) => play(Number(request.url.slice(1)), request, response, log);
  const server = (await STACKS[name](middleware, handler, root)).listen(0, "127.0.0.1");
  t.after(() => server.close());
  await once(server, "listening");
  return async (...args) => {
    log = Object.assign([], { late: [] });
    const { bytes, status, headers, trailers } = await ask(
      `http://127.0.0.1:${server.address().port}`,
      name === "HTTP/2",
      ...args,
    );
    await new Promise(setImmediate);
    const {
      "content-length": length,
      "transfer-encoding": _,
      "accept-ranges": __,
      date: ___,
      etag,
      ...others
    } = headers;
    if (length !== undefined && args[0] !== "HEAD" && status !== 304) {
      assert.equal(bytes.length, Number(length));
    }
    const text = String(
      headers["content-encoding"] && bytes.length > 0 ? gunzipSync(bytes) : bytes,
    );
    const body = /json/.test(headers["content-type"]) && text ? JSON.parse(text) : text;
    // `compression` drops some callbacks, and fewer with us in front of it.
    if (name.includes("compression")) log.late = [];
    return {
      status,
      others,
      etag: etag?.replace("W/", ""),
      body,
      trailers,
      calls: [...log],
      late: log.late.sort(),
    };
  };
}

for (const name of Object.keys(STACKS)) {
  test(`the middleware is invisible but for the body: ${name}`, async (t) => {
    const { root } = folderWith(t, { "a.json": BODY });
    const without = await start(t, name, (_, __, next) => next(), root);
    const variants = [
      await start(t, name, jsonMiddleware(), root),
      await start(t, name, jsonMiddleware(COMPACT), root),
    ];
    for (let seed = 0; seed < SEEDS; seed++) {
      const path = seed === 0 && name.startsWith("Express") ? "/a.json" : `/${seed}`;
      const args = [
        seed % 7 === 3 ? "HEAD" : "GET",
        path,
        seed % 3 === 1 ? { "accept-encoding": "gzip" } : {},
      ];
      assert.deepEqual(
        { seed, ...(await variants[seed % 2](...args)) },
        { seed, ...(await without(...args)) },
      );
    }
  });
}

for (const name of ["node:http, strict about bodies", "HTTP/2"]) {
  test(`our 304 drops the handler's body without an error: ${name}`, async (t) => {
    const get = await start(t, name, jsonMiddleware());
    let revalidated = 0;
    for (let seed = 0; seed < SEEDS * 2; seed++) {
      const { status, body, calls, late } = await get("GET", `/${seed}`, {
        "if-none-match": 'W/"v"',
      });
      if (status !== 304) continue;
      revalidated++;
      assert.doesNotMatch(
        JSON.stringify([calls, late]),
        /BODY_NOT_ALLOWED|AFTER_END|INVALID_STREAM/,
      );
      assert.equal(body, "");
    }
    assert.ok(revalidated > 3);
  });
}
