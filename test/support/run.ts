// Ways to put input through the formatter, and to say what came of it.
import assert from "node:assert/strict";
import { JSONError, JSONFormatter } from "../../src/index.js";

/** Cuts `input` into chunks whose sizes go round `sizes`. */
export function cut(input, sizes) {
  const chunks = [];
  for (let at = 0; at < input.length;) {
    const size = sizes[chunks.length % sizes.length];
    chunks.push(input.slice(at, (at += size)));
  }
  return chunks;
}

/** The output, or the error's fields, and the repairs. Any other exception is thrown. */
export function outcome(chunks, options = {}) {
  const repairs = [];
  const formatter = new JSONFormatter({ ...options, onRepair: (repair) => repairs.push(repair) });
  const pieces = [];
  try {
    for (const chunk of chunks) pieces.push(formatter.append(chunk).flushBytes());
    pieces.push(formatter.end().flushBytes());
    return { output: Buffer.concat(pieces).toString(), repairs };
  } catch (error) {
    if (!(error instanceof JSONError)) throw error;
    const { code, index, line, column, message } = error;
    return { error: { code, index, line, column, message }, repairs };
  }
}

/** The outcome of `input`, having checked that it is the same whole and cut, on both engines. */
export function everyWay(input, options = {}, sizes = [1]) {
  const expected = outcome([input], { ...options, wasm: false });
  assert.deepEqual(outcome([input], options), expected, "the kernel differs");
  for (const wasm of [true, false]) {
    assert.deepEqual(outcome(cut(input, sizes), { ...options, wasm }), expected, "chunks differ");
  }
  return expected;
}

/** The output of input that must be accepted. */
export function output(input, options = {}) {
  const result = everyWay(input, options);
  assert.equal(result.error, undefined);
  return result.output;
}

/** Checks that input is refused, with these fields. `mentions` is a piece of the message. */
export function assertRefused(input, options, { mentions = "", ...fields }) {
  const { error } = everyWay(input, options);
  assert.ok(error, "the input was accepted");
  assert.deepEqual(error, { ...error, ...fields });
  assert.ok(error.message.includes(mentions), `"${error.message}" lacks "${mentions}"`);
}

export function lines(...texts) {
  return texts.join("\n");
}
