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

export function forbidsChange(header: Header): boolean {
  return /(^|,)\s*no-transform\s*(,|$)/i.test(header("cache-control"));
}

/** What kind of JSON the body is, if it is any and may be changed. Its coding is not looked at. */
export function bodyKind(status: number, header: Header): BodyKind | undefined {
  const kind = kindOfType(header("content-type"));
  if (kind === undefined) return undefined;
  if (status < 200 || status === 204 || status === 205 || status === 206 || status === 304) {
    return undefined;
  }
  const isPinned =
    DIGESTS.some(header) || header("content-range") || header("trailer").split(",").some(isDigest);
  return isPinned || forbidsChange(header) ? undefined : kind;
}

export function isCoded(header: Header): boolean {
  return !/^\s*(identity)?\s*$/i.test(header("content-encoding"));
}

/** Headers that are no longer true of a reformatted body. */
export const STALE_HEADERS = ["content-length", "accept-ranges"];

/** The weak form of a strong entity tag: the meaning is the same, the bytes are not. */
export function weakened(etag: string): string | undefined {
  return etag === "" || etag.startsWith("W/") ? undefined : `W/${etag}`;
}
