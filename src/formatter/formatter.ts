import { JSONError } from "../api/errors.js";
import { COMPACT, MINI, type Options, PRETTY, WIDE } from "../api/options.js";
import { version } from "../api/version.js";
import { Engine } from "../pipeline/engine.js";
import { compile, type Program } from "../pipeline/program.js";
import { OPTIONS } from "../settings/settings.js";
import { validate } from "../settings/validate.js";
import { format, formatBytes, parse, takeText } from "./format.js";
import { FormatStream } from "./web-stream.js";

/** Formats JSON text that comes in chunks. */
export class JSONFormatter {
  // The class is all that `require("json-reflow")` and the browser global give, so it carries the rest.
  static readonly JSONFormatter: typeof JSONFormatter = JSONFormatter;
  static readonly MINI = MINI;
  static readonly PRETTY = PRETTY;
  static readonly COMPACT = COMPACT;
  static readonly WIDE = WIDE;
  static readonly JSONError = JSONError;
  static readonly format = format;
  static readonly formatBytes = formatBytes;
  static readonly parse = parse;
  static readonly FormatStream = FormatStream;
  static readonly version: string = version;

  #options: Options;
  #program: Program;
  #engine: Engine;

  /** @param options They lie over `MINI`. */
  constructor(options?: Options) {
    this.#program = compile(options ?? undefined);
    this.#options = { ...options };
    this.#engine = new Engine(this.#program);
  }

  /** Reads a chunk, which may be cut anywhere. Throws a `JSONError` if it cannot be right. */
  append(chunk: string | Uint8Array): this {
    this.#engine.write(chunk, false);
    this.#engine.run();
    return this;
  }

  /** Reads a last chunk, if any, and throws a `JSONError` if the input is unfinished. */
  end(chunk?: string | Uint8Array): this {
    this.#engine.write(chunk ?? "", true);
    this.#engine.run();
    return this;
  }

  /** Returns the output so far and forgets it. It never ends in half a character. */
  flush(): string {
    return takeText(this.#engine);
  }

  /** As `flush`, in UTF-8. The bytes are the caller's. */
  flushBytes(): Uint8Array {
    this.#engine.reader.undecodable = undefined;
    return this.#engine.output.takeBytes();
  }

  /** Forgets all input, output and errors. `options` lie over the current ones. */
  reset(options?: Options): this {
    if (options) {
      const merged = { ...this.#options, ...validate(options, OPTIONS) };
      this.#program = compile(merged);
      this.#options = merged;
    }
    this.#engine = new Engine(this.#program);
    return this;
  }
}
