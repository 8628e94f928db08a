import { Byte } from "../base/ascii.js";
import { ByteBuffer } from "../base/byte-buffer.js";
import { Fault } from "../base/errors.js";
import type { Settings } from "../base/settings.js";
import {
  type Container,
  Mode,
  Note,
  noteKind,
  type Sink,
  type Style,
  Token,
} from "../base/sink.js";
import { After, type Printer } from "./printer.js";
import { tokenWidth } from "./width.js";

export const enum Call {
  Token,
  /** The start of a token too long to measure. The rest goes straight to the printer. */
  LongToken,
  Open,
  Close,
  Note,
}

/** A call on the sink that waits for a decision. */
export class Event {
  next: Event | undefined = undefined;
  /** Of an `Open`: its `Close`, once that has come. */
  closer: Event | undefined = undefined;
  /** Of an `Open` or `Close`. */
  style: Style | undefined = undefined;
  /** Where it would start and end, in columns, if all output were one line. */
  left = 0;
  right = 0;

  /** @param kind The `Token`, `Container` or `Note` that was passed. */
  constructor(
    readonly call: Call,
    readonly kind: number,
    public source: ByteBuffer,
    public start: number,
    public end: number,
  ) {}

  get width(): number {
    return this.right - this.left;
  }

  get isKey(): boolean {
    return this.call <= Call.LongToken && this.kind === Token.Key;
  }

  /** Whether a comma goes between this and the value before it. */
  get followsComma(): boolean {
    return this.call === Call.Note ? (this.kind & Note.Last) === 0 : this.call !== Call.Close;
  }
}

/** A token of more bytes than this for each column of the width counts as too wide, unmeasured. */
const MAX_BYTES_PER_COLUMN = 32;

/** Only a width of about a million can make this many wait. */
const MAX_WAITING = 1 << 20;

/** Waiting text goes to a new buffer after this much, so that the old one can be freed. */
const TEXT_BUFFER = 64 * 1024;

/**
 * What the layouts with a width share: a queue of measured events. A layout decides on the first one
 * as soon as what follows is known to fit or not, so the queue never holds much more than a line.
 */
export abstract class Lookahead implements Sink {
  /** The columns of all events so far, as if on one line. */
  protected total = 0;
  /** Makes whatever holds it too wide for any line. */
  private readonly tooWide: number;
  private readonly maxTokenBytes: number;

  private head: Event | undefined = undefined;
  private tail: Event | undefined = undefined;
  private waiting = 0;
  private text = new ByteBuffer();
  /** The `Open` of each open container. */
  private readonly openers: Event[] = [];
  private after = After.Separator;

  /** The pieces of a token so far. */
  private readonly pieces = new ByteBuffer();
  private inLongToken = false;

  constructor(
    protected readonly settings: Settings,
    protected readonly printer: Printer,
  ) {
    this.tooWide = settings.width + 1;
    this.maxTokenBytes = (settings.width + 16) * MAX_BYTES_PER_COLUMN;
  }

  /** Prints `head` and returns true, or returns false if that takes more events. */
  protected abstract decide(head: Event): boolean;

  /** Whether the whole document has come, so that nothing follows the last event. */
  protected get complete(): boolean {
    return this.openers.length === 0;
  }

  open(container: Container, style?: Style): void {
    const event = new Event(Call.Open, container, this.text, 0, 0);
    event.style = style;
    this.place(event, this.separatorWidth(), 1 + (style?.labelWidth ?? 0));
    this.openers.push(event);
    this.after = After.Opener;
    this.enqueue(event);
  }

  close(container: Container): void {
    const event = new Event(Call.Close, container, this.text, 0, 0);
    const opener = this.openers.pop() as Event;
    const style = (event.style = opener.style);
    const empty = this.after === After.Opener;
    const breaks = empty ? style?.expandEmpty : style?.mode === Mode.Broken;
    const spaced = style?.mode !== Mode.Verbatim && this.printer.isSpaced(container, empty);
    this.place(event, 0, breaks ? this.tooWide : spaced ? 2 : 1);
    opener.closer = event;
    this.after = After.Value;
    this.enqueue(event);
  }

  token(kind: Token, source: ByteBuffer, start: number, end: number): void {
    const { pieces } = this;
    if (this.inLongToken || pieces.length > 0 || end - start > this.maxTokenBytes) {
      this.part(kind, source, start, end);
      if (this.inLongToken) this.printer.token(kind, source, end, end);
      else this.measureToken(kind, pieces, 0, pieces.length);
      this.inLongToken = false;
      pieces.length = 0;
    } else this.measureToken(kind, source, start, end);
  }

  part(kind: Token, source: ByteBuffer, start: number, end: number): void {
    const { pieces } = this;
    if (!this.inLongToken) {
      if (pieces.length + end - start <= this.maxTokenBytes) {
        return pieces.append(source, start, end);
      }
      // Being too wide settles every decision before it, so the queue runs empty.
      this.enqueueToken(new Event(Call.LongToken, kind, pieces, 0, pieces.length), this.tooWide);
      this.inLongToken = true;
    }
    this.printer.part(kind, source, start, end);
  }

  note(flags: Note, source: ByteBuffer, start: number, end: number): void {
    if (this.complete) return this.printer.note(flags, source, start, end);
    const event = new Event(Call.Note, flags, source, start, end);
    const staysInLine =
      noteKind(flags) === Note.Spacing &&
      !source.bytes.subarray(start, end).includes(Byte.LineFeed);
    this.place(event, 0, staysInLine ? end - start : this.tooWide);
    this.enqueue(event);
  }

  endDocument(): void {
    this.after = After.Separator;
    this.total = 0;
    this.printer.endDocument();
  }

  /** Prints all that waits, undecided, for a caller that is about to give up. */
  spill(): void {
    for (; this.head; this.head = this.head.next) this.print(this.head);
    const { pieces } = this;
    if (pieces.length > 0 && !this.inLongToken)
      this.printer.part(Token.String, pieces, 0, pieces.length);
  }

  protected print({ call, kind, source, start, end, style }: Event, mode?: Mode): void {
    const { printer } = this;
    if (call === Call.Token) printer.token(kind, source, start, end);
    else if (call === Call.Open) printer.open(kind, style, mode);
    else if (call === Call.Close) printer.close(kind);
    else if (call === Call.Note) printer.note(kind, source, start, end);
    else printer.part(kind, source, start, end);
  }

  private measureToken(kind: Token, source: ByteBuffer, start: number, end: number): void {
    // A key is measured in full, since lines may be aligned behind it.
    const limit = kind === Token.Key ? this.maxTokenBytes : this.settings.width;
    const width = kind > Token.String ? end - start : tokenWidth(source, start, end, limit);
    this.enqueueToken(new Event(Call.Token, kind, source, start, end), width);
  }

  private enqueueToken(event: Event, width: number): void {
    this.place(event, this.separatorWidth(), width);
    this.after = event.kind === Token.Key ? After.Key : After.Value;
    this.enqueue(event);
  }

  private separatorWidth(): number {
    const { openers, after, printer } = this;
    if (openers.length === 0) return 0;
    const opener = openers[openers.length - 1];
    if (opener.style?.mode === Mode.Verbatim) return 0;
    if (after === After.Key) return opener.style?.colonWidth ?? printer.punctuation.colon.length;
    if (after === After.Value) return printer.punctuation.comma.length;
    return printer.isSpaced(opener.kind, false) ? 1 : 0;
  }

  private place(event: Event, gap: number, width: number): void {
    event.left = this.total + gap;
    event.right = this.total = event.left + width;
  }

  private enqueue(event: Event): void {
    if (this.tail) this.tail.next = event;
    this.tail = event;
    this.waiting++;

    let head: Event | undefined = this.head ?? event;
    while (head !== undefined && this.decide(head)) {
      const next: Event | undefined = head.next;
      head.next = undefined; // or an opener would keep the whole document alive
      head = next;
      this.waiting--;
    }
    this.head = head;
    if (head !== undefined) return this.keepText(event);
    this.tail = undefined;
    this.text.length = 0;
  }

  /** Copies the text of an event that has to wait, as its source will not last. */
  private keepText(event: Event): void {
    if (this.waiting > MAX_WAITING) {
      throw new Fault("too-large", `A line has over ${MAX_WAITING} tokens; lower width`);
    }
    if (event.start === event.end) return;
    if (this.text.length > TEXT_BUFFER) this.text = new ByteBuffer();
    const { text } = this;
    const start = text.length;
    text.append(event.source, event.start, event.end);
    event.source = text;
    event.start = start;
    event.end = text.length;
  }
}
