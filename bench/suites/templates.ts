import assert from "node:assert/strict";
import { template } from "json-reflow/values";
import sf from "sf";
import { records } from "../data.js";
import { race } from "../measure.js";
import { heading, ratio, table } from "../report.js";

const TEMPLATES = [
  "{name} has {text}",
  "{id,8:#,##0} {name,-20} {place.lat:0000}",
  "{created:yyyy-MM-dd HH:mm:ss} {name,-20} {text}",
];

const values = records(200).map((record) => ({
  ...record,
  created: new Date(record.created),
  place: { lat: Math.round(record.place.lat) }, // sf cuts fractions off instead of rounding
}));

const rows = TEMPLATES.map((text) => {
  const render = template.compile(text);
  for (const value of values) assert.equal(render(value), sf(text, value));
  const times = race({
    ours: () => values.forEach((value) => render(value)),
    peer: () => values.forEach((value) => sf(text, value)),
  });
  return [`\`${text}\``, ratio(times.peer / times.ours)];
});
heading("Compiled templates");
table(["Template", "Over sf"], rows);
