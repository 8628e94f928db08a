// What `json-reflow --select '/*' FILE` does, with stream-json.
import { createReadStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { streamArray } from "stream-json/streamers/stream-array.js";

async function* toLines(items) {
  let text = "";
  for await (const { value } of items) {
    text += `${JSON.stringify(value)}\n`;
    if (text.length < 65_536) continue;
    yield text;
    text = "";
  }
  yield text;
}

const items = streamArray.withParserAsStream({ streamValues: false });
await pipeline(createReadStream(process.argv[2]), items, toLines, process.stdout);
