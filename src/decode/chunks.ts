// What callers may give as input.
import type { WebReadableStream } from "../api/platform.js";
import type { Chunk } from "./decoder.js";

/** A stream or any iterable of chunks, which may be cut anywhere, or else a whole input. */
export type Source =
  | WebReadableStream<string | Uint8Array>
  | AsyncIterable<string | Uint8Array>
  | Iterable<string | Uint8Array>
  | Uint8Array;

/** Also true of a `Uint8Array` from another realm, such as a test runner's sandbox. */
export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && (value as Uint8Array).BYTES_PER_ELEMENT === 1;
}

/** Throws a `TypeError` for what is no chunk. */
export function checkChunk(chunk: unknown): void {
  if (typeof chunk !== "string" && !isBytes(chunk)) {
    throw new TypeError("Input must be a string or a Uint8Array");
  }
}

/** The chunks of a source. Leaving a loop over them closes it. */
export function chunksOf(source: Source): AsyncIterable<Chunk> | Iterable<Chunk> {
  if (typeof source === "string" || isBytes(source)) return [source];
  // Safari's web streams cannot be iterated.
  return "getReader" in source ? readStream(source) : source;
}

async function* readStream(stream: ReadableStream<Chunk>): AsyncGenerator<Chunk> {
  const reader = stream.getReader();
  try {
    for (let next; !(next = await reader.read()).done;) yield next.value;
  } finally {
    await reader.cancel().catch(() => {}); // an error of the stream has been thrown already
    reader.releaseLock();
  }
}
