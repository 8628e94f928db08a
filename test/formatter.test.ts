import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import JSONFmt from "json-fmt";
import Default, * as reflow from "../src/index.js";
import { anyValue, asciiValue, check, chunkSizes } from "./support/property.js";
import { cut, everyWay } from "./support/run.js";

const { format, formatBytes, JSONError, JSONFormatter, MINI, parse, PRETTY } = reflow;

test("PRETTY and MINI equal JSON.stringify, however the input is cut", () => {
  check(anyValue, chunkSizes, (value, sizes) => {
    const bytes = Buffer.from(JSON.stringify(value, null, "\t"));
    assert.equal(everyWay(bytes, PRETTY, sizes).output, JSON.stringify(value, null, 2));
    assert.equal(everyWay(bytes, MINI, sizes).output, JSON.stringify(value));
  });
});

test("json-fmt's options give json-fmt's bytes", () => {
  const flags = Object.keys(MINI).filter((name) => typeof MINI[name] === "boolean");
  const options = fc.record({
    ...Object.fromEntries(flags.map((name) => [name, fc.boolean()])),
    indent: fc.constantFrom("\t", "", 3, 50, "&nbsp;"),
    newline: fc.constantFrom("\n", "\r\n", "", "<br>"),
  });
  check(asciiValue, options, (value, given) => {
    // json-fmt is wrong about these two.
    fc.pre(given.indentObject || !given.indentArray);
    const text = `[1E5, 2e-3, ${JSON.stringify(value).replaceAll("\\\\", "")}]`;
    assert.equal(everyWay(text, given).output, new JSONFmt(given).end(text).flush());
  });
});

test("the presets that json-fmt has are equal to its own, and all are frozen", () => {
  assert.deepEqual([MINI, PRETTY], [JSONFmt.MINI, JSONFmt.PRETTY]);
  assert.ok([MINI, PRETTY, reflow.COMPACT, reflow.WIDE].every(Object.isFrozen));
});

test("the default export is the class, and carries every other export", () => {
  const { default: _, ...named } = reflow;
  assert.equal(Default, JSONFormatter);
  assert.deepEqual({ ...Default }, named);
});

test("output leaves as early as it can", () => {
  const early = [
    ["[ 1, 2", "[1,"],
    ['{ "a" : ', '{"a":'],
    ['["long str', '["long str'],
    ['["a\\u00', '["a'],
    ["[true", "[true"],
    ["[tru", "["],
    ['["a\ud83c', '["a'],
    [Buffer.from("["), "["],
    [Buffer.from('"é').subarray(0, 2), '"'],
  ];
  for (const [input, expected] of early) {
    assert.equal(new JSONFormatter().append(input).flush(), expected);
  }
});

test("strings and bytes may be mixed", () => {
  const formatter = new JSONFormatter().append('[ "a').append(Buffer.from('\ufeffé", ')).end("1 ]");
  assert.equal(formatter.flush(), '["a\ufeffé",1]');
});

test("a caller's chunk is neither changed nor read later, and output is the caller's", () => {
  const chunk = Buffer.from("[1, 23", "utf16le").swap16();
  const copy = Buffer.from(chunk);
  const formatter = new JSONFormatter().append(chunk);
  assert.deepEqual(chunk, copy);
  chunk.fill(0);
  const first = formatter.flushBytes();
  assert.equal(formatter.end(Buffer.from([0, 0x5d])).flush(), "23]");
  assert.deepEqual([...first], [...Buffer.from("[1,")]);

  const large = formatBytes(`"${"x".repeat(9000)}"`);
  assert.equal(large.buffer.byteLength, 9002);
});

test("an error is thrown again until reset, whose options lie over the current ones", () => {
  const formatter = new JSONFormatter({ spaceAfterComma: true });
  let first;
  assert.throws(
    () => formatter.append("[1,]"),
    (error) => (first = error) instanceof JSONError,
  );
  assert.ok(first instanceof SyntaxError && first.name === "JSONError");
  assert.throws(
    () => formatter.append("1"),
    (error) => error === first,
  );
  assert.throws(
    () => formatter.end(),
    (error) => error === first,
  );
  assert.equal(formatter.reset({ spacedArray: true }).end("[1,2]").flush(), "[ 1, 2 ]");
});

test("end may be called twice, but nothing may follow it", () => {
  const formatter = new JSONFormatter({ finalNewline: true }).end("1").end();
  assert.equal(formatter.flush(), "1\n");
  assert.throws(() => formatter.append("2"), /reset/);
});

test("bad options and input are TypeErrors that name them", () => {
  const bad = [
    [{ indnet: 2 }, /"indnet".*"indent"/],
    [{ indent: -1 }, /"indent".*-1/],
    [{ syntax: "json5" }, /"syntax".*"jsonc".*"json5"/],
    [{ commentSyntax: { lin: "#" } }, /"commentSyntax.lin".*"line"/],
    [{ encoding: "klingon" }, /"encoding".*klingon/],
    [{ encoding: "base64" }, /"encoding"/],
    [{ constructor: 1 }, /"constructor"/],
    ["PRETTY", /options must be an object/],
  ];
  for (const [options, message] of bad) {
    assert.throws(() => new JSONFormatter(options), { name: "TypeError", message });
  }
  assert.throws(() => format({ a: 1 }), { name: "TypeError", message: /string or a Uint8Array/ });
  assert.equal(format("[ 1 ]", { indent: undefined }), "[1]");
});

test("parse reads whatever can be formatted", () => {
  assert.deepEqual(
    parse(Buffer.from('\ufeff{"a": [1,], /* c */}', "utf16le"), { syntax: "jsonc" }),
    { a: [1] },
  );
  assert.deepEqual(parse("{a: None", { syntax: "repair" }), { a: null });
  assert.deepEqual(parse("1\nx\n[2]\n", { documents: "lines", invalidLines: "keep" }), [1, [2]]);
  assert.deepEqual(parse("\x1e1\n\x1e2\n", { documents: "multiple" }), [1, 2]);
  assert.deepEqual(
    parse("[1] // c", { ...PRETTY, syntax: "jsonc", color: "ansi", trailingComma: true }),
    [1],
  );
  assert.deepEqual(parse('{"a":[1,2]}', { select: "/a/*" }), [1, 2]);
  assert.deepEqual(Object.keys(parse('{"__proto__":1}')), ["__proto__"]);
});

test("interleaved formatters do not disturb each other", () => {
  check(fc.array(fc.tuple(anyValue, fc.nat(4)), { maxLength: 4 }), chunkSizes, (jobs, sizes) => {
    const running = jobs.map(([value, indent]) => ({
      formatter: new JSONFormatter(indent ? { ...PRETTY, indent } : MINI),
      chunks: cut(Buffer.from(JSON.stringify(value, null, 1)), sizes),
    }));
    while (running.some(({ chunks }) => chunks.length > 0)) {
      for (const { formatter, chunks } of running) formatter.append(chunks.shift() ?? "");
    }
    const expected = jobs.map(([value, indent]) => JSON.stringify(value, null, indent));
    assert.deepEqual(
      running.map(({ formatter }) => formatter.end().flush()),
      expected,
    );
  });
});

test("output too large for a string is an error that points to streams", () => {
  const deep = "[".repeat(9000) + "]".repeat(9000);
  assert.throws(() => format(deep, { ...PRETTY, indent: 8 }), {
    code: "too-large",
    message: /stream/,
  });
});
