import assert from "node:assert/strict";
import { format, formatBytes, MINI, type Options, PRETTY } from "json-reflow";
import { nativeRoundTrip } from "../chunked.js";
import { corpus, packageFiles, records } from "../data.js";
import { geometricMean, race } from "../measure.js";
import { heading, ratio, table } from "../report.js";

const PRESETS: [Options, number][] = [
  [MINI, 0],
  [PRETTY, 2],
];

function stringToString(text: string, options: Options, space: number): number {
  const native = (input: string): string => JSON.stringify(JSON.parse(input), null, space);
  assert.ok(native(format(text, options)) === native(text));
  // Both results are read, which makes the engine join a string that it has built in pieces.
  const times = race({
    ours: () => format(text, options).indexOf("\0"),
    native: () => native(text).indexOf("\0"),
  });
  return times.native / times.ours;
}

function smallPayloads(options: Options, space: number): number {
  const all = records(150);
  const payloads = Array.from({ length: 50 }, (_, i) =>
    Buffer.from(JSON.stringify(all.slice(i * 3, i * 3 + 3), null, 1)),
  );
  for (const payload of payloads) {
    assert.deepEqual(Buffer.from(formatBytes(payload, options)), nativeRoundTrip(payload, space));
  }
  const times = race({
    ours: () => payloads.forEach((payload) => formatBytes(payload, options)),
    native: () => payloads.forEach((payload) => nativeRoundTrip(payload, space)),
  });
  return times.native / times.ours;
}

const small = PRESETS.map((preset) => smallPayloads(...preset));
const files = [...corpus(), ...packageFiles()].map(({ name, bytes }) => ({
  name,
  ratios: PRESETS.map((preset) => stringToString(bytes.toString(), ...preset)),
}));
const means = PRESETS.map((_, index) => geometricMean(files.map(({ ratios }) => ratios[index])));

heading("Whole texts, over the native round trip");
table(
  ["Call", "MINI", "PRETTY"],
  [
    ["`formatBytes`, 1 KB payloads", ...small.map(ratio)],
    ...files.map(({ name, ratios }) => [`\`format\`, ${name}`, ...ratios.map(ratio)]),
    ["**`format`, geometric mean**", ...means.map((mean) => `**${ratio(mean)}**`)],
  ],
);
