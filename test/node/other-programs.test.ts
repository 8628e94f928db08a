// The world changes while `formatFile` runs.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { test } from "node:test";
import { formatFile } from "../../src/node/index.js";
import { folderWith, until } from "../support/folder.js";

/** It is tidy up to its end, so that the start of the new text is copied from the file. */
const LARGE = `[${"12345,".repeat(300_000)} 0]`;
const SAVED = LARGE.replaceAll("1", "9");

/** Options under which `act` is called once, when most of `LARGE` has been read. */
function lateInReading(act) {
  return { rules: [{ path: "/250000", rewrite: (node) => (act(), node) }] };
}

const SAVES = {
  "in place": (file) => fs.writeFileSync(file, SAVED),
  "by renaming": (file) => {
    fs.writeFileSync(`${file}~`, SAVED);
    fs.renameSync(`${file}~`, file);
  },
  "as shorter text": (file) => fs.writeFileSync(file, "[]"),
  "by appending": (file) => fs.appendFileSync(file, "\n"),
};

for (const [how, save] of Object.entries(SAVES)) {
  test(`a file that is saved ${how} meanwhile stays as it was saved`, async (t) => {
    const folder = folderWith(t, { "a.json": LARGE });
    const file = folder.path("a.json");
    let saved;
    const options = lateInReading(() => (save(file), (saved = folder.read("a.json"))));
    await assert.rejects(formatFile(file, file, options), /another program changed it/);
    assert.ok(folder.read("a.json") === saved);
    assert.deepEqual(folder.list(), ["a.json"]);
  });
}

test("a file that is removed meanwhile does not come back", async (t) => {
  const folder = folderWith(t, { "a.json": LARGE });
  const file = folder.path("a.json");
  const options = lateInReading(() => fs.rmSync(file));
  await assert.rejects(formatFile(file, file, options), /another program changed it/);
  assert.deepEqual(folder.list(), []);
});

test("another target that is saved meanwhile is never mixed with the output", async (t) => {
  const folder = folderWith(t, { "a.json": LARGE, "b.json": LARGE, "c.json": LARGE });
  const [source, renamed, written] = folder.list().map(folder.path);
  const saving = (how, file) => lateInReading(() => SAVES[how](file));
  await formatFile(source, renamed, saving("by renaming", renamed));
  assert.ok(folder.read("b.json") === LARGE.replace(" ", ""));
  await assert.rejects(formatFile(source, written, saving("in place", written)), /changed it/);
  assert.ok(folder.read("c.json") === SAVED);
});

/** Starts a program that has `formatFile`, and the folder as `root`. */
function startProgram(t, folder, body) {
  const script = `const { formatFile } = require("json-reflow/node"), root = process.argv[1]; ${body}`;
  const child = spawn(process.execPath, ["-e", script, folder.root]);
  t.after(() => child.kill("SIGKILL"));
  return child;
}

test("a signal that comes as the file is renamed ends the process", async (t) => {
  const folder = folderWith(t, { "a.json": "[ 1 ]" });
  const child = startProgram(
    t,
    folder,
    `const { renameSync } = fs;
     fs.renameSync = (...paths) => (renameSync(...paths), process.kill(process.pid, "SIGTERM"));
     formatFile(root + "/a.json", root + "/b.json");`,
  );
  assert.deepEqual(await once(child, "exit"), [null, "SIGTERM"]);
});

test("a signal that comes between the files of a loop ends the process", async (t) => {
  const folder = folderWith(t, { "a.json": "[ 1 ]" });
  const child = startProgram(
    t,
    folder,
    `(async () => {
       for (let i = 0; i < 50; i++) {
         await formatFile(root + "/a.json", root + "/b.json", { indent: i % 2, indentArray: true });
         if (i === 5) process.kill(process.pid, "SIGTERM");
       }
     })();`,
  );
  assert.deepEqual(await once(child, "exit"), [null, "SIGTERM"]);
  assert.deepEqual(folder.list(), ["a.json", "b.json"]);
});

test("the listeners go soon after a loop", async (t) => {
  const folder = folderWith(t, { "a.json": "[ 1 ]" });
  for (const name of ["b", "c", "d"]) await formatFile(folder.path("a.json"), folder.path(name));
  await until(() => process.listenerCount("SIGTERM") === 0);
});

for (const method of ["on", "once"]) {
  test(`a program's own listener, added with ${method}, lets the file be finished`, async (t) => {
    const folder = folderWith(t, { "out/.keep": "" });
    execFileSync("mkfifo", [folder.path("pipe")]);
    const child = startProgram(
      t,
      folder,
      `process.${method}("SIGTERM", () => console.log("heard"));
       formatFile(root + "/pipe", root + "/out/a");`,
    );
    const writer = fs.createWriteStream(folder.path("pipe"));
    writer.write(LARGE.slice(0, -1));
    await until(() => fs.readdirSync(folder.path("out")).length > 1);
    child.kill("SIGTERM");
    await once(child.stdout, "data");
    writer.end("]");
    assert.deepEqual(await once(child, "exit"), [0, null]);
    assert.ok(folder.read("out/a") === LARGE.replace(" ", ""));
  });
}
