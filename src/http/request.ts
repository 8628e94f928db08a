// What a request says about the response that it wants.
import type { IncomingMessage } from "node:http";

/** An entity tag that no body has. */
const NO_SUCH_TAG = '"json-reflow"';

export function isGetOrHead({ method }: IncomingMessage): boolean {
  return method === "GET" || method === "HEAD";
}

export function revalidates({ headers }: IncomingMessage): boolean {
  return (headers["if-none-match"] ?? headers["if-modified-since"]) !== undefined;
}

/** Whether the client says that it has the body with this tag. */
export function holdsTag(request: IncomingMessage, etag: string | undefined): boolean {
  const tags = request.headers["if-none-match"]?.split(",") ?? [];
  return isGetOrHead(request) && tags.some((tag) => tag.trim() === etag);
}

/** Makes the request one for the whole body. Returns the function that undoes that. */
export function removeRange({ headers }: IncomingMessage): () => void {
  const { range, "if-range": condition } = headers;
  delete headers.range;
  delete headers["if-range"];
  return () => {
    if (range !== undefined) headers.range = range;
    if (condition === undefined) delete headers["if-range"];
    else headers["if-range"] = condition;
  };
}

/** Makes the handler send the whole body. Returns the function that undoes that. */
export function hideRange(request: IncomingMessage): () => void {
  const restore = removeRange(request);
  request.headers["if-range"] = NO_SUCH_TAG; // for a handler that has read `Range` already
  return restore;
}

/** Whether a query parameter is there, and is not `0` or `false`. */
export function hasFlag({ url = "" }: IncomingMessage, parameter: string): boolean {
  const query = url.indexOf("?");
  const value = query < 0 ? null : new URLSearchParams(url.slice(query)).get(parameter);
  return value !== null && value !== "0" && value !== "false";
}
