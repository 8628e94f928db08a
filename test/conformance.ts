// Usage: npm run conformance -- <folder of JSONTestSuite's parsing files>
import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { everyWay } from "./support/run.js";

const [given] = process.argv.slice(2);
if (!given) throw new Error("Name the folder that has JSONTestSuite's parsing files");
const folder = resolve(process.env.INIT_CWD ?? ".", given);

/** Whether each file with this prefix is accepted. It must fare the same every way. */
function run(prefix) {
  return readdirSync(folder)
    .filter((name) => name.startsWith(prefix))
    .map((name) => ({ name, accepted: !everyWay(readFileSync(join(folder, name))).error }));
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
