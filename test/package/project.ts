// The packed package in a user's project, with the compilers and the test runner that it would have.
// Installing those needs the registry, so this is no part of `npm test`.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const project = mkdtempSync(join(tmpdir(), "json-reflow-"));

/** Runs a program in the project, and returns its output. It has to succeed. */
function run(program, ...args) {
  // A child of Node's test runner would report to it, and not by its exit status.
  const { NODE_TEST_CONTEXT: _, ...env } = process.env;
  const { status, stdout, stderr } = spawnSync(program, args, {
    cwd: project,
    env,
    encoding: "utf8",
  });
  assert.equal(status, 0, stdout + stderr);
  return stdout;
}

before(() => {
  cpSync(fileURLToPath(new URL("project", import.meta.url)), project, { recursive: true });
  const tarball = run("npm", "pack", "--ignore-scripts", "--silent", ROOT).trim();
  run("npm", "install", "--no-audit", "--no-fund", `./${tarball}`);
});

after(() => rmSync(project, { recursive: true, force: true }));

const ANYWHERE = ["types/anywhere.mts", "types/required.cts"];
const WEB = [...ANYWHERE, "types/web.mts"];

const PLATFORMS = {
  "the language alone": { lib: "es2022", files: ANYWHERE },
  "the DOM, without Node's types": { lib: "es2022,dom", files: [...WEB, "types/dom.mts"] },
  "a worker": { lib: "es2022,webworker", files: [...WEB, "types/dom.mts"] },
  "Node's types, without the DOM": {
    lib: "es2022",
    types: "node",
    files: [...WEB, "types/node.mts"],
  },
  "both Node's types and the DOM": {
    lib: "es2022,dom",
    types: "node",
    files: [...WEB, "types/dom.mts", "types/node.mts"],
  },
};

function compile(version, { lib, types, files }, ...flags) {
  run(
    process.execPath,
    `node_modules/typescript-${version}/bin/tsc`,
    ...["--noEmit", "--strict", "--exactOptionalPropertyTypes", "--target", "es2022", "--lib", lib],
    ...(types ? ["--types", types] : ["--typeRoots", "nowhere"]),
    ...flags,
    ...files,
  );
}

for (const [name, platform] of Object.entries(PLATFORMS)) {
  // Today's types of Node are too new for TypeScript 4.9.
  for (const version of platform.types ? ["5.9", "7"] : ["4.9", "5.9", "7"]) {
    test(`TypeScript ${version} compiles a strict project with ${name}`, () => {
      compile(version, platform, "--module", "nodenext");
    });
  }
}

test("the types are found by a bundler's resolution, and by the one that ignores `exports`", () => {
  const platform = { lib: "es2022,dom", files: ["types/anywhere.mts", "types/web.mts"] };
  compile("5.9", platform, "--module", "esnext", "--moduleResolution", "bundler");
  compile(
    "4.9",
    platform,
    "--module",
    "commonjs",
    "--moduleResolution",
    "node",
    "--esModuleInterop",
  );
});

for (const environment of ["jsdom", "node"]) {
  test(`it works under Jest, in the environment ${environment}`, () => {
    run(
      process.execPath,
      "node_modules/jest/bin/jest.js",
      "--no-cache",
      "--env",
      environment,
      "--testRegex",
      "jest\\.cjs$",
    );
  });
}

test("instanceof holds between import, require, the subpaths and the bundles", () => {
  run(process.execPath, "copies.mjs");
});
