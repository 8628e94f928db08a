// Small programs that are timed as whole processes. Usage: programs.js NAME FILE
import { createReadStream, createWriteStream } from "node:fs";
import { createInterface } from "node:readline";
import { type Duplex, PassThrough } from "node:stream";
import { pipeline } from "node:stream/promises";

const [name, file] = process.argv.slice(2);

async function streamJSONItems(): Promise<Duplex> {
  const { streamArray } = await import("stream-json/streamers/stream-array.js");
  return createReadStream(file).pipe(streamArray.withParserAsStream({ streamValues: false }));
}

/** Prints the sum of the records' ids, so that all readers can be checked against each other. */
async function sumIds<T>(
  values: AsyncIterable<T>,
  read: (value: T) => { id?: number },
): Promise<void> {
  let sum = 0;
  for await (const value of values) sum += read(value).id ?? 0;
  console.log(sum);
}

async function* toLines(items: AsyncIterable<{ value: unknown }>): AsyncGenerator<string> {
  let text = "";
  for await (const { value } of items) {
    text += `${JSON.stringify(value)}\n`;
    if (text.length < 65_536) continue;
    yield text;
    text = "";
  }
  yield text;
}

function through(transform: Duplex): Promise<void> {
  return pipeline(createReadStream(file), transform, createWriteStream(`${file}.out`));
}

const PROGRAMS: Record<string, () => Promise<void>> = {
  "stream-json-select": async () => pipeline(await streamJSONItems(), toLines, process.stdout),
  "stream-json": async () =>
    sumIds<{ value: object }>(await streamJSONItems(), ({ value }) => value),
  readline: () =>
    sumIds(createInterface(createReadStream(file)), (line) => JSON.parse(line) as object),
  async parseStream() {
    const { parseStream } = await import("json-reflow");
    const options = file.endsWith(".jsonl") ? { documents: "lines" as const } : { select: "/*" };
    await sumIds(parseStream<object>(createReadStream(file), options), (value) => value);
  },
  PassThrough: () => through(new PassThrough()),
  async Transform() {
    const [{ PRETTY }, { createFormatStream }] = await Promise.all([
      import("json-reflow"),
      import("json-reflow/node"),
    ]);
    await through(createFormatStream(PRETTY));
  },
};

await PROGRAMS[name]();
