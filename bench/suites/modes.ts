import assert from "node:assert/strict";
import {
  CLI,
  makeLines,
  makePolygon,
  makeRecords,
  NODE,
  program,
  shell,
  timeLines,
} from "../processes.js";
import { heading, ratio, seconds, table } from "../report.js";

const SIZE = 250e6;
const array = makeRecords(SIZE);
const items = makeRecords(SIZE, '{"items":', "}");
const polygon = makePolygon(SIZE);
const lines = makeLines(SIZE);
const log = makeLines(SIZE, "web-1 | 2031-02-03T04:05:06Z [INFO] ");

/** Rows that set each of `modes` against the first. */
function againstFirst(modes: readonly (readonly [string, string])[]): string[][] {
  const times = timeLines(
    modes.map(([flags, file]) => `${NODE} ${CLI} ${flags} ${file}`),
    7,
  );
  return modes.map(([flags], index) => [
    `\`${flags}\``,
    seconds(times[index]),
    ratio(times[index] / times[0]),
  ]);
}

heading("Modes on 250 MB of records, whole process");
table(
  ["Flags", "Time", "Against the first"],
  againstFirst([
    ["-p", items],
    ["--select '/items/*'", items],
    ["--select '/items/*/name'", items],
    ["--compact", items],
    ["--prettier", items],
    ["-p --color", items],
    ["-S", array],
    ["--wide", items],
    ["--table", items],
  ]),
);
heading("Modes on 250 MB of GeoJSON, whole process");
table(
  ["Flags", "Time", "Against the first"],
  againstFirst([
    ["--compact", polygon],
    ["--prettier", polygon],
    ["--table", polygon],
  ]),
);
heading("Modes on 250 MB of NDJSON, whole process");
table(
  ["Flags", "Time", "Against the first"],
  againstFirst([
    ["--lines", lines],
    ["--select /name", lines],
    ["--embedded", log],
  ]),
);

function row(label: string, ours: string, peer: string, file: string, rounds: number): string[] {
  const commands = [ours, peer].map((name) => program(name, file));
  const [time, other] = timeLines(commands, rounds);
  return [label, peer, seconds(time), seconds(other), ratio(time / other)];
}

for (const [peer, file] of [
  ["stream-json", makeRecords(2e6)],
  ["readline", lines],
]) {
  assert.equal(shell(program("parseStream", file)).stdout, shell(program(peer, file)).stdout);
}
heading("Streams on 250 MB, whole process");
table(
  ["Work", "Peer", "json-reflow", "The peer", "Our share of its time"],
  [
    row("A file through the Transform", "Transform", "PassThrough", array, 7),
    row("`parseStream`, an array", "parseStream", "stream-json", array, 1),
    row("`parseStream`, NDJSON", "parseStream", "readline", lines, 3),
  ],
);
