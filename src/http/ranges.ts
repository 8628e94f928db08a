// Byte ranges. A handler counts the bytes of its own body, and the client those of the formatted one,
// so a client that joined a part to what it has would get a corrupt file.
import type { Header } from "./eligibility.js";

/** The answer in place of such a part. It is not 416, which wget and curl take for "complete". */
export const REFUSAL = {
  status: 400,
  headers: {
    "Content-Type": "text/plain; charset=utf-8",
    "Cache-Control": "no-store",
    "Accept-Ranges": "none",
  },
  /** It goes without a length: curl takes a body as long as its own file for "complete" too. */
  text: "This JSON is reformatted as it is sent, so a part of it cannot be had. Ask without Range.\n",
} as const;

/** Whether a header describes the part that is refused, and so must go with it. */
export function describesPart(name: string): boolean {
  return /^(content-(?!security)|etag$|last-modified$|expires$|trailer$)/i.test(name);
}

/** Whether a `Range` or `Content-Range` counts bytes. APIs page with other units, such as `items`. */
export function countsBytes(range: string = ""): boolean {
  return /^\s*bytes\b/i.test(range);
}

/** The length of the whole body that a `Content-Range` is about, if it says. */
export function wholeLength(header: Header): number | undefined {
  const length = /\/(\d+)\s*$/.exec(header("content-range"))?.[1];
  return length === undefined ? undefined : Number(length);
}

/** Whether the part is in fact the whole body, as for `Range: bytes=0-`. */
export function isWhole(header: Header): boolean {
  const last = /^\s*bytes 0-(\d+)\//i.exec(header("content-range"))?.[1];
  return Number(last) + 1 === wholeLength(header);
}
