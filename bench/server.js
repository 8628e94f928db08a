// The server of the HTTP suite. A path names the middleware and the body, as in `/ours/1 KB`.
import { createServer } from "node:http";
import { jsonMiddleware } from "json-reflow/http";
import { records } from "./data.js";

const BODIES = {
  "1 KB": Buffer.from(JSON.stringify(records(3), null, 1)),
  "1 MB": Buffer.from(JSON.stringify(records(2600), null, 2)),
};

function parseAndStringify(_, response) {
  const { end } = response;
  response.end = (body) => {
    const minified = Buffer.from(JSON.stringify(JSON.parse(body)));
    response.setHeader("Content-Length", minified.length);
    return end.call(response, minified);
  };
}

const MIDDLEWARE = { none() {}, ours: jsonMiddleware(), native: parseAndStringify };

const server = createServer((request, response) => {
  const [, middleware, size] = decodeURI(request.url).split("/");
  MIDDLEWARE[middleware](request, response);
  response.setHeader("Content-Type", "application/json");
  response.end(BODIES[size]);
});
server.listen(0, "127.0.0.1", () => process.send(server.address().port));
process.on("disconnect", () => process.exit());
