import { type Flag, FLAGS, SECTIONS } from "./flags.js";

const INTRODUCTION = `Usage: json-reflow [options] [file, folder or glob ...]

Formats JSON of any size. It reads standard input if you name no file, and
minifies if you name no style.`;

const COMMON = [
  "pretty",
  "compact",
  "prettier",
  "indent",
  "write",
  "check",
  "output",
  "preview",
  "select",
  "sort-keys",
  "repair",
];

const EXAMPLES = `Examples:
  json-reflow -p --sort-keys big.json          Indent a file, and sort its keys
  json-reflow big.json.gz -o small.json        Decompress and minify it
  json-reflow --prettier --write .             Format every JSON file in a project
  json-reflow --select '/items/*' big.json     Turn an array into NDJSON
  tail -f app.log | json-reflow --embedded -p  Read a log as it grows
  json-reflow --extract --repair reply.txt     Get the JSON out of a model's reply`;

const EXIT_STATUS = `Exit status: 0 on success; 1 for invalid JSON, or files that --check would change;
2 for bad usage, or a file that cannot be read or written.`;

export function helpText(): string {
  const section = (title: string, flags: readonly Flag[]): string =>
    [`${title}:`, ...flags.map(describe)].join("\n");
  const common = COMMON.flatMap((name) => FLAGS.filter((flag) => flag.name === name));
  const others = Object.entries(SECTIONS).map(([title, flags]) =>
    section(
      title,
      flags.filter((flag) => flag.help && !common.includes(flag)),
    ),
  );
  return `${[INTRODUCTION, section("Most used", common), EXAMPLES, ...others, EXIT_STATUS].join("\n\n")}\n`;
}

function describe({ name, short, value, alone, help }: Flag): string {
  const argument = alone ? `[=${value}]` : value ? ` ${value}` : "";
  return `  ${(short ? `-${short},` : "").padEnd(6)}${`--${name}${argument}`.padEnd(27)} ${help}`;
}
