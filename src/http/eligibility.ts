// Which responses may be reformatted, and what that does to their headers.

/** Gives the value of a response's header, or `""`. */
export type Header = (name: string) => string;

export type BodyKind = "json" | "lines";

const JSON_TYPE = /^\s*(application\/json|[\w.+-]+\/[^\s;]+\+json)\s*(;|$)/i;
const LINES_TYPE = /^\s*application\/(x-)?(ndjson|jsonl|jsonlines)\s*(;|$)/i;
const OTHER_CHARSET = /;\s*charset\s*=(?!\s*"?utf-?8"?\s*(;|$))/i;

/** These describe the exact bytes, so the bytes must not change. */
const DIGESTS = ["digest", "content-digest", "repr-digest", "content-md5"];

export function isDigest(name: string): boolean {
  return DIGESTS.includes(name.trim().toLowerCase());
}

/** The kind of JSON that a content type names, if it is any in UTF-8. */
export function kindOfType(type: string): BodyKind | undefined {
  const kind = JSON_TYPE.test(type) ? "json" : LINES_TYPE.test(type) ? "lines" : undefined;
  return kind && !OTHER_CHARSET.test(type) ? kind : undefined;
}

/** Whether a response with this status has a body, and all of it. */
export function hasWholeBody(status: number): boolean {
  return status >= 200 && status !== 204 && status !== 205 && status !== 206 && status !== 304;
}

/** Whether the headers say that the body's bytes must not change. */
export function forbidsChange(header: Header): boolean {
  const trailers = header("trailer");
  return (
    /(^|,)\s*no-transform\s*(,|$)/i.test(header("cache-control")) ||
    DIGESTS.some(header) ||
    (trailers !== "" && trailers.split(",").some(isDigest))
  );
}

/** Whether the body is compressed, or has any other content encoding. */
export function isEncoded(header: Header): boolean {
  return !/^\s*(identity)?\s*$/i.test(header("content-encoding"));
}

/** The `Content-Length`, if there is one. */
export function declaredLength(header: Header): number | undefined {
  const length = header("content-length");
  return length === "" ? undefined : Number(length);
}

/** Headers that are no longer true of a reformatted body. */
export const STALE_HEADERS = ["content-length", "accept-ranges"];

/** The weak form of a strong entity tag: the meaning is the same, the bytes are not. */
export function weakened(etag: string): string | undefined {
  return etag === "" || etag.startsWith("W/") ? undefined : `W/${etag}`;
}
