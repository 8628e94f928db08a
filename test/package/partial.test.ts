// json-reflow/partial as it ships.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { folderWith } from "../support/folder.js";

const require = createRequire(import.meta.url);
const ROOT = fileURLToPath(new URL("../..", import.meta.url));

function bundle(contents, options = {}) {
  const stdin = { contents, resolveDir: ROOT };
  return buildSync({ stdin, bundle: true, write: false, format: "esm", ...options });
}

test("no module of the layout or the kernel is imported", () => {
  const { metafile } = bundle('import "./src/partial/index.ts"', {
    platform: "node",
    metafile: true,
    ignoreAnnotations: true,
  });
  const modules = Object.keys(metafile.inputs);
  assert.ok(modules.includes("src/scan/scanner.ts"));
  assert.deepEqual(
    modules.filter((path) => /^src\/(layout|kernel)\//.test(path)),
    [],
  );
});

test("a page that imports or requires it gets neither", () => {
  for (const program of ['export * from "NAME"', 'module.exports = require("NAME")']) {
    const has = (name) => {
      const [{ text }] = bundle(program.replace("NAME", name)).outputFiles;
      return [/\bScanner\b/, /\bPrinter\b/, /WebAssembly/].map((part) => part.test(text));
    };
    assert.deepEqual(has("json-reflow"), [true, true, true]);
    assert.deepEqual(has("json-reflow/partial"), [true, false, false]);
  }
});

test("its errors are those of the main entry", async () => {
  for (const load of [require, (entry) => import(entry)]) {
    const { PartialParser } = await load("json-reflow/partial");
    assert.throws(() => new PartialParser().end("["), (await load("json-reflow")).JSONError);
  }
});

const TYPED = `
  import { parse, type ParseOptions } from "json-reflow";
  import { type DeepPartial, parsePartial, PartialParser } from "json-reflow/partial";

  interface Recipe {
    kind: "tea" | "soup";
    steps: readonly { say: string; minutes: number | null }[];
    range: [number, { to: number }];
  }
  export const start: DeepPartial<Recipe> = { kind: "te", steps: [{ minutes: null }], range: [1] };
  export const parser = new PartialParser<Recipe>({ syntax: "repair", snapshots: true });
  export const exact = parse("1", { bigint: true } satisfies ParseOptions);

  export async function use(body: ReadableStream<Uint8Array>) {
    for await (const recipe of parsePartial<Recipe>(body, { documents: "embedded" })) {
      recipe.steps?.map((step) => step.say?.length);
      // @ts-expect-error: it may not have come yet
      recipe.steps?.[0].say.length;
      // @ts-expect-error: there is no such member
      recipe.title;
    }
    for await (const recipe of parsePartial<Recipe>(body, { invalidLines: "skip" })) {
      // @ts-expect-error: every line may have been skipped
      recipe.kind;
    }
    // @ts-expect-error: there is no value at first
    parser.value.kind;
    // @ts-expect-error: it does not apply
    parsePartial(body, { select: "/a" });
    // @ts-expect-error: loose text has no value
    parsePartial(body, { syntax: "loose" });
    parsePartial(body, { documents: "embedded", surroundingText: "strip", comments: "strip" });
  }`;

test("TypeScript sees a deep partial of the type that it is given", (t) => {
  const folder = folderWith(t, { "a.mts": TYPED, "b.cts": TYPED, "node_modules/.keep": "" });
  symlinkSync(ROOT, folder.path("node_modules/json-reflow"));
  const flags = "--noEmit --strict --skipLibCheck --module nodenext --lib es2022,dom".split(" ");
  const args = [require.resolve("typescript/bin/tsc"), ...flags, "a.mts", "b.cts"];
  const { status, stdout } = spawnSync(process.execPath, args, { cwd: folder.root });
  assert.deepEqual([String(stdout), status], ["", 0]);
});
