/* global expect, test */
const { mkdtempSync, readFileSync, writeFileSync } = require("node:fs");
const { COMPACT, format, formatBytes, JSONError, parse, parseStream } = require("json-reflow");
const core = require("json-reflow/core");
const { createFormatStream, formatFile } = require("json-reflow/node");
const { PartialParser } = require("json-reflow/partial");
const { inspect, stringify } = require("json-reflow/values");

const value = { "é%41": ["山 😀\u2028", "a long string, ".repeat(9000)] };
const minified = JSON.stringify(value);
const indented = JSON.stringify(value, null, 2);

test("formats text and bytes", () => {
  expect(format(indented)).toBe(minified);
  expect(core.format(indented)).toBe(minified);
  expect(format(Buffer.from(indented))).toBe(minified);
  expect(Buffer.from(formatBytes(indented)).toString()).toBe(minified);
  expect(format('{"b":"山","a":1}', { ...COMPACT, sortKeys: true })).toBe('{"a": 1, "b": "山"}');
});

test("gives values", async () => {
  expect(parse(indented)).toEqual(value);
  expect((await parseStream([indented]).next()).value).toEqual(value);
  expect(new PartialParser().append('["山').value).toEqual(["山"]);
  expect(stringify(value)).toBe(minified);
  expect(inspect(["山"])).toContain("山");
});

test("throws a JSONError", () => {
  expect(() => format("[é]")).toThrow(JSONError);
  expect(() => format("[é]")).toThrow('Unexpected "é"');
});

test("formats streams and files", async () => {
  expect((await createFormatStream().end(indented).toArray()).join("")).toBe(minified);
  const file = `${mkdtempSync("files-")}/a.json`;
  writeFileSync(file, indented);
  await formatFile(file, file);
  expect(readFileSync(file, "utf8").trimEnd()).toBe(minified);
});
