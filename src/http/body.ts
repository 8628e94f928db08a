import { JSONError } from "../api/errors.js";
import type { Options } from "../api/options.js";
import { ByteBuffer, MAX_BYTES } from "../base/byte-buffer.js";
import { overMaxBuffer } from "../base/fault.js";
import { compile } from "../pipeline/all-parts.js";
import { Engine, STREAMING } from "../pipeline/engine.js";
import type { Program } from "../pipeline/program.js";
import { oneLine } from "../settings/one-line.js";
import type { BodyKind } from "./eligibility.js";

/** Compiles the options for each kind of body. Only white space changes unless they say otherwise. */
export function compileForBodies(options: Options): Record<BodyKind, Program> {
  const base: Options = {
    ...options,
    encoding: "utf-8",
    uppercaseExponential: options.uppercaseExponential ?? "preserve",
  };
  return { json: compile(base), lines: compile({ ...oneLine(base), documents: "lines" }) };
}

/** Formats one response's body, so that a body which turns out not to be JSON still arrives whole. */
export class Body {
  private engine: Engine | undefined;
  private gaveUp = false;
  private length = 0;
  /** The input so far, for as long as nothing has been sent. */
  private original: ByteBuffer | undefined = new ByteBuffer();

  constructor(
    private readonly program: Program,
    private readonly onError: (error: Error) => void,
  ) {}

  /** Whether the current chunk has much more output to come. */
  get paused(): boolean {
    return this.engine?.paused ?? false;
  }

  /** Formats a body that is given whole. Returns nothing if it must go as it is. */
  formatWhole(bytes: Uint8Array): Uint8Array | undefined {
    if (bytes.length === 0 || startsWithWideBom(bytes)) return undefined;
    try {
      // Deep nesting can make indented output any number of times its input.
      const limit = Math.min(this.program.settings.maxBuffer + bytes.length * 8, MAX_BYTES);
      const engine = new Engine(this.program, { limit });
      engine.write(bytes, true);
      engine.run();
      return engine.output.takeBytes();
    } catch (error) {
      this.onError(error as Error);
      return undefined;
    }
  }

  /** Yields what is to be sent for the next chunk of a streamed body. */
  *pieces(chunk: Uint8Array, last: boolean): Generator<Uint8Array, void, undefined> {
    if (this.length === 0 && chunk.length === 0) return;
    if (this.length === 0 && startsWithWideBom(chunk)) this.gaveUp = true;
    this.length += chunk.length;
    if (this.gaveUp) yield chunk;
    else if (this.program.canStopHalfway) yield* this.stream(chunk, last);
    else yield* this.collect(chunk, last);
  }

  private *stream(chunk: Uint8Array, last: boolean): Generator<Uint8Array, void, undefined> {
    // Without indentation the output is about as long as the input, so there is no need to pause.
    const { multiline, maxBuffer } = this.program.settings;
    const engine = (this.engine ??= new Engine(this.program, multiline ? STREAMING : {}));
    engine.write(chunk, last);
    for (let done = false; !done;) {
      try {
        done = engine.run();
      } catch (error) {
        if (!this.original) engine.passThrough();
        return yield* this.giveUp(
          error as Error,
          this.original ? chunk : engine.output.takeBytes(),
        );
      }
      if (engine.output.ready === 0) continue;
      this.original = undefined;
      yield engine.output.takeBytes();
    }
    if (this.length > maxBuffer) this.original = undefined;
    this.original?.appendBytes(chunk);
  }

  /** Holds the body until its end, to format it whole. */
  private *collect(chunk: Uint8Array, last: boolean): Generator<Uint8Array, void, undefined> {
    const { maxBuffer } = this.program.settings;
    if (this.length > maxBuffer) {
      const { code, message } = overMaxBuffer("With these options a streamed body", maxBuffer);
      return yield* this.giveUp(
        new JSONError(code, message, { index: 0, line: 1, column: 1 }),
        chunk,
      );
    }
    const original = this.original as ByteBuffer;
    original.appendBytes(chunk);
    if (!last) return;
    const whole = original.bytes.subarray(0, original.length);
    yield this.formatWhole(whole) ?? whole;
  }

  private *giveUp(error: Error, rest: Uint8Array): Generator<Uint8Array, void, undefined> {
    const { original } = this;
    this.gaveUp = true;

    this.engine = this.original = undefined;
    this.onError(error);
    if (original) yield original.bytes.subarray(0, original.length);
    yield rest;
  }
}

/** Such a body is UTF-16 or UTF-32, whatever its headers say. */
function startsWithWideBom(bytes: Uint8Array): boolean {
  return bytes[0] === 0 || bytes[0] >= 0xfe;
}
