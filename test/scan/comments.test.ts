import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import * as jsonc from "jsonc-parser";
import { COMPACT, format, MINI, PRETTY, WIDE } from "../../src/index.js";
import { commentsOf, tokensOf } from "../support/oracles.js";
import { asciiValue, check, chunkSizes } from "../support/property.js";
import { assertRefused, everyWay, lines, output } from "../support/run.js";

const JSONC = { ...PRETTY, syntax: "jsonc" };

test("a comment at every token boundary survives, and the meaning stays", () => {
  const layout = fc.constantFrom(MINI, PRETTY, COMPACT, WIDE, { ...PRETTY, commaFirst: true });
  const shapes = fc.array(fc.constantFrom("/*#*/", "//#\n", "\n\n/*#\n*/\n"), { minLength: 1 });
  check(asciiValue, layout, shapes, chunkSizes, (value, preset, shape, sizes) => {
    const tokens = [...tokensOf(JSON.stringify(value)), ""];
    const text = tokens.map((token, i) => shape[i % shape.length].replace("#", i) + token).join("");
    const options = { ...preset, syntax: "jsonc", comments: "keep" };
    const result = everyWay(text, options, sizes).output;
    const errors = [];
    assert.deepEqual(jsonc.parse(result, errors), jsonc.parse(text));
    assert.deepEqual(errors, []);
    assert.deepEqual(commentsOf(result), commentsOf(text));
    assert.equal(format(result, options), result);
  });
});

const PLACEMENTS = [
  ["before the comma", "[1 /* a */, 2]", lines("[", "  1, /* a */", "  2", "]")],
  ["after the comma, ending the line", "[1, /* a */\n2]", lines("[", "  1, /* a */", "  2", "]")],
  ["before the closer", "[1, /* a */ ]", lines("[", "  1 /* a */", "]")],
  ["on a line of its own", "[1\n// a\n,2]", lines("[", "  1,", "  // a", "  2", "]")],
  ["around a colon", '{"k" /* a */ : // b\n1}', lines("{", '  "k": /* a */ // b', "  1", "}")],
  [
    "around the document",
    "// a\n\n\n1 /* b */\n/* c */",
    lines("// a", "", "1 /* b */", "/* c */"),
  ],
  ["last of all", "1 // a", "1 // a\n"],
  ["blank lines", "[\n\n1,\n\n\n2\n,\n3,\n\n]", lines("[", "  1,", "", "  2,", "  3", "]")],
  ["CRLF", "[1, // a\r\n\r\n2]", lines("[", "  1, // a", "", "  2", "]")],
];

for (const [name, input, expected] of PLACEMENTS) {
  test(`placement: ${name}`, () => assert.equal(output(input, JSONC), expected));
}

test("options for comments, blank lines and commas", () => {
  const input = "[1, // a\n\n2 // b\n]";
  const variants = [
    [{ comments: "strip" }, lines("[", "  1,", "", "  2", "]")],
    [{ blankLines: false, trailingComma: true }, lines("[", "  1, // a", "  2, // b", "]")],
    [{ commaFirst: true }, lines("[", "    1 // a", "", "  , 2 // b", "]")],
    [{ newline: "<br>", blankLines: false }, "[<br>  1, // a\n<br>  2 // b\n<br>]"],
  ];
  for (const [options, expected] of variants) {
    assert.equal(output(input, { ...JSONC, ...options }), expected);
  }
  assert.equal(output("1 // a", { ...JSONC, finalNewline: true }), "1 // a\n");
});

test("markers may be anything, and the longer wins", () => {
  const lua = {
    syntax: "jsonc",
    commentSyntax: { line: "--", blockStart: "--[[", blockEnd: "]]" },
  };
  assert.equal(output("[-1 --[[ a\n ]], -2 -- b\n]", lua), "[-1,-2]");
  const noBlocks = { syntax: "jsonc", commentSyntax: { blockEnd: "" } };
  assertRefused("/* a */ 1", noBlocks, { code: "unexpected-character" });
});

test("JSONC allows one trailing comma and nothing else", () => {
  for (const input of ["[,]", "[1,,]", "{,}", '{"a":}', "1,"]) assertRefused(input, JSONC, {});
  assertRefused("[1] /", JSONC, { code: "unexpected-end" });
});

test("only kept comments count toward maxBuffer", () => {
  const input = `[1 /*${"x".repeat(100)}*/]`;
  assert.equal(output(input, { syntax: "jsonc", maxBuffer: 50 }), "[1]");
  assertRefused(input, { ...JSONC, maxBuffer: 50 }, { code: "too-large", index: 3 });
});
