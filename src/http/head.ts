// The status and headers of a Node response.
import type { OutgoingHttpHeader, ServerResponse } from "node:http";
import { type Header, STALE_HEADERS, weakened } from "./eligibility.js";

/** A header's name and value, as they were given. */
export type Field = readonly [string, OutgoingHttpHeader];

export function headerOf(response: ServerResponse, name: string): string {
  return String(response.getHeader(name) ?? "");
}

/** The fields of an object, of a list of pairs, or of a list of names and values by turns. */
export function fieldsOf(headers: unknown): Field[] {
  if (!Array.isArray(headers)) {
    return Object.entries((headers ?? {}) as Record<string, OutgoingHttpHeader>);
  }
  if (Array.isArray(headers[0])) return headers as Field[];
  return headers.flatMap((name: string, index) =>
    index % 2 === 0 ? [[name, headers[index + 1]] as Field] : [],
  );
}

/** The headers as they would be with `fields`. */
export function headersWith(response: ServerResponse, fields: readonly Field[]): Header {
  return (name) => {
    const values = fields.filter(([given]) => String(given).toLowerCase() === name);
    return values.length > 0 ? values.map(([, value]) => value).join() : headerOf(response, name);
  };
}

/** @param addsUp Whether a name that comes twice gets both values, and not the last. */
export function setFields(
  response: ServerResponse,
  fields: readonly Field[],
  addsUp: boolean,
): void {
  const seen = new Set<string>();
  for (const [name, value] of fields) {
    const before = addsUp && seen.has(name.toLowerCase()) ? response.getHeader(name) : undefined;
    response.setHeader(name, before === undefined ? value : [before, value].flat().map(String));
    seen.add(name.toLowerCase());
  }
}

/** Makes the headers true of a body whose bytes change. */
export function markReformatted(response: ServerResponse): void {
  // Only if it is there: Node takes the removal of a length as a wish never to send one.
  for (const name of STALE_HEADERS) if (response.hasHeader(name)) response.removeHeader(name);
  const etag = weakened(headerOf(response, "etag"));
  if (etag) response.setHeader("ETag", etag);
}

/** Where Node keeps the text of an HTTP/1 head from `writeHead` until the first bytes leave. */
interface StoredHead {
  _header?: unknown;
  _headerSent?: boolean;
  chunkedEncoding: boolean;
}

/**
 * Corrects a head that has been committed but has not left. The head is right without this, only less
 * exact, so nothing is done where it is not found as expected, or where other middleware codes the body.
 */
export function amendHead(
  response: ServerResponse,
  length: number | undefined,
  etag: string | undefined,
): void {
  const stored = response as StoredHead;
  let head = stored._header;
  if (typeof head !== "string" || stored._headerSent !== false || !head.endsWith("\r\n\r\n")) {
    return;
  }
  if (/^content-(encoding|length):/im.test(head)) return;
  if (etag) head = head.replace(/^(etag: )W\//im, "$1");
  if (length !== undefined) {
    const fields = (head as string).replace(/^transfer-encoding: chunked\r\n/im, "").slice(0, -2);
    head = `${fields}Content-Length: ${length}\r\n\r\n`;
    stored.chunkedEncoding = false;
  }
  stored._header = head;
}
