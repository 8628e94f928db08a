import { type ByteBuffer, NO_TEXT } from "../base/byte-buffer.js";
import type { Output } from "../base/output.js";
import { Recording } from "../base/recording.js";
import { Container, Note, noteKind, type Sink, type Style, Token } from "../base/sink.js";
import type { Stage } from "../base/stage.js";
import type { Settings } from "../settings/settings.js";

interface OpenContainer {
  readonly container: Container;
  entries: number;
  /** What all its entries are, if they are containers of one kind with several entries each. */
  rows: Container | undefined;
}

const NUMBERS: Style = { numbersOnly: true };

/**
 * Tells the layout what it cannot see in one line: which arrays hold only numbers, and which hold
 * only rows, for `expandTables`. An array waits here for as long as it has only numbers,
 * up to `maxBuffer`.
 */
export class ArrayClassifier implements Stage {
  private readonly stack: OpenContainer[] = [];
  /** The undecided array, and whatever has come while that is being sent. */
  private readonly backlog = new Recording();
  /** Whether the innermost container is an array that has had only numbers so far. */
  private isUndecided = false;
  private heldBytes = 0;

  constructor(
    private readonly settings: Settings,
    private readonly next: Sink,
    private readonly output: Output,
  ) {}

  get busy(): boolean {
    return !this.backlog.empty;
  }

  resume(): void {
    if (!this.isUndecided) this.backlog.play(this.next, this.output);
  }

  open(container: Container, style?: Style): void {
    this.decide(false);
    this.stack.push({ container, entries: 0, rows: undefined });
    this.isUndecided = container === Container.Array && this.settings.packNumbers === "only";
    this.heldBytes = 0;
    this.target.open(container, style);
  }

  close(container: Container): void {
    const { entries, rows } = this.stack.pop() as OpenContainer;
    this.decide(entries > 1);
    const isTable = container === Container.Array && entries > 1 && rows !== undefined;
    if (isTable && this.settings.expandTables) {
      this.target.note(Note.Break | Note.Last, NO_TEXT, 0, 0);
    }
    this.target.close(container);
    this.countEntry(entries > 1 ? container : undefined);
  }

  token(kind: Token, source: ByteBuffer, start: number, end: number): void {
    if (this.isUndecided) this.checkHeldToken(kind, end - start + 1);
    this.target.token(kind, source, start, end);
    if (kind !== Token.Key) this.countEntry(undefined);
  }

  part(kind: Token, source: ByteBuffer, start: number, end: number): void {
    if (this.isUndecided) this.checkHeldToken(kind, end - start);
    this.target.part(kind, source, start, end);
  }

  note(flags: Note, source: ByteBuffer, start: number, end: number): void {
    if (noteKind(flags) === Note.LineComment && flags & Note.Trailing) this.decide(false);
    this.heldBytes += end - start;
    if (this.heldBytes > this.settings.maxBuffer) this.decide(true);
    this.target.note(flags, source, start, end);
  }

  endDocument(): void {
    this.target.endDocument();
  }

  private get target(): Sink {
    return this.isUndecided || !this.backlog.empty ? this.backlog : this.next;
  }

  /** Counts an entry of the innermost container, which may be a row of the given kind. */
  private countEntry(row: Container | undefined): void {
    const parent = this.stack.at(-1);
    if (parent) parent.rows = parent.entries++ === 0 || parent.rows === row ? row : undefined;
  }

  private checkHeldToken(kind: Token, bytes: number): void {
    this.heldBytes += bytes;
    if (kind !== Token.Number && kind !== Token.Exponent) this.decide(false);
    else if (this.heldBytes > this.settings.maxBuffer) this.decide(true);
  }

  private decide(numbersOnly: boolean): void {
    if (!this.isUndecided) return;
    this.isUndecided = false;
    if (numbersOnly) this.backlog.restyle((style) => (style ? { ...style, numbersOnly } : NUMBERS));
    this.resume();
  }
}
