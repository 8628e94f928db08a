import { JSONFormatter, type Options } from "json-reflow";

const CHUNK = 64 * 1024;

export function chunksOf(bytes: Buffer): Buffer[] {
  const count = Math.ceil(bytes.length / CHUNK);
  return Array.from({ length: count }, (_, i) => bytes.subarray(i * CHUNK, (i + 1) * CHUNK));
}

/** Bytes in, bytes out: each chunk's output is handed to `take`, as a stream would hand it on. */
export function formatChunks(
  chunks: readonly Buffer[],
  options: Options,
  take: (piece: Uint8Array) => void = () => {},
): void {
  const formatter = new JSONFormatter(options);
  for (const chunk of chunks) take(formatter.append(chunk).flushBytes());
  take(formatter.end().flushBytes());
}

const reused = new Uint8Array(4 * CHUNK);

/** As `formatChunks`, but through one array, so that a piece is valid only until the next. */
export function formatChunksInto(
  chunks: readonly Buffer[],
  options: Options,
  take: (piece: Uint8Array) => void = () => {},
): void {
  const formatter = new JSONFormatter(options);
  const drain = (): void => {
    for (let count; (count = formatter.flushInto(reused)) > 0;) take(reused.subarray(0, count));
  };
  for (const chunk of chunks) {
    formatter.append(chunk);
    drain();
  }
  formatter.end();
  drain();
}

export function formatChunksToText(chunks: readonly Buffer[], options: Options): string {
  const pieces: Uint8Array[] = [];
  formatChunksInto(chunks, options, (piece) => pieces.push(piece.slice()));
  return Buffer.concat(pieces).toString();
}

/** `JSON.parse` and `JSON.stringify`, from bytes to bytes. */
export function nativeRoundTrip(bytes: Buffer, space: number): Buffer {
  return Buffer.from(JSON.stringify(JSON.parse(bytes.toString()), null, space));
}
