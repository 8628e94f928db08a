import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import JSONFmt from "json-fmt";
import { MINI, type Options, PRETTY } from "json-reflow";
import { type Contender, drawChart, type Result } from "../chart.js";
import {
  chunksOf,
  formatChunks,
  formatChunksInto,
  formatChunksToText,
  nativeRoundTrip,
} from "../chunked.js";
import { corpus, packageFiles, type Sample } from "../data.js";
import { geometricMean, race } from "../measure.js";
import { heading, megabytes, rate, ratio, table } from "../report.js";

const PRESETS = [
  { name: "MINI", options: MINI, space: 0 },
  { name: "PRETTY", options: PRETTY, space: 2 },
];

/** `allocating` is the time with `flushBytes`. */
type Measured = Result & { allocating: number };

function jsonFmt(chunks: readonly Buffer[], options: Options): void {
  const formatter = new JSONFmt(options);
  for (const chunk of chunks) Buffer.from(formatter.append(chunk).flush());
  formatter.end();
}

/** What json-fmt makes of the whole input. It refuses some that is valid, whole or in chunks. */
function jsonFmtOutput(chunks: readonly Buffer[], options: Options): string | undefined {
  try {
    jsonFmt(chunks, options);
    return new JSONFmt(options).end(Buffer.concat(chunks)).flush();
  } catch {
    return undefined;
  }
}

function measure(
  { name, bytes }: Sample,
  { name: preset, options, space }: (typeof PRESETS)[number],
): Measured {
  const chunks = chunksOf(bytes);
  const plain = { ...options, wasm: false };
  const output = formatChunksToText(chunks, options);
  assert.ok(output === formatChunksToText(chunks, plain), `${name}: the engines differ`);
  assert.deepEqual(nativeRoundTrip(Buffer.from(output), space), nativeRoundTrip(bytes, space));
  const theirs = jsonFmtOutput(chunks, options);
  assert.ok(theirs === undefined || theirs === output, `${name}: json-fmt writes something else`);

  const times = race({
    kernel: () => formatChunksInto(chunks, options),
    allocating: () => formatChunks(chunks, options),
    plain: () => formatChunksInto(chunks, plain),
    native: () => nativeRoundTrip(bytes, space),
    jsonFmt: () => theirs && jsonFmt(chunks, options),
  });
  return { name, preset, size: bytes.length, ...times, jsonFmt: theirs ? times.jsonFmt : 0 };
}

function summary(label: string, results: readonly Measured[]): string[] {
  const mean = (key: Contender | "allocating"): number =>
    geometricMean(results.map((result) => result.native / result[key]));
  return [
    `**${label}**`,
    "",
    "",
    "",
    `**${ratio(mean("kernel"))}**`,
    `**${ratio(mean("allocating"))}**`,
    `**${ratio(mean("plain"))}**`,
  ];
}

/** One array that holds the files, as often as it takes to reach `size`. */
function joined(files: readonly Sample[], size: number): Sample {
  const once = files.map(({ bytes }) => bytes.toString()).join(",");
  const bytes = Buffer.from(
    `[${Array(Math.ceil(size / Buffer.byteLength(once)))
      .fill(once)
      .join(",")}]`,
  );
  return { name: `npm files in one, ${megabytes(bytes.length)}`, bytes };
}

const run = (files: Sample[]): Measured[] =>
  files.flatMap((file) => PRESETS.map((preset) => measure(file, preset)));
const main = run(corpus());
const others = run(packageFiles());
const large = run([joined(packageFiles(), 20e6)]);
const all = [...main, ...others, ...large];

heading("Bytes to bytes in 64 KiB chunks");
table(
  [
    "Input",
    "json-reflow",
    "Native",
    "json-fmt",
    "`flushInto`, over native",
    "`flushBytes`",
    "With `wasm: false`",
  ],
  [
    ...all.map(({ name, preset, size, kernel, allocating, plain, native, jsonFmt }) => [
      `${name}, ${preset}`,
      rate(size, kernel),
      rate(size, native),
      jsonFmt ? rate(size, jsonFmt) : "fails",
      ratio(native / kernel),
      ratio(native / allocating),
      ratio(native / plain),
    ]),
    summary("Geometric mean, corpus", main),
    summary("Geometric mean, npm packages", others),
  ],
);
if (process.env.BENCH_CHART) {
  writeFileSync(process.env.BENCH_CHART, drawChart(all.filter(({ preset }) => preset === "MINI")));
}
