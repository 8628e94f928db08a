import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { useBrowser } from "../support/browser.js";
import { serve } from "../support/server.js";

const [BUNDLE, CORE] = ["json-reflow", "json-reflow.core"].map((name) =>
  readFileSync(new URL(`../../dist/${name}.umd.min.js`, import.meta.url), "utf8"),
);
const INPUT = '{"a": [1.50, "é"], "b": {}}';
const EXPECTED = '{\n  "a": [\n    1.50,\n    "é"\n  ],\n  "b": {}\n}';

/** Counts the instances of WebAssembly that are made. */
const SPY = `self.instances = 0;
  WebAssembly.Instance = new Proxy(WebAssembly.Instance, { construct: (type, args) => (self.instances++, new type(...args)) });`;
const FORMAT = `[JSONFormatter.format(${JSON.stringify(INPUT)}, JSONFormatter.PRETTY), instances]`;

const openPage = useBrowser();

/** Opens a page that loads `scripts` in order. */
async function pageWith(t, scripts, headers = {}) {
  const { origin } = await serve(t, ({ url }, response) => {
    const script = url === "/bundle" ? BUNDLE : scripts[url.slice(1)];
    const type = script ? "text/javascript" : "text/html";
    response.writeHead(200, { "Content-Type": `${type}; charset=utf-8`, ...headers });
    response.end(
      script ?? `<body>${scripts.map((_, index) => `<script src="/${index}"></script>`).join("")}`,
    );
  });
  return openPage(t, origin);
}

for (const [name, bundle] of Object.entries({ full: BUNDLE, core: CORE })) {
  test(`the ${name} bundle's global is the class, and runs on the kernel`, async (t) => {
    const page = await pageWith(t, [SPY, bundle]);
    assert.deepEqual(await page.evaluate(FORMAT), [EXPECTED, 1]);
    assert.equal(await page.evaluate('new JSONFormatter().end("[ 1 ]").flush()'), "[1]");
  });

  test(`with an AMD loader the ${name} bundle defines a module and no global`, async (t) => {
    const loader = "self.define = (factory) => (self.loaded = factory()); define.amd = {};";
    const page = await pageWith(t, [loader, bundle]);
    assert.deepEqual(await page.evaluate('[loaded.format("[ 1 ]"), typeof JSONFormatter]'), [
      "[1]",
      "undefined",
    ]);
  });
}

test("it runs in a worker", async (t) => {
  const page = await pageWith(t, []);
  const source = `${SPY}; importScripts(location.origin + "/bundle"); postMessage(${FORMAT});`;
  const answer = `new Promise((resolve) => {
    new Worker(URL.createObjectURL(new Blob([${JSON.stringify(source)}]))).onmessage = ({ data }) => resolve(data);
  })`;
  assert.deepEqual(await page.evaluate(answer), [EXPECTED, 1]);
});

test("under script-src 'self' WebAssembly is refused and the result is the same", async (t) => {
  const page = await pageWith(t, [SPY, BUNDLE, `self.result = ${FORMAT}`], {
    "Content-Security-Policy": "script-src 'self'",
  });
  assert.deepEqual(await page.evaluate("result"), [EXPECTED, 0]);
});

test("FormatStream takes a response's body, in a code page too", async (t) => {
  const page = await pageWith(t, [BUNDLE]);
  const text = await page.evaluate(`new Response(
    new Response(new Uint8Array([0x5b, 0x20, 0x22, 0x80, 0x22, 0x5d])).body
      .pipeThrough(new JSONFormatter.FormatStream({ encoding: "windows-1252" }))
  ).text()`);
  assert.equal(text, '["€"]');
});

test("parseStream takes a response's body", async (t) => {
  const page = await pageWith(t, [BUNDLE]);
  const items = await page.evaluate(`Array.fromAsync(
    JSONFormatter.parseStream(new Response('{"items": [{"a": 1}, 2]}').body, { select: "/items/*" })
  )`);
  assert.deepEqual(items, [{ a: 1 }, 2]);
});
