import { chunksOf, type Source } from "../decode/chunks.js";
import { Changes } from "./changes.js";
import { type PartialOptions, partialSettings } from "./options.js";
import { ValueReader } from "./value-reader.js";

/** `T` while it is arriving: any member may be missing, and any string may be only a start. */
export type DeepPartial<T> = T extends string
  ? string
  : T extends readonly unknown[]
    ? number extends T["length"]
      ? DeepPartial<T[number]>[]
      : { [Index in keyof T]?: DeepPartial<T[Index]> }
    : T extends object
      ? { [Key in keyof T]?: DeepPartial<T[Key]> }
      : T;

/** Gives the value of a document while the document is still arriving. */
export class PartialParser<T = unknown> {
  readonly #reader: ValueReader;
  readonly #snapshots: boolean;

  /** Throws a `TypeError` that names a bad option. */
  constructor(options: PartialOptions = {}) {
    const settings = partialSettings(options);
    this.#reader = new ValueReader(settings);
    this.#snapshots = settings.snapshots;
  }

  /** The value so far, of the latest document. It is `undefined` until its type is known. */
  get value(): DeepPartial<T> | undefined {
    const { tree } = this.#reader;
    return (this.#snapshots ? tree.snapshot() : tree.value) as DeepPartial<T> | undefined;
  }

  /** The keys and indexes that lead to the innermost unfinished value. All that is off it is final. */
  get path(): (string | number)[] {
    return this.#reader.tree.path;
  }

  /** Reads a chunk, which may be cut anywhere. Throws a `JSONError` if the input is invalid. */
  append(chunk: string | Uint8Array): this {
    this.#reader.write(chunk, false);
    return this;
  }

  /** Reads a last chunk, if you give one. Throws a `JSONError` if the input is unfinished. */
  end(chunk?: string | Uint8Array): this {
    this.#reader.write(chunk ?? "", true);
    return this;
  }
}

/**
 * Yields the value so far after each chunk that changed it. The source is read only as fast as the
 * values are taken, and leaving the loop closes it.
 */
export function parsePartial<T = unknown>(
  source: Source,
  options: PartialOptions & { invalidLines: "skip" | "keep" },
): AsyncGenerator<DeepPartial<T> | undefined, void, undefined>;
/**
 * Yields the value so far after each chunk that changed it. The source is read only as fast as the
 * values are taken, and leaving the loop closes it.
 */
export function parsePartial<T = unknown>(
  source: Source,
  options?: PartialOptions,
): AsyncGenerator<DeepPartial<T>, void, undefined>;
export function parsePartial(
  source: Source,
  options: PartialOptions = {},
): AsyncGenerator<unknown, void, undefined> {
  const settings = partialSettings(options);
  return new Changes(chunksOf(source), new ValueReader(settings), settings.snapshots);
}
