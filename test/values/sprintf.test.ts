import assert from "node:assert/strict";
import { test } from "node:test";
import { format, formatWithOptions } from "node:util";
import fc from "fast-check";
import { sprintf, sprintfWithOptions } from "../../src/values/index.js";
import { withoutAnsi } from "../support/oracles.js";
import { check } from "../support/property.js";

const text = (units, options) => fc.string({ unit: fc.constantFrom(...units), ...options });

test("for primitives it equals util.format", () => {
  const pattern = text(["%s", "%d", "%i", "%f", "%o", "%O", "%c", "%%", "%", "%x", " a"]);
  const primitive = fc.oneof(
    text(
      [
        "'",
        '"',
        "`",
        "${",
        "\\",
        "\n",
        "\0",
        "\x7f",
        "\x9f",
        "\ud800",
        "😀",
        "12",
        ".5",
        "twenty characters...",
      ],
      { size: "medium", maxLength: 12 },
    ),
    fc.double(),
    fc.bigInt(),
    fc.constantFrom(undefined, null, true, -0, Symbol("s\n"), "x".repeat(10_002)),
  );
  check(
    fc.oneof(pattern, pattern, primitive),
    fc.array(primitive, { maxLength: 4 }),
    (first, rest) => {
      assert.equal(sprintf(first, ...rest), format(first, ...rest));
    },
  );
});

test("%j equals util.format", () => {
  check(fc.anything(), (value) => assert.equal(sprintf("%j", value), format("%j", value)));
  const loop = [];
  assert.equal(sprintf("%j", loop.push(loop) && loop), "[Circular]");
});

test("missing and extra arguments", () => {
  assert.equal(sprintf("%s=%s", "k"), "k=%s");
  assert.equal(sprintf("%s=%s", "k", "v", "more", { a: 1 }), "k=v more { a: 1 }");
  assert.equal(sprintf(4, 5, 6), "4 5 6");
  assert.equal(sprintf("%% %d"), "%% %d");
  assert.equal(sprintf(), "");
});

test("objects go through inspect, unless they have a text of their own", () => {
  const hidden = Object.defineProperty({ a: 1 }, "b", { value: 2 });
  assert.equal(
    sprintf("%O %o %s %s", hidden, hidden, [1], { toString: () => "mine" }),
    "{ a: 1 } { a: 1, [b]: 2 } [ 1 ] mine",
  );
  const colored = sprintfWithOptions({ colors: true }, "Got %O", { n: 7 });
  assert.match(colored, /m7\x1b/);
  assert.equal(withoutAnsi(colored), "Got { n: 7 }");
});

test("depths, hidden properties and limits are Node's", () => {
  const deep = { a: { b: { c: { d: { e: { f: 1 } } } } } };
  const samples = [
    [{}, "%O %s", deep, deep],
    [{ breakLength: 200 }, "%o", [1, [2]]],
    [{ depth: 0 }, "%O", deep],
    [{}, "%O", Object.assign([1], { extra: 2 })],
    [
      { maxArrayLength: 1, numericSeparator: true, sorted: true, compact: 3, showProxy: true },
      "%O %d",
      { b: [1, 2, 3], a: 1234.5678 },
      1e6,
    ],
  ];
  for (const args of samples) assert.equal(sprintfWithOptions(...args), formatWithOptions(...args));
  assert.equal(sprintf("%o", deep).replace(/\s+/g, " "), format("%o", deep).replace(/\s+/g, " "));
});

test("an error keeps its stack, a URL its address, and %o shows a function's name", () => {
  const error = new Error("no");
  assert.equal(sprintf(error), error.stack);
  assert.match(sprintf("%O", new URL("https://x.test/a")), /https:\/\/x\.test\/a/);
  assert.match(
    sprintf("%o", function named() {}),
    /\[name\]: "named"/,
  );
});

test("in HTML all text is escaped", () => {
  assert.equal(
    sprintfWithOptions({ color: "html" }, "<%s %j", "<b>", "&", "<i>"),
    "&lt;&lt;b&gt; &quot;&amp;&quot; &lt;i&gt;",
  );
});
