import type { Transform } from "node:stream";
import type { Zlib } from "node:zlib";
import type { Chunks, Write } from "../../node/descriptors.js";
import type { Produce } from "../../node/replace-file.js";
import { zstdFrames } from "./zstd-frames.js";

export interface Compression {
  readonly name: string;
  readonly extension: string;
  /** The bytes that it starts with, if it can be told by them. */
  readonly magic?: readonly number[];
  /** The functions of `node:zlib` that make its streams. Not every Node has all. */
  readonly compressor?: string;
  readonly decompressor?: string;
  /** Splits stored data into the parts that need a decompressor each. */
  readonly split?: (stored: Chunks) => AsyncIterable<AsyncIterable<Uint8Array>>;
}

const COMPRESSIONS: readonly Compression[] = [
  {
    name: "gzip",
    extension: ".gz",
    magic: [0x1f, 0x8b],
    compressor: "createGzip",
    decompressor: "createGunzip",
  },
  {
    name: "Zstandard",
    extension: ".zst",
    magic: [0x28, 0xb5, 0x2f, 0xfd],
    compressor: "createZstdCompress",
    decompressor: "createZstdDecompress",
    split: zstdFrames,
  },
  {
    name: "Brotli",
    extension: ".br",
    compressor: "createBrotliCompress",
    decompressor: "createBrotliDecompress",
  },
  { name: "bzip2", extension: ".bz2" },
  { name: "xz", extension: ".xz" },
];

const BY_EXTENSION = new Map(
  COMPRESSIONS.map((compression) => [compression.extension, compression]),
);

export function compressionByName(file: string): Compression | undefined {
  return BY_EXTENSION.get(file.slice(file.lastIndexOf(".")).toLowerCase());
}

export function compressionByBytes(head: Uint8Array): Compression | undefined {
  return COMPRESSIONS.find(
    ({ magic }) => magic?.[0] === head[0] && magic?.every((byte, index) => head[index] === byte),
  );
}

/** Whether more bytes could still make `head` the start of compressed data. */
export function mayBeCompressed(head: Uint8Array): boolean {
  return COMPRESSIONS.some(
    ({ magic = [] }) =>
      head.length < magic.length && head.every((byte, index) => magic[index] === byte),
  );
}

/** The name that the contents of a file have. */
export function withoutCompression(file: string): string {
  return file.slice(0, file.length - (compressionByName(file)?.extension.length ?? 0));
}

async function createStream(
  compression: Compression,
  role: "compressor" | "decompressor",
): Promise<Transform & Zlib> {
  const zlib = await import("node:zlib");
  const create = Reflect.get(zlib, compression[role] ?? "") as
    ((options: object) => Transform & Zlib) | undefined;
  if (!create) {
    const { name, extension } = compression;
    throw new Error(
      `${name} (${extension}) is not supported by this Node; use a pipe from or to its own tool`,
    );
  }
  // Brotli's default takes a second for each megabyte.
  const isSlow = compression.name === "Brotli" && role === "compressor";
  return create({
    chunkSize: 128 * 1024,
    ...(isSlow && { params: { [zlib.constants.BROTLI_PARAM_QUALITY]: 5 } }),
  });
}

/** Resolves once `stream` is done with `bytes`, or has been closed. */
function send(stream: Transform, bytes: Uint8Array): Promise<void> {
  return new Promise((resolve) => {
    const done = (): void => {
      stream.off("close", done);
      resolve();
    };
    stream.on("close", done).write(bytes, done);
  });
}

export async function* decompress(compression: Compression, stored: Chunks): Chunks {
  for await (const part of compression.split?.(stored) ?? [stored]) {
    yield* decompressPart(compression, part);
  }
}

async function* decompressPart(
  compression: Compression,
  stored: AsyncIterable<Uint8Array>,
): Chunks {
  const stream = await createStream(compression, "decompressor");
  stream.on("error", () => {}); // `outputUntil` throws it
  // zlib ignores whatever follows a zero byte after the last member. Only zeros may be lost so.
  let dataEnd = 0;
  let length = 0;
  try {
    // Nothing is read ahead, since a read from a silent pipe would keep the process from ending.
    for await (const chunk of stored) {
      const last = chunk.findLastIndex((byte) => byte !== 0);
      if (last >= 0) dataEnd = length + last + 1;
      const hasEnded = stream.bytesWritten < length;
      length += chunk.length;
      if (!hasEnded && !stream.destroyed) yield* outputUntil(send(stream, chunk), stream);
    }
    const closing = stream.closed
      ? undefined
      : new Promise((done) => stream.end().on("close", done));
    if (closing) yield* outputUntil(closing, stream);
    if (dataEnd > stream.bytesWritten) throw new Error("more data follows its end");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).syscall) throw error;
    throw new Error(`cannot be decompressed as ${compression.name}: ${(error as Error).message}`, {
      cause: error,
    });
  } finally {
    stream.destroy();
  }
}

/** Yields all that `stream` gives until `work` is done, and only then throws its error. */
async function* outputUntil(work: Promise<unknown>, stream: Transform): Chunks {
  let isDone = false;
  let wake = (): void => {};
  const onReadable = (): void => wake();
  void work.then(() => {
    isDone = true;
    wake();
  });
  stream.on("readable", onReadable);
  for (let piece; (piece = stream.read() as Uint8Array | null) || !isDone;) {
    if (piece) yield piece;
    else await new Promise<void>((resolve) => (wake = resolve));
  }
  stream.off("readable", onReadable);
  if (stream.errored) throw stream.errored;
}

/** Gives `write` what `produce` writes, compressed in one piece. */
export async function compress(
  compression: Compression,
  produce: Produce,
  write: Write,
): Promise<void> {
  const stream = await createStream(compression, "compressor");
  const writing = (async () => {
    for await (const chunk of stream) await write(chunk as Uint8Array);
  })();
  writing.catch(() => {}); // it is thrown where it is awaited
  try {
    await produce((bytes) => (stream.destroyed ? writing : send(stream, bytes)));
    stream.end();
    await writing;
  } finally {
    stream.destroy();
    await writing.catch(() => {});
  }
}
