// Runs the examples of the README and the manual, against the built package.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, dirname, join } from "node:path";
import { test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import * as reflow from "../src/index.js";
import { CLI, shell } from "./support/command.js";
import { folderWith } from "./support/folder.js";
import { everyWay } from "./support/run.js";
import { serve } from "./support/server.js";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const MANUAL = readdirSync(join(ROOT, "docs")).filter((name) => name.endsWith(".md"));
const PAGES = ["README.md", ...MANUAL.map((name) => `docs/${name}`)];

const read = (page) => readFileSync(join(ROOT, page), "utf8");

function anchorsOf(page) {
  return Array.from(read(page).matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}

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

/** The server sends a further piece of its reply only once the one before has been shown. */
async function runEventReader(t, code) {
  const folder = project(t, { "reader.mjs": code });
  const { showAnswer } = await import(pathToFileURL(folder.path("reader.mjs")).href);
  const pieces = ['Sure:\n```json\n{"say": "Boil', ' water", "for"', ": 3,}\n```"];
  let sendNext;
  const { origin } = await serve(t, (_, response) => {
    response.writeHead(200, { "Content-Type": "text/event-stream" });
    sendNext = () => {
      if (pieces.length === 0) return response.end("data: [DONE]\n\n");
      response.write(`event: delta\ndata: ${JSON.stringify({ text: pieces.shift() })}\n\n`);
    };
    sendNext();
  });
  const shown = [];
  await showAnswer(origin, (value) => {
    shown.push(value);
    sendNext();
  });
  assert.deepEqual(shown, [{ say: "Boil" }, { say: "Boil water" }, { say: "Boil water", for: 3 }]);

  pieces.push('{"say": "Boil", "for": 1');
  await assert.rejects(
    showAnswer(origin, () => sendNext()),
    /broke off/,
  );
}

/** A folder in which other programs find the command on their `PATH`. */
function withCommand(t, files) {
  const folder = folderWith(t, files);
  const bin = folderWith(t);
  writeFileSync(bin.path("json-reflow"), `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"`, {
    mode: 0o755,
  });
  const env = { ...process.env, PATH: bin.root + delimiter + process.env.PATH };
  const run = (program, ...args) =>
    execFileSync(program, args, { cwd: folder.root, env, encoding: "utf8", stdio: "pipe" });
  return { ...folder, run };
}

function runLintStaged(t, code) {
  const staged = { "a.json": "[1,2]", "ignored.json": "[1,2]", "notes.txt": "[1,2]" };
  const settings = { ".lintstagedrc.json": code, ".prettierignore": "ignored.json" };
  const { run } = withCommand(t, { ...staged, ...settings });
  run("git", "init", "-q");
  run("git", "add", ".");
  run(process.execPath, join(ROOT, "node_modules/lint-staged/bin/lint-staged.js"));
  assert.deepEqual(
    Object.keys(staged).map((name) => run("git", "show", `:${name}`)),
    ["[1, 2]\n", "[1,2]", "[1,2]"],
  );
}

const RUNNERS = {
  vim(t, code) {
    if (spawnSync("vim", ["--version"]).error) return t.skip("Vim is not installed");
    const { run, read } = withCommand(t, { vimrc: code, "a b.json": "[1,2]" });
    run(
      "vim",
      "-es",
      "-N",
      "-i",
      "NONE",
      "-u",
      "vimrc",
      "+write",
      "+write copy.txt",
      "+quit",
      "a b.json",
    );
    assert.deepEqual([read("a b.json"), read("copy.txt")], ["[1, 2]\n", "[1, 2]\n"]);
  },
  js(t, code, { label, expected }) {
    if (label === "show-answer.mjs") return runEventReader(t, code);
    return code.includes("export default")
      ? runApp(t, code)
      : runProgram(t, "a.mjs", code, expected);
  },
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
  json(t, code, { label }) {
    if (label === ".lintstagedrc.json") return runLintStaged(t, code);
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
    const isBroken = ([, file, anchor]) => {
      const target = file ? join(dirname(page), file) : page;
      if (!existsSync(join(ROOT, target))) return true;
      return anchor !== undefined && !anchorsOf(target).includes(anchor);
    };
    const links = [...read(page).matchAll(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g)];
    assert.deepEqual(
      links.filter(isBroken).map(([link]) => link),
      [],
    );
  });
}

test("the README's table of tasks works", (t) => {
  const rows = [...read("README.md").matchAll(/^\|.*?\| `(.*json-reflow .*)` +\|$/gm)];
  assert.ok(rows.length > 5);
  const { root } = folderWith(t, {
    "in.json": '{"items": [{"b": 1, "a": 2}]}',
    "broken.json": '{"a": 1,}',
    "reply.txt": "Here: {a: 1}.",
    "app.log": '10:00 {"a": 1}',
  });
  for (const [, line] of rows) {
    const { status, stderr } = shell(line.replaceAll("\\|", "|").replace("tail -f", "cat"), root);
    assert.equal(status, 0, `${line}: ${stderr}`);
  }
});

test("the table of repairs is true", () => {
  const rows = [...read("docs/repair.md").matchAll(/^\| `([a-z-]+)` +\| `(.+)` +\| `(.+)` +\|$/gm)];
  assert.ok(rows.length > 10);
  for (const [, code, input, expected] of rows) {
    const { output, repairs } = everyWay(input, { syntax: "repair" });
    assert.deepEqual([output, repairs.some((repair) => repair.code === code)], [expected, true]);
  }
});
