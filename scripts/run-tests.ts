// Usage: npm test -- [--slow] [FILE...] [--flag-for-node...]
// Bundles the tests and gives them to Node's test runner. Under tsx, each file takes a second to load src/.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { build, type Plugin } from "esbuild";

const OUTPUT = "build/test";
const REQUIRE =
  'import { createRequire as $ } from "node:module"; const require = $(import.meta.url);';

/** Tests find their data beside their source, so `import.meta.url` has to name that. */
const sourceUrls: Plugin = {
  name: "source-urls",
  setup(bundler) {
    bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const url = JSON.stringify(pathToFileURL(path));
      return {
        contents: readFileSync(path, "utf8").replaceAll("import.meta.url", url),
        loader: "ts",
      };
    });
  },
};

function findTests(slow: boolean): string[] {
  return readdirSync("test", { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(slow ? ".slow.ts" : ".test.ts"))
    .map((name) => join("test", name));
}

/** Returns the files to run. */
async function bundle(tests: string[]): Promise<string[]> {
  rmSync(OUTPUT, { recursive: true, force: true });
  await build({
    entryPoints: tests,
    outbase: "test",
    outdir: OUTPUT,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    packages: "external",
    sourcemap: true,
    sourcesContent: false,
    // For the one CommonJS file in src/.
    banner: { js: REQUIRE },
    plugins: [sourceUrls],
  });
  return tests.map((test) => join(OUTPUT, relative("test", test)).replace(/\.ts$/, ".js"));
}

const words = process.argv.slice(2);
const flags = words.filter((word) => word.startsWith("-") && word !== "--slow");
const named = words.filter((word) => !word.startsWith("-"));
const files = await bundle(named.length > 0 ? named : findTests(words.includes("--slow")));

// Reading certificates can triple the time that Node takes to start, and no test leaves the machine.
const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env;
// By default Node leaves a core idle, which is half of a small machine.
const concurrency = `--test-concurrency=${availableParallelism()}`;
const { status } = spawnSync(
  process.execPath,
  ["--enable-source-maps", "--test", concurrency, ...flags, ...files],
  { stdio: "inherit", env },
);
process.exitCode = status ?? 1;
