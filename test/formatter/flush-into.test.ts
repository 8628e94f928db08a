import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { JSONFormatter as CoreFormatter } from "../../src/core/index.js";
import { JSONFormatter, PRETTY } from "../../src/index.js";
import { anyValue, check, chunkSizes } from "../support/property.js";
import { cut } from "../support/run.js";

/** Takes one piece of at most `size` bytes, through the middle of a larger array. */
function takePiece(formatter, size) {
  const array = Buffer.alloc(size + 2, "#");
  const count = formatter.flushInto(array.subarray(1, -1));
  assert.equal(array.toString("latin1", 1 + count), "#".repeat(size + 1 - count));
  return array.subarray(1, 1 + count);
}

test("pieces of any size add up to the output, however they mix with input and flushBytes", () => {
  const lines = { documents: "lines", invalidLines: "skip" };
  const kinds = fc.constantFrom(
    [CoreFormatter, PRETTY, ""],
    [JSONFormatter, { ...PRETTY, ...lines }, "\n"],
  );
  check(
    anyValue,
    chunkSizes,
    chunkSizes,
    kinds,
    (value, inSizes, outSizes, [Class, options, end]) => {
      const formatter = new Class(options);
      const input = JSON.stringify(value) + (end && "\n[1, 2, oops]\n");
      const pieces = cut(Buffer.from(input), inSizes).map((chunk, index) =>
        takePiece(formatter.append(chunk), outSizes[index % outSizes.length]),
      );
      pieces.push(takePiece(formatter.end(), outSizes[0]), formatter.flushBytes());
      assert.equal(Buffer.concat(pieces).toString(), JSON.stringify(value, null, 2) + end);
      assert.equal(formatter.flushInto(new Uint8Array(8)), 0);
    },
  );
});

test("it fills the array, even if that cuts a character, which flush then refuses", () => {
  const formatter = new JSONFormatter().end('["é", "è"]');
  assert.equal(formatter.flushInto(new Uint8Array(0)), 0);
  assert.equal(formatter.flushInto(new Uint8Array(3)), 3);
  assert.throws(() => formatter.flush(), /inside a character/);
  assert.equal(formatter.flushInto(new Uint8Array(1)), 1);
  assert.equal(formatter.flush(), '","è"]');
});

test("the target must be bytes", () => {
  for (const target of [undefined, [], new ArrayBuffer(8), new Uint16Array(8)]) {
    assert.throws(() => new JSONFormatter().end("1").flushInto(target), TypeError);
  }
});
