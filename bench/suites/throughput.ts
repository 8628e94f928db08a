import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import JSONFmt from "json-fmt";
import { MINI, type Options, PRETTY } from "json-reflow";
import { type Contender, drawChart, type Result } from "../chart.js";
import { chunksOf, formatChunks, formatChunksToText, nativeRoundTrip } from "../chunked.js";
import { corpus, packageFiles, type Sample } from "../data.js";
import { geometricMean, race } from "../measure.js";
import { heading, rate, ratio, table } from "../report.js";

const PRESETS = [
  { name: "MINI", options: MINI, space: 0 },
  { name: "PRETTY", options: PRETTY, space: 2 },
];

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
): Result {
  const chunks = chunksOf(bytes);
  const plain = { ...options, wasm: false };
  const output = formatChunksToText(chunks, options);
  assert.ok(output === formatChunksToText(chunks, plain), `${name}: the engines differ`);
  assert.deepEqual(nativeRoundTrip(Buffer.from(output), space), nativeRoundTrip(bytes, space));
  const theirs = jsonFmtOutput(chunks, options);
  assert.ok(theirs === undefined || theirs === output, `${name}: json-fmt writes something else`);

  const times = race({
    kernel: () => formatChunks(chunks, options),
    plain: () => formatChunks(chunks, plain),
    native: () => nativeRoundTrip(bytes, space),
    jsonFmt: () => theirs && jsonFmt(chunks, options),
  });
  return { name, preset, size: bytes.length, ...times, jsonFmt: theirs ? times.jsonFmt : 0 };
}

function summary(label: string, results: readonly Result[]): string[] {
  const mean = (key: Contender): number =>
    geometricMean(results.map((result) => result.native / result[key]));
  return [
    `**${label}**`,
    "",
    "",
    "",
    `**${ratio(mean("kernel"))}**`,
    `**${ratio(mean("plain"))}**`,
  ];
}

const run = (files: Sample[]): Result[] =>
  files.flatMap((file) => PRESETS.map((preset) => measure(file, preset)));
const main = run(corpus());
const others = run(packageFiles());
const all = [...main, ...others];

heading("Bytes to bytes in 64 KiB chunks");
table(
  ["Input", "json-reflow", "Native", "json-fmt", "Times as fast as native", "With `wasm: false`"],
  [
    ...all.map(({ name, preset, size, kernel, plain, native, jsonFmt }) => [
      `${name}, ${preset}`,
      rate(size, kernel),
      rate(size, native),
      jsonFmt ? rate(size, jsonFmt) : "fails",
      ratio(native / kernel),
      ratio(native / plain),
    ]),
    summary("Geometric mean, corpus", main),
    summary("Geometric mean, npm packages", others),
  ],
);
if (process.env.BENCH_CHART) {
  writeFileSync(process.env.BENCH_CHART, drawChart(all.filter(({ preset }) => preset === "MINI")));
}
