import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { records } from "../data.js";
import {
  CLI,
  isInstalled,
  makeFile,
  makeLines,
  makeRecords,
  NODE,
  peakOfNode,
  shell,
  timeLines,
} from "../processes.js";
import { heading, megabytes, ratio, seconds, table } from "../report.js";

const SIZE = Number(process.env.BENCH_SIZE ?? 250e6);
const texts = records(2000).map((record) => JSON.stringify(record));

// The ids come round again, which makes no difference to a preview.
const byId = texts.map((text, id) => `"user-${id}":${text},`).join("");
const messages = texts.map((body, id) => `${JSON.stringify({ id, body })}\n`).join("");
const makeMessages = (size: number): string =>
  makeFile(`messages-${size}.jsonl`, size, "", messages, "");

const array = makeRecords(SIZE);

function againstValidate(label: string, file: string): string[] {
  const lines = ["--validate", "--preview"].map((flag) => `${CLI} ${flag} ${file}`);
  const [validate, preview] = timeLines(
    lines.map((line) => `${NODE} ${line}`),
    5,
  );
  const peaks = lines.map((line) => megabytes(peakOfNode(`${line} > /dev/null`)));
  return [label, seconds(validate), seconds(preview), ratio(preview / validate), ...peaks];
}

heading(`A preview of ${megabytes(SIZE)}, whole process`);
table(
  ["Input", "`--validate`", "`--preview`", "Times as long", "Memory to validate", "To preview"],
  [
    againstValidate("An array of records", array),
    againstValidate("An object keyed by id", makeFile("by-id.json", SIZE, "{", byId, '"z":{}}')),
    againstValidate("NDJSON", makeLines(SIZE)),
    againstValidate("One string", makeFile("string.json", SIZE, '"', "0123456789abcdef", '"')),
  ],
);

/** Each flag, the arguments with which jq does the same, and how to make its input. */
const WORK = [
  {
    flag: "--paths",
    jq: `--stream 'select(length == 2) | {path: ("/" + (.[0] | join("/"))), value: .[1]}'`,
    make: (size: number) => (size === SIZE ? array : makeRecords(size)),
  },
  {
    flag: "--expand-strings",
    jq: `'def expand: walk(if type == "string" and (startswith("{") or startswith("[")) then . as $text | try (fromjson | expand) catch $text else . end); expand'`,
    make: makeMessages,
  },
  {
    flag: "--expand-strings",
    jq: "'.body |= fromjson'",
    make: makeMessages,
    label: "one known field",
  },
];

/** jq takes minutes over all of it, and its time is linear, so it gets a sample. */
const JQ_SHARE = 0.1;

if (isInstalled("jq")) {
  heading(`Views of ${megabytes(SIZE)} against jq, whole process`);
  table(
    ["Work", "json-reflow", `jq, scaled up from ${megabytes(SIZE * JQ_SHARE)}`, "Times as fast"],
    WORK.map(({ flag, jq, make, label }) => {
      const [file, sample] = [make(SIZE), make(SIZE * JQ_SHARE)];
      const [ours, theirs] = [`${NODE} ${CLI} ${flag}`, `jq -c ${jq} ${sample}`];
      assert.equal(shell(`${ours} ${sample} | cksum`).stdout, shell(`${theirs} | cksum`).stdout);
      const [time, sampleTime] = timeLines([`${ours} ${file}`, theirs], 1);
      const scaled = (sampleTime * statSync(file).size) / statSync(sample).size;
      const work = label ? `\`${flag}\`, where jq is given ${label}` : `\`${flag}\``;
      return [work, seconds(time), seconds(scaled), ratio(scaled / time)];
    }),
  );
}
