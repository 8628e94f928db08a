import assert from "node:assert/strict";
import { test } from "node:test";
import { run } from "../support/command.js";

const firstLine = (args, input) => run(args, { input }).stderr.split("\n")[0];

const ADVICE = [
  [["--max-depth", "1"], "[[1]]", "; raise --max-depth (maxDepth)"],
  [[], "[1] # one", "needs --jsonc and --comment-line '#'"],
  [[], Buffer.of(0x22, 0xe9, 0x22), "as in --encoding windows-1252"],
  [["--lines", "--invalid-lines", "skip"], "[1,]\n", "a trailing comma needs --jsonc"],
];

for (const [args, input, advice] of ADVICE) {
  test(`advice names flags: ${advice}`, () => {
    assert.equal(firstLine(args, input).slice(-advice.length), advice);
  });
}

test("a key that reads like advice is quoted as it is", () => {
  const key = '"a; raise maxDepth"';
  assert.ok(firstLine(["--duplicate-keys"], `{${key}: 1, ${key}: 2}`).includes(key));
});
