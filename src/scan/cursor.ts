import type { Place } from "../api/errors.js";
import { Byte } from "../base/ascii.js";
import { type ByteBuffer, NO_TEXT } from "../base/byte-buffer.js";
import type { Fault } from "../base/fault.js";
import type { Output } from "../base/output.js";
import { Container, Note, type Sink, Token } from "../base/sink.js";
import { Edge, type GapListener, type KernelProgress } from "../base/stage.js";
import type { Settings } from "../settings/settings.js";
import { ByteClass, CLASSES, containerOf } from "./classes.js";
import { expectation, misplacedFault, tooDeep, unfinishedFault } from "./diagnose.js";
import type { Position } from "./position.js";
import type { Grammar, Reading, ValueEnds } from "./reading.js";
import { afterSeparator, expectsKey, expectsValue, Inside, State } from "./state.js";

/** What a scanner is wired to. */
export interface ScannerWiring {
  readonly sink: Sink;
  readonly gaps: GapListener | undefined;
  readonly valueEnds?: ValueEnds;
  /** Scanning pauses while it is full. */
  readonly output: Pick<Output, "full">;
  readonly position: Pick<Position, "placeAt">;
  /** Is told where a line of NDJSON, or an embedded document, has ended. */
  readonly onBoundary: ((at: number) => void) | undefined;
}

/** Where the scanner stands, in the window and in the grammar, and the steps that move it. */
export class Cursor implements Reading, Grammar {
  // All that survives a window.
  state = State.BeforeDocument;
  readonly stack: Container[] = [];
  inside = Inside.Nothing;
  /** With `valueEnds`: whether the value that is being sent may be a piece of a cut-off or malformed one. */
  valueInDoubt = false;
  private tokenPlace: Place | undefined;

  // The current window.
  input: ByteBuffer = NO_TEXT;
  end = 0;
  edge = Edge.Open;
  windows = 0;
  /** Where the current token starts, or -1 if that was in an earlier window, at `tokenPlace`. */
  tokenStart = -1;

  readonly gaps: GapListener | undefined;
  readonly valueEnds: ValueEnds | undefined;
  readonly byLine: boolean;
  private readonly sink: Sink;

  constructor(
    readonly settings: Settings,
    private readonly wiring: ScannerWiring,
  ) {
    this.sink = wiring.sink;
    this.gaps = wiring.gaps;
    this.valueEnds = wiring.valueEnds;
    this.byLine = settings.documents === "lines";
  }

  get final(): boolean {
    return this.edge === Edge.Final;
  }

  get container(): Container | undefined {
    const { stack } = this;
    return stack.length > 0 ? stack[stack.length - 1] : undefined;
  }

  get stringKind(): Token {
    return expectsKey(this.state) ? Token.Key : Token.String;
  }

  enterWindow(input: ByteBuffer, end: number, edge: Edge): void {
    this.input = input;
    this.end = end;
    this.edge = edge;
    this.windows++;
  }

  leaveWindow(): void {
    this.tokenPlace = this.locate();
    this.tokenStart = -1;
  }

  locate(offset: number = this.tokenStart): Place {
    return (offset < 0 && this.tokenPlace) || this.wiring.position.placeAt(offset);
  }

  endsText(at: number): boolean {
    return at === this.end ? this.final : this.byLine && this.input.bytes[at] === Byte.LineFeed;
  }

  wait(at: number): number {
    return (this.end = at);
  }

  enter(inside: Inside): void {
    this.inside = inside;
  }

  part(kind: Token, source: ByteBuffer, start: number, end: number): void {
    this.sink.part(kind, source, start, end);
  }

  emit(kind: Token, source: ByteBuffer, start: number, end: number): void {
    if (this.valueEnds && source === this.input) {
      this.valueInDoubt =
        kind !== Token.Key && kind !== Token.String && !this.valueEnds.isSure(this, end);
    }
    this.sink.token(kind, source, start, end);
    if (this.stack.length > 0) this.valueInDoubt = false;
    this.inside = Inside.Nothing;
    if (kind === Token.Key) this.state = State.AfterKey;
    else this.#afterValue();
  }

  separate(): void {
    this.state = afterSeparator(this.state, this.container as Container);
  }

  open(at: number, container: Container): void {
    const { maxDepth } = this.settings;
    if (this.stack.length >= maxDepth) throw tooDeep(at, maxDepth);
    this.sink.open(container);
    this.stack.push(container);
    this.#afterOpener();
  }

  close(): void {
    this.sink.close(this.stack.pop() as Container);
    this.#afterValue();
  }

  readStructure(at: number): number {
    const byte = this.input.bytes[at];
    const type: ByteClass = CLASSES[byte];
    const container = containerOf(byte);
    if (type === ByteClass.Opener && expectsValue(this.state)) this.open(at, container);
    else if (type === ByteClass.Closer && this.#mayClose(container)) this.close();
    else return this.#readBetweenDocuments(at);
    return at + 1;
  }

  misplaced(at: number): Fault {
    return misplacedFault(this.input.bytes, at, this);
  }

  unfinished(at: number): Fault {
    return unfinishedFault(this.input.bytes, at, expectation(this.state, this.container));
  }

  /** Tells the sink that the document, which ends at `at`, is complete. */
  endDocument(at: number): void {
    this.sink.endDocument();
    this.valueInDoubt = false;
    this.#afterDocument(at);
  }

  catchUp({ closed, opened, afterOpener }: KernelProgress, at: number): void {
    const { stack } = this;
    for (let left = closed; left > 0; left--) stack.pop();
    for (const container of opened) stack.push(container);
    this.tokenStart = at;
    if (afterOpener) this.#afterOpener();
    else if (stack.length > 0) this.state = State.AfterValue;
    else this.#afterDocument(at);
  }

  #afterOpener(): void {
    this.state = this.container === Container.Object ? State.BeforeFirstKey : State.BeforeFirstItem;
  }

  #afterValue(): void {
    this.state = this.stack.length > 0 ? State.AfterValue : State.DocumentComplete;
  }

  #afterDocument(at: number): void {
    const { documents } = this.settings;
    this.state = documents === "single" || this.byLine ? State.AfterDocument : State.BeforeDocument;
    if (documents !== "embedded") return;
    this.wiring.onBoundary?.(at);
    this.edge = Edge.Open; // the framing reads what follows
    this.wait(at);
  }

  #mayClose(container: Container): boolean {
    if (this.container !== container) return false;
    const afterComma = this.state === State.BeforeItem || this.state === State.BeforeKey;
    return this.state <= State.AfterValue || (afterComma && this.settings.syntax !== "json");
  }

  /** Reads a line feed of NDJSON, RFC 7464's separator or a file's byte order mark. */
  #readBetweenDocuments(at: number): number {
    const { input } = this;
    if (this.stack.length > 0) return at;
    if (input.bytes[at] === Byte.LineFeed) {
      this.gaps?.space(input, at, at + 1);
      this.state = State.BeforeDocument;
      this.wiring.onBoundary?.(at + 1);
      return at + 1;
    }
    if (this.state !== State.BeforeDocument || this.settings.documents === "single") return at;
    if (input.view.getInt32(at) >>> 8 === 0xefbbbf) return at + 3;
    if (input.bytes[at] !== Byte.RecordSeparator || this.byLine) return at;
    this.sink.note(Note.Record, input, at, at + 1);
    return at + 1;
  }
}
