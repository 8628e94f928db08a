import assert from "node:assert/strict";
import { once } from "node:events";
import { Duplex, PassThrough, Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { test } from "node:test";
import { setImmediate } from "node:timers/promises";
import fc from "fast-check";
import {
  COMPACT,
  format,
  FormatStream,
  parse,
  parseStream,
  PRETTIER,
  PRETTY,
  TABLE,
} from "../../src/index.js";
import { createFormatStream, formatFile } from "../../src/node/index.js";
import { folderWith, until } from "../support/folder.js";
import { asciiValue, check, chunkSizes } from "../support/property.js";
import { everyWay, output } from "../support/run.js";

test("a limit gives what the first documents or matches alone would", () => {
  const layouts = fc.constantFrom(
    {},
    PRETTY,
    COMPACT,
    PRETTIER,
    TABLE,
    { sortKeys: true },
    { slurp: true },
  );
  const values = fc.array(asciiValue, { maxLength: 5 });
  check(values, fc.nat(5), layouts, chunkSizes, (all, limit, layout, sizes) => {
    const texts = all.map((value) => JSON.stringify(value));
    const expected = format(texts.slice(0, limit).join("\n"), { ...layout, documents: "lines" });
    const cutOff = limit <= all.length;
    for (const [input, options] of [
      [`${texts.join("\n")}\n${cutOff ? "?" : ""}`, { documents: "lines" }],
      [`[${texts}${cutOff ? " ?" : "]"}`, { select: "/*" }],
      [
        texts.map((line) => `[${line}] ?\n[${line}]\n`).join(""),
        { select: "/*", documents: "lines", invalidLines: "skip" },
      ],
    ]) {
      assert.equal(everyWay(input, { ...layout, ...options, limit }, sizes).output, expected);
    }
  });
});

const CASES = [
  ["a single document", "[1] oops", { limit: 1 }, "[1]"],
  ["a path that has not come yet", '{"a":1,"b"', { select: ["/a", "/b"], limit: 1 }, "1\n"],
  [
    "a line with more matches",
    "[1,2,3]\n",
    { select: "/*", documents: "lines", invalidLines: "skip", limit: 2 },
    "1\n2\n",
  ],
  [
    "kept lines",
    "a\n1\nb\n2\nc\n",
    { documents: "lines", invalidLines: "keep", limit: 2 },
    "a\n1\nb\n2\n",
  ],
  ["other text", 'a {"b": 1} c {"d": 2}', { documents: "embedded", limit: 1 }, 'a {"b":1}'],
  [
    "an array in a sentence",
    "[1] is no JSON\n[2]\n[3]",
    { documents: "embedded", slurp: true, limit: 1 },
    "[[2]]",
  ],
  ["JSON in a string", '"[1,2,3]"', { expandStrings: true, select: "/*", limit: 2 }, "1\n2\n"],
  ["Prettier's comments", "[1] // a", { ...PRETTIER, syntax: "jsonc", limit: 1 }, "[1]"],
  ["repair", "[[1], [2", { syntax: "repair", select: "/*", limit: 2 }, "[1]\n[2]\n"],
];

for (const [name, input, options, expected] of CASES) {
  test(`a limit with ${name}`, () => assert.equal(output(input, options), expected));
}

test("nothing after the limit is checked or reported", () => {
  const bytes = Buffer.from("1\n\xff\n", "latin1");
  assert.deepEqual(parse(bytes, { documents: "lines", limit: 1 }), [1]);
  const { repairs } = everyWay("x\n1\ny\n", { documents: "lines", invalidLines: "skip", limit: 1 });
  assert.deepEqual(
    repairs.map(({ line }) => line),
    [1],
  );
});

for (const [input, options] of [
  ['{"total":1234', { select: "/total" }],
  ...["[12", "[2024-01-05, 3]", "[12x]", "[truex]", "[null", '[1"a"]'].map((text) => [
    text,
    { select: "/*" },
  ]),
  ["[2024/01/05]", { select: "/*", syntax: "jsonc" }],
  ["[0x1f", { select: "/*", syntax: "loose" }],
  ["[12\n", { select: "/*", documents: "lines" }],
  ["2024-01-05\n", { documents: "lines" }],
  ["truex", {}],
  ["12x", { documents: "multiple" }],
]) {
  test(`a limit does not take a piece of ${JSON.stringify(input)} for a value`, () => {
    const { error } = everyWay(input, options);
    assert.ok(error);
    assert.deepEqual(everyWay(input, { ...options, limit: 1 }).error, error);
  });
}

test("a number or keyword is whole before a space, comma, bracket or comment", () => {
  for (const input of ["[12 ?", "[12,?", "[12]?", "[12/**/,"]) {
    for (const value of ["12", "true"]) {
      const options = { select: "/*", limit: 1, syntax: "jsonc", comments: "strip" };
      assert.equal(output(input.replace("12", value), options), `${value}\n`);
    }
  }
  assert.equal(output("true", { limit: 1 }), "true");
  assert.equal(output("1[2] ?", { documents: "multiple", limit: 1 }), "1\n");
});

test("a web stream with a limit of 0 waits for no input", async () => {
  assert.equal(await text(new ReadableStream().pipeThrough(new FormatStream({ limit: 0 }))), "");
});

const TWO = { documents: "lines", limit: 2 };

test("parseStream closes a source that never ends", async () => {
  let closed = false;
  function* endless() {
    try {
      for (;;) yield "1\n";
    } finally {
      closed = true;
    }
  }
  const values = [];
  for await (const value of parseStream(endless(), TWO)) values.push(value);
  assert.deepEqual([values, closed], [[1, 1], true]);
});

test("a web stream ends, and cancels a source that has gone silent", async () => {
  let cancelled = false;
  const source = new ReadableStream({
    start: (controller) => controller.enqueue("1\n2\n"),
    cancel: () => void (cancelled = true),
  });
  assert.equal(await text(source.pipeThrough(new FormatStream({ ...TWO, slurp: true }))), "[1,2]");
  await until(() => cancelled);
});

test("a Transform ends its output at once, and lets its pipeline finish", async () => {
  const silent = createFormatStream(TWO);
  silent.write("1\n2\n");
  assert.equal(await text(silent), "1\n2\n");

  const line = `"${"x".repeat(300_000)}"\n`;
  const formatted = await pipeline(
    Readable.from(Array(9).fill(line)),
    createFormatStream(TWO),
    text,
  );
  assert.equal(formatted, line + line);
});

async function* slowly(...chunks) {
  for (const chunk of chunks) yield await setImmediate(chunk);
}

async function* relay(chunks) {
  yield* chunks;
}

const DESTINATIONS = {
  "a function": () => [text],
  "a stream": () => [new PassThrough(), text],
  "a generator": () => [relay, new PassThrough(), text],
  "a composed stream": () => [Duplex.from(relay), text],
  "a web stream": () => [new TransformStream(), text],
};

for (const [name, destination] of Object.entries(DESTINATIONS)) {
  test(`a pipeline into ${name} resolves, though its source outlasts the limit`, async () => {
    for (const wrap of [Readable.from, relay]) {
      const stream = createFormatStream(TWO);
      const source = wrap(slowly("1\n2\n", ...Array(9).fill("3\n")));
      assert.equal(await pipeline(source, stream, ...destination()), "1\n2\n");
      await until(() => stream.closed);
    }
  });
}

test("a Transform with a limit is destroyed by an error", async () => {
  const stream = createFormatStream(TWO).end("oops");
  const [error] = await once(stream, "error");
  assert.deepEqual([error.code, stream.destroyed], ["unexpected-character", true]);
});

test("formatFile writes a view elsewhere, but never onto its source", async (t) => {
  const folder = folderWith(t, { "a.json": "[1] oops" });
  await formatFile(folder.path("a.json"), folder.path("b.json"), { limit: 1 });
  assert.equal(folder.read("b.json"), "[1]");
  for (const view of [{ limit: 1 }, { preview: 9 }, { paths: true }, { expandStrings: true }]) {
    const inPlace = formatFile(folder.path("b.json"), folder.path("b.json"), view);
    await assert.rejects(inPlace, new RegExp(Object.keys(view)[0]));
  }
});
