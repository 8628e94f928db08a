// Usage: npm run fuzz -- [--seconds 60] [--seed 1] [--only target]
import { inspect, parseArgs } from "node:util";
import { Random } from "./generate.js";
import { TARGETS } from "./targets.js";

const { values } = parseArgs({
  options: {
    seconds: { type: "string", default: "60" },
    seed: { type: "string", default: "1" },
    only: { type: "string" },
  },
});

const deadline = Date.now() + Number(values.seconds) * 1000;
// A target is dropped at its first finding, so that the others go on.
const targets = new Map(Object.entries(TARGETS).filter(([name]) => name === (values.only ?? name)));
let passed = 0;
let failed = 0;

for (
  let seed = Number(values.seed);
  targets.size > 0 && (passed === 0 || Date.now() < deadline);
  seed++
) {
  for (const [name, target] of targets) {
    const seen = {};
    try {
      await target(new Random(seed), seen);
      passed++;
    } catch (error) {
      console.error(`\nTo repeat: npm run fuzz -- --only ${name} --seed ${seed} --seconds 0`);
      const text = Buffer.isBuffer(seen.input) ? seen.input.toString("latin1") : undefined;
      console.error(
        inspect(
          { ...seen, ...(text && { input: text }) },
          { depth: 3, maxStringLength: 1000, compact: true },
        ),
      );
      console.error(String(error.stack).slice(0, 1500));
      targets.delete(name);
      failed++;
    }
  }
}
console.log(`fuzz: ${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 || passed === 0 ? 1 : 0;
