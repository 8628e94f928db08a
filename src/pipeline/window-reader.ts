import type { JSONError, Place } from "../api/errors.js";
import { Byte, unicodeEscape } from "../base/ascii.js";
import type { ByteBuffer } from "../base/byte-buffer.js";
import { Fault } from "../base/fault.js";
import type { Output } from "../base/output.js";
import { Note, type Sink } from "../base/sink.js";
import { Edge, type GapListener } from "../base/stage.js";
import { codePointAt, validPrefix } from "../base/utf8.js";
import type { Decoder } from "../decode/decoder.js";
import type { Framing } from "../frame/framing.js";
import { undecodable } from "../scan/diagnose.js";
import { Position, type Window } from "../scan/position.js";
import type { Shortcut } from "../scan/reading.js";
import { Scanner } from "../scan/scanner.js";
import type { Program } from "./program.js";

/** The parts of a program that read. */
export type ReadingParts = Pick<Program, "settings" | "syntax" | "framing" | "valueEnds">;

/** What gets the tokens: the stages that print them, or those that build values. */
export interface Receiver {
  readonly head: Sink;
  readonly gaps?: GapListener | undefined;
  /** The documents so far are good. */
  commit(): void;
  /** Takes back all since `commit`. `head` and `gaps` may be new afterwards. */
  rollBack(): void;
  resume?(): void;
  lend?(source: ByteBuffer | undefined): void;
}

/** What a reader is wired to. */
export interface ReaderWiring {
  readonly decoder: Decoder;
  readonly receiver: Receiver;
  /** Reading pauses while it is full. */
  readonly output: Output;
  /** Makes the shortcut for a stretch of the current window, if there is one. */
  readonly shortcut?: (framing: Framing | undefined) => Shortcut | undefined;
  /** Hears that reading has stopped right after a comma or colon. */
  readonly onSeparator?: () => void;
  /** Hears where the input has ended, and may throw a `Fault`. */
  readonly onEnd?: (end: number) => void;
}

/**
 * Takes the windows of one input through the scanner. That gets the stretches of valid UTF-8 that are
 * JSON. A framing gets the other text, and what does not decode is dealt with here.
 */
export class WindowReader {
  private scanner: Scanner;
  private readonly position = new Position();
  private readonly framing: Framing | undefined;
  private at = 0;
  private fault: number | undefined;
  private rawText: JSONError | undefined;

  constructor(
    private readonly program: ReadingParts,
    private readonly wiring: ReaderWiring,
  ) {
    const { receiver, output } = wiring;
    this.framing = program.framing?.({
      settings: program.settings,
      output,
      commit: () => receiver.commit(),
      rollBack: () => {
        receiver.rollBack();
        this.scanner = this.#createScanner();
      },
      locate: (at) => this.position.placeAt(at),
      writeText: (source, start, end, modifier = 0) =>
        receiver.head.note(Note.Foreign | modifier, source, start, end),
    });
    this.scanner = this.#createScanner();
  }

  /** How far the window has been read. */
  get reached(): number {
    return this.at;
  }

  /** Where in the grammar the scanner has stopped. Nothing if it is in text that is not JSON. */
  get grammar():
    | Pick<Scanner, "inToken" | "inDocument" | "afterSeparator" | "beforeValue" | "inStringValue">
    | undefined {
    return this.framing?.passing ? undefined : this.scanner;
  }

  /** Whether the value that is being sent may be a piece of a cut-off or malformed one. */
  get valueInDoubt(): boolean {
    return this.scanner.valueInDoubt;
  }

  /** Where in the window the fault was, if it was at a known byte. */
  get faultAt(): number | undefined {
    return this.fault;
  }

  /** If text that is not UTF-8 has been kept: why the output cannot become a string. */
  get undecodable(): JSONError | undefined {
    return this.rawText;
  }

  forgetUndecodable(): void {
    this.rawText = undefined;
  }

  /** The place of the token that was read last. */
  locate(): Place {
    return this.scanner.locate(undefined);
  }

  /**
   * Returns whether the input has been read to its end.
   *
   * @param final Whether the input ends with this window.
   */
  read(window: Window, start: number, final: boolean): boolean {
    const { input } = window;
    this.at = start;
    this.framing?.enterWindow(start);
    if (final) this.#dropHalfPair(input);
    let end = this.position.enter(window, start);
    for (;;) {
      try {
        const waits = end === input.length || (!final && isCutOff(input, end));
        this.#readValid(input, end, !waits ? Edge.Barrier : final ? Edge.Final : Edge.Open);
        if (waits || this.wiring.output.full) return this.#leave(input, final);
        end = this.#readInvalid(window, end);
      } catch (error) {
        if (!(error instanceof Fault)) throw error;
        this.#recover(error, input);
      }
    }
  }

  /** Repair drops the first half of a surrogate pair at the end, as a slice of a string may have. */
  #dropHalfPair(input: ByteBuffer): void {
    if (this.program.settings.syntax !== "repair" || this.framing?.keepsText) return;
    const at = input.length - 3;
    const isSurrogate = at >= this.at && this.wiring.decoder.startsLoneSurrogate(input.bytes[at]);
    if (isSurrogate && (codePointAt(input.bytes, at) & 0xfc00) === 0xd800) input.length = at;
  }

  #createScanner(): Scanner {
    const { framing, program, position } = this;
    const { receiver, output } = this.wiring;
    const onBoundary = framing && ((at: number): void => framing.accept(at));
    const { head: sink, gaps } = receiver;
    const wiring = { sink, gaps, valueEnds: program.valueEnds, output, position, onBoundary };
    return new Scanner(program.settings, wiring, program.syntax);
  }

  #readValid(input: ByteBuffer, end: number, edge: Edge): void {
    const { framing } = this;
    const { receiver, output } = this.wiring;
    const shortcut = this.wiring.shortcut?.(framing);
    const covered = input.bytes[end];
    input.bytes[end] = Byte.Nul;
    try {
      for (let hasMore = true; hasMore;) {
        receiver.resume?.();
        if (framing?.passing) {
          this.at = framing.pass(input, this.at, end, edge);
          if (framing.passing) return;
          // Sound documents need no limit, and the kernel is fastest when it takes many at once.
          if (shortcut && framing.limit) this.#skipDocuments(input, end, edge, shortcut);
        }
        const goesOn = framing?.passing || this.#scanStretch(input, end, edge, shortcut);
        hasMore = goesOn && !output.full;
      }
    } finally {
      input.bytes[end] = covered;
    }
    this.#reportSeparator();
  }

  #skipDocuments(input: ByteBuffer, end: number, edge: Edge, shortcut: Shortcut): void {
    this.scanner.skipDocuments(input, this.at, end, edge, shortcut);
    this.at = this.scanner.reached;
  }

  /** Scans as far as the framing allows, and returns whether the window has more to read. */
  #scanStretch(
    input: ByteBuffer,
    end: number,
    edge: Edge,
    shortcut: Shortcut | undefined,
  ): boolean {
    const { framing } = this;
    const stretch = framing?.limit?.(input, this.at, end, edge);
    this.#scan(input, stretch?.end ?? end, stretch?.edge ?? edge, shortcut);
    return Boolean(framing?.passing || stretch?.hasMore);
  }

  #scan(input: ByteBuffer, end: number, edge: Edge, shortcut: Shortcut | undefined): void {
    const { scanner } = this;
    const { receiver } = this.wiring;
    const covered = input.bytes[end];
    input.bytes[(this.position.coveredAt = end)] = Byte.Nul;
    receiver.lend?.(input);
    try {
      scanner.scan(input, this.at, end, edge, shortcut);
    } finally {
      receiver.lend?.(undefined);
      input.bytes[end] = covered;
      this.position.coveredAt = Infinity;
      this.at = scanner.reached;
    }
  }

  #reportSeparator(): void {
    if (this.scanner.afterSeparator) this.wiring.onSeparator?.();
  }

  #leave(input: ByteBuffer, final: boolean): boolean {
    if (final && !this.wiring.output.full) {
      this.framing?.finish(input.length);
      this.wiring.output.release();
      this.wiring.onEnd?.(input.length);
      return true;
    }
    this.position.advance(this.at);
    this.framing?.leaveWindow(input, this.at);
    return false;
  }

  /** Deals with the bytes at `bad` that are not UTF-8, and returns where the next such are. */
  #readInvalid(window: Window, bad: number): number {
    const { input } = window;
    const { scanner, position, framing } = this;
    const { decoder } = this.wiring;
    const isSurrogate = decoder.startsLoneSurrogate(input.bytes[bad]);
    const cutOff = isCutOff(input, bad);
    const fault = (): Fault =>
      undecodable(input.bytes[bad], bad, decoder.encoding as string, cutOff);

    if (framing?.passing) {
      if (framing.keepsText) this.#keepInvalid(input, bad, isSurrogate, fault);
    } else if (isSurrogate) {
      scanner.loneSurrogate(codePointAt(input.bytes, bad), bad, this.at < bad);
    } else {
      if (!cutOff || !scanner.inDocument || this.program.settings.syntax !== "repair") {
        throw fault();
      }
      return (input.length = bad); // half a character goes with the rest of what was cut off
    }
    if (isSurrogate) decoder.passLoneSurrogate();
    this.at = bad + (isSurrogate ? 3 : 1);
    position.skipInvalid();
    return position.enter(window, this.at);
  }

  /** Kept text keeps its bytes, whatever they are, unless they would reach a terminal or a page. */
  #keepInvalid(input: ByteBuffer, bad: number, isSurrogate: boolean, fault: () => Fault): void {
    const { head } = this.wiring.receiver;
    const { buffer } = this.wiring.output;
    head.note(Note.Foreign, input, this.at, bad);
    if (isSurrogate) return buffer.write(unicodeEscape(codePointAt(input.bytes, bad)));
    if (this.wiring.decoder.encoding !== "utf-8") throw fault(); // the bytes that it had are gone
    if (this.program.settings.color) return buffer.write(`\\x${input.bytes[bad].toString(16)}`);
    this.rawText ??= fault().toError(this.position.placeAt(bad));
    head.note(Note.Foreign, input, bad, bad + 1);
  }

  /** Lets the framing take the document back, or else throws the fault with its place. */
  #recover(fault: Fault, input: ByteBuffer): void {
    const { framing } = this;
    try {
      if (!framing || framing.passing) throw fault;
      this.at = framing.reject(fault, this.scanner.locate(fault.offset), input, this.at);
    } catch (error) {
      throw error instanceof Fault ? this.#toError(error) : error;
    }
  }

  #toError(fault: Fault): JSONError {
    const { code, offset, extent } = fault;
    const { index, line, column } = this.scanner.locate(offset);
    if (extent.wholeLine) {
      return fault.toError({ index: index - column + 1, line, column: 1 });
    }
    if (code !== "too-large") this.#reportSeparator();
    this.fault = offset;
    return fault.toError({ index, line, column });
  }
}

/** Whether the window ends inside a character that starts at `at` and is right so far. */
function isCutOff({ bytes, length }: ByteBuffer, at: number): boolean {
  return at + validPrefix(bytes, at, length) === length;
}
