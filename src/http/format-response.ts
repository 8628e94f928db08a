import type { Options } from "../api/options.js";
import { PacedStream } from "../formatter/web-stream.js";
import { OPTIONS } from "../settings/schema.js";
import { ofType, validate } from "../settings/validate.js";
import { Body, compileForBodies } from "./body.js";
import { bodyKind, isCoded, STALE_HEADERS, weakened } from "./eligibility.js";

/** The formatter's options, and `onError`. */
export interface ResponseOptions extends Options {
  /** Called if the body is not valid JSON. The body still arrives whole. */
  onError?: (error: Error) => void;
}

/** The highest status that `new Response` takes. `fetch` passes on any. */
const MAX_STATUS = 599;

/** The codings that every `fetch` undoes. */
const UNDONE_BY_FETCH = /^(\s*(x-gzip|gzip|deflate|br)\s*,?)+$/i;

/**
 * Returns a response whose JSON body is formatted as it is read, minified by default. A response
 * that is not JSON, or must not be changed, is returned as it is.
 */
export function formatResponse(response: Response, options: ResponseOptions = {}): Response {
  const { onError, ...formatting } = validate(options, { ...OPTIONS, onError: ofType("function") });
  const programs = compileForBodies(formatting);
  const header = (name: string): string => response.headers.get(name) ?? "";
  const kind = bodyKind(response.status, header);
  // `fetch` decodes a body and leaves the header that says it is coded.
  const decoded = response.type !== "default" && UNDONE_BY_FETCH.test(header("content-encoding"));
  if (!kind || (isCoded(header) && !decoded)) return response;

  const headers = new Headers(response.headers);
  for (const name of [...STALE_HEADERS, "content-encoding"]) headers.delete(name);
  const etag = weakened(header("etag"));
  if (etag) headers.set("etag", etag);

  const body = new Body(programs[kind], (error) => onError?.(error));
  const stream = response.body?.pipeThrough(
    new PacedStream(function* (chunk, last) {
      const bytes = typeof chunk === "string" ? new TextEncoder().encode(chunk) : chunk;
      for (const piece of body.pieces(bytes, last)) if (piece.length > 0) yield piece;
    }),
  );
  const status = response.status <= MAX_STATUS ? response.status : MAX_STATUS;
  return standingFor(
    response,
    new Response(stream, { status, statusText: response.statusText, headers }),
  );
}

/** Gives `copy`, and its clones, what only `fetch` can give a response. */
function standingFor(original: Response, copy: Response): Response {
  const { status, url, redirected } = original;
  if (url === "" && status === copy.status) return copy;
  const clone = copy.clone.bind(copy);
  return Object.defineProperties(copy, {
    status: { value: status },
    url: { value: url },
    redirected: { value: redirected },
    clone: { value: () => standingFor(original, clone()) },
  });
}
