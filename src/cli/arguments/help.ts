import { type Flag, SECTIONS } from "./flags.js";

const INTRODUCTION = `Usage: json-reflow [options] [file or folder ...]

Changes the layout of JSON and nothing else, at any size. Reads standard input
if no file is given, and minifies if no style is.

Examples:
  json-reflow -p big.json                      Indent a file
  json-reflow big.json.gz -o small.json        Unpack and minify it
  json-reflow --compact --write .              Tidy every JSON file in a project
  json-reflow --select '/items/*' big.json     Turn an array into NDJSON
  tail -f app.log | json-reflow --lines -p     Read a log as it grows
  json-reflow --repair reply.txt               Mend broken JSON`;

const EXIT_STATUS = `Exit status: 0 on success; 1 for invalid JSON, or files that --check would change;
2 for bad usage, or a file that cannot be read or written.`;

export function helpText(): string {
  const sections = Object.entries(SECTIONS).map(([title, flags]) =>
    [`${title}:`, ...flags.filter((flag) => flag.help).map(describe)].join("\n"),
  );
  return `${[INTRODUCTION, ...sections, EXIT_STATUS].join("\n\n")}\n`;
}

function describe({ name, short, value, help }: Flag): string {
  const argument = name === "color" ? `[=${value}]` : value ? ` ${value}` : "";
  return `  ${(short ? `-${short},` : "").padEnd(6)}${`--${name}${argument}`.padEnd(27)} ${help}`;
}
