import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { format, PRETTY } from "../../src/index.js";
import { vscodeSettings } from "../../src/rules/index.js";
import { commentsOf, minified } from "../support/oracles.js";
import { check } from "../support/property.js";
import { lines, output } from "../support/run.js";

const optionsFor = (parts) => ({ ...PRETTY, syntax: "jsonc", rules: vscodeSettings(parts) });
const organised = (input, parts) => output(input, optionsFor(parts));
const object = (...body) => lines("{", ...body.map((line) => line && `  ${line}`), "}");

test("keys go by namespace, scalars first, and language blocks last; values keep their text", () => {
  const input =
    '{"[go]":{"z":1,"a":2},"git.on":true,"editor.rulers":[80,  100],"editor.tabSize":2,"Editorial.x":1E1,"editor.font":"m"}';
  const expected = object(
    '"editor.font": "m",',
    '"editor.tabSize": 2,',
    '"editor.rulers": [80,  100],',
    '"Editorial.x": 1E1,',
    '"git.on": true,',
    '"[go]": {"z":1,"a":2}',
  );
  assert.equal(organised(input), expected);
});

test("a block is sorted inside and moves as one", () => {
  const input = object(
    '"z.a": 1,',
    "// >> ---",
    "// heading",
    '"t.a": 2,',
    "// on f",
    '"f.a": 3,',
    "// << ---",
    '"g.a": 4,',
    '"b.a": 5',
  );
  assert.equal(
    organised(input),
    object(
      '"b.a": 5,',
      "// >> ---",
      "// heading",
      "// on f",
      '"f.a": 3,',
      '"t.a": 2,',
      "// << ---",
      '"g.a": 4,',
      '"z.a": 1',
    ),
  );
  assert.deepEqual(Object.keys(JSON.parse(minified(organised(input, { blocks: false })))), [
    "b.a",
    "f.a",
    "g.a",
    "t.a",
    "z.a",
  ]);
});

test("Vim bindings are grouped, with a blank line between groups", () => {
  const groups = [
    ["<leader> a z"],
    ["<Leader> t c", "<leader> t f"],
    ["<C-d>", "<S-h>"],
    ["<Esc>", "<Tab>"],
    ["g d"],
    ["g p d", "g p r"],
    ["[", "]"],
    ["d d", "y y"],
    ["H", "x"],
  ];
  const binding = (keys) => `  { "before": ${JSON.stringify(keys.split(" "))} },`;
  const settings = (body) =>
    object('"vim.normalModeKeyBindings": [', ...body, "]").replace(/,(\n {2}\])/, "$1");
  const note = (keys) =>
    keys === "g d" ? ['  // { "before": ["q"] },', binding(keys)] : [binding(keys)];
  const input = settings(groups.flat().reverse().flatMap(note));
  assert.equal(
    organised(input),
    settings(groups.flatMap((group) => ["", ...group.flatMap(note)]).slice(1)),
  );
  assert.equal(organised(input, { vim: false }), input);
});

test("applyToAllProfiles completes the list only on request", () => {
  const input = object(
    '"b": 1,',
    '"workbench.settings.applyToAllProfiles": ["elsewhere"],',
    '"a": 2',
  );
  const list = (parts) =>
    JSON.parse(organised(input, parts))["workbench.settings.applyToAllProfiles"];
  assert.deepEqual(list(), ["elsewhere"]);
  assert.deepEqual(list({ applyToAllProfiles: true }), ["a", "b", "elsewhere"]);
  assert.equal(organised(input, { sort: false }), input);
  assert.throws(() => vscodeSettings({ srot: false }), /"srot".*"sort"/);
});

test("organising loses nothing, changes no meaning, and is idempotent", () => {
  const member = fc.tuple(
    fc.array(fc.constantFrom("// >>", "// <<", "// note", "/* x */", ""), { maxLength: 3 }),
    fc.constantFrom("a.x", "a.y", "B.x", "c", "[md]", "__proto__"),
    fc.constantFrom("1", '"s"', "[2, 1]", '{"z":1, "a":2}'),
    fc.constantFrom("", " // after"),
  );
  check(fc.array(member, { maxLength: 8 }), fc.constantFrom("", "// <<"), (members, footer) => {
    const body = members.flatMap(([before, key, value, after]) => [
      ...before,
      `"${key}": ${value},${after}`,
    ]);
    const input = object(...body, footer);
    const result = format(input, optionsFor());
    assert.deepEqual(JSON.parse(minified(result)), JSON.parse(minified(input)));
    assert.equal(minified(result).length, minified(input).length);
    assert.deepEqual(commentsOf(result).sort(), commentsOf(input).sort());
    assert.equal(format(result, optionsFor()), result);
  });
});

test("handledFirst puts the settings that a rule handles on top", () => {
  const input = '{"a": 1, "vim.insertModeKeyBindings": []}';
  const keys = (options) =>
    Object.keys(JSON.parse(format(input, { rules: vscodeSettings(options) })));
  assert.deepEqual([keys({})[0], keys({ handledFirst: true })[1]], ["a", "a"]);
});
