// Damages real records once each, and counts how often a repair gives the record back.
import { readFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { format } from "json-reflow";
import { jsonrepair } from "jsonrepair";
import { DAMAGE, type Damaged } from "../damage.js";
import { corpus, dependencyFiles, ndjson, seeded } from "../data.js";
import { race } from "../measure.js";
import { heading, percent, ratio, table } from "../report.js";

const MAX_RECORD = 20_000;
const PER_FILE = 100;

/** The outermost containers in a value that are small enough to be records. */
function recordsIn(value: unknown): unknown[] {
  if (typeof value !== "object" || value === null) return [];
  const text = JSON.stringify(value);
  if (text.length <= MAX_RECORD) return text.includes('"') ? [value] : [];
  return Object.values(value).flatMap(recordsIn);
}

const parse = (text: string | Buffer): unknown => JSON.parse(String(text));
const records = [
  ...corpus().flatMap(({ bytes }) => recordsIn(parse(bytes)).slice(0, PER_FILE)),
  ...String(ndjson().bytes).trim().split("\n").slice(0, PER_FILE).map(parse),
  ...dependencyFiles()
    .filter((file) => file.endsWith("/package.json"))
    .map((file) => parse(readFileSync(file))),
];

const OPTIONS = Object.freeze({ syntax: "repair" } as const);
const ours = (text: string): string => format(text, OPTIONS);

function attempt(repair: (text: string) => string, text: string): unknown {
  try {
    return JSON.parse(repair(text));
  } catch {
    return undefined;
  }
}

function scores(cases: readonly Damaged[]): string[] {
  return [ours, jsonrepair].flatMap((repair) => {
    const results = cases.map(({ damaged }) => attempt(repair, damaged));
    const restored = results.filter((result, index) =>
      isDeepStrictEqual(result, cases[index].value),
    ).length;
    const refused = results.filter((result) => result === undefined).length;
    return [restored, cases.length - restored - refused].map((count) =>
      percent(count / cases.length, 1),
    );
  });
}

const random = seeded(4);
const kinds = Object.entries(DAMAGE).map(([name, damage]) => ({
  name,
  cases: records.flatMap((record) =>
    [0, 2].flatMap((indent) => damage(JSON.stringify(record, null, indent), random) ?? []),
  ),
}));
const all = kinds.flatMap(({ cases }) => cases);
heading(`Repair of ${records.length} records, minified and indented`);
table(
  ["Damage", "Restored", "Wrong", "jsonrepair: restored", "Wrong"],
  [...kinds.map(({ name, cases }) => [name, ...scores(cases)]), ["**All**", ...scores(all)]],
);

const timed = all.filter((_, index) => index % 20 === 0);
function repairAll(repair: (text: string) => string): void {
  for (const { damaged } of timed) {
    try {
      repair(damaged).charCodeAt(0);
    } catch {
      // A refusal takes its time too.
    }
  }
}
const times = race({ ours: () => repairAll(ours), peer: () => repairAll(jsonrepair) });
console.log(`\nOn these it is ${ratio(times.peer / times.ours)} as fast as jsonrepair.`);
