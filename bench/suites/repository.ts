// Checks and formats 2,000 small files, as a repository has them, beside the native formatters.
import { copyFileSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { dependencyFiles, ROOT } from "../data.js";
import { median } from "../measure.js";
import { CLI, NODE, scratch, shell } from "../processes.js";
import { heading, seconds, table } from "../report.js";

const COUNT = 2000;
const ROUNDS = 9;
const repository = join(scratch, "repository");

function isSmallJSON(file: string): boolean {
  try {
    return (
      statSync(file).size < 16_000 && typeof JSON.parse(readFileSync(file, "utf8")) === "object"
    );
  } catch {
    return false;
  }
}

const sources = dependencyFiles().filter(isSmallJSON);

/** Lays the files out afresh, as their packages have published them. */
function fill(): void {
  for (let index = 0; index < COUNT; index++) {
    const folder = join(repository, `part${index % 10}`, `folder${index % 200}`);
    mkdirSync(folder, { recursive: true });
    copyFileSync(sources[index % sources.length], join(folder, `file${index}.json`));
  }
}

const bin = (name: string): string => `"${join(ROOT, "node_modules/.bin", name)}"`;
const BIOME = `${bin("biome")} format --indent-style=space`;
const TOOLS = {
  "json-reflow": [`${NODE} ${CLI} --prettier --check .`, `${NODE} ${CLI} --prettier --write .`],
  oxfmt: [`${bin("oxfmt")} --check .`, `${bin("oxfmt")} .`],
  Biome: [`${BIOME} .`, `${BIOME} --write .`],
};

mkdirSync(join(repository, ".git"), { recursive: true });
writeFileSync(join(repository, ".gitignore"), "node_modules/\ndist/\n*.log\n");
const run = (line: string): number => shell(`cd "${repository}" && ${line} > /dev/null 2>&1`).time;

// Each tool checks what it has just written, so that each passes.
const rounds = Array.from({ length: ROUNDS }, () =>
  Object.values(TOOLS).map(([check, write]) => {
    fill();
    return [run(write), run(check)];
  }),
);
heading(`${COUNT} small files, whole process`);
table(
  ["Tool", "Write", "Check"],
  Object.keys(TOOLS).map((name, tool) => [
    name,
    ...[0, 1].map((step) => seconds(median(rounds.map((round) => round[tool][step])))),
  ]),
);
