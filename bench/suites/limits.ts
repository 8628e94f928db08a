import assert from "node:assert/strict";
import { JSONFormatter } from "json-reflow";
import { CLI, makeFile, NODE, shell } from "../processes.js";
import { heading, table } from "../report.js";

const SMALL_HEAP = `${NODE} --max-old-space-size=256`;

function refused(label: string, line: string, message: RegExp): string[] {
  const { time, stderr } = shell(`${line} > /dev/null`, 1);
  assert.match(stderr, message);
  return [label, `${(time / 1000).toFixed(1)} s`];
}

function byCommand(
  label: string,
  args: string,
  [start, unit]: string[],
  message: RegExp,
): string[] {
  return refused(
    label,
    `${SMALL_HEAP} ${CLI} ${args} ${makeFile("big", 100e6, start, unit, "")}`,
    message,
  );
}

const tooLong = `const { format, PRETTY } = require("json-reflow"); format("[".repeat(9999) + "1,".repeat(1e6), PRETTY)`;

heading("Time to refuse, under a 256 MB heap");
table(
  ["Input", "Time"],
  [
    byCommand("Nesting", "", ["", "["], /max-depth/),
    byCommand("An object to sort", "-S", ["{", '"a":[1],'], /max-buffer/),
    byCommand("A key to match", "--select /a", ['{"', "k"], /max-buffer/),
    byCommand("Comments to keep", "--jsonc -p", ["[1", "/**/"], /max-buffer/),
    byCommand("A bare word", "--repair", ["[", "w"], /max-buffer/),
    byCommand("A line that may be bad", "--lines --invalid-lines keep", ["[", "1,"], /max-buffer/),
    byCommand("A document for a template", "--template {0}", ["[", "1,"], /max-buffer/),
    byCommand("A line of a million tokens", "--width 99999999", ["[", "1,"], /--width/),
    refused("Output for one string", `${SMALL_HEAP} -e '${tooLong}'`, /use a stream/),
  ],
);

/** Checks the position of an error that comes after more than 2³² units. */
function checkFarPosition(unit: string, expected: object): void {
  const chunk = Buffer.from(unit.repeat(2 ** 20 / unit.length));
  const formatter = new JSONFormatter().append("[");
  for (let count = 0; count < 4200; count++) formatter.append(chunk).flushBytes();
  assert.throws(() => formatter.append("x"), expected);
}

const units = 4200 * 2 ** 20;
checkFarPosition(`"${"a".repeat(123)}é",\n`, {
  index: units + 1,
  line: units / 128 + 1,
  column: 1,
});
checkFarPosition(`"${"a".repeat(125)}",`, { index: units + 1, line: 1, column: units + 2 });
console.log("\nPositions are right past 4 GiB.");
