// Every pair of options, through every front door, on both engines, whole and cut, small and large.
import assert from "node:assert/strict";
import { test } from "node:test";
import { jsonMiddleware } from "../../src/http/index.js";
import { format, JSONError, parse, parseStream } from "../../src/index.js";
import { run } from "../support/command.js";
import { folderWith } from "../support/folder.js";
import { minified } from "../support/oracles.js";
import { cut } from "../support/run.js";
import { serve } from "../support/server.js";
import { DOORS, throughFiles } from "./doors.js";
import { expectedValues, inputFor, valuesIn } from "./model.js";
import { pairs, seeded } from "./samples.js";

/** Records in a small document, and in one that is past the window of 64 KiB. */
const SMALL = 3;
const LARGE = 620;

/** Unlike `deepEqual`, it minds the order of keys. */
const same = (a, b) => JSON.stringify(a) === JSON.stringify(b);

/** Whether the options are refused, as contradicting each other. */
function contradict(options) {
  try {
    format("", options);
  } catch (error) {
    if (error instanceof TypeError) return true;
    if (!(error instanceof JSONError)) throw error;
  }
  return false;
}

const ALL = pairs();
const PAIRS = ALL.map((sets) => sets.filter((options) => !contradict(options)));
const SETS = PAIRS.flat();

/** One set of each pair. */
function oneOfEach(seed) {
  const random = seeded(seed);
  return PAIRS.flatMap((sets) => sets[random(sets.length)] ?? []);
}

/** Checks each set, and fails with the first few that were wrong. */
async function forEach(sets, check) {
  const failures = [];
  for (const options of sets) {
    try {
      await check(options);
    } catch (error) {
      failures.push(`${JSON.stringify(options)}\n${error.message.slice(0, 600)}`);
    }
  }
  assert.ok(
    failures.length === 0,
    `${failures.length} failed:\n${failures.slice(0, 5).join("\n")}`,
  );
}

async function checkValues(chunks, documents, options) {
  if (options.syntax === "loose") return assert.throws(() => parse("1", options), TypeError);
  const expected = expectedValues(documents, { ...options, canonical: false }); // that is a layout
  if (!expected) return;
  const streamed = [];
  for await (const value of parseStream(chunks, options)) streamed.push(value);
  assert.ok(same(streamed, expected), "parseStream differs");
  const whole = parse(Buffer.concat(chunks), options);
  const isList = Array.isArray(whole) && !options.slurp;
  assert.ok(same(isList ? whole : [whole], expected), "parse differs");
}

/** @param ways The engines and the sizes of chunks to try. */
async function checkDoors(options, records, ways, path) {
  const { text, documents } = inputFor(options, records);
  const expected = format(text, { ...options, wasm: false });
  const values = expectedValues(documents, options);
  assert.ok(!values || same(valuesIn(expected, options), values), "the values differ");
  for (const [wasm, size] of ways) {
    const chunks = cut(Buffer.from(text), [size]);
    const given = { ...options, wasm };
    for (const [name, door] of Object.entries(DOORS)) {
      assert.ok((await door(chunks, given)) === expected, `${name} differs: ${[wasm, size]}`);
    }
    await checkValues(chunks, documents, given);
  }
  const written = await throughFiles(text, { ...options, wasm: ways[0][0] }, path);
  assert.ok(written === expected, "formatFile differs");
}

test("few sets of options contradict each other", () => {
  assert.ok(SETS.length > 0.9 * ALL.flat().length);
});

test("all doors agree on small input, and the values are JSON.parse's", (t) => {
  const { path } = folderWith(t);
  const random = seeded(2);
  return forEach(SETS, (options) => {
    const ways = [true, false].flatMap((wasm) =>
      [Infinity, 40 + random(200)].map((size) => [wasm, size]),
    );
    return checkDoors(options, SMALL, ways, path);
  });
});

test("all doors agree on large input, and the values are JSON.parse's", (t) => {
  const { path } = folderWith(t);
  const random = seeded(3);
  return forEach(oneOfEach(3), (options) => {
    const size = random(2) === 0 ? Infinity : 5000 + random(70_000);
    return checkDoors(options, LARGE, [[true, size]], path);
  });
});

test("a response that breaks half way differs from its body only in layout", async (t) => {
  let respond;
  const { get } = await serve(t, (request, response) => respond(request, response));
  const random = seeded(4);
  const essence = (text) => minified(text).replaceAll("E", "e");
  await forEach(SETS, async (given) => {
    const options = { ...given, wasm: random(2) === 0 };
    const { text } = inputFor(options, random(40) === 0 ? LARGE : SMALL);
    const places = [...text.matchAll(/[,:] ?|\[/g)];
    const { index, 0: mark } = places[random(places.length)];
    const body = Buffer.from(
      `${text.slice(0, index + mark.length)}NaN ${text.slice(index + mark.length)}`,
    );
    const chunks = cut(body, [1 + random(body.length / 2)]);
    let failed = false;
    respond = (request, response) => {
      jsonMiddleware({ ...options, onError: () => (failed = true) })(request, response);
      response.setHeader("content-type", "application/json");
      for (const chunk of chunks) response.write(chunk);
      response.end();
    };
    for (const sent of [(await get()).body, await DOORS.formatResponse(chunks, options)]) {
      if (failed) assert.equal(essence(sent), essence(body.toString()));
      else assert.equal(sent, format(body, options));
    }
  });
});

test("the command agrees with the library", (t) => {
  const isData = (options) => Object.values(options).every((value) => typeof value !== "function");
  const runsAlone = ({ slurp, limit, preview, canonical }) =>
    slurp || limit || preview || canonical;
  const sets = SETS.filter(isData);
  const random = seeded(5);
  // One run takes many files, each with its own options, unless those make its output depend on the others.
  const runs = [
    ...cut(
      sets.filter((options) => !runsAlone(options)),
      [100],
    ),
    ...oneOfEach(5)
      .filter((options) => runsAlone(options) && isData(options))
      .map((options) => [options]),
  ];
  for (const group of runs) {
    const inputs = group.map((options) => inputFor(options, random(10) === 0 ? LARGE : SMALL).text);
    const names = group.map((_, index) => `${index}.data`);
    const overrides = group.map((options, index) => ({
      files: names[index],
      options: { finalNewline: false, ...options, wasm: random(2) === 0 },
    }));
    const { root } = folderWith(t, {
      ...Object.fromEntries(names.map((name, index) => [name, inputs[index]])),
      ".json-reflow.json": JSON.stringify({ preset: "MINI", overrides }),
    });
    const result = run(names, { cwd: root });
    let { stdout } = result;
    assert.equal(result.status, 0, result.stderr.slice(-500));
    group.forEach((options, index) => {
      const expected = format(inputs[index], options);
      assert.ok(stdout.startsWith(expected), `${JSON.stringify(options)}\n${stdout.slice(0, 300)}`);
      stdout = stdout.slice(expected.length);
    });
    assert.equal(stdout, "");
  }
});
