import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { parse as jsonriver } from "jsonriver";
import * as reflow from "../../src/index.js";
import { PartialParser } from "../../src/partial/index.js";
import { document, mutateText, Random } from "../fuzz/generate.js";
import { CASES } from "../support/cases.js";
import {
  assertGrows,
  distinct,
  fieldsOf,
  partialOutcome,
  valuesAfter,
} from "../support/partial.js";
import { anyValue, asciiValue, check, chunkSizes } from "../support/property.js";
import { cut } from "../support/run.js";

const escapeAll = (text) =>
  text.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);

const plainText = fc
  .tuple(fc.oneof(anyValue, asciiValue), fc.constantFrom(0, 1))
  .map(([value, indent]) => JSON.stringify(value, null, indent));
const anyText = fc.oneof(plainText, plainText.map(escapeAll));
const anyInput = fc.oneof(
  anyText,
  anyText.map((text) => Buffer.from(text)),
);
const everyCut = fc.oneof(fc.constant([1]), chunkSizes);
const anySyntax = fc.constantFrom("json", "jsonc", "repair");

test("each value is a start of the next, all off the path is final, and the last is JSON.parse's", () => {
  check(anyInput, everyCut, anySyntax, (input, sizes, syntax) => {
    const parser = new PartialParser({ syntax });
    const whole = JSON.parse(input.toString());
    for (const chunk of cut(input, sizes)) {
      const [before, path] = [structuredClone(parser.value), parser.path];
      assertGrows(before, parser.append(chunk).value, path);
      assertGrows(parser.value, whole, parser.path);
    }
    assert.deepEqual([parser.end().value, parser.path], [whole, []]);
  });
});

test("a string never ends in half a character", () => {
  const text = fc.string({ unit: fc.constantFrom("a", "é", "🎉", "\n") }).map(JSON.stringify);
  check(fc.oneof(text, text.map(escapeAll)), fc.boolean(), anySyntax, (input, asBytes, syntax) => {
    for (const value of valuesAfter(cut(asBytes ? Buffer.from(input) : input, [1]), { syntax })) {
      assert.ok(value.isWellFormed());
    }
  });
});

/** Checks that what is equal in both values is one and the same. */
function assertShared(before, after) {
  if (typeof before !== "object" || before === null) return;
  if (JSON.stringify(before) === JSON.stringify(after)) return assert.equal(after, before);
  for (const key of Object.keys(before)) assertShared(before[key], after[key]);
}

test("a snapshot is the value of its time for good, and shares all that has not changed", () => {
  check(anyText, everyCut, anySyntax, (text, sizes, syntax) => {
    const chunks = cut(text, sizes);
    const inPlace = new PartialParser({ syntax });
    const snapshots = valuesAfter(chunks, { syntax });
    chunks.forEach((chunk, index) => {
      assert.deepEqual(snapshots[index], inPlace.append(chunk).value);
      assertShared(snapshots[index], snapshots[index + 1]);
    });
  });
});

test("sound text shows as promptly under repair as without", () => {
  const oddlySpaced = fc.nat().map((seed) => document(new Random(seed)));
  const anySound = fc.oneof(
    anyInput,
    oddlySpaced.filter(({ length }) => length < 500),
  );
  check(anySound, everyCut, (input, sizes) => {
    const chunks = cut(input, sizes);
    assert.deepEqual(valuesAfter(chunks, { syntax: "repair" }), valuesAfter(chunks));
  });
});

test("from its first colon on, an embedded object shows as promptly as one by itself", () => {
  check(anyText, everyCut, anySyntax, (text, sizes, syntax) => {
    const chunks = cut(` ${text}}`, sizes);
    const reply = ['Here it is:\n```json\n{"answer":', ...chunks, "\n```\nAnything else?"];
    const embedded = valuesAfter(reply, { syntax, documents: "embedded" });
    assert.deepEqual(embedded.slice(0, -1), valuesAfter(['{"answer":', ...chunks]));
  });
});

// jsonriver shows half of a character that is written as two escapes, so those are left out.
test("byte by byte, the distinct values are jsonriver's", async () => {
  for (const text of fc.sample(plainText, { seed: 24, numRuns: 200 })) {
    const bytes = cut(Buffer.from(text), [1]);
    const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
    async function* characters() {
      for (const byte of bytes) yield decoder.decode(byte, { stream: true });
    }
    const theirs = [];
    for await (const value of jsonriver(characters())) theirs.push(structuredClone(value));
    assert.deepEqual(distinct(valuesAfter(bytes)), distinct(theirs), text);
  }
});

/** What `parse` makes of the last document. */
function parseOutcome(input, options) {
  try {
    const value = reflow.parse(input, options);
    return { value: (options.documents ?? "single") === "single" ? value : value.at(-1) };
  } catch (error) {
    return { error: fieldsOf(error) };
  }
}

function assertAsParse(input, options, sizes) {
  const [ours, theirs] = [[], []];
  assert.deepEqual(
    [
      partialOutcome(cut(input, sizes), { ...options, onRepair: (repair) => ours.push(repair) }),
      ours,
    ],
    [parseOutcome(input, { ...options, onRepair: (repair) => theirs.push(repair) }), theirs],
    JSON.stringify([input, options, sizes]),
  );
}

test("the last value, the error and the repairs are those of parse, for every case", () => {
  for (const { input, options = {} } of CASES) {
    if (options.syntax === "loose") continue;
    const { syntax, documents, encoding, invalidLines, duplicateKeys, commentSyntax } = options;
    const reading = { syntax, documents, encoding, invalidLines, duplicateKeys, commentSyntax };
    for (const size of [1, 5, Infinity]) assertAsParse(input, reading, [size]);
  }
});

test("and for damaged documents, under every way of reading", () => {
  const reading = fc.record({
    syntax: anySyntax,
    documents: fc.constantFrom("single", "multiple", "lines", "embedded"),
    invalidLines: fc.constantFrom("error", "skip"),
    duplicateKeys: fc.constantFrom("allow", "error"),
  });
  check(fc.nat(), reading, everyCut, (seed, options, sizes) => {
    const random = new Random(seed);
    const oneLine = options.documents === "lines";
    const damaged = () => mutateText(random, document(random, { oneLine }));
    assertAsParse(damaged(), { ...options, syntax: "repair" }, sizes);
    assertAsParse(`${document(random, { oneLine })}\n${damaged()}`, options, sizes);
  });
});
