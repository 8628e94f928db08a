// A build step: writes dist/ from what `tsc` has compiled.
import { rmSync } from "node:fs";
import { rollup } from "rollup";
import configurations from "../rollup.config.mjs";

// The names of shared chunks change with the code, and those of an earlier build must not be packed.
rmSync("dist", { recursive: true, force: true });

// Rollup's own command waits for each bundle to be minified. Here terser's threads work meanwhile.
const writes = [];
for (const { output, ...input } of configurations) {
  const bundle = await rollup(input);
  writes.push(bundle.write(output));
}
await Promise.all(writes);
