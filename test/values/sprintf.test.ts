import assert from "node:assert/strict";
import { test } from "node:test";
import { format } from "node:util";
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
