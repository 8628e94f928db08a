import assert from "node:assert/strict";
import { format, type Options, PRETTY } from "json-reflow";
import * as jsonc from "jsonc-parser";
import { jsonrepair } from "jsonrepair";
import { chunksOf, formatChunks, formatChunksToText } from "../chunked.js";
import { corpus, ndjson, records, type Sample } from "../data.js";
import { race } from "../measure.js";
import { heading, rate, ratio, table } from "../report.js";

function row(
  label: string,
  peer: string,
  size: number,
  contenders: Record<"ours" | "peer", () => unknown>,
): string[] {
  const times = race(contenders);
  return [label, peer, rate(size, times.ours), ratio(times.peer / times.ours)];
}

function lines({ name, bytes }: Sample): string[] {
  const chunks = chunksOf(bytes);
  const options: Options = { documents: "lines" };
  const native = (text: string): string =>
    text
      .split("\n")
      .filter(Boolean)
      .map((line) => JSON.stringify(JSON.parse(line)))
      .join("\n");
  assert.ok(native(formatChunksToText(chunks, options)) === native(bytes.toString()));
  return row(`NDJSON, ${name}`, "native, line by line", bytes.length, {
    ours: () => formatChunks(chunks, options),
    peer: () => Buffer.from(native(bytes.toString())),
  });
}

/** Indented by one, so that both sides have to change every line, with a comment on every eighth. */
function comments({ name, bytes }: Sample): string[][] {
  const text = JSON.stringify(JSON.parse(bytes.toString()), null, 1)
    .split("\n")
    .map((line, index) => (index % 8 === 7 ? `${line} // line ${index}` : line))
    .join("\n");
  const options: Options = { ...PRETTY, syntax: "jsonc" };
  assert.deepEqual(jsonc.parse(format(text, options)), jsonc.parse(text));
  // The peer only lists its edits here. Applying this many takes it minutes.
  const peer = (input: string): unknown =>
    jsonc.format(input, undefined, { tabSize: 2, insertSpaces: true });
  const stored = Buffer.from(text);
  const chunks = chunksOf(stored);
  return [
    row(`JSONC bytes, ${name}`, "jsonc-parser", stored.length, {
      ours: () => formatChunks(chunks, options),
      peer: () => peer(stored.toString()),
    }),
    row(`JSONC string, ${name}`, "jsonc-parser", stored.length, {
      ours: () => format(text, options),
      peer: () => peer(text),
    }),
  ];
}

function repair(name: string, text: string): string[] {
  const options: Options = { syntax: "repair" };
  assert.deepEqual(JSON.parse(format(text, options)), JSON.parse(jsonrepair(text)));
  return row(`Repair, ${name}`, "jsonrepair", Buffer.byteLength(text), {
    ours: () => format(text, options),
    peer: () => jsonrepair(text).charCodeAt(0),
  });
}

const files = corpus();
const indented = JSON.stringify(records(1000), null, 2);
const rows = [
  lines(ndjson()),
  ...files.flatMap(comments),
  ...files.map(({ name, bytes }) =>
    repair(`${name} cut off`, bytes.toString().trimEnd().slice(0, -1)),
  ),
  repair("a JavaScript literal", indented.replace(/"(\w+)":/g, "$1:").replaceAll('"', "'")),
];
heading("Other kinds of input");
table(["Input", "Peer", "json-reflow", "Over the peer"], rows);
