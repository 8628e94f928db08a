// The functions and classes of `json-reflow/core`.
import { JSONError } from "../api/errors.js";
import type { CoreOptions } from "../api/options.js";
import type { Bytes } from "../api/platform.js";
import { MINI, PRETTY } from "../api/presets.js";
import { version } from "../api/version.js";
import { ChunkFormatter } from "../formatter/chunks.js";
import { PacedStream, pumpFor } from "../formatter/web-stream.js";
import { wholeBytes, wholeText } from "../formatter/whole.js";
import { CORE } from "../pipeline/core-parts.js";

/** Formats a whole text and returns a string. Without options, it minifies. */
export function format(input: string | Uint8Array, options?: CoreOptions): string {
  return wholeText(input, CORE.compile(options));
}

/** Formats a whole text and returns UTF-8. Without options, it minifies. */
export function formatBytes(input: string | Uint8Array, options?: CoreOptions): Bytes {
  return wholeBytes(input, CORE.compile(options));
}

/** A web `TransformStream` that formats strings or bytes, and gives UTF-8. */
export class FormatStream extends PacedStream {
  constructor(options?: CoreOptions) {
    super(pumpFor(CORE.compile(options)));
  }
}

/** Formats strict JSON that comes in chunks. */
export class JSONFormatter extends ChunkFormatter<CoreOptions> {
  static readonly JSONFormatter: typeof JSONFormatter = JSONFormatter;
  static readonly MINI = MINI;
  static readonly PRETTY = PRETTY;
  static readonly JSONError = JSONError;
  static readonly format = format;
  static readonly formatBytes = formatBytes;
  static readonly FormatStream = FormatStream;
  static readonly version: string = version;

  /** @param options Any that you leave out has its `MINI` value. */
  constructor(options?: CoreOptions) {
    super(CORE, options);
  }
}
