// What ships: the files in dist/, reached as a user's program reaches them.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import * as source from "../../src/index.js";
import { CORE_OPTIONS } from "../../src/settings/schema.js";
import { Random, document, layout, layoutRules, mutateText } from "../fuzz/generate.js";
import { CASES } from "../support/cases.js";
import { folderWith } from "../support/folder.js";

const require = createRequire(import.meta.url);
const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const UMD_PATH = `${ROOT}/dist/json-reflow.umd.min.js`;

const EXPORTS = {
  "json-reflow":
    "CANONICAL COMPACT FormatStream JSONError JSONFormatter MINI PRETTIER PRETTY TABLE WIDE format formatBytes parse parseStream version",
  "json-reflow/core": "FormatStream JSONError JSONFormatter MINI PRETTY format formatBytes version",
  "json-reflow/node": "createFormatStream formatFile",
  "json-reflow/http": "formatResponse jsonMiddleware",
  "json-reflow/partial": "JSONError PartialParser parsePartial",
  "json-reflow/rules": "JSONNode get reshape vscodeSettings",
  "json-reflow/values": "TimeSpan indentText inspect sprintf sprintfWithOptions stringify template",
};

const namesOf = (module) =>
  Object.keys(module)
    .filter((name) => name !== "default")
    .sort()
    .join(" ");

function bundle(contents, options) {
  return buildSync({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    write: false,
    logLevel: "silent",
    ...options,
  }).outputFiles[0].text;
}

function node(...args) {
  return execFileSync(process.execPath, args, { cwd: ROOT, encoding: "utf8" });
}

test("each entry point has exactly its names, as ESM and as CommonJS", async () => {
  for (const [entry, names] of Object.entries(EXPORTS)) {
    assert.deepEqual([namesOf(await import(entry)), namesOf(require(entry))], [names, names]);
  }
  assert.equal(namesOf(require(UMD_PATH)), EXPORTS["json-reflow"]);
  const Required = require("json-reflow");
  assert.equal(new Required().end("[ 1 ]").flush(), "[1]");
  assert.equal(Required.version, require("../../package.json").version);
});

test("entry points share one JSONError", async () => {
  for (const load of [require, (entry) => import(entry)]) {
    const [{ JSONError }, { stringify }] = [
      await load("json-reflow"),
      await load("json-reflow/values"),
    ];
    assert.throws(() => stringify(1, { select: "/a" }), JSONError);
  }
});

test("the minified bundle does all that the source does", () => {
  const umd = require(UMD_PATH);
  const outcome = (api, input, options) => {
    const repairs = [];
    try {
      return [
        api.format(input, { ...options, onRepair: (repair) => repairs.push(repair) }),
        repairs,
      ];
    } catch (error) {
      return [{ ...error, message: error.message }, repairs];
    }
  };
  const inputs = CASES.filter(({ options }) => !options?.encoding).map(
    ({ input, preset, options }) => [input, { ...source[preset], ...options }],
  );
  for (let seed = 0; seed < 400; seed++) {
    const random = new Random(seed);
    const options = {
      ...layout(random),
      syntax: "repair",
      rules: layoutRules(random),
      color: random.pick([false, "ansi", "html"]),
    };
    inputs.push([mutateText(random, document(random, { jsonc: true })), options]);
  }
  for (const [input, options] of inputs) {
    assert.deepEqual(outcome(umd, input, options), outcome(source, input, options));
  }
});

for (const name of ["json-reflow", "json-reflow.core"]) {
  const path = `${ROOT}/dist/${name}.umd.min.js`;

  test(`the bundle ${name} holds nothing of Node`, () => {
    assert.doesNotMatch(
      readFileSync(path, "utf8"),
      /\bBuffer\b|\bprocess\b|require\(|["']node:|iconv/,
    );
  });

  test(`the source map of ${name} leads to the TypeScript, by relative paths`, () => {
    const script = `require(${JSON.stringify(path)}).format("[")`;
    const { stderr } = spawnSync(process.execPath, ["--enable-source-maps", "-e", script]);
    assert.match(String(stderr), /at .*src.formatter.whole\.ts:\d+/);
    const { sources } = JSON.parse(readFileSync(`${path}.map`, "utf8"));
    for (const source of sources) assert.match(source, /^\.\.\/(src|node_modules)\//);
  });
}

test("the core bundle is at most 20 KB gzipped", () => {
  const { length } = gzipSync(readFileSync(`${ROOT}/dist/json-reflow.core.umd.min.js`));
  assert.ok(length <= 20_000, `${length} bytes`);
});

test("the core entry and its bundle format as the full one does, and name it for the rest", async () => {
  const core = require(`${ROOT}/dist/json-reflow.core.umd.min.js`);
  for (const api of [core, require("json-reflow/core"), await import("json-reflow/core")]) {
    assert.equal(namesOf(api), EXPORTS["json-reflow/core"]);
    for (let seed = 0; seed < 100; seed++) {
      const random = new Random(seed);
      const text = document(random);
      const options = { ...random.pick([api.MINI, api.PRETTY]), commaFirst: random.oneIn(2) };
      const bytes = Buffer.from(text, random.pick(["utf8", "utf16le"]));
      assert.equal(
        new api.JSONFormatter(options).end(bytes).flush(),
        source.format(bytes, options),
      );
    }
    assert.throws(() => api.format("[1,]"), { name: "JSONError", index: 3 });
    assert.throws(() => api.format("1", { width: 9 }), {
      name: "TypeError",
      message: /"width".*"json-reflow"/,
    });
  }
});

test("the core bundle, whose properties are shortened, keeps each option and method", async () => {
  const path = `${ROOT}/dist/json-reflow.core.umd.min.js`;
  const core = require(path);
  const text = '{"a": [1e2, [], "é"], "b": {"c": null}}';
  for (const [name, { choices }] of Object.entries(CORE_OPTIONS)) {
    for (const value of choices.length > 0 ? choices : ["\r\n"]) {
      const options = { ...source.PRETTY, [name]: value };
      assert.equal(core.format(text, options), source.format(text, options));
    }
  }
  const methodsOf = (Formatter) =>
    Object.getOwnPropertyNames(Object.getPrototypeOf(Formatter.prototype));
  assert.deepEqual(methodsOf(core), methodsOf(source.JSONFormatter));
  const stream = new Blob([text]).stream().pipeThrough(new core.FormatStream());
  assert.equal(await new Response(stream).text(), source.format(text));
  const long = JSON.stringify(Array(500).fill(JSON.parse(text)));
  assert.equal(core.format(core.format(long, core.PRETTY)), long);
});

test("importing needs no TextEncoder, which Jest's jsdom lacks", () => {
  const without = "delete globalThis.TextEncoder; delete globalThis.TextDecoder;";
  const entries = Object.keys(EXPORTS)
    .map((entry) => `require("${entry}");`)
    .join("");
  const use = `console.log(require("json-reflow").format('[ "a long é string" ]'))`;
  assert.equal(
    node("-e", `${without} ${entries} require("${UMD_PATH}"); ${use}`),
    '["a long é string"]\n',
  );
});

test("iconv-lite is loaded only for a code page", () => {
  const steps = `const loaded = () => Object.keys(require.cache).some((file) => file.includes("iconv-lite"));
    reflow.format("1", { encoding: "utf-16le" });
    console.log(loaded(), reflow.format(Buffer.of(34, 128, 34), { encoding: "cp1252" }), loaded());`;
  assert.equal(node("-e", `const reflow = require("json-reflow"); ${steps}`), 'false "€" true\n');
  assert.equal(
    node("-e", `import("json-reflow").then((reflow) => { ${steps} })`),
    'false "€" true\n',
  );
});

test("iconv-lite is still found after bundling with esbuild", (t) => {
  const program = `import { format } from "json-reflow"; console.log(format(Buffer.of(34, 176, 34), { encoding: "cp437" }));`;
  const folder = folderWith(t, {
    "a.cjs": bundle(program, { platform: "node", format: "cjs" }),
    "a.mjs": bundle(program, { platform: "node", format: "esm" }),
  });
  for (const name of folder.list()) assert.equal(node(folder.path(name)), '"░"\n');
});

test("all but the Node entry bundle for a browser, and unused values are left out", () => {
  const browser = { platform: "browser", format: "esm", minify: true };
  for (const entry of Object.keys(EXPORTS).filter((name) => !name.endsWith("/node"))) {
    assert.doesNotMatch(bundle(`export * from "${entry}"`, browser), /iconv/);
    assert.doesNotMatch(bundle(`module.exports = require("${entry}")`, browser), /iconv/);
  }
  const small = bundle('export { indentText } from "json-reflow/values"', browser);
  assert.doesNotMatch(small, /WebAssembly|September|Circular/);
});
