import { readdirSync, readFileSync } from "node:fs";

const FOLDER = new URL("../cases/", import.meta.url);

/** Every case of `test/cases`, with `input` as a string or as bytes. */
export const CASES = readdirSync(FOLDER)
  .filter((file) => file.endsWith(".jsonl"))
  .flatMap((file) => readFileSync(new URL(file, FOLDER), "utf8").trim().split("\n"))
  .map((line) => JSON.parse(line))
  .map((given) => ({
    preset: "MINI",
    ...given,
    input: given.input ?? Buffer.from(given.hex, "hex"),
  }));
