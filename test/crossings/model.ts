// Input that suits a set of options, and the values that must come out, by way of `JSON.parse`.
import assert from "node:assert/strict";
import { DECLARATIONS } from "../../src/settings/schema.js";
import { minified, tokensOf, withoutAnsi, withoutHtml } from "../support/oracles.js";

const OTHER_TEXT = "not a value";

const record = (id) =>
  `{"tags": ["a\\/b", "\\u6771 é😀"], "id": ${id}, "at": [${id % 7}.50, -2e3, 10], "ok": null, ` +
  `"inner": "{\\"z\\": [1]}", "none": {}}`;

/** @param records How many each document has. */
export function inputFor({ syntax = "json", documents = "single", invalidLines }, records) {
  const space = documents === "lines" ? " " : "\n\n ";
  const items = Array.from({ length: records }, (_, id) => record(id)).join(`,${space}`);
  const strict = `{"total": ${records},${space}"items": [${items}], "end": [${"1,".repeat(40)}1]}`;
  const one =
    syntax === "json" ? strict : strict.replace('"end"', '/* c */ "end"').replace(/}$/, ",}");
  const hasText = documents === "embedded" || (documents === "lines" && invalidLines > "error");
  const count = documents === "single" ? 1 : 2;
  return {
    text: Array(count)
      .fill(`${one}${" ".repeat(30)}\n`)
      .join(hasText && (documents === "embedded" || syntax < "loose") ? `${OTHER_TEXT}\n` : ""),
    documents: Array(count).fill(JSON.parse(strict)),
  };
}

const isContainer = (value) => typeof value === "object" && value !== null;

function childrenOf({ path, value }) {
  const entries = isContainer(value) ? Object.entries(value) : [];
  return entries.map(([key, child]) => ({ path: `${path}/${key}`, value: child }));
}

function leavesOf(match) {
  const children = childrenOf(match);
  return children.length === 0 ? [match] : children.flatMap(leavesOf);
}

/** Does `revive` to every value, from the inside out. */
const everywhere = (matches, revive) =>
  matches.map(({ path, value }) => ({ path, value: JSON.parse(JSON.stringify(value), revive) }));

function withKeysSorted(value, compare) {
  if (!isContainer(value) || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => compare(a, b)));
}

const byText = (a, b) => (a < b ? -1 : 1);
const tagsFirst = (a, b) => (b === "tags") - (a === "tags");

/** What each option that bears on values does to a list of matches, in the order in which they apply. */
const MODELS = {
  expandStrings: (matches) =>
    everywhere(matches, (key, value) => (key === "inner" ? JSON.parse(value) : value)),
  sortKeys: (matches, order) =>
    everywhere(matches, (_, value) => withKeysSorted(value, order.call ? order : byText)),
  canonical: (matches) => MODELS.sortKeys(matches, true),
  rules: (matches) => everywhere(matches, (_, value) => withKeysSorted(value, tagsFirst)),
  select: (matches, paths) =>
    matches
      .flatMap(({ value }) => childrenOf({ path: "/items", value: value.items }))
      .filter(({ path }) => paths === "/items/*" || [paths].flat().includes(path)),
  paths: (matches, _, { select }) =>
    (select ? matches : matches.flatMap(leavesOf)).map((match) => ({ value: match })),
  limit: (matches, limit) => matches.slice(0, limit),
  slurp: (matches) => [{ value: matches.map(({ value }) => value) }],
  preview: undefined, // it leaves values out, and has properties of its own
};

for (const [name, { role }] of Object.entries(DECLARATIONS)) {
  assert.ok(role !== "values" || name in MODELS, `Add "${name}" to MODELS`);
}

/** The values that must come out, or nothing if the model cannot tell. */
export function expectedValues(documents, options) {
  let matches = documents.map((value) => ({ path: "", value }));
  for (const [name, model] of Object.entries(MODELS)) {
    if (options[name]) matches = matches && model?.(matches, options[name], options);
  }
  return matches?.map(({ value }) => value);
}

/** The values in formatted text. */
export function valuesIn(output, { color }) {
  const plain = color === "html" ? withoutHtml(output) : withoutAnsi(output);
  const values = [];
  let text = "";
  let depth = 0;
  for (const token of tokensOf(plain.replaceAll(OTHER_TEXT, ""))) {
    if (token.startsWith("/")) continue;
    text += token;
    depth += "[{".includes(token) - "]}".includes(token);
    if (depth > 0) continue;
    values.push(JSON.parse(minified(text)));
    text = "";
  }
  assert.equal(text, "");
  return values;
}
