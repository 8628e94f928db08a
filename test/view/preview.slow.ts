import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import * as reflow from "../../src/index.js";
import { assertTrueOf, lineCount } from "../support/preview.js";
import { anyValue, asciiValue, check, chunkSizes } from "../support/property.js";
import { assertRefused, cut, everyWay, lines, output } from "../support/run.js";

const { COMPACT, format, JSONFormatter, MINI, PRETTIER, PRETTY, TABLE, WIDE } = reflow;

const range = (length, make = (index) => index) => Array.from({ length }, (_, at) => make(at));
const keyed = (length, make) => Object.fromEntries(range(length, (at) => [`k${at}`, make(at)]));
const record = (id) => ({ id, name: `name ${id}`, text: "word ".repeat(8), at: { x: id, y: 0 } });
const ndjson = (documents) => documents.map((value) => `${JSON.stringify(value)}\n`).join("");

/** The preview of a large input, which is the same on both engines and in chunks. */
function previewOf(input, preview, options = {}) {
  const text = typeof input === "string" ? input : JSON.stringify(input);
  const result = everyWay(text, { ...COMPACT, ...options, preview }, [4099]);
  assert.equal(result.error, undefined);
  return result.output;
}

const layouts = fc.constantFrom(
  ...[MINI, PRETTY, COMPACT, WIDE, PRETTIER, TABLE],
  { ...COMPACT, width: 20, commaFirst: true },
  { ...PRETTIER, syntax: "jsonc", newline: "\r\n" },
  { ...COMPACT, syntax: "loose" },
  { ...WIDE, syntax: "repair" },
  { ...COMPACT, rules: [{ path: "/**", layout: "expand" }] },
  { ...PRETTY, rules: [{ path: "/*", layout: "inline" }] },
  { ...COMPACT, rules: [{ path: "/*", layout: "keep" }] },
);
const longText = fc.string({ unit: "binary", minLength: 30, maxLength: 300, size: "max" });
const values = fc.oneof(
  anyValue,
  fc.array(fc.oneof(asciiValue, longText), { maxLength: 30, size: "max" }),
  fc.array(fc.integer(), { maxLength: 200, size: "max" }),
  fc.dictionary(fc.string(), fc.oneof(asciiValue, longText), { maxKeys: 30, size: "max" }),
);

test("a preview is valid JSONC within its lines, true, and its counts add up", () => {
  const some = fc.array(values, { minLength: 1, maxLength: 3 });
  check(
    some,
    layouts,
    fc.integer({ min: 1, max: 25 }),
    chunkSizes,
    (all, layout, preview, sizes) => {
      const options = { ...layout, preview, documents: all.length > 1 ? "lines" : "single" };
      const { output: shown } = everyWay(ndjson(all), options, sizes);
      assert.ok(lineCount(shown) <= preview, shown);
      format(shown, { syntax: "jsonc", documents: "multiple" });
      assertTrueOf(shown, JSON.parse(JSON.stringify(all)));
    },
  );
});

test("a document that fits is shown whole", () => {
  check(asciiValue, layouts, (value, layout) => {
    const text = JSON.stringify(value);
    const whole = format(text, layout);
    const preview = Math.max(lineCount(whole), Math.ceil(text.length / 60));
    assert.equal(format(text, { ...layout, preview }), whole);
  });
});

test("the root's keys show, and then the first record", () => {
  const user = keyed(40, String);
  const first = { id: 1, text: "The ferry leaves. ".repeat(700), user, ...keyed(4, Number) };
  assert.equal(
    previewOf({ items: [first, ...range(9999, record)], next: null }, 12),
    lines(
      "{",
      '  "items": [',
      "    {",
      '      "id": 1,',
      '      "text": "The ferry leaves. The ferry leave…" /* 12,567 more characters */,',
      '      "user": { /* 40 members */ }',
      "      /* 4 more members */",
      "    }",
      "    /* 9,999 more items */",
      "  ],",
      '  "next": null',
      "}",
    ),
  );
});

test("all of the root's keys show, however much lies between them", () => {
  const value = keyed(30, () => range(100, (id) => keyed(5, () => [[id]])));
  const shown = previewOf(value, 32);
  assertTrueOf(shown, [value]);
  assert.equal(shown.match(/^ {2}"k\d+"/gm).length, 30);
});

test("an object's further members go before an array's further items", () => {
  const shown = previewOf({ list: range(1000, record), map: keyed(30, (at) => at * 1e6) }, 43);
  assert.match(shown, /"k29"/);
  assert.match(shown, /999 more items/);
});

test("an object keyed by id shows whole records, and a mere long one its keys", () => {
  const byId = keyed(5000, record);
  const shown = previewOf(byId, 20);
  assertTrueOf(shown, [byId]);
  assert.match(shown, /"name": "name 1"/);
  const sections = keyed(5000, (at) => ({ [`own${at}`]: record(at) }));
  assert.match(previewOf(sections, 20), /"k16": \{ \/\* 1 member \*\/ \}/);
});

test("one record shows whole, though the keys of an object keyed by id would fit", () => {
  const wide = (id) => ({ ...record(id), a: 1, b: 2, c: 3, d: 4, last: `of ${id}` });
  for (const value of [
    { users: keyed(40, wide), n: 1 },
    { names: keyed(40, String), rows: range(1000, () => ({ ...keyed(9, String), last: "of 0" })) },
    { names: keyed(40, String), rows: range(1000, wide) },
    {
      ...Object.fromEntries([..."abcde"].map((key) => [key, keyed(12, (at) => `name ${at}`)])),
      rows: range(99, wide),
    },
  ]) {
    const shown = previewOf(value, 50);
    assertTrueOf(shown, [value]);
    assert.match(shown, /"last": "of 0"/);
  }
});

test("a short array of scalars shows whole before the next one starts", () => {
  const row = (id) => range(9, (column) => `row ${id}, column ${column}`);
  assert.match(previewOf(ndjson(range(500, row)), 12, { documents: "lines" }), /0, column 8/);
});

test("characters are counted as code points, however they are spelt", () => {
  const unit = String.raw`é\n\u00e9😀\ud83d\ude00\ud83dx\\`;
  const text = `"${unit.repeat(100)}"`;
  assertTrueOf(output(text, { preview: 1 }), [JSON.parse(text)]);
  const loose = `'${"a\\x41\\\r\n\\'\\\n".repeat(100)}'`;
  const [, start, left] = /^('[^]*)…' \/\* (\d+) more/.exec(
    output(loose, { preview: 40, syntax: "loose" }),
  );
  assert.equal(start.match(/a|x41|\\'/g).length + Number(left), 300);
});

test("a number is shown whole, up to maxBuffer", () => {
  const number = "1".repeat(10_000);
  assert.equal(previewOf(`[${number}]`, 3), lines("[", `  ${number}`, "]"));
  assertRefused(`[${number}]`, { preview: 3, maxBuffer: 999 }, { code: "too-large", index: 1 });
  assert.match(previewOf([number], 3, { maxBuffer: 999 }), /more characters/);
});

test("deep nesting is previewed without recursion", () => {
  const deep = "[".repeat(100_000) + "]".repeat(100_000);
  for (const preview of [1, 9, 5000]) {
    const shown = format(deep, { ...PRETTY, indent: 0, maxDepth: Infinity, preview });
    assert.ok(lineCount(shown) <= preview);
    assert.match(shown, /\[ \/\* 1 item \*\/ \]/);
  }
});

test("documents and matches share the lines", () => {
  const text = ndjson(range(9000, (id) => ({ id })));
  const lined = { documents: "lines" };
  assert.equal(previewOf(text, 3, lined), '{"id": 0}\n{"id": 1}\n/* 8,998 more documents */\n');
  assert.equal(previewOf(text, 1, lined), "/* 9,000 documents */\n");
  assert.equal(previewOf(text, 2, { ...lined, select: "/id" }), "0\n/* 8,999 more documents */\n");
  assert.equal(
    previewOf(text, 2, { ...lined, limit: 7000 }),
    '{"id": 0}\n/* 6,999 more documents */\n',
  );
  assert.equal(previewOf("", 2, lined), "");
});

const ROWS = range(3000, record);
const BAD_LINES = ROWS.map((row) => `${JSON.stringify(row)}\n[${row.id}, "x", oops\n`).join("");
const CROSSINGS = [
  ["select", { a: ROWS, b: ROWS }, { select: "/b" }, [ROWS]],
  ["several paths", { a: ROWS, b: 1 }, { select: ["/b", "/a", "/*/2999"] }, [ROWS, 1]],
  ["a wildcard", { a: ROWS }, { select: "/a/*/at" }, ROWS.map(({ at }) => at)],
  ["paths", [ROWS], { select: "/0", paths: true }, [{ path: "/0", value: ROWS }]],
  ["leaves", range(900), { paths: true }, range(900, (value) => ({ path: `/${value}`, value }))],
  ["slurp", ndjson(ROWS), { documents: "lines", slurp: true }, [ROWS]],
  ["sortKeys", { b: range(9000), a: 1 }, { sortKeys: true }, [{ a: 1, b: range(9000) }]],
  ["expandStrings", [JSON.stringify(ROWS)], { expandStrings: true }, [[ROWS]]],
  ["bad lines", BAD_LINES, { documents: "lines", invalidLines: "skip" }, ROWS],
  [
    "slurped bad lines",
    BAD_LINES,
    { documents: "lines", invalidLines: "skip", slurp: true },
    [ROWS],
  ],
  ["other text", ndjson(ROWS).replaceAll("\n", ' {"a": no} '), { documents: "embedded" }, ROWS],
  ["RFC 7464", `\x1e1\n\x1e[2]\n`, { documents: "multiple" }, [1, [2]]],
  ["comments", JSON.stringify(ROWS).replaceAll("},", "}, // x\n\n"), { syntax: "jsonc" }, [ROWS]],
  [
    "prettier-ignore",
    `// prettier-ignore\n${JSON.stringify(ROWS)}`,
    { ...PRETTIER, syntax: "jsonc" },
    [ROWS],
  ],
];

for (const [name, input, options, documents] of CROSSINGS) {
  test(`a preview with ${name}`, () => {
    const shown = previewOf(input, 20, options);
    assert.ok(lineCount(shown) <= 20);
    assertTrueOf(shown, documents);
  });
}

test("comments show where all fits, and a bad line takes no room", () => {
  const text = lines("// above", "{", '  "a": 1 // beside', "}");
  assert.equal(previewOf(text, 4, { syntax: "jsonc" }), text);
  assert.equal(previewOf(text, 3, { syntax: "jsonc" }), '{"a": 1}');
  const long = JSON.stringify("x".repeat(150));
  const options = { documents: "lines", invalidLines: "skip" };
  assert.equal(previewOf(`[${range(999)}\n${long}\n`, 2, options), `${long}\n`);
});

test("colour marks the counts as comments", () => {
  assert.match(
    previewOf(range(99), 1, { color: "html" }),
    /<span class="json-comment">\/\* \d+ more items \*\/<\/span>\]$/,
  );
});

test("invalid input gives the preview of what came before the error", () => {
  const text = JSON.stringify({ rows: ROWS, last: { a: 1, b: "unfinished" } }).slice(0, -5);
  for (const preview of [20, 9000]) {
    const formatter = new JSONFormatter({ ...COMPACT, preview });
    for (const chunk of cut(text, [5000])) formatter.append(chunk);
    assert.throws(() => formatter.end(), { code: "unexpected-end", index: text.length });
    assertTrueOf(formatter.flush(), [{ rows: ROWS, last: { a: 1, b: "unfinish…" } }]);
  }
});

for (const [input, expected, options] of [
  ['[1,2,{"a":"bcd', '[1, 2, {"a": "bcd…"}]'],
  ['["a","', '["a", "…"]'],
  ["['ab", "['ab…']", { syntax: "loose" }],
  ['{"a":1,"b":', '{ "a": 1 /* 1 more member */ }'],
  ['{"a":1,"b', '{ "a": 1 /* 1 more member */ }'],
  ['[{"a":tru', "[{ /* 1 member */ }]"],
  ['{"a":1,', '{"a": 1}'],
]) {
  test(`the entry that is cut off in ${input} is shown or counted`, () => {
    const formatter = new JSONFormatter({ ...COMPACT, ...options, preview: 9 });
    formatter.append(input);
    assert.throws(() => formatter.end(), { code: "unexpected-end" });
    assert.equal(formatter.flush().replace(/\s+/g, " "), expected);
  });
}

test("a long string that is cut off shows its start, and the count of the rest", () => {
  const blob = "x".repeat(100_000);
  const formatter = new JSONFormatter({ ...COMPACT, preview: 9 });
  assert.throws(() => formatter.end(`{"id":1,"blob":"${blob}`), { code: "unexpected-end" });
  assertTrueOf(formatter.flush(), [{ id: 1, blob }]);
});

test("comments that JSONC does not have are left out", () => {
  const commentSyntax = { line: "#", nested: true };
  const text = "# a\n/* b /* c */ */\n/* d */\n1";
  assert.equal(previewOf(text, 9, { syntax: "jsonc", commentSyntax }), "/* d */\n1");
});

test("what cannot be previewed is refused", () => {
  for (const preview of [0, -1, 1.5, true]) {
    assert.throws(() => format("1", { preview }), TypeError);
  }
  assert.throws(() => reflow.parse("1", { preview: 9 }), TypeError);
  const options = { preview: 9, documents: "lines", invalidLines: "keep" };
  assert.throws(() => format("1", options), /"preview" cannot keep text/);
});

test("a rule that expands the last member leaves room for the keys", () => {
  const text = JSON.stringify({ rows: Array(40).fill({ id: 1 }), m: { a: { x: 1 }, b: { x: 2 } } });
  const rules = [{ path: "/m", layout: "expand" }] as const;
  const shown = format(text, { ...COMPACT, rules, preview: 4 });
  assert.match(shown, /"rows":.*"m": \{ \/\* 2 members \*\/ \}/s);
  assert.ok(lineCount(shown) <= 4);
});
