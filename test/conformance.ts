// Usage: npm run conformance -- <folder of JSONTestSuite's parsing files>
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { partialOutcome } from "./support/partial.js";
import { cut, everyWay } from "./support/run.js";

const [given] = process.argv.slice(2);
if (!given) throw new Error("Name the folder that has JSONTestSuite's parsing files");
const folder = resolve(process.env.INIT_CWD ?? ".", given);

/** Whether `input` is accepted. It must fare the same every way, and as partial values too. */
function isAccepted(input) {
  const { output, error } = everyWay(input);
  const expected = error ? { error } : { value: JSON.parse(output) };
  for (const chunks of [[input], cut(input, [1])]) {
    assert.deepEqual(partialOutcome(chunks), expected);
  }
  return !error;
}

/** Whether each file with this prefix is accepted. */
function run(prefix) {
  return readdirSync(folder)
    .filter((name) => name.startsWith(prefix))
    .map((name) => ({ name, accepted: isAccepted(readFileSync(join(folder, name))) }));
}

for (const [prefix, wanted] of [
  ["y_", true],
  ["n_", false],
]) {
  const results = run(prefix);
  const wrong = results.filter(({ accepted }) => accepted !== wanted);
  console.log(
    `${prefix}: ${results.length - wrong.length} of ${results.length} ${wanted ? "pass" : "fail"}`,
  );
  for (const { name } of wrong) console.log(`  wrong: ${name}`);
  if (wrong.length > 0 || results.length === 0) process.exitCode = 1;
}
const free = run("i_");
console.log(`i_: ${free.filter(({ accepted }) => accepted).length} of ${free.length} accepted`);
