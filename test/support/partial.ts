import assert from "node:assert/strict";
import { isDeepStrictEqual } from "node:util";
import { JSONError, PartialParser } from "../../src/partial/index.js";

/** The value after each chunk, and then after the end. */
export function valuesAfter(chunks, options = {}) {
  const parser = new PartialParser({ ...options, snapshots: true });
  return [...Array.from(chunks, (chunk) => parser.append(chunk).value), parser.end().value];
}

/** Each value that differs from the one before. */
export function distinct(values) {
  return values.filter((value, index) => !isDeepStrictEqual(value, values[index - 1]));
}

/** The last value, or the error's fields. Any other exception is thrown. */
export function partialOutcome(chunks, options = {}) {
  try {
    const parser = new PartialParser(options);
    for (const chunk of chunks) parser.append(chunk);
    return { value: parser.end().value };
  } catch (error) {
    return { error: fieldsOf(error) };
  }
}

export function fieldsOf(error) {
  if (!(error instanceof JSONError)) throw error;
  const { code, index, line, column, message } = error;
  return { code, index, line, column, message };
}

/** Checks that `after` is `before`, but for longer strings and further entries at `path`. */
export function assertGrows(before, after, path) {
  if (before === undefined) return;
  if (typeof before === "string") return assert.equal(after.slice(0, before.length), before);
  if (typeof before !== "object" || before === null) return assert.equal(after, before);
  assert.equal(Array.isArray(after), Array.isArray(before));
  for (const key of Object.keys(before)) {
    assert.ok(Object.hasOwn(after, key));
    if (key === path[0]?.toString()) assertGrows(before[key], after[key], path.slice(1));
    else assert.deepEqual(after[key], before[key]);
  }
}
