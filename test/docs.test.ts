// Runs the examples of the README and the manual, against the built package.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import * as reflow from "../src/index.js";
import { shell } from "./support/command.js";
import { folderWith } from "./support/folder.js";
import { everyWay } from "./support/run.js";
import { serve } from "./support/server.js";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const MANUAL = readdirSync(join(ROOT, "docs")).filter((name) => name.endsWith(".md"));
const PAGES = ["README.md", ...MANUAL.map((name) => `docs/${name}`)];

const read = (page) => readFileSync(join(ROOT, page), "utf8");

/** A folder in which the package and its peers can be imported. */
function project(t, files) {
  const folder = folderWith(t, { "in.json": "[1]", "node_modules/.keep": "", ...files });
  symlinkSync(ROOT, folder.path("node_modules/json-reflow"));
  for (const peer of ["compression", "express", "fastify", "hono"]) {
    symlinkSync(join(ROOT, "node_modules", peer), folder.path(`node_modules/${peer}`));
  }
  return folder;
}

/** A program prints the text block after it, or else writes a file. */
function runProgram(t, name, code, expected) {
  const folder = project(t, { [name]: code });
  const env = { ...process.env, FORCE_COLOR: "0" };
  const printed = execFileSync(process.execPath, [name], {
    cwd: folder.root,
    env,
    encoding: "utf8",
  });
  if (expected !== undefined) return assert.equal(printed, expected);
  assert.equal(folder.read(code.includes("out.json") ? "out.json" : "in.json").trim(), "[\n  1\n]");
}

/** An app is given `{ "id": 1 }` to send. */
async function runApp(t, code) {
  const folder = project(t, { "app.mjs": code });
  const { default: app } = await import(pathToFileURL(folder.path("app.mjs")).href);
  await app.ready?.();
  const response = app.fetch
    ? await app.request("/")
    : await fetch((await serve(t, app.routing ?? app)).origin);
  assert.equal(await response.text(), '{"id":1}');
  assert.ok(["8", null].includes(response.headers.get("content-length")));
}

const RUNNERS = {
  js: (t, code, { expected }) =>
    code.includes("export default") ? runApp(t, code) : runProgram(t, "a.mjs", code, expected),
  cjs: (t, code, { expected }) => runProgram(t, "a.cjs", code, expected),
  console(t, code) {
    const { root } = folderWith(t, { "in.json": "[1]" });
    for (const step of code.split(/^\$ /m).slice(1)) {
      const [, line, expected] = /(.*)\n([^]*)/.exec(step);
      assert.equal(shell(`exec 2>&1; ${line}`, root).stdout, expected);
    }
  },
  html(_, code) {
    const [, source, script] = /src="(.*?)".*<script>(.*)<\/script>/s.exec(code);
    const document = { body: {} };
    new Function("JSONFormatter", "document", script)(
      createRequire(import.meta.url)(join(ROOT, source)),
      document,
    );
    assert.equal(document.body.textContent, '{\n  "id": 1\n}');
  },
  json(_, code, { label }) {
    const preset = reflow[label];
    assert.equal(
      `${reflow.format(reflow.format(code), { ...preset, width: preset.width && 26 })}\n`,
      code,
    );
  },
};

for (const page of PAGES) {
  const blocks = [...read(page).matchAll(/^```(\w*) ?(.*)\n([^]*?)^```$/gm)];
  blocks.forEach(([, language, label, code], index) => {
    const [, nextLanguage, , nextCode] = blocks[index + 1] ?? [];
    const expected = nextLanguage === "text" ? nextCode : undefined;
    if (language in RUNNERS) {
      test(`${page}, block ${index + 1}`, (t) => RUNNERS[language](t, code, { label, expected }));
    }
  });

  test(`the links of ${page} lead somewhere`, () => {
    const targets = [...read(page).matchAll(/\]\(([\w./-]+)(?:#[\w-]+)?\)/g)].map(
      ([, target]) => target,
    );
    assert.deepEqual(
      targets.filter((target) => !existsSync(join(ROOT, dirname(page), target))),
      [],
    );
  });
}

test("the table of mends is true", () => {
  const rows = [...read("docs/input.md").matchAll(/^\| `([a-z-]+)` +\| `(.+)` +\| `(.+)` +\|$/gm)];
  assert.ok(rows.length > 10);
  for (const [, code, input, expected] of rows) {
    const { output, mends } = everyWay(input, { syntax: "repair" });
    assert.deepEqual([output, mends.some((mend) => mend.code === code)], [expected, true]);
  }
});
