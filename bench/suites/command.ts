import assert from "node:assert/strict";
import {
  CLI,
  isInstalled,
  makeFile,
  makeRecords,
  NODE,
  program,
  shell,
  timeLines,
} from "../processes.js";
import { heading, ratio, seconds, table } from "../report.js";

function against(
  label: string,
  ours: string,
  peer: string,
  line: string,
  rounds: number,
): string[][] {
  if (!isInstalled(line.split(" ")[0])) return [];
  const [time, other] = timeLines([`${NODE} ${CLI} ${ours}`, line], rounds);
  return [[label, peer, seconds(time), seconds(other), ratio(other / time)]];
}

const large = makeRecords(250e6);
const sample = makeRecords(5e6);

const digest = (line: string): string => shell(`${line} | tr -d '\\n' | cksum`).stdout;
assert.equal(
  digest(`${NODE} ${CLI} --select '/*' ${sample}`),
  digest(program("stream-json-select", sample)),
);
if (isInstalled("json_reformat")) {
  assert.equal(digest(`${NODE} ${CLI} ${sample}`), digest(`json_reformat -m < ${sample}`));
}
if (isInstalled("jq")) {
  assert.equal(digest(`${NODE} ${CLI} -S ${sample}`), digest(`jq -cS . ${sample}`));
}

heading("The command on 250 MB of records, whole process");
table(
  ["Work", "Peer", "json-reflow", "The peer", "Times as fast"],
  [
    ...against("Minify", large, "json_reformat", `json_reformat -m < ${large}`, 3),
    ...against("Indent", `-p ${large}`, "json_reformat", `json_reformat < ${large}`, 3),
    ...against("Minify", large, "jq", `jq -c . ${large}`, 1),
    ...against("Sort keys", `-S ${large}`, "jq", `jq -cS . ${large}`, 1),
    ...against(
      "Select a field",
      `--select '/*/name' ${large}`,
      "jq",
      `jq -c '.[].name' ${large}`,
      1,
    ),
    ...against(
      "Select the items",
      `--select '/*' ${large}`,
      "stream-json",
      program("stream-json-select", large),
      1,
    ),
  ],
);

const small = makeFile("small.json", 2000, "[", '{"a": [1, 2]}, ', "0]");
const [bare, ours, nothing] = timeLines([`${NODE} -e 0`, `${NODE} ${CLI} -p ${small}`, ":"], 61);
console.log(
  `\nOn a 2 KB file it takes ${ratio((ours - nothing) / (bare - nothing))} the time of \`node -e 0\`.`,
);
