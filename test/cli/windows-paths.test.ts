// What differs on Windows is in functions that take its `path`, so that it is tested everywhere.
import assert from "node:assert/strict";
import { posix, win32 } from "node:path";
import { test } from "node:test";
import { joinPath, pathWithin } from "../../src/cli/files/folders.js";
import { asIgnoreLine, parseGlob } from "../../src/cli/files/glob-syntax.js";
import { windowsDevice } from "../../src/node/paths.js";

const raw = String.raw;

test("a glob starts in the folder that Windows means", () => {
  for (const [typed, base, pattern] of [
    [raw`C:\*.json`, "C:/", "*.json"],
    ["C:*.json", "C:", "*.json"],
    [raw`\data\*.json`, "/data/", "*.json"],
    [raw`\\server\share\**\a.json`, "//server/share/", "**/a.json"],
    [raw`..\app\(shop)\*\a.json`, "../app/(shop)/", "*/a.json"],
    [raw`app/\[id\]/*.json`, "app/", raw`\[id\]/*.json`],
  ]) {
    assert.deepEqual(parseGlob(typed, win32), { base, patterns: [pattern] }, typed);
  }
});

test("what is found in a drive's current folder is not taken to be in its root", () => {
  const folders = ["C:", "C:.", "C:sub/", "C:/", ""];
  assert.deepEqual(
    folders.map((folder) => joinPath(folder, "x/a.json", win32)),
    [raw`C:x\a.json`, raw`C:x\a.json`, raw`C:sub\x\a.json`, raw`C:\x\a.json`, raw`x\a.json`],
  );
});

test("--exclude takes backslashes and whole paths on Windows alone", () => {
  const typed = [raw`sub\deep`, raw`.\sub\*.json`, raw`c:\WORK\sub`, "/top"];
  assert.deepEqual(
    typed.map((each) => asIgnoreLine(each, raw`C:\work`, win32)),
    ["sub/deep", "./sub/*.json", "/sub", "/top"],
  );
  assert.equal(asIgnoreLine(raw`\#a`, "/work", posix), raw`\#a`);
});

test("a file is inside a folder in any letter case on Windows alone", () => {
  assert.equal(pathWithin(raw`C:\Work`, raw`c:\work\Sub\a.json`, win32), "Sub/a.json");
  assert.equal(pathWithin("C:\\", raw`C:\a.json`, win32), "a.json");
  assert.equal(pathWithin(raw`C:\work`, raw`C:\workshop\a.json`, win32), undefined);
  assert.equal(pathWithin("/Work", "/work/a.json", posix), undefined);
});

test("NUL and its kin are devices on Windows alone", () => {
  const names = ["NUL", "nul:", raw`out\Nul`, raw`\\.\NUL`, raw`\\.\pipe\a`, "null", "annul"];
  assert.deepEqual(
    names.map((name) => windowsDevice(name, win32)),
    [raw`\\.\NUL`, raw`\\.\nul`, raw`\\.\Nul`, raw`\\.\NUL`, raw`\\.\pipe\a`, undefined, undefined],
  );
  assert.equal(windowsDevice("NUL", posix), undefined);
});
