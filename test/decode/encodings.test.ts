import assert from "node:assert/strict";
import { isUtf8 } from "node:buffer";
import { test } from "node:test";
import iconv from "iconv-lite";
import { format, JSONFormatter } from "../../src/index.js";
import { ENCODERS } from "../support/oracles.js";
import { assertRefused, everyWay, outcome, output } from "../support/run.js";

for (const [name, encode] of Object.entries(ENCODERS)) {
  test(`${name} is sniffed with and without a byte order mark`, () => {
    for (const bom of ["", "\ufeff"]) {
      for (const text of ["7", '"一"', '"\u0100"', '["é🍋\ufeff\ufffd"]']) {
        assert.equal(output(encode(`${bom}${text}`)), text);
        assert.equal(
          output(encode(`${bom}\r\n${text}\r\n`), { encoding: name.toUpperCase() }),
          text,
        );
      }
    }
  });

  test(`${name}'s byte order mark wins over a label, and is not counted`, () => {
    assert.equal(output(encode('\ufeff"é"'), { encoding: "shift_jis" }), '"é"');
    assertRefused(encode('\ufeff["🍋",x]'), {}, { index: 6, column: 7 });
  });
}

test("bytes that do not decode are an error at their place", () => {
  const bad = [
    ["22c0af22", {}], // an overlong slash
    ["22eda08022", {}], // a surrogate
    ["22f490808022", {}], // past U+10FFFF
    ["22e282", {}], // cut off
    ["22003cd82200", {}], // UTF-16LE, half a pair
    ["220041", {}], // UTF-16LE, half a unit
    ["000000220011000000000022", {}], // UTF-32BE, past U+10FFFF
    ["228122", { encoding: "windows-1252" }],
    ["2295", { encoding: "shift_jis" }],
  ];
  for (const [hex, options] of bad) {
    assertRefused(Buffer.from(hex, "hex"), options, { code: "invalid-encoding", index: 1 });
  }
});

test("both engines judge UTF-8 as Node does, at every place in a block", () => {
  const edges = [0x41, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc0, 0xc2];
  const leads = [
    0x80, 0xc0, 0xc1, 0xc2, 0xdf, 0xe0, 0xe1, 0xed, 0xef, 0xf0, 0xf1, 0xf4, 0xf5, 0xff,
  ];
  const tails = [[], [0x80], [0x80, 0x80], [0x80, 0x80, 0x80]];
  const sequences = leads.flatMap((lead) =>
    edges.flatMap((second) => tails.map((tail) => [lead, second, ...tail])),
  );
  for (const offset of [0, 13, 14, 15, 60, 61, 62, 63]) {
    for (const sequence of sequences) {
      const input = Buffer.from([
        ...Buffer.from(`"${"a".repeat(offset)}`),
        ...sequence,
        ...Buffer.from(`${"a".repeat(140)}"`),
      ]);
      const result = outcome([input]);
      assert.equal(!result.error, isUtf8(input));
      assert.deepEqual(result, outcome([input], { wasm: false }));
    }
  }
});

test("code pages decode the same wherever they are cut", () => {
  const samples = {
    "koi8-r": "мир",
    "euc-kr": "한글",
    gb18030: "山😀a👧b",
    "big5-hkscs": "𠀡a山",
    cp437: "░é",
  };
  for (const [encoding, text] of Object.entries(samples)) {
    const bytes = iconv.encode(`[ "${text}" ]`, encoding);
    for (const size of [1, 2, 3, 5]) {
      assert.equal(everyWay(bytes, { encoding }, [size]).output, `["${text}"]`);
    }
  }
});

test("a string cannot finish a character that bytes began", () => {
  const formatter = new JSONFormatter().append(Buffer.from('"é').subarray(0, 2));
  assert.throws(() => formatter.append('a"'), { code: "invalid-encoding" });
});

test("a surrogate pair may straddle a window", () => {
  const text = `"${"😀".repeat(60_000)}"`;
  for (const padding of ["", " "]) assert.ok(format(padding + text) === text);
});

test("zeros before UTF-8, as a truncated log has them, cost only their line", () => {
  const options = { documents: "lines", invalidLines: "skip" };
  for (const zeros of [1, 2, 3, 4, 5, 7, 8, 9, 300]) {
    for (const first of ['{"a":1}', "[1]", "12:00 started", ""]) {
      const log = Buffer.from(`${"\0".repeat(zeros)}${first}\n{"b":2}\n`);
      assert.equal(output(log, options), '{"b":2}\n', `${zeros} zeros, then ${first}`);
    }
  }
});

test("zeros after the first byte of a log cost only their line", () => {
  const options = { documents: "lines", invalidLines: "skip" };
  for (const start of ["{", "x"]) {
    for (const zeros of [1, 2, 3, 4, 5, 6, 7, 8, 300]) {
      const log = Buffer.from(`${start}${"\0".repeat(zeros)}{"a":1}\n{"b":2}\n`);
      assert.equal(output(log, options), '{"b":2}\n', JSON.stringify([start, zeros]));
    }
  }
  assert.equal(output(Buffer.from('\0\0\0"a"\n"b"\n'), options), '"b"\n');
});

test("text around a value is sniffed though it is not all ASCII", () => {
  const options = { documents: "embedded", surroundingText: "strip" };
  const starts = {
    "utf-32be": ["Привет", "🍋", "I’m"],
    "utf-32le": ["I’m"],
    "utf-16le": ["I’m"],
    "utf-16be": ["I’m"],
  };
  for (const [encoding, texts] of Object.entries(starts)) {
    for (const text of texts) {
      assert.equal(output(iconv.encode(`${text} {"a":1}\n`, encoding), options), '{"a":1}\n');
    }
  }
});
