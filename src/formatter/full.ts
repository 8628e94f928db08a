// The functions and classes of `json-reflow`.
import { JSONError } from "../api/errors.js";
import type { Options } from "../api/options.js";
import type { Bytes } from "../api/platform.js";
import { CANONICAL, COMPACT, MINI, PRETTIER, PRETTY, TABLE, WIDE } from "../api/presets.js";
import { version } from "../api/version.js";
import { compile, FULL } from "../pipeline/all-parts.js";
import { ChunkFormatter } from "./chunks.js";
import { parse, parseStream } from "./parse.js";
import { PacedStream, pumpFor } from "./web-stream.js";
import { wholeBytes, wholeText } from "./whole.js";

/** Formats a whole text and returns a string. Without options, it minifies. */
export function format(input: string | Uint8Array, options?: Options): string {
  return wholeText(input, compile(options));
}

/** Formats a whole text and returns UTF-8. Without options, it minifies. */
export function formatBytes(input: string | Uint8Array, options?: Options): Bytes {
  return wholeBytes(input, compile(options));
}

/** A web `TransformStream` that formats strings or bytes, and gives UTF-8. */
export class FormatStream extends PacedStream {
  constructor(options?: Options) {
    super(pumpFor(compile(options)));
  }
}

/** Formats JSON text that comes in chunks. */
export class JSONFormatter extends ChunkFormatter<Options> {
  // The class is all that `require("json-reflow")` and the browser global give, so it carries the rest.
  static readonly JSONFormatter: typeof JSONFormatter = JSONFormatter;
  static readonly MINI = MINI;
  static readonly PRETTY = PRETTY;
  static readonly COMPACT = COMPACT;
  static readonly TABLE = TABLE;
  static readonly WIDE = WIDE;
  static readonly PRETTIER = PRETTIER;
  static readonly CANONICAL = CANONICAL;
  static readonly JSONError = JSONError;
  static readonly format = format;
  static readonly formatBytes = formatBytes;
  static readonly parse = parse;
  static readonly parseStream = parseStream;
  static readonly FormatStream = FormatStream;
  static readonly version: string = version;

  /** @param options Any that you leave out has its `MINI` value. */
  constructor(options?: Options) {
    super(FULL, options);
  }
}
