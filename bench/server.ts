// The server of the HTTP suite. A path names the middleware and the body, as in `/ours/1 KB`.
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { jsonMiddleware, type Middleware } from "json-reflow/http";
import { records } from "./data.js";

const BODIES: Record<string, Buffer> = {
  "1 KB": Buffer.from(JSON.stringify(records(3), null, 1)),
  "1 MB": Buffer.from(JSON.stringify(records(2600), null, 2)),
};

function parseAndStringify(_: unknown, response: ServerResponse): void {
  const end = response.end.bind(response);
  response.end = (body: unknown) => {
    const minified = Buffer.from(JSON.stringify(JSON.parse(String(body))));
    response.setHeader("Content-Length", minified.length);
    return end(minified);
  };
}

const MIDDLEWARE: Record<string, Middleware> = {
  none() {},
  ours: jsonMiddleware(),
  native: parseAndStringify,
};

const server = createServer((request, response) => {
  const [, middleware, size] = decodeURI(request.url ?? "").split("/");
  MIDDLEWARE[middleware](request, response);
  response.setHeader("Content-Type", "application/json");
  response.end(BODIES[size]);
});
server.listen(0, "127.0.0.1", () => process.send?.((server.address() as AddressInfo).port));
process.on("disconnect", () => process.exit());
