// The sets of options that are crossed. They come from the schema, so a new option joins by itself.
import assert from "node:assert/strict";
import { COMPACT, MINI, PRETTY } from "../../src/index.js";
import { DECLARATIONS } from "../../src/settings/schema.js";

/** Values for the options whose schema does not name them all. */
const SAMPLES = {
  newline: ["\r\n"],
  indent: ["\t", 3],
  encoding: ["utf-8"],
  commentSyntax: [{ nested: true }],
  onRepair: [() => {}],
  maxDepth: [20],
  maxBuffer: [1 << 20],
  width: [30],
  tabWidth: [8],
  sortKeys: [(a, b) => a.length - b.length],
  select: ["/items/*", "/items/1", ["/items/0", "/items/2"]],
  preview: [12],
  limit: [1],
  rules: [[{ path: "/items/*", layout: "inline", keyOrder: ["tags"] }]],
};

/** What an option needs beside it to have any effect. */
const NEEDS = {
  invalidLines: { documents: "lines" },
  surroundingText: { documents: "embedded" },
  guesses: { syntax: "repair" },
  comments: { syntax: "jsonc" },
  commentSyntax: { syntax: "jsonc" },
  ...Object.fromEntries(
    [
      "wrap",
      "packNumbers",
      "keepExpanded",
      "expandTables",
      "commentStyle",
      "tabWidth",
      "align",
    ].map((name) => [name, COMPACT]),
  ),
};

/** Numbers from 0 up to `limit`, the same in every run. */
export function seeded(seed) {
  return (limit) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((seed / 2 ** 32) * limit);
  };
}

/** The values of an option. One that is off by default is only turned on. */
function valuesOf(name) {
  const { choices = [] } = DECLARATIONS[name].check;
  const values = [...choices, ...(SAMPLES[name] ?? [])];
  assert.ok(values.length > 0, `Add values for "${name}" to SAMPLES`);
  const isOnByDefault = ["spacedEmpty", "blankLines"].includes(name);
  return values.filter((value) => value !== false || isOnByDefault);
}

/** For every pair of options, the sets that have each value of one with each value of the other. */
export function pairs() {
  const random = seeded(1);
  const names = Object.keys(DECLARATIONS).filter((name) => name !== "wasm"); // each set runs on both engines
  return names.flatMap((first, index) =>
    names.slice(index + 1).map((second) =>
      valuesOf(first).flatMap((a) =>
        valuesOf(second).map((b) => ({
          ...([first, second].includes("canonical") ? MINI : [MINI, PRETTY, COMPACT][random(3)]),
          ...NEEDS[first],
          ...NEEDS[second],
          [first]: a,
          [second]: b,
        })),
      ),
    ),
  );
}
