import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { formatResponse } from "../../src/http/index.js";
import { COMPACT, format, JSONFormatter, PRETTIER, TABLE, WIDE } from "../../src/index.js";
import { tokensOf } from "../support/oracles.js";
import { check, chunkSizes } from "../support/property.js";
import { everyWay, lines, output } from "../support/run.js";

/** Checks that `rows`, minified, come out as they are written here, inside their brackets. */
function assertRows(brackets, rows, options = {}) {
  const expected = lines(brackets[0], ...rows.map((row) => `  ${row}`), brackets[1]);
  // The narrowest width that they fit, so that the whole does not go on one line.
  const width = Math.max(...rows.map((row) => row.length + 2));
  const all = { ...TABLE, width, ...options };
  assert.equal(output(all.syntax ? expected : format(expected), all), expected);
  if (all.syntax) assert.equal(output(expected.replace(/ +/g, " "), all), expected);
}

const items = (rows, options?) => assertRows("[]", rows, options);
const members = (rows, options?) => assertRows("{}", rows, options);
const ROOMY = { rules: [{ path: "", layout: "expand" }], width: 120 };

test("a missing member leaves a gap, but none before a closing bracket", () => {
  items([
    '{"name": "tea",    "price":  1.5,  "at": {"x": 47, "y": -4}},',
    '{"name": "coffee", "price": 12.25, "at": {"x":  0, "y": 16}},',
    '{"name": "water",                  "at": {"x":  3, "y":  0}},',
    '{                  "price":  3},',
    "{}",
  ]);
});

test("the order of the columns is one that every row agrees with", () => {
  items(['{"a": 1,         "c": 3},', '{"a": 1, "b": 2},', '{        "b": 2, "c": 3}']);
  items(['{"a": 1, "b": 2,         "z": 0},', '{"a": 1,         "c": 3, "z": 0}']);
});

test("a key is the same however it is spelled", () => {
  items(['{"a":      1, "b": 2},', '{"\\u0061": 3, "b": 4}']);
});

test("numbers are aligned on the point, and other values on the left", () => {
  items(["[  1.50,  1,    true],", "[-20,     null, 1],", "[  3e-10, 100,  2]"]);
});

test("containers in a column are aligned among other values, if they are alike", () => {
  items(["[[ 1,  2], 1],", "[null,     2],", "[[10, 20], 3],", "[[ 5],     4]"]);
  items(["[[1, 2],   1],", '[{"a": 1}, 2],', "[[10, 20], 3]"]);
});

test("inner containers whose keys conflict stay, in a run that is aligned", () => {
  items(['[{"a": 1, "b": 2},   1],', '[{"b": 10, "a": 20}, 2]']);
});

test("inner containers are left unaligned before the run is given up", () => {
  items(['[ 1, ["abcdefgh", "x"]],', '[20, ["y", "abcdefgh"]]']);
  items(['[ 1, ["abcdefgh", "x"]],', '[20, ["y",        "abcdefgh"]]']);
});

test("the comma after a row counts, if it has one", () => {
  const input = '[["abc",1],["a",1000]]';
  const at = (width, more?) => output(input, { ...TABLE, width, ...more }).includes('"a",   1000');
  assert.deepEqual([at(16), at(15)], [true, false]);
  const last = '[["abc","x"],["a","xyz"]]';
  const options = { ...TABLE, width: 16 };
  assert.match(output(last, options), /"a", {3}"xyz"\]\n/);
  assert.match(output(last, { ...options, trailingComma: true }), /"a", "xyz"\],\n/);
});

test("a run stays as it is if half of it would be empty, or a row has a key twice", () => {
  members(['"a": {"x": 1},', '"long": {"y": 100}'], ROOMY);
  members(['"a": [1, 2],', '"long": []'], ROOMY);
  items(['{"a": 1, "a": 2},', '{"a": 100, "a": 200}'], ROOMY);
  members(['"a":    [ 1, 2],', '"long": [10]'], ROOMY);
});

test("another item or a blank line ends a run, and a comment does not", () => {
  items(["[  1, 2],", "[100, 2],", "null,", "[1, 2],", '{"a": 1},', "[10, 2]"]);
  const jsonc = { ...TABLE, syntax: "jsonc" };
  assert.equal(
    output("[[1,2], // one\n/* more */\n[100,2],\n\n[1,2],[10,2]\n// end\n]", jsonc),
    lines("[", "  [  1, 2], // one", "  /* more */", "  [100, 2],", "") +
      lines("", "  [ 1, 2],", "  [10, 2]", "  // end", "]"),
  );
});

test("padding does not push a comment past the width", () => {
  const input = "[[1,2], // one\n[100,2]]";
  const at = (width) => output(input, { ...TABLE, syntax: "jsonc", width }).split("\n")[1];
  assert.equal(at(18), "  [  1, 2], // one");
  assert.equal(at(17), "  [1, 2], // one");
  assert.equal(at(15), "  [  1, 2], // one");
});

test("a comment inside a row takes its room", () => {
  items(['["a" /* x */, 1],', '["abc",       2],', '["", /* y */  3]'], {
    syntax: "jsonc",
    commentStyle: "prettier",
  });
});

test("wide characters and tabs count as their columns", () => {
  const input = '[["東京",1],["e\u0301",2],["👩‍💻",3]]';
  assert.equal(
    output(input, { ...TABLE, width: 20 }),
    lines("[", '  ["東京", 1],', '  ["e\u0301",    2],', '  ["👩‍💻",   3]', "]"),
  );
  const tabbed = (width) =>
    output('[["abc","x"],["a","xyz"]]', { ...TABLE, indent: "\t", tabWidth: 8, width });
  assert.equal(tabbed(22), lines("[", '\t["abc", "x"],', '\t["a",   "xyz"]', "]"));
  assert.equal(tabbed(21), lines("[", '\t["abc", "x"],', '\t["a", "xyz"]', "]"));
});

test("sorting makes a table of rows whose orders conflict", () => {
  assert.equal(
    output('[{"a":1,"b":22},{"b":333,"a":4}]', { ...TABLE, width: 30, sortKeys: true }),
    lines("[", '  {"a": 1, "b":  22},', '  {"a": 4, "b": 333}', "]"),
  );
});

test("rules decide the lines, and text that they keep gets no spaces", () => {
  const expand = { path: "", layout: "expand" };
  const keep = { ...TABLE, rules: [expand, { path: "/*/0", layout: "keep" }] };
  assert.equal(
    output("[[[1,2],1],[[10 , 20],20]]", keep),
    lines("[", "  [[1,2],      1],", "  [[10 , 20], 20]", "]"),
  );
  const inline = { ...TABLE, width: 14, rules: [{ path: "/*", layout: "inline" }] };
  assert.equal(
    output("[[1,2],[10,20],[1000000,2000000],[3,4]]", inline),
    lines("[", "  [1, 2],", "  [10, 20],", "  [1000000, 2000000],", "  [3, 4]", "]"),
  );
});

test("documents are no rows, until they are gathered into an array", () => {
  const options = { ...TABLE, width: 12, documents: "lines", invalidLines: "skip" };
  const input = "[1,2]\n[1000,2000,}\n[10,20]\n";
  assert.equal(output(input, options), "[1, 2]\n[10, 20]\n");
  assert.equal(output(input, { ...options, slurp: true }), "[\n  [ 1,  2],\n  [10, 20]\n]");
});

test("a bad line is taken back with the rows that it had", () => {
  assert.equal(
    output("[[1,2],[10,20],[100,200],x\n[[1,2],[10,20]]\n", {
      ...TABLE,
      ...{ width: 12, documents: "lines", invalidLines: "keep" },
    }),
    lines("[[1,2],[10,20],[100,200],x", "[", "  [ 1,  2],", "  [10, 20]", "]", ""),
  );
});

test("it changes nothing in a layout that does not fit to a width", () => {
  const input = "[[1,2],[10,20],[100,200]]";
  for (const options of [{}, { indentArray: true }, { ...WIDE, width: 14 }]) {
    assert.equal(output(input, { ...options, align: true }), format(input, options));
  }
});

test("a run has at most 1,000 rows, and then leaves", () => {
  const formatter = new JSONFormatter(TABLE);
  const first = formatter.append(`[${"[1],".repeat(999)}[10],[1000],[1],[1],`).flush();
  assert.equal(first, `[\n${"  [ 1],\n".repeat(999)}  [10],\n  `);
  assert.equal(formatter.end("[1]]").flush(), "[1000],\n  [   1],\n  [   1],\n  [   1]\n]");
});

test("no more than maxBuffer waits, be it rows, comments or padding", () => {
  const options = { ...TABLE, syntax: "jsonc", maxBuffer: 500 };
  for (const piece of ['["row"],\n', '// a comment that is far longer than its row\n["row"],\n']) {
    const input = `[\n${piece.repeat(300)}`;
    const written = (align) =>
      new JSONFormatter({ ...options, align }).append(input).flush().length;
    assert.ok(written(true) >= written(false) - 500, piece);
  }
  const input = `[["${"x".repeat(100)}",1]${',["",1]'.repeat(10)}]`;
  assert.equal(output(input, options), format(input, { ...options, align: false }));
});

test("the rows before an error are written", () => {
  const formatter = new JSONFormatter({ ...TABLE, width: 12 });
  assert.throws(() => formatter.append("[[1,2],[10,20],[3,x"), { code: "unexpected-character" });
  assert.equal(formatter.flush(), "[\n  [1, 2],\n  [10, 20]");
});

test("a response that breaks inside a table keeps all its text", async () => {
  const body = "[[1,2],[10,20],[3,NaN],[4,5]]";
  for (const at of [7, 16, 18]) {
    const chunks = [`[${"[1,2],".repeat(12_000)}`, body.slice(0, at), body.slice(at), "]"];
    const stream = ReadableStream.from(chunks.map((chunk) => Buffer.from(chunk)));
    const response = new Response(stream, { headers: { "content-type": "application/json" } });
    const text = await (await formatResponse(response, { ...TABLE, width: 14 })).text();
    assert.ok(text.startsWith("[\n  [1, 2],\n"));
    assert.ok(text.replace(/\s/g, "") === chunks.join(""), text.slice(-80));
  }
});

test("rows may be nested deeper than the call stack", () => {
  const row = (text) => `${"[".repeat(9000)}${text}${"]".repeat(9000)}`;
  const result = format(`[[1,${row(1)}],[10,${row(2)}]]`, { ...TABLE, width: 20_000 });
  assert.equal(result, lines("[", `  [ 1, ${row(1)}],`, `  [10, ${row(2)}]`, "]"));
});

// Properties, on documents that are full of similar rows.

const scalar = fc.constantFrom(..."0 -12 3.25 1e21 true null".split(" "), '""', '"a, b"', '"<&>"');
const comment = fc.constantFrom(...Array(20).fill(""), "/* c */", " // c\n", "\n\n", "/* c\n */");
const commented = (text) => fc.tuple(comment, text, comment).map((parts) => parts.join(""));
const objectOf = (value, keys) =>
  fc
    .tuple(fc.subarray(keys), fc.array(value, { minLength: keys.length, maxLength: keys.length }))
    .map(([some, values]) => `{${some.map((key, index) => `"${key}":${values[index]}`)}}`);
const arrayOf = (value, maxLength) => fc.array(value, { maxLength }).map((all) => `[${all}]`);

function documents(decorate) {
  const rowsOf = (value) => [arrayOf(value, 3), objectOf(value, ["a", "bcd", "ef"])];
  const cell = decorate(fc.oneof(scalar, scalar, ...rowsOf(scalar)));
  const tables = rowsOf(cell).flatMap((row) => [
    arrayOf(decorate(row), 6),
    objectOf(decorate(row), ["k", "key", "other", "z"]),
  ]);
  return fc.oneof(...tables, arrayOf(fc.oneof(...tables), 3));
}

const layouts = fc
  .tuple(
    fc.constantFrom(COMPACT, PRETTIER),
    fc.record({ width: fc.integer({ min: 10, max: 90 }) }),
    fc.subarray(["spacedArray", "spaceBeforeColon", "commaFirst", "trailingComma", "sortKeys"]),
  )
  .map(([preset, { width }, flags]) => ({
    ...preset,
    ...Object.fromEntries(flags.map((flag) => [flag, true])),
    ...{ width, syntax: "jsonc" },
  }));
const anyDocument = fc.oneof(
  documents((text) => text),
  documents(commented),
);

test("it only adds spaces between tokens, and no line that fitted passes the width", () => {
  let padded = 0;
  check(anyDocument, layouts, chunkSizes, (input, options, sizes) => {
    const plain = format(input, options).split("\n");
    const result = everyWay(input, { ...options, align: true }, sizes).output;
    assert.deepEqual(tokensOf(result), tokensOf(plain.join("\n")));
    const aligned = result.split("\n");
    assert.equal(aligned.length, plain.length);
    aligned.forEach((line, index) => {
      // Spaces may follow a comma, a colon, an opening bracket or a comment, but not close a container.
      const pattern = plain[index]
        .replace(/[[\]{}*.]/g, "\\$&")
        .replace(/[,:[{/] ?(?! ?\\[\]}]|$)/g, "$& *");
      assert.match(line, new RegExp(`^${pattern}$`));
      assert.ok(line.length <= options.width || plain[index].length > options.width, line);
    });
    if (result !== plain.join("\n")) padded++;
  });
  assert.ok(padded > 20, `only ${padded} documents had a table`);
});

test("formatting twice changes nothing", () => {
  check(anyDocument, layouts, (input, options) => {
    const plain = format(input, options);
    fc.pre(format(plain, options) === plain); // Prettier itself moves some comments again
    const aligned = format(input, { ...options, align: true });
    assert.equal(format(aligned, { ...options, align: true }), aligned);
    assert.equal(format(aligned, options), plain);
  });
});

test("colour moves nothing", () => {
  const ENTITIES = { "&lt;": "<", "&gt;": ">", "&amp;": "&", "&quot;": '"' };
  check(anyDocument, layouts, (input, layout) => {
    const painted = (color) => format(input, { ...layout, align: true, color });
    const html = painted("html").replace(/<[^>]*>/g, "");
    assert.equal(
      html.replace(/&\w+;/g, (entity) => ENTITIES[entity]),
      painted(false),
    );
    assert.equal(painted("ansi").replace(/\x1b\[\d+m/g, ""), painted(false));
  });
});
