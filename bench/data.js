import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

const require = createRequire(import.meta.url);

/** The folder of real files that was given, if any. */
export const folder = process.env.BENCH_FOLDER;

/** Numbers from 0 up to `limit`, the same in every run. */
export function seeded(seed) {
  return (limit) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((seed / 2 ** 32) * limit);
  };
}

const WORDS = "amber birch cedar delta ember fjord grove harbor island juniper".split(" ");

/** Records as an API or a log has them. */
export function records(count) {
  const random = seeded(1);
  const words = (length) => Array.from({ length }, () => WORDS[random(WORDS.length)]).join(" ");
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

function file(name, contents) {
  return { name, bytes: Buffer.from(contents) };
}

function inFolder(extension) {
  const names = folder ? readdirSync(folder).filter((name) => name.endsWith(extension)) : [];
  return names.sort().map((name) => file(name, readFileSync(join(folder, name))));
}

/** The folder's `.json` files, or made-up records. */
export function corpus() {
  const files = inFolder(".json");
  return files.length > 0 ? files : [file("records", JSON.stringify(records(4000), null, 2))];
}

export function ndjson() {
  const lines = () => records(2000).map((record) => `${JSON.stringify(record)}\n`);
  return inFolder(".ndjson")[0] ?? file("records", lines().join(""));
}

/** Shapes that a corpus may lack. The first three are real files of dev dependencies. */
export function otherShapes() {
  const read = (path) => readFileSync(require.resolve(path), "utf8");
  const japanese = read("typescript/lib/ja/diagnosticMessages.generated.json");
  const escape = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const random = seeded(2);
  const point = () => ({ x: random(1000), y: random(1000), k: WORDS[random(10)].slice(0, 2) });
  const row = () => Array.from({ length: 200 }, () => random(256));
  return [
    file("minified", JSON.stringify(JSON.parse(read("mime-db/db.json")))),
    file("CJK", japanese),
    file("escapes", japanese.replace(/[^\0-\x7f]/g, escape)),
    file("short keys", JSON.stringify(Array.from({ length: 40_000 }, point))),
    file("small integers", JSON.stringify(Array.from({ length: 1500 }, row))),
  ];
}
