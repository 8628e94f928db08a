import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { median } from "../measure.js";
import { CLI, isInstalled, makeRecords, makeFile, NODE, shell } from "../processes.js";
import { heading, ratio, table } from "../report.js";

/** The median milliseconds of each shell line. They take turns. */
function timeLines(lines, rounds) {
  const times = Array.from({ length: rounds }, () => lines.map((line) => shell(line).time));
  return lines.map((_, index) => median(times.map((round) => round[index])));
}

const seconds = (milliseconds) => `${(milliseconds / 1000).toFixed(2)} s`;

function against(label, ours, peers, rounds) {
  const present = peers.filter(([, line]) => isInstalled(line.split(" ")[0]));
  const lines = [`${NODE} ${CLI} ${ours}`, ...present.map(([, line]) => line)];
  const [time, ...others] = timeLines(
    lines.map((line) => `${line} > /dev/null`),
    rounds,
  );
  return present.map(([name], i) => [
    label,
    name,
    seconds(time),
    seconds(others[i]),
    ratio(others[i] / time),
  ]);
}

const half = makeRecords(500e6);
const whole = makeRecords(1e9);
const sample = makeRecords(5e6);
const streamJSON = `${NODE} "${fileURLToPath(new URL("../stream-json-select.js", import.meta.url))}"`;

const digest = (line) => shell(`${line} | tr -d '\\n' | cksum`).stdout;
assert.equal(digest(`${NODE} ${CLI} --select '/*' ${sample}`), digest(`${streamJSON} ${sample}`));
if (isInstalled("json_reformat")) {
  assert.equal(digest(`${NODE} ${CLI} ${sample}`), digest(`json_reformat -m < ${sample}`));
}

heading("The command, whole process");
table(
  ["Work", "Peer", "json-reflow", "The peer", "Over the peer"],
  [
    ...against("Minify 500 MB", half, [["json_reformat", `json_reformat -m < ${half}`]], 3),
    ...against("Indent 500 MB", `-p ${half}`, [["json_reformat", `json_reformat < ${half}`]], 3),
    ...against("Minify 500 MB", half, [["jq", `jq -c . ${half}`]], 1),
    ...against(
      "`--select '/*'` on 1 GB",
      `--select '/*' ${whole}`,
      [["stream-json", `${streamJSON} ${whole}`]],
      1,
    ),
  ],
);

const small = makeFile("small.json", 2000, "[", '{"a": [1, 2]}, ', "0]");
const [bare, ours, nothing] = timeLines(
  [`${NODE} -e 0`, `${NODE} ${CLI} -p ${small} > /dev/null`, ":"],
  61,
);
console.log(
  `\nOn a 2 KB file it takes ${ratio((ours - nothing) / (bare - nothing))} the time of \`node -e 0\`.`,
);
