import { CLI, makeFile, makeRecords, peakOfNode } from "../processes.js";
import { heading, megabytes, table } from "../report.js";

const bare = peakOfNode("-e 0");
const above = (rest: string): number => peakOfNode(rest) - bare;
const command = (args: string): number => above(`${CLI} ${args} > /dev/null`);

const records = makeRecords(1e9);
const rows = makeFile(
  "rows.json",
  1e9,
  "[",
  '{"id":7,"at":[1.5,20]},{"id":80,"at":[-3,4]},',
  "{}]",
);
const string = makeFile("string.json", 500e6, '"', "x", '"');
const deep = makeFile("deep.json", 50_000, "[", `${"[".repeat(8999)}${"]".repeat(8999)},`, "0]");
const manyFormatters = `
  const { JSONFormatter, PRETTY } = require("json-reflow");
  const open = Array.from({ length: 10000 }, () => new JSONFormatter(PRETTY));
  for (const formatter of open) formatter.append(Buffer.from("[" + "[1, 2], ".repeat(500))).flush();
  for (const formatter of open) formatter.append("[3, 4");`;

function held(label: string, start: string, unit: string, end: string): string[] {
  const size = 60e6;
  const peak = command(`--sort-keys ${makeFile("held.json", size, start, unit, end)}`);
  return [
    `\`--sort-keys\`, one 60 MB ${label}`,
    `${megabytes(peak)} (${(peak / size).toFixed(1)} times)`,
  ];
}

heading("Peak memory above bare Node's");
table(
  ["Work", "Memory"],
  [
    ...[
      "--mini",
      "--pretty",
      "--compact",
      "--prettier",
      "--wide",
      "--sort-keys",
      "--select '/*'",
    ].map((args) => [`\`${args}\`, 1 GB of records`, megabytes(command(`${args} ${records}`))]),
    ["`--table`, 1 GB of rows", megabytes(command(`--table ${rows}`))],
    ["`--pretty`, one 500 MB string", megabytes(command(`-p ${string}`))],
    [
      "`--pretty`, 9,000 deep, slow reader",
      megabytes(above(`${CLI} -p ${deep} | (sleep 3; cat > /dev/null)`)),
    ],
    held("object with an array of digits", '{"a":[', "1,", "1]}"),
    held("object with nested empties", '{"a":[', "[[[[]]]],", "1]}"),
    held("object of tiny members", "{", '"b":1,"a":2,', '"":0}'),
    ["10,000 open formatters", megabytes(above(`-e '${manyFormatters}'`))],
  ],
);
