// Ranges and revalidation. The client knows the formatted body, and the handler the other one.
import type { IncomingMessage, ServerResponse } from "node:http";
import { type Header, weakened } from "./eligibility.js";
import { markReformatted } from "./head.js";

/** An entity tag that no body has. */
const NO_SUCH_TAG = '"json-reflow"';

export function isConditional({ headers }: IncomingMessage): boolean {
  return (headers.range ?? headers["if-none-match"] ?? headers["if-modified-since"]) !== undefined;
}

/** Makes the handler send the whole body. One that has read `Range` already still asks `If-Range`. */
export function hideRange({ headers }: IncomingMessage): void {
  if (headers.range === undefined) return;
  delete headers.range;
  headers["if-range"] = NO_SUCH_TAG;
}

/** Whether the client has sent back the weak form of the response's strong tag. */
export function holdsWeakTag(request: IncomingMessage, header: Header): boolean {
  const held = request.headers["if-none-match"];
  if (held === undefined || (request.method !== "GET" && request.method !== "HEAD")) return false;
  const etag = weakened(header("etag"));
  return held.split(",").some((tag) => tag.trim() === etag);
}

/** Turns the response into one with this status and no body. */
export function answerWithout(
  request: IncomingMessage,
  response: ServerResponse,
  status: number,
): void {
  response.statusCode = status;
  if (request.httpVersionMajor < 2) response.statusMessage = "";
  for (const name of ["content-type", "content-range"]) response.removeHeader(name);
  markReformatted(response);
}
