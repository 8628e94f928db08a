import fc from "fast-check";

/** Checks a property on the same cases in every run. */
export function check(...args) {
  fc.assert(fc.property(...args), { seed: 20, numRuns: 200 });
}

/** Sizes for `cut`. */
export const chunkSizes = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1, maxLength: 6 });

/** Values that `JSON.stringify` writes without loss, in all of Unicode. */
export const anyValue = fc.jsonValue({ stringUnit: "binary", depthSize: "medium" });

/** Bushy values in printable ASCII. */
export const asciiValue = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4, depthSize: "large" },
    fc.oneof(fc.integer({ min: -99, max: 9999 }), fc.boolean(), fc.constant(null), fc.string()),
    fc.array(tie("value"), { maxLength: 6 }),
    fc.dictionary(fc.string({ maxLength: 6 }), tie("value"), { maxKeys: 5, noNullPrototype: true }),
  ),
})).value;
