import { createServer } from "node:http";
import { jsonMiddleware } from "json-reflow/http";
import { createFormatStream, formatFile } from "json-reflow/node";

const middleware = jsonMiddleware({ filter: (request) => request.url !== "/raw" });
createServer((request, response) => middleware(request, response));
process.stdin.pipe(createFormatStream()).pipe(process.stdout);
await formatFile("a.json", "b.json");

// @ts-expect-error: the request has Node's type
jsonMiddleware({ filter: (request) => request.uri === "/" });
