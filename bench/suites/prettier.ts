// How often PRETTIER gives what Prettier gives, on the JSON files of the dev dependencies.
import { readFileSync, statSync } from "node:fs";
import { format, PRETTIER } from "json-reflow";
import * as prettier from "prettier";
import { dependencyFiles, seeded } from "../data.js";
import { heading, percent, table } from "../report.js";

/** Prettier takes seconds for each larger one. */
const MAX_SIZE = 100_000;

const TOKEN = /"(?:[^"\\]|\\.)*"|\/\/.*\n|\/\*[^]*?\*\/|[^\s"/,:[\]{}]+|\S/g;
const SPACES = ["", "", " ", " ", "\n", "\n\n", "\t"];
const random = seeded(3);

/** Prettier respells numbers and we do not, so both get them in a spelling that it leaves alone. */
function withPlainNumbers(text: string): string {
  return text.replace(TOKEN, (token) =>
    /^-?\d.*[.e]/i.test(token) ? String(Number(token)).replace("e+", "e") : token,
  );
}

const FORMS: Record<string, (text: string) => string> = {
  "As they are": (text) => text,
  Minified: (text) => text.match(TOKEN)?.join("") ?? "",
  "White space shuffled": (text) =>
    text
      .match(TOKEN)
      ?.map((token) => token + SPACES[random(SPACES.length)])
      .join("") ?? "",
};

const files = dependencyFiles().filter((file) => statSync(file).size <= MAX_SIZE);
const rows: string[][] = [];
for (const [name, change] of Object.entries(FORMS)) {
  let [compared, same] = [0, 0];
  for (const file of files) {
    const text = change(withPlainNumbers(readFileSync(file, "utf8").replace(/^\ufeff/, "")));
    const expected = await prettier.format(text, { parser: "json" }).catch(() => "");
    if (expected === "") continue;
    compared++;
    if (format(text, { ...PRETTIER, syntax: "jsonc", finalNewline: true }) === expected) same++;
    else console.error(`Differs (${name}): ${file}`);
  }
  rows.push([name, String(compared), percent(same / compared, 2)]);
}
heading(`Beside Prettier ${prettier.version}`);
table(["Files", "Compared", "Identical"], rows);
