import assert from "node:assert/strict";
import { fork } from "node:child_process";
import { once } from "node:events";
import { connect } from "node:net";
import { median } from "../measure.js";
import { heading, percent, ratio, table } from "../report.js";

const ROUNDS = 25;
const ROUND_MS = 120;
const MIDDLEWARE = ["none", "ours", "native"];

const server = fork(new URL("../server.js", import.meta.url));
const [port] = await once(server, "message");

/** Node's own client would be the bottleneck, so this one only counts the bytes of known responses. */
async function requestsPerSecond(path: string, inFlight: number): Promise<number> {
  const request = `GET ${encodeURI(path)} HTTP/1.1\r\nHost: localhost\r\n\r\n`;
  const socket = connect(port, "127.0.0.1").setNoDelay();
  const start = performance.now();
  let [size, received, sent] = [0, 0, inFlight];
  socket.write(request.repeat(inFlight));
  for await (const chunk of socket) {
    size ||= chunk.indexOf("\r\n\r\n") + 4 + Number(/content-length: (\d+)/i.exec(chunk)?.[1]);
    if ((received += chunk.length) < sent * size) continue;
    if (performance.now() - start > ROUND_MS) break;
    socket.write(request.repeat(inFlight));
    sent += inFlight;
  }
  return (sent * 1000) / (performance.now() - start);
}

async function measure(size: string, inFlight: number): Promise<(string | number)[]> {
  const body = async (name: string): Promise<string> =>
    (await fetch(`http://127.0.0.1:${port}/${name}/${size}`)).text();
  assert.ok((await body("ours")) === (await body("native")));
  const rates = MIDDLEWARE.map((): number[] => []);
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [index, name] of MIDDLEWARE.entries()) {
      rates[index].push(await requestsPerSecond(`/${name}/${size}`, inFlight));
    }
  }
  const [none, ours, native] = rates.map(([_warmUp, ...rest]) => median(rest));
  return [
    size,
    ...[none, ours, native].map(Math.round),
    percent(ours / none, 0),
    ratio(ours / native),
  ];
}

const rows = [await measure("1 KB", 32), await measure("1 MB", 1)];
server.disconnect();
heading("Requests a second");
table(
  [
    "Body",
    "No middleware",
    "jsonMiddleware",
    "Parse and stringify",
    "Share of none",
    "Over parsing",
  ],
  rows,
);
