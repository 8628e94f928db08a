// Formats a response's body, so that one which turns out not to be JSON still arrives whole.
import { copyBytes } from "#host";
import { Byte } from "../base/ascii.js";
import { ByteBuffer, MAX_BYTES } from "../base/byte-buffer.js";
import { overMaxBuffer } from "../base/fault.js";
import { Engine, STREAMING } from "../pipeline/engine.js";
import type { Program } from "../pipeline/program.js";
import { RecoveringEngine } from "../pipeline/recovering-engine.js";
import { Heartbeat, isBlank } from "./heartbeat.js";

type Pieces = Generator<Uint8Array, void, undefined>;

/**
 * Formats a body that is given whole. Returns nothing if it must go as it is.
 *
 * @param copy Makes the result, from bytes that are valid only for the call.
 */
export function formatWholeBody(
  bytes: Uint8Array,
  program: Program,
  copy: (formatted: Uint8Array) => Uint8Array,
  onError: (error: Error) => void,
): Uint8Array | undefined {
  if (bytes.length === 0 || looksLikeUtf16Or32(bytes)) return undefined;
  const small = program.formatSmallInput?.(bytes);
  if (small) return copy(small);
  try {
    // Deep nesting can make indented output any number of times its input.
    const limit = Math.min(program.settings.maxBuffer + bytes.length * 8, MAX_BYTES);
    const engine = new Engine(program, { limit });
    engine.write(bytes, true);
    engine.run();
    const formatted = copy(engine.output.peek());
    engine.output.discard();
    return formatted;
  } catch (error) {
    onError(error as Error);
    return undefined;
  }
}

/** What a streamed body needs to know of its response. */
export interface BodyContext {
  /** The `Content-Length` that the handler gave. A body that has one is not a live stream. */
  readonly declaredLength: number | undefined;
  readonly onError: (error: Error) => void;
  /** Sends white space between two chunks. */
  readonly sendHeartbeat: (space: string) => void;
}

/** Formats a body that comes in chunks. */
export class StreamedBody {
  private readonly heartbeat: Heartbeat | undefined;
  private engine: RecoveringEngine | undefined;
  /** Whether the rest of the body goes as it is. */
  private passesThrough = false;
  private length = 0;
  private lastByte = 0;
  /** The input so far, for as long as nothing has been sent. */
  private original: ByteBuffer | undefined = new ByteBuffer();

  constructor(
    private readonly program: Program,
    private readonly context: BodyContext,
  ) {
    if (context.declaredLength !== undefined) return;
    const endsLines = program.canStopHalfway && program.documentPerLine === true;
    this.heartbeat = new Heartbeat((space) => this.sendHeartbeat(space), endsLines);
  }

  /** Whether the current chunk has much more output to come. */
  get paused(): boolean {
    return this.engine?.paused ?? false;
  }

  /** After the last chunk: the error to end the response with, if some of the body is missing. */
  get truncation(): Error | undefined {
    const { declaredLength = 0 } = this.context;
    const isValid = this.length > 0 && !this.passesThrough;
    if (this.length >= declaredLength || (isValid && showsItsEnd(this.program, this.lastByte))) {
      return undefined;
    }
    return new Error(`The body ended after ${this.length} of its ${declaredLength} bytes`);
  }

  /** Yields what is to be sent for the next chunk. */
  *pieces(chunk: Uint8Array, last: boolean): Pieces {
    if (last) this.heartbeat?.cancel();
    if (this.length === 0 && chunk.length === 0) return;
    if (this.length === 0 && looksLikeUtf16Or32(chunk)) this.passesThrough = true;
    this.length += chunk.length;
    this.lastByte = chunk.at(-1) ?? this.lastByte;
    if (this.passesThrough) return yield chunk;
    if (last && this.length === chunk.length) return yield this.formatWhole(chunk);

    this.heartbeat?.record(chunk);
    yield* this.program.canStopHalfway ? this.stream(chunk, last) : this.collect(chunk, last);
    if (!last && !this.passesThrough && this.spaceMayMatter(chunk)) this.heartbeat?.schedule();
  }

  /** Lets go of the formatter and the timer. Any further chunk goes as it is. */
  stopFormatting(): void {
    this.heartbeat?.cancel();
    this.passesThrough = true;
    this.engine = this.original = undefined;
  }

  private *stream(chunk: Uint8Array, last: boolean): Pieces {
    // Without indentation the output is about as long as the input, so there is no need to pause.
    const { multiline, maxBuffer } = this.program.settings;
    const engine = (this.engine ??= new RecoveringEngine(this.program, multiline ? STREAMING : {}));
    engine.write(chunk, last);
    for (let done = false; !done;) {
      try {
        done = engine.run();
      } catch (error) {
        if (this.original) return yield* this.giveUp(error as Error, chunk);
        engine.passThrough();
        return yield* this.giveUp(error as Error, engine.output.takeBytes());
      }
      if (engine.output.ready === 0) continue;
      this.original = undefined;
      yield engine.output.takeBytes();
    }
    if (this.length > maxBuffer) this.original = undefined;
    this.original?.appendBytes(chunk);
  }

  /** Holds the body until its end, to format it whole. */
  private *collect(chunk: Uint8Array, last: boolean): Pieces {
    const { maxBuffer } = this.program.settings;
    if (this.length > maxBuffer) {
      const fault = overMaxBuffer("With these options a streamed body", maxBuffer);
      return yield* this.giveUp(fault.toError({ index: 0, line: 1, column: 1 }), chunk);
    }
    const original = this.original as ByteBuffer;
    original.appendBytes(chunk);
    if (last) yield this.formatWhole(contentsOf(original));
  }

  private formatWhole(bytes: Uint8Array): Uint8Array {
    const formatted = formatWholeBody(bytes, this.program, copyBytes, this.context.onError);
    this.passesThrough = formatted === undefined;
    return formatted ?? bytes;
  }

  private *giveUp(error: Error, rest: Uint8Array): Pieces {
    const original = this.original;
    this.stopFormatting();
    this.context.onError(error);
    if (original) yield contentsOf(original);
    yield rest;
  }

  /** Whether the white space that ends `chunk` stands alone, or ends the document's line. */
  private spaceMayMatter(chunk: Uint8Array): boolean {
    if (this.engine?.inToken) return false;
    return this.hasSentDocument() || (chunk.length > 0 && isBlank(chunk));
  }

  private hasSentDocument(): boolean {
    return this.engine?.afterDocument === true && this.program.settings.documents === "single";
  }

  private sendHeartbeat(space: string): void {
    const original = this.original;
    // Whatever follows the one document is more white space, or no part of the JSON.
    if (this.hasSentDocument()) this.stopFormatting();
    else if (original && isBlank(contentsOf(original))) original.length = 0;
    this.context.sendHeartbeat(space);
  }
}

/** Whether valid input that ends in `lastByte` is sure to be complete. Records and digits may go on. */
export function showsItsEnd({ settings }: Program, lastByte: number): boolean {
  const isDigit = lastByte >= Byte.Zero && lastByte <= Byte.Nine;
  return settings.documents === "single" && settings.syntax !== "repair" && !isDigit;
}

function contentsOf({ bytes, length }: ByteBuffer): Uint8Array {
  return bytes.subarray(0, length);
}

/** A body may start with the byte order mark of those, whatever its headers say. */
function looksLikeUtf16Or32(bytes: Uint8Array): boolean {
  return bytes[0] === 0 || bytes[0] >= 0xfe;
}
