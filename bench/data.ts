import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

export interface Sample {
  readonly name: string;
  readonly bytes: Buffer;
}

export const ROOT = dirname(createRequire(import.meta.url).resolve("json-reflow/package.json"));
const MODULES = join(ROOT, "node_modules");

/** The folder of real files that was given, if any. */
const folder = process.env.BENCH_FOLDER;

/** Numbers from 0 up to `limit`, the same in every run. */
export function seeded(seed: number): (limit: number) => number {
  return (limit) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((seed / 2 ** 32) * limit);
  };
}

const WORDS = "amber birch cedar delta ember fjord grove harbor island juniper".split(" ");

export interface Item {
  id: number;
  name: string;
  active: boolean;
  price: number;
  created: string;
  tags: string[];
  place: { lat: number; lon: number; note: string | null };
  text: string;
}

/** Records as an API or a log has them. */
export function records(count: number): Item[] {
  const random = seeded(1);
  const words = (length: number): string =>
    Array.from({ length }, () => WORDS[random(WORDS.length)]).join(" ");
  return Array.from({ length: count }, (_, id) => ({
    id: id + 1000,
    name: words(2),
    active: random(2) === 1,
    price: random(100_000) / 100,
    created: new Date(1.7e12 + random(1e10)).toISOString(),
    tags: Array.from({ length: random(4) }, () => words(1)),
    place: { lat: random(1e7) / 1e5, lon: random(1e7) / 1e5, note: random(3) ? null : words(3) },
    text: words(5 + random(20)),
  }));
}

function sample(name: string, contents: string | Buffer): Sample {
  return { name, bytes: Buffer.from(contents) };
}

function inFolder(extension: string): Sample[] {
  if (!folder) return [];
  const names = readdirSync(folder).filter((name) => name.endsWith(extension));
  return names.sort().map((name) => sample(name, readFileSync(join(folder, name))));
}

/** The folder's `.json` files, or made-up records. */
export function corpus(): Sample[] {
  const files = inFolder(".json");
  return files.length > 0 ? files : [sample("records", JSON.stringify(records(4000), null, 2))];
}

export function ndjson(): Sample {
  const lines = (): string[] => records(2000).map((record) => `${JSON.stringify(record)}\n`);
  return inFolder(".ndjson")[0] ?? sample("records", lines().join(""));
}

/** Large real files of the dev dependencies, as they are published. */
export function packageFiles(): Sample[] {
  const files = {
    "caniuse-db": "caniuse-db/data.json",
    "world-atlas": "world-atlas/countries-10m.json",
    "emojibase-data": "emojibase-data/en/data.json",
    "mime-db": "mime-db/db.json",
    "TypeScript, Japanese": "typescript/lib/ja/diagnosticMessages.generated.json",
    "TypeScript, German": "typescript/lib/de/diagnosticMessages.generated.json",
  };
  return Object.entries(files).map(([name, path]) =>
    sample(name, readFileSync(join(MODULES, path))),
  );
}

/** The paths of the dev dependencies' JSON files, in a fixed order. */
export function dependencyFiles(): string[] {
  const entries = readdirSync(MODULES, { recursive: true, withFileTypes: true });
  const files = entries.filter((entry) => entry.isFile() && entry.name.endsWith(".json"));
  return files.map(({ parentPath, name }) => join(parentPath, name)).sort();
}
