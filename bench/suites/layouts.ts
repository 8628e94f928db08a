import assert from "node:assert/strict";
import { COMPACT, formatBytes, type Options, WIDE } from "json-reflow";
import prettyCompact from "json-stringify-pretty-compact";
import wideJSON from "wide-json";
import { chunksOf, formatChunks } from "../chunked.js";
import { corpus, seeded } from "../data.js";
import { race } from "../measure.js";
import { heading, rate, ratio, table } from "../report.js";

function sorted(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(sorted);
  if (typeof value !== "object" || value === null) return value;
  const result: Record<string, unknown> = {};
  for (const key of Object.keys(value).sort()) result[key] = sorted((value as typeof result)[key]);
  return result;
}

const CONTESTS: [string, Options, string, (value: unknown) => string][] = [
  ["COMPACT", COMPACT, "json-stringify-pretty-compact", prettyCompact],
  ["WIDE", WIDE, "wide-json", wideJSON.stringify],
  [
    "sortKeys",
    { sortKeys: true },
    "parse, sort, stringify",
    (value) => JSON.stringify(sorted(value)),
  ],
];

const rows = CONTESTS.flatMap(([label, options, peerName, write]) =>
  corpus().map(({ name, bytes }) => {
    const chunks = chunksOf(bytes);
    const peer = (): Buffer => Buffer.from(write(JSON.parse(bytes.toString())));
    const meaning = (output: Uint8Array): string =>
      JSON.stringify(JSON.parse(Buffer.from(output).toString()));
    assert.ok(
      meaning(formatBytes(bytes, options)) === meaning(peer()),
      `${label} on ${name} differs`,
    );
    const times = race({ ours: () => formatChunks(chunks, options), peer });
    return [
      `${label}, ${name}`,
      peerName,
      rate(bytes.length, times.ours),
      ratio(times.peer / times.ours),
    ];
  }),
);
heading("Layouts and sorting");
table(["Work", "Peer", "json-reflow", "Over the peer"], rows);

/** 200,000 members, in objects of `size` keys that are in no order. */
function shuffledObjects(size: number): Buffer[] {
  const random = seeded(size);
  const object = (): object =>
    Object.fromEntries(Array.from({ length: size }, (_, index) => [`k${random(1e6)}`, index]));
  return chunksOf(Buffer.from(JSON.stringify(Array.from({ length: 200_000 / size }, object))));
}

heading("Sorting shuffled keys");
table(
  ["Keys in an object", "With the kernel, over `wasm: false`"],
  [10, 100, 1000, 5000].map((size) => {
    const chunks = shuffledObjects(size);
    const { kernel, plain } = race({
      kernel: () => formatChunks(chunks, { sortKeys: true }),
      plain: () => formatChunks(chunks, { sortKeys: true, wasm: false }),
    });
    return [size, ratio(plain / kernel)];
  }),
);
