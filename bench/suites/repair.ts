// Damages real records, and counts how often a repair gives the record back or owns up to a guess.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { format, type Repair } from "json-reflow";
import { jsonrepair } from "jsonrepair";
import { type Damage, DAMAGE, type Damaged, OTHER_DAMAGE } from "../damage.js";
import { corpus, dependencyFiles, ndjson, ROOT, seeded } from "../data.js";
import { race } from "../measure.js";
import { heading, percent, ratio, table } from "../report.js";

const MAX_RECORD = 20_000;
const PER_FILE = 100;
const OTHERS_PER_FILE = 50;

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

/** Records of another sort, which no rule of the repair was tuned on. */
const otherRecords = [
  "caniuse-db/data.json",
  "emojibase-data/ja/data.json",
  "@biomejs/biome/configuration_schema.json",
  "oxfmt/configuration_schema.json",
  "mime-db/db.json",
].flatMap((path) => {
  const found = recordsIn(parse(readFileSync(join(ROOT, "node_modules", path))));
  const step = Math.ceil(found.length / OTHERS_PER_FILE);
  return found.filter((_, index) => index % step === 0);
});

/** What came of a repair. Only ours tells a guess from a certainty. */
type Outcome = "restored" | "refused" | "marked" | "wrong";
type Repairer = (text: string, onRepair: (repair: Repair) => void) => string;

const OPTIONS = Object.freeze({ syntax: "repair" } as const);
const ours = (text: string): string => format(text, OPTIONS);
const reporting: Repairer = (text, onRepair) => format(text, { ...OPTIONS, onRepair });

/** As a model's reply is read. Several values in place of one are wrong. */
const extracting: Repairer = (text, onRepair) => {
  const options = { documents: "embedded", surroundingText: "strip", slurp: true } as const;
  const values = parse(format(text, { ...OPTIONS, ...options, onRepair })) as unknown[];
  return JSON.stringify(values.length === 1 ? values[0] : { pieces: values });
};

function outcomeOf(repair: Repairer, { damaged, value }: Damaged): Outcome {
  let guessed = false;
  try {
    const result = parse(repair(damaged, ({ guess }) => (guessed ||= guess === true)));
    return isDeepStrictEqual(result, value) ? "restored" : guessed ? "marked" : "wrong";
  } catch {
    return "refused";
  }
}

function shares(outcomes: readonly Outcome[], ...shown: Outcome[]): string[] {
  const count = (wanted: Outcome): number => outcomes.filter((found) => found === wanted).length;
  return shown.map((wanted) => percent(count(wanted) / outcomes.length, 1));
}

/** Prints the table for some kinds of damage, and returns the cases. */
function score(title: string, values: unknown[], damages: Record<string, Damage>): Damaged[] {
  const random = seeded(4);
  const kinds = Object.entries(damages).map(([name, damage]) => {
    const cases = values.flatMap((value) =>
      [0, 2].flatMap((indent) => damage(JSON.stringify(value, null, indent), random) ?? []),
    );
    const mine = cases.map((each) => outcomeOf(reporting, each));
    const theirs = cases.map((each) => outcomeOf((text) => jsonrepair(text), each));
    return { name, cases, mine, theirs };
  });
  const total = {
    name: "**All**",
    mine: kinds.flatMap(({ mine }) => mine),
    theirs: kinds.flatMap(({ theirs }) => theirs),
  };
  heading(`${title}: ${values.length} records, minified and indented`);
  table(
    [
      ...["Damage", "Restored", "Refused", "Wrong, marked", "Wrong, unmarked"],
      ...["jsonrepair: restored", "Refused", "Wrong"],
    ],
    [...kinds, total].map(({ name, mine, theirs }) => [
      name,
      ...shares(mine, "restored", "refused", "marked", "wrong"),
      ...shares(theirs, "restored", "refused", "wrong"),
    ]),
  );
  return kinds.flatMap(({ cases }) => cases);
}

const all = score("Repair of common damage", records, DAMAGE);
const damages = { ...DAMAGE, ...OTHER_DAMAGE };
const others = score("Repair of all damage, in other records", otherRecords, damages);
const extracted = others.map((each) => outcomeOf(extracting, each));
heading("The same, with --extract");
table(
  ["Restored", "Refused", "Wrong, marked", "Wrong, unmarked"],
  [shares(extracted, "restored", "refused", "marked", "wrong")],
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
