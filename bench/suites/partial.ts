// The value so far, after every six characters: about one token of a language model.
import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { parsePartial, type PartialOptions, PartialParser } from "json-reflow/partial";
import { parse as jsonriver } from "jsonriver";
import { parse as partialJSON } from "partial-json";
import { records, ROOT } from "../data.js";
import { median } from "../measure.js";
import { heading, ratio, table } from "../report.js";

const CHUNK = 6;
const SIZE = 80_000;
const WARM_UPS = 5;
const ROUNDS = 9;

/** Reads the chunks, looking at the value after each, and returns the last value. */
type Contender = (chunks: readonly string[]) => unknown;

const SHAPES: Record<string, (size: number) => string> = {
  records: (size) => JSON.stringify({ items: records(size / 270) }),
  "one long string": (size) =>
    JSON.stringify({ text: "Boil the water, and then let the tea steep.\n".repeat(size / 45) }),
  "a long array": (size) => `[${"1234,".repeat(size / 5)}0]`,
  "deep nesting": (size) => `${'{"a":['.repeat(size / 8)}${"]}".repeat(size / 8)}`,
};

function chunksOf(text: string): string[] {
  const length = Math.ceil(text.length / CHUNK);
  return Array.from({ length }, (_, index) => text.slice(index * CHUNK, (index + 1) * CHUNK));
}

async function* arriving(chunks: readonly string[]): AsyncGenerator<string> {
  for (const chunk of chunks) yield chunk;
}

async function lastOf(values: AsyncIterable<unknown>): Promise<unknown> {
  let last;
  for await (last of values);
  return last;
}

function streamed(options: PartialOptions = {}): Contender {
  return (chunks) => lastOf(parsePartial(arriving(chunks), { maxDepth: Infinity, ...options }));
}

const appended: Contender = (chunks) => {
  const parser = new PartialParser({ maxDepth: Infinity });
  for (const chunk of chunks) void parser.append(chunk).value;
  return parser.end().value;
};

const reparsed: Contender = (chunks) => {
  let text = "";
  let value;
  for (const chunk of chunks) value = partialJSON((text += chunk));
  return value;
};

async function timeOnce(run: Contender, chunks: readonly string[]): Promise<number> {
  const start = performance.now();
  await run(chunks);
  return performance.now() - start;
}

/** The median milliseconds of each, having taken turns. */
async function times(entries: [Contender, readonly string[]][]): Promise<number[]> {
  const samples = entries.map((): number[] => []);
  for (let round = 0; round < WARM_UPS + ROUNDS; round++) {
    for (const [index, entry] of entries.entries()) samples[index].push(await timeOnce(...entry));
  }
  return samples.map((all) => median(all.slice(WARM_UPS)));
}

function gzippedSize(contents: string): string {
  const [{ contents: code }] = buildSync({
    stdin: { contents, resolveDir: ROOT },
    ...{ bundle: true, minify: true, format: "esm", write: false },
  }).outputFiles;
  return `${(gzipSync(code).length / 1000).toFixed(1)} KB`;
}

const milliseconds = (time: number): string => `${time.toFixed(1)} ms`;

const CONTENDERS: Record<string, Contender> = {
  jsonriver: (chunks) => lastOf(jsonriver(arriving(chunks))),
  parsePartial: streamed(),
  PartialParser: appended,
  "repair, embedded": streamed({ syntax: "repair", documents: "embedded" }),
};

const speeds = [];
const growths = [];
for (const [shape, make] of Object.entries(SHAPES)) {
  const text = make(SIZE);
  const chunks = chunksOf(text);
  const contenders = Object.values(CONTENDERS);
  const isDeep = shape === "deep nesting"; // too deep to compare, and snapshots would take minutes
  for (const run of isDeep ? [] : contenders) assert.deepEqual(await run(chunks), JSON.parse(text));
  const medians = await times(contenders.map((run) => [run, chunks]));
  const snapshots = isDeep
    ? ""
    : milliseconds(await timeOnce(streamed({ snapshots: true }), chunks));
  // At this size partial-json takes many seconds, so it gets one run on one shape.
  const peer = shape === "records" ? milliseconds(await timeOnce(reparsed, chunks)) : "";
  const over = ratio(medians[0] / medians[1]);
  speeds.push([shape, peer, ...medians.map(milliseconds), snapshots, over]);

  const sizes = [chunksOf(make(SIZE / 4)), chunksOf(make(SIZE * 2.5))];
  const growth = [shape];
  for (const run of [streamed(), CONTENDERS["repair, embedded"]]) {
    const [small, large] = await times(sizes.map((input) => [run, input]));
    growth.push(ratio(large / small));
  }
  growths.push(growth);
}

heading(`Partial values: ${SIZE / 1000} KB in chunks of ${CHUNK} characters`);
table(
  ["Input", "partial-json", ...Object.keys(CONTENDERS), "snapshots", "parsePartial over jsonriver"],
  speeds,
);
heading("Partial values: time for ten times the input");
table(["Input", "Strict", "Repair, embedded"], growths);
heading("Partial values: minified and gzipped");
table(
  ["Import", "Size"],
  ["json-reflow/partial", "jsonriver", "partial-json"].map((name) => [
    name,
    gzippedSize(`export * from "${name}"`),
  ]),
);
