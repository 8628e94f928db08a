import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { heading, table } from "../report.js";

// This runs as build/bench/suites/sizes.js.
const ROOT = fileURLToPath(new URL("../../..", import.meta.url));

const BUNDLES = ["dist/json-reflow.umd.min.js", "dist/json-reflow.core.umd.min.js"];

const IMPORTS = [
  '{ format } from "json-reflow"',
  '{ format } from "json-reflow/core"',
  '{ parseStream } from "json-reflow"',
  '{ PartialParser } from "json-reflow/partial"',
  '{ formatResponse } from "json-reflow/http"',
  '{ inspect } from "json-reflow/values"',
  '{ template } from "json-reflow/values"',
];

/** What esbuild adds to a page's script for this import. */
function bundled(names: string): Uint8Array {
  return buildSync({
    stdin: { contents: `export ${names}`, resolveDir: ROOT },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  }).outputFiles[0].contents;
}

function row(name: string, code: Uint8Array): string[] {
  const kilobytes = ({ length }: Uint8Array): string => `${(length / 1000).toFixed(1)} KB`;
  return [`\`${name}\``, kilobytes(code), kilobytes(gzipSync(code))];
}

heading("Sizes");
table(
  ["File, or import bundled by esbuild", "Minified", "Gzipped"],
  [
    ...BUNDLES.map((file) => row(file, readFileSync(`${ROOT}/${file}`))),
    ...IMPORTS.map((names) => row(`import ${names}`, bundled(names))),
  ],
);
