import assert from "node:assert/strict";
import { format, formatBytes, MINI, PRETTY } from "json-reflow";
import { nativeRoundTrip } from "../chunked.js";
import { corpus, otherShapes, records } from "../data.js";
import { geometricMean, race } from "../measure.js";
import { heading, ratio, table } from "../report.js";

const PRESETS = [
  [MINI, 0],
  [PRETTY, 2],
];

function stringToString(text, options, space) {
  const native = (input) => JSON.stringify(JSON.parse(input), null, space);
  assert.ok(native(format(text, options)) === native(text));
  // Reading a character makes the engine join a string that it has built in pieces.
  const times = race({
    ours: () => format(text, options).charCodeAt(0),
    native: () => native(text).charCodeAt(0),
  });
  return times.native / times.ours;
}

function smallPayloads(options, space) {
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
const files = [...corpus(), ...otherShapes()].map(({ name, bytes }) => ({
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
