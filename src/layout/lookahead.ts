import { Fault } from "../api/errors.js";
import { Byte } from "../base/ascii.js";
import { ByteBuffer } from "../base/byte-buffer.js";
import {
  type Container,
  Mode,
  Note,
  noteKind,
  type Sink,
  type Style,
  Token,
} from "../base/sink.js";
import type { Settings } from "../settings/settings.js";
import { Call, Event } from "./event.js";
import type { Printer } from "./printer.js";
import { tokenWidth } from "./width.js";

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
  /** No token that ends by this `total` can settle what the first event waits for. */
  private undecidedUpTo = -1;
  /** Makes whatever holds it too wide for any line. */
  private readonly tooWide: number;
  private readonly maxTokenBytes: number;

  private head: Event | undefined = undefined;
  private tail: Event | undefined = undefined;
  private unused: Event | undefined = undefined;
  private waiting = 0;
  /** A source that lasts until `returnSource`, so that waiting events need no copy of it. */
  private lasting: ByteBuffer | undefined = undefined;
  private text = new ByteBuffer();

  /** The `Open` of each open container. */
  private readonly openers: Event[] = [];
  private depth = 0;
  /** Columns between the last token and the next, and those of a comma and a colon here. */
  private gap = 0;
  private commaGap = 0;
  private colonGap = 0;
  private afterOpener = false;

  /** The pieces of a token so far. */
  private readonly pieces = new ByteBuffer();
  private inLongToken = false;

  constructor(
    protected readonly settings: Settings,
    protected readonly printer: Printer,
  ) {
    this.tooWide = settings.width + 1;
    this.maxTokenBytes = (Math.min(settings.width, MAX_WAITING) + 16) * MAX_BYTES_PER_COLUMN;
  }

  /** Prints `head` and returns true, or returns false if that takes more events. */
  protected abstract decide(head: Event): boolean;

  /** Whether the whole document has come, so that nothing follows the last event. */
  protected get complete(): boolean {
    return this.depth === 0;
  }

  /** Whether everything so far has been printed. */
  protected get idle(): boolean {
    return this.head === undefined && this.pieces.length === 0 && !this.inLongToken;
  }

  /** Accounts for a value that went straight to the printer. */
  protected skipValue(): void {
    this.gap = this.commaGap;
    this.afterOpener = false;
  }

  /** For a container that is still open: true if it has already passed `limit`, else too early to say. */
  protected passes(limit: number): true | undefined {
    if (this.total > limit) return true;
    this.undecidedUpTo = limit;
    return undefined;
  }

  lendSource(source: ByteBuffer): void {
    this.lasting = source;
  }

  returnSource(): void {
    for (let event = this.head; event; event = event.next) {
      if (event.source === this.lasting) this.copyText(event);
    }
    this.lasting = undefined;
  }

  open(container: Container, style?: Style): void {
    const event = this.add(Call.Open, container, this.gap, 1 + (style?.labelWidth ?? 0));
    event.style = style;
    event.closer = undefined;
    this.openers[this.depth++] = event;
    this.enterGaps(style);
    this.gap = Number(style?.mode !== Mode.Verbatim && this.printer.isSpaced(container, false));
    this.afterOpener = true;
    this.drain();
  }

  close(container: Container): void {
    const { openers, afterOpener: empty } = this;
    const opener = openers[--this.depth];
    const { style } = opener;
    const breaks = empty ? style?.expandEmpty : style?.mode === Mode.Broken;
    const spaced = style?.mode !== Mode.Verbatim && this.printer.isSpaced(container, empty);
    const event = this.add(Call.Close, container, 0, breaks ? this.tooWide : spaced ? 2 : 1);
    event.style = style;
    opener.closer = event;
    if (opener.next === undefined) this.recycle(opener); // it has been printed, and was only kept for this
    if (this.depth > 0) this.enterGaps(openers[this.depth - 1].style);
    this.gap = this.commaGap;
    this.afterOpener = false;
    this.drain();
  }

  token(kind: Token, source: ByteBuffer, start: number, end: number): void {
    if (!this.inLongToken && this.pieces.length === 0 && end - start <= this.maxTokenBytes) {
      this.addToken(Call.Token, kind, source, start, end);
    } else this.lastPart(kind, source, start, end);
  }

  part(kind: Token, source: ByteBuffer, start: number, end: number): void {
    const { pieces } = this;
    if (!this.inLongToken) {
      if (pieces.length + end - start <= this.maxTokenBytes) {
        return pieces.append(source, start, end);
      }
      // Being too wide settles every decision before it, so the queue runs empty.
      this.addToken(Call.LongToken, kind, pieces, 0, pieces.length);
      this.inLongToken = true;
    }
    this.printer.part(kind, source, start, end);
  }

  note(flags: Note, source: ByteBuffer, start: number, end: number): void {
    if (this.complete) return this.printer.note(flags, source, start, end);
    // Sorting or a rule can put a blank line before a first item, where none is written.
    if (this.afterOpener && noteKind(flags) === Note.Blank) return;
    this.afterOpener = false;
    const staysInLine =
      noteKind(flags) === Note.Spacing &&
      !source.bytes.subarray(start, end).includes(Byte.LineFeed);
    const event = this.add(Call.Note, flags, 0, staysInLine ? end - start : this.tooWide);
    this.drainWithText(event, source, start, end);
  }

  endDocument(): void {
    this.total = this.gap = 0;
    this.printer.endDocument();
  }

  /** Prints all that waits, undecided, for a caller that is about to give up. */
  spill(): void {
    const { pieces } = this;
    for (; this.head; this.head = this.head.next) this.print(this.head);
    if (pieces.length > 0 && !this.inLongToken) {
      this.printer.part(Token.String, pieces, 0, pieces.length);
    }
  }

  protected print({ call, kind, source, start, end, style }: Event, mode?: Mode): void {
    const { printer } = this;
    if (call === Call.Token) printer.token(kind, source, start, end);
    else if (call === Call.Open) printer.open(kind, style, mode);
    else if (call === Call.Close) printer.close(kind);
    else if (call === Call.Note) printer.note(kind, source, start, end);
    else printer.part(kind, source, start, end);
  }

  /** Prints an event of a container that stays on one line. */
  protected printFlat(event: Event): void {
    const keepsText = event.call === Call.Open && event.style?.mode === Mode.Verbatim;
    this.print(event, keepsText ? Mode.Verbatim : Mode.Inline);
  }

  private lastPart(kind: Token, source: ByteBuffer, start: number, end: number): void {
    const { pieces } = this;
    this.part(kind, source, start, end);
    if (this.inLongToken) this.printer.token(kind, source, end, end);
    else this.addToken(Call.Token, kind, pieces, 0, pieces.length);
    this.inLongToken = false;
    pieces.length = 0;
  }

  private enterGaps(style: Style | undefined): void {
    const { commaLength, colonLength } = this.printer.punctuation;
    const verbatim = style?.mode === Mode.Verbatim; // its notes have the punctuation
    this.commaGap = verbatim ? 0 : commaLength;
    this.colonGap = verbatim ? 0 : (style?.colonWidth ?? colonLength);
  }

  private addToken(call: Call, kind: Token, source: ByteBuffer, start: number, end: number): void {
    let width = call === Call.LongToken ? this.tooWide : end - start;
    if (call === Call.Token && kind <= Token.String) {
      // A key is measured in full, since lines may be aligned behind it.
      width = tokenWidth(source, start, end, kind === Token.Key ? width : this.settings.width);
    }
    const event = this.add(call, kind, this.gap, width);
    this.gap = kind === Token.Key ? this.colonGap : this.commaGap;
    this.afterOpener = false;
    this.drainWithText(event, source, start, end);
  }

  private add(call: Call, kind: number, gap: number, width: number): Event {
    const event = this.unused ?? this.newEvent();
    this.unused = event.next;
    event.next = undefined;
    event.call = call;
    event.kind = kind;
    event.left = this.total + gap;
    event.right = this.total = event.left + width;
    if (this.tail === undefined) this.head = event;
    else this.tail.next = event;
    this.tail = event;
    this.waiting++;
    return event;
  }

  private newEvent(): Event {
    if (this.waiting < MAX_WAITING) return new Event(this.text);
    throw new Fault("too-large", `A line has over ${MAX_WAITING} tokens; lower width`);
  }

  private recycle(event: Event): void {
    event.next = this.unused;
    this.unused = event;
  }

  private drainWithText(event: Event, source: ByteBuffer, start: number, end: number): void {
    event.source = source;
    event.start = start;
    event.end = end;
    if (this.total > this.undecidedUpTo) this.drain();
    if (source !== this.lasting && this.tail !== undefined) this.copyText(event);
  }

  private drain(): void {
    let { head } = this;
    this.undecidedUpTo = -1;
    while (head !== undefined && this.decide(head)) {
      const { next } = head;
      if (head.call === Call.Open && head.closer === undefined) head.next = undefined;
      else this.recycle(head);
      head = next;
      this.waiting--;
    }
    this.head = head;
    if (head !== undefined) return;
    this.tail = undefined;
    this.text.length = 0;
  }

  private copyText(event: Event): void {
    if (event.call === Call.Open || event.call === Call.Close) return;
    if (this.text.length > TEXT_BUFFER) this.text = new ByteBuffer();
    const { text } = this;
    const start = text.length;
    text.append(event.source, event.start, event.end);
    event.source = text;
    event.start = start;
    event.end = text.length;
  }
}
