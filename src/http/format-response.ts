import type { WebResponse } from "../api/platform.js";
import type { Program } from "../pipeline/program.js";
import { validate } from "../settings/validate.js";
import { type BodyContext, StreamedBody } from "./body.js";
import {
  declaredLength,
  forbidsChange,
  hasWholeBody,
  type Header,
  isEncoded,
  kindOfType,
  STALE_HEADERS,
  weakened,
} from "./eligibility.js";
import { mayStandForJSON } from "./hidden-type.js";
import { compilePolicy, HTTP_OPTIONS, type HttpOptions } from "./policy.js";
import { countsBytes, describesPart, isWhole, REFUSAL } from "./ranges.js";

/** The formatter's options, `etag` and `onError`. */
export interface ResponseOptions extends HttpOptions {
  /** Called if the body is not valid JSON. The body still arrives whole. */
  onError?: (error: Error) => void;
}

// `fetch` passes on any status and reason phrase, but `new Response` takes only these.
const MAX_STATUS = 599;
const REASON_PHRASE = /^[\t\x20-\x7e\x80-\xff]*$/;

/** The content encodings that every `fetch` undoes. */
const UNDONE_BY_FETCH = /^(\s*(x-gzip|gzip|deflate|br)\s*,?)+$/i;

/**
 * Returns a response whose JSON body is formatted as it is read, minified by default. A response
 * that is not JSON, or must not be changed, is returned as it is.
 */
export function formatResponse(response: WebResponse, options: ResponseOptions = {}): WebResponse {
  const { onError, ...formatting } = validate(options, HTTP_OPTIONS);
  const { programs, weakensTags, mayLengthen } = compilePolicy(formatting);
  const header: Header = (name) => response.headers.get(name) ?? "";
  const kind = kindOfType(header("content-type"));
  const isFetched = response.type !== "default";
  // `fetch` decodes a body and leaves the headers that describe the encoded one.
  const isDecoded = isFetched && UNDONE_BY_FETCH.test(header("content-encoding"));
  if (forbidsChange(header) || (isEncoded(header) && !isDecoded)) return response;
  if (mayLengthen && isPastEndOfJSON(response, header)) return refuseRange(response);
  if (!kind) return response;

  const isPart = response.status === 206 && countsBytes(header("content-range"));
  if (isPart && !isWhole(header)) return refuseRange(response);
  if (!isPart && (!hasWholeBody(response.status) || header("content-range"))) return response;

  const headers = new Headers(response.headers);
  for (const name of [...STALE_HEADERS, "content-encoding", "content-range"]) headers.delete(name);
  const etag = weakensTags && weakened(header("etag"));
  if (etag) headers.set("etag", etag);

  const body =
    response.body &&
    formatBody(response.body, programs[kind], {
      // `fetch` checks the length itself, and may have hidden that it is that of an encoded body.
      declaredLength: isFetched ? undefined : declaredLength(header),
      onError: (error) => onError?.(error),
    });
  const { status, statusText } = isPart ? { status: 200, statusText: "OK" } : response;
  const copy = new Response(body, {
    status: Math.min(status, MAX_STATUS),
    statusText: REASON_PHRASE.test(statusText) ? statusText : "",
    headers,
  });
  return withFields(copy, {
    status,
    statusText,
    url: response.url,
    redirected: response.redirected,
  });
}

function formatBody(
  source: ReadableStream<Uint8Array | string>,
  program: Program,
  context: Omit<BodyContext, "sendHeartbeat">,
): ReadableStream<Uint8Array> {
  const reader = source.getReader();
  const encoder = new TextEncoder();
  let body: StreamedBody;

  async function* format(): AsyncGenerator<Uint8Array, void, undefined> {
    try {
      for (let last = false; !last;) {
        const { done, value = "" } = await reader.read();
        const chunk = typeof value === "string" ? encoder.encode(value) : value;
        last = done;
        for (const piece of body.pieces(chunk, last)) if (piece.length > 0) yield piece;
      }
      const { truncation } = body;
      if (truncation) throw truncation;
    } catch (error) {
      await cancel(error).catch(() => {}); // it rejects if the source is what failed
      throw error;
    }
  }

  function cancel(reason: unknown): Promise<void> {
    body.stopFormatting();
    return reader.cancel(reason);
  }

  const pieces = format();
  const formatted: UnderlyingDefaultSource<Uint8Array> = {
    start(controller) {
      const sendHeartbeat = (space: string): void => controller.enqueue(encoder.encode(space));
      body = new StreamedBody(program, { ...context, sendHeartbeat });
    },
    async pull(controller) {
      const { done, value } = await pieces.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
    cancel,
  };
  return new ReadableStream(formatted, { highWaterMark: 0 });
}

/** Whether the client may have passed the end of the handler's body, and still lack some of ours. */
function isPastEndOfJSON({ status, url }: Response, header: Header): boolean {
  const range = header("content-range");
  const mayCountBytes = range === "" || countsBytes(range);
  return status === 416 && mayCountBytes && mayStandForJSON(url, header("content-type"));
}

function refuseRange(response: Response): Response {
  response.body?.cancel().catch(() => {});
  const headers = new Headers(response.headers);
  response.headers.forEach((_, name) => describesPart(name) && headers.delete(name));
  for (const [name, value] of Object.entries(REFUSAL.headers)) headers.set(name, value);
  return new Response(REFUSAL.text, { status: REFUSAL.status, headers });
}

type FetchFields = Pick<Response, "status" | "statusText" | "url" | "redirected">;

/** Gives a response, and its clones, the fields that only `fetch` can set. */
function withFields(response: Response, fields: FetchFields): Response {
  const names = Object.keys(fields) as (keyof FetchFields)[];
  if (names.every((name) => response[name] === fields[name])) return response;
  for (const name of names) Object.defineProperty(response, name, { value: fields[name] });
  const clone = response.clone.bind(response);
  return Object.defineProperty(response, "clone", { value: () => withFields(clone(), fields) });
}
