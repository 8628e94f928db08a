import assert from "node:assert/strict";
import { Formatter } from "fracturedjsonjs";
import { format, TABLE } from "json-reflow";
import { chunksOf, formatChunks } from "../chunked.js";
import { corpus, records } from "../data.js";
import { race } from "../measure.js";
import { heading, rate, ratio, table } from "../report.js";

/** Every one of these fits on a line, so the whole file is one table after another. */
const shortRecords = records(10_000).map(({ id, name, active, price, tags }) => ({
  id,
  name,
  active,
  price,
  tags,
}));
const samples = [
  ...corpus(),
  { name: "short records", bytes: Buffer.from(JSON.stringify(shortRecords)) },
];

const rows = samples.map(({ name, bytes }) => {
  const chunks = chunksOf(bytes);
  const peer = (): Buffer => Buffer.from(new Formatter().Reformat(bytes.toString()));
  assert.deepEqual(JSON.parse(format(bytes, TABLE)), JSON.parse(peer().toString()), name);
  const times = race({ ours: () => formatChunks(chunks, TABLE), peer });
  return [
    name,
    rate(bytes.length, times.ours),
    rate(bytes.length, times.peer),
    ratio(times.peer / times.ours),
  ];
});
heading("Tables");
table(["File", "`TABLE`", "fracturedjsonjs", "Over the peer"], rows);
