import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import zlib from "node:zlib";
import { zstdFrames } from "../../src/cli/files/zstd-frames.js";
import { run } from "../support/command.js";
import { folderWith } from "../support/folder.js";

const zstd = (input, ...flags) => execFileSync("zstd", ["-qc", ...flags], { input });

const RECORDS = Array.from({ length: 30_000 }, (_, id) => `{ "id": ${id} }\n`).join("");
const SKIPPABLE = Buffer.from("5a2a4d1803000000616263", "hex");

/** Frames with and without a size and a checksum, and with each type of block. */
const FRAMES = [
  zstd("[1]\n", "--stream-size=4"),
  SKIPPABLE,
  zstd(""),
  zstd("[2]\n".repeat(100), "--no-check", "--stream-size=400"),
  zstd("\n".repeat(400_000), "--stream-size=400000"),
  zstd("[3]\n"),
];

async function framesOf(bytes, size) {
  async function* chunks() {
    for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
  }
  const frames = [];
  for await (const frame of zstdFrames(chunks())) {
    const pieces = [];
    for await (const piece of frame) pieces.push(piece);
    frames.push(Buffer.concat(pieces));
  }
  return frames;
}

test("the frames that zstd writes are found, wherever the chunks are cut", async () => {
  for (const size of [1, 2, 3, 7, 1000]) {
    assert.deepEqual(await framesOf(Buffer.concat(FRAMES), size), FRAMES);
  }
});

test("a frame that is cut off anywhere, or followed by other data, is an error", async () => {
  for (const frame of FRAMES) {
    for (let length = 0; length < frame.length; length++) {
      await assert.rejects(framesOf(frame.subarray(0, length), 5), /unexpected end/);
    }
    await assert.rejects(framesOf(Buffer.concat([frame, Buffer.from("[4]\n")]), 5), /other data/);
  }
});

test("zeros may follow the last frame, but hide no other", async () => {
  const padded = Buffer.concat([FRAMES[0], Buffer.alloc(12)]);
  assert.deepEqual(await framesOf(padded, 5), [FRAMES[0]]);
  await assert.rejects(framesOf(Buffer.concat([padded, FRAMES[0]]), 5), /more data/);
});

const skip = !("createZstdDecompress" in zlib) && "this Node has no Zstandard";

test("--write keeps the records of all frames, and refuses a cut-off file", { skip }, (t) => {
  const whole = zstd(RECORDS);
  const cut = whole.subarray(0, Math.floor(whole.length * 0.7));
  const folder = folderWith(t, {
    "cut.jsonl.zst": cut,
    "frames.jsonl.zst": Buffer.concat([SKIPPABLE, whole, ...FRAMES]),
  });
  const args = ["--mini", "--invalid-lines", "skip", "-w", ...folder.list()];
  const { status, stderr } = run(args, { cwd: folder.root });
  assert.deepEqual([status, folder.bytes("cut.jsonl.zst")], [2, cut]);
  assert.match(stderr, /cut\.jsonl\.zst: cannot be decompressed as Zstandard: unexpected end/);
  const expected = `${RECORDS.replaceAll(" ", "")}[1]\n${"[2]\n".repeat(100)}[3]\n`;
  assert.ok(String(zstd(folder.bytes("frames.jsonl.zst"), "-d")) === expected);
});
