import { ByteBuffer, MAX_BYTES } from "../base/byte-buffer.js";
import { Fault } from "../base/fault.js";
import { Output } from "../base/output.js";
import type { Sink } from "../base/sink.js";
import { type Survey, surveyUtf8 } from "../base/utf8.js";
import { checkChunk } from "../decode/chunks.js";
import { type Chunk, Decoder } from "../decode/decoder.js";
import { encodingNamed } from "../decode/named-encoding.js";
import { framingPart, syntaxPart } from "../pipeline/input-parts.js";
import { type Receiver, WindowReader } from "../pipeline/window-reader.js";
import { DuplicateCheck } from "../route/duplicates.js";
import type { Window } from "../scan/position.js";
import type { ValueSettings } from "../settings/for-values.js";
import { ReadAhead } from "./read-ahead.js";
import { ValueBuilder } from "./value-builder.js";
import { ValueTree } from "./value-tree.js";

/** The most unread bytes in the window. */
const WINDOW_SIZE = 64 * 1024;

/** Bytes that have been read are dropped once there are this many, but for the few that repair looks back at. */
const MAX_READ = 4096;
const LOOK_BACK = 48;

/**
 * Repair goes over all that it holds back at each read. While that is shown by a guess, it reads again
 * only once this share of it is new.
 */
const MIN_NEW_SHARE = 1 / 32;

/** Runs chunks through the decoder, a framing and the scanner, into a tree. */
export class ValueReader implements Window, Receiver {
  readonly tree = new ValueTree();
  readonly input = new ByteBuffer();
  head!: Sink;

  private readAhead: ReadAhead | undefined;
  private readonly decoder: Decoder;
  private readonly reader: WindowReader;
  /** Where the unread bytes of `input` start. */
  private start = 0;
  /** How many bytes the last read left unread. */
  private held = 0;
  private ended = false;
  /** Once set, the error that every call throws. */
  private failure: { readonly error: unknown } | undefined;

  constructor(private readonly given: ValueSettings) {
    const { settings } = given;
    this.wire();
    this.input.reserve(0);
    this.decoder = new Decoder(encodingNamed(settings.encoding));
    this.reader = new WindowReader(
      { settings, syntax: syntaxPart(settings)?.create, framing: framingPart(settings)?.create },
      // Nothing is written to this output, so reading never pauses.
      { decoder: this.decoder, receiver: this, output: new Output(MAX_BYTES, 0) },
    );
  }

  /** @param last Whether the input ends with this chunk. */
  write(chunk: Chunk, last: boolean): void {
    if (this.failure) throw this.failure.error;
    checkChunk(chunk);
    if (this.ended) {
      if (chunk.length > 0) throw new Error("The input has ended");
      return;
    }
    this.ended = last;
    this.decoder.load(chunk);
    try {
      do this.readWindow();
      while (!this.decoder.empty);
    } catch (error) {
      this.readAhead?.forget();
      this.failure = {
        error: error instanceof Fault ? error.toError(this.reader.locate()) : error,
      };
      throw this.failure.error;
    }
  }

  survey(start: number, end: number): Survey {
    return surveyUtf8(this.input.bytes, this.input.view, start, end);
  }

  commit(): void {
    this.tree.commit();
  }

  rollBack(): void {
    this.tree.rollBack();
    this.wire();
  }

  private wire(): void {
    const { settings, bigint } = this.given;
    const builder = new ValueBuilder(this.tree, settings.maxBuffer, bigint);
    const holdsBack = settings.syntax === "repair" || settings.documents === "embedded";
    if (holdsBack) this.readAhead = new ReadAhead(builder, this.tree, bigint);
    this.head =
      settings.duplicateKeys === "error"
        ? new DuplicateCheck(settings, builder, () => this.reader.locate())
        : builder;
  }

  private readWindow(): void {
    const { input, decoder, reader } = this;
    if (this.start > MAX_READ) {
      input.shift(this.start - LOOK_BACK);
      this.start = LOOK_BACK;
    }
    const { start } = this;
    decoder.fill(input, start + WINDOW_SIZE);
    const final = this.ended && decoder.empty;
    if (final) decoder.end(input);
    else if (this.readAhead && this.showWithoutScanner(this.readAhead) && decoder.empty) return;

    const { version } = this.tree;
    reader.read(this, start, final);
    this.start = reader.reached;
    this.held = input.length - this.start;
    const hasMoved = this.start > start || this.tree.version !== version;
    if (this.readAhead && !final) this.showUnread(this.readAhead, hasMoved);
  }

  /** Returns whether that will do: repair would go over all that it holds again, only to go on waiting. */
  private showWithoutScanner(readAhead: ReadAhead): boolean {
    const { input, start, held } = this;
    if (!this.tree.hasFurther) return readAhead.extendString(input, start);
    this.showUnread(readAhead, false);
    return input.length - start - held < held * MIN_NEW_SHARE;
  }

  private showUnread(readAhead: ReadAhead, hasMoved: boolean): void {
    const { input, start } = this;
    const { grammar } = this.reader;
    const isRepairing = this.given.settings.syntax === "repair";
    if (hasMoved) readAhead.forget();
    if (!grammar || start === input.length) return;
    if (!readAhead.inString) {
      if (grammar.beforeValue) readAhead.startValue(input, start);
      else if (grammar.inStringValue && isRepairing) readAhead.resumeString();
      readAhead.extendString(input, start);
    }
    if (!isRepairing || this.tree.depth === 0) return;
    const mayBeKey = !this.tree.inArray && !grammar.beforeValue && !grammar.inToken;
    readAhead.showFurther(input, start, mayBeKey);
  }
}
