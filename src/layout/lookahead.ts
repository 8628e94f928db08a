import { ByteBuffer } from "../base/byte-buffer.js";
import { Fault } from "../base/fault.js";
import { hasLineFeed } from "../base/line-ends.js";
import {
  type Container,
  isComment,
  isLeadingComment,
  Mode,
  Note,
  noteKind,
  type Sink,
  type Style,
  Token,
} from "../base/sink.js";
import type { KernelProgress, Stage } from "../base/stage.js";
import type { Settings } from "../settings/settings.js";
import { commentPolicyOf, expectsInLineComments } from "./comment-policy.js";
import { EventType, Event } from "./event.js";
import type { LineBreaker } from "./page-writer.js";
import type { BreakPolicy, BreakPolicyClass, EventQueue } from "./break-policy.js";
import { spacingWithin } from "./punctuation.js";
import { maxTokenBytes, textWidth, tokenWidth } from "./width.js";

/** The most events in the queue. It takes a width of about a million to reach it. */
const MAX_WAITING = 1 << 20;

/** Waiting text goes to a new buffer after this much, so that the old one can be freed. */
const MAX_TEXT_BUFFER = 64 * 1024;

/**
 * What the layouts with a width share: a queue of measured events. A policy decides on the first one
 * as soon as what follows is known to fit or not, so the queue never holds much more than a line.
 */
export class Lookahead implements Stage, EventQueue {
  total = 0;
  private readonly policy: BreakPolicy;
  private readonly indentWidth: number;
  /** Until `total` is over this, no further token can decide the first event. */
  private undecidedUpTo = -1;
  /** A width that fits no line. An event that has it breaks every container around it. */
  private readonly tooWide: number;
  private readonly maxTokenBytes: number;

  private head: Event | undefined = undefined;
  private tail: Event | undefined = undefined;
  private pool: Event | undefined = undefined;
  private waiting = 0;
  /** A source that stays valid for now, so that waiting events need no copy of its text. */
  private borrowed: ByteBuffer | undefined = undefined;
  private text = new ByteBuffer();

  /** The `Open` of each open container. */
  private readonly openers: Event[] = [];
  private depth = 0;
  /** Columns between the last token and the next, and those of a comma and a colon here. */
  private gap = 0;
  private commaGap = 0;
  private colonGap = 0;
  private afterOpener = false;
  /** Whether a comment may yet join the document's first or last line. */
  private awaitsComments: boolean;
  private commentIsRuledOut = false;

  /** The pieces of a token so far. */
  private readonly pieces = new ByteBuffer();
  private inLongToken = false;

  constructor(
    private readonly settings: Settings,
    private readonly next: Sink,
    private readonly page: LineBreaker,
    Policy: BreakPolicyClass,
  ) {
    this.tooWide = settings.width + 1;
    this.maxTokenBytes = maxTokenBytes(settings.width);
    this.indentWidth = textWidth(settings.indent, settings.tabWidth);
    this.awaitsComments =
      expectsInLineComments(settings) &&
      settings.documents === "single" &&
      !settings.select &&
      !settings.paths;
    this.policy = new Policy(settings, page, this);
  }

  get complete(): boolean {
    return this.depth === 0 && !this.awaitsComments;
  }

  get commentMayFollow(): boolean {
    return !this.complete && !this.commentIsRuledOut;
  }

  ruleOutComment(): void {
    this.commentIsRuledOut = true;
    this.drain();
    this.commentIsRuledOut = false;
  }

  finish(): void {
    this.awaitsComments = false;
    this.drain();
  }

  get busy(): boolean {
    return this.head !== undefined || this.pieces.length > 0 || this.inLongToken;
  }

  catchUp({ wrote }: KernelProgress): void {
    if (wrote) this.skipValue();
  }

  exceeds(limit: number): true | undefined {
    if (this.total > limit) return true;
    this.undecidedUpTo = limit;
    return undefined;
  }

  lend(source: ByteBuffer | undefined): void {
    for (let event = this.head; event; event = event.next) {
      if (event.source === this.borrowed) this.copyText(event);
    }
    this.borrowed = source;
  }

  open(container: Container, style?: Style): void {
    const outer = this.depth > 0 ? this.openers[this.depth - 1] : undefined;
    const event = this.add(EventType.Open, container, this.gap, 1 + (style?.labelWidth ?? 0));
    event.style = style;
    event.closer = undefined;
    event.spacing = spacingWithin((outer ?? this.page.level).spacing, style);
    event.indentWidth =
      style?.indent === undefined
        ? (outer?.indentWidth ?? this.indentWidth)
        : textWidth(style.indent, this.settings.tabWidth);
    this.openers[this.depth++] = event;
    this.useGapsOf(event);
    this.gap = Number(style?.mode !== Mode.Verbatim && this.page.isSpaced(container, false));
    this.afterOpener = true;
    this.drain();
  }

  close(container: Container): void {
    const { openers, afterOpener: empty } = this;
    const opener = openers[--this.depth];
    const { style } = opener;
    const breaks = empty ? style?.expandEmpty : style?.mode === Mode.Broken;
    const spaced = style?.mode !== Mode.Verbatim && this.page.isSpaced(container, empty);
    const event = this.add(EventType.Close, container, 0, breaks ? this.tooWide : spaced ? 2 : 1);
    event.style = style;
    opener.closer = event;
    if (opener.next === undefined) this.recycle(opener); // it has left the queue already
    if (this.depth > 0) this.useGapsOf(openers[this.depth - 1]);
    this.gap = this.commaGap;
    this.afterOpener = false;
    this.drain();
  }

  token(kind: Token, source: ByteBuffer, start: number, end: number): void {
    if (kind !== Token.Key && !this.busy && this.policy.passesScalars) {
      this.next.token(kind, source, start, end);
      this.skipValue();
    } else if (!this.inLongToken && this.pieces.length === 0 && end - start <= this.maxTokenBytes) {
      this.addToken(EventType.Token, kind, source, start, end);
    } else this.lastPart(kind, source, start, end);
  }

  part(kind: Token, source: ByteBuffer, start: number, end: number): void {
    const { pieces } = this;
    if (!this.inLongToken) {
      if (pieces.length + end - start <= this.maxTokenBytes) {
        return pieces.append(source, start, end);
      }
      // A token that is too wide decides every event before it, which empties the queue.
      this.addToken(EventType.LongToken, kind, pieces, 0, pieces.length);
      this.inLongToken = true;
    }
    this.next.part(kind, source, start, end);
  }

  note(flags: Note, source: ByteBuffer, start: number, end: number): void {
    const kind = noteKind(flags);
    if (this.complete || kind === Note.Foreign) return this.next.note(flags, source, start, end);
    // Sorting or a rule can put a blank line before a first item, where none is written.
    if (this.afterOpener && kind === Note.Blank) return;
    const isLeading = isLeadingComment(flags);
    const gap = isLeading ? this.gap : Number((flags & Note.Trailing) !== 0 && isComment(kind));
    const event = this.add(EventType.Note, flags, gap, this.widthOfNote(flags, source, start, end));
    if (isLeading) this.gap = 1;
    this.afterOpener &&= (flags & Note.Last) !== 0 && (flags & Note.InLine) !== 0;
    this.drainWithText(event, source, start, end);
  }

  endDocument(): void {
    if (this.awaitsComments) return; // a single document has nothing after it
    this.total = this.gap = 0;
    this.policy.reset();
    this.next.endDocument();
  }

  spill(): void {
    const { pieces } = this;
    for (; this.head; this.head = this.head.next) this.print(this.head);
    if (pieces.length > 0 && !this.inLongToken) {
      this.next.part(Token.String, pieces, 0, pieces.length);
    }
  }

  breakBefore(breaks: boolean): void {
    this.page.breakBefore(breaks);
  }

  print(event: Event, mode?: Mode, alignment: number = 0): void {
    const { next } = this;
    const { type, kind, source, start, end } = event;
    if (type === EventType.Token) next.token(kind, source, start, end);
    else if (type === EventType.Open) {
      const columns =
        mode === Mode.Aligned ? alignment - this.page.level.marginWidth : event.indentWidth;
      next.open(kind, event.style, mode, Math.max(0, columns));
    } else if (type === EventType.Close) next.close(kind);
    else if (type === EventType.Note) next.note(kind, source, start, end);
    else next.part(kind, source, start, end);
  }

  printFlat(event: Event): void {
    const keepsText = event.type === EventType.Open && event.style?.mode === Mode.Verbatim;
    this.print(event, keepsText ? Mode.Verbatim : Mode.Inline);
  }

  /** Accounts for a value that went straight to the printer. */
  private skipValue(): void {
    this.gap = this.commaGap;
    this.afterOpener = false;
    this.policy.reset();
  }

  /** A note that cannot stay in line is too wide, and so breaks all that holds it. */
  private widthOfNote(flags: Note, source: ByteBuffer, start: number, end: number): number {
    const { settings, tooWide } = this;
    const kind = noteKind(flags);
    if (kind === Note.Blank && this.depth > 0) {
      const { kind: container, style } = this.openers[this.depth - 1];
      return commentPolicyOf(settings).breaksAtBlankLine(container, style) ? tooWide : 0;
    }
    if ((kind !== Note.Spacing && !(flags & Note.InLine)) || hasLineFeed(source, start, end)) {
      return tooWide;
    }
    return kind === Note.Spacing ? end - start : tokenWidth(source, start, end, settings.width);
  }

  private lastPart(kind: Token, source: ByteBuffer, start: number, end: number): void {
    const { pieces } = this;
    this.part(kind, source, start, end);
    if (this.inLongToken) this.next.token(kind, source, end, end);
    else this.addToken(EventType.Token, kind, pieces, 0, pieces.length);
    this.inLongToken = false;
    pieces.length = 0;
  }

  private useGapsOf({ style, spacing }: Event): void {
    const { commaLength, colonLength } = spacing;
    const verbatim = style?.mode === Mode.Verbatim; // its notes have the punctuation
    this.commaGap = verbatim ? 0 : commaLength;
    this.colonGap = verbatim ? 0 : (style?.arrow?.length ?? colonLength);
  }

  private addToken(
    type: EventType,
    kind: Token,
    source: ByteBuffer,
    start: number,
    end: number,
  ): void {
    let width = type === EventType.LongToken ? this.tooWide : end - start;
    if (type === EventType.Token && kind <= Token.String) {
      // A key is measured in full, since lines may be aligned behind it.
      width = tokenWidth(source, start, end, kind === Token.Key ? width : this.settings.width);
    }
    const event = this.add(type, kind, this.gap, width);
    this.gap = kind === Token.Key ? this.colonGap : this.commaGap;
    this.afterOpener = false;
    this.drainWithText(event, source, start, end);
  }

  private add(type: EventType, kind: number, gap: number, width: number): Event {
    const event = this.pool ?? this.newEvent();
    this.pool = event.next;
    event.next = undefined;
    event.type = type;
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
    if (this.waiting < MAX_WAITING) return new Event(this.text, this.page.level.spacing);
    const reason = `A line has over ${MAX_WAITING} tokens`;
    throw new Fault("too-large", { reason, advice: ["lower ", { option: "width" }] });
  }

  private recycle(event: Event): void {
    event.next = this.pool;
    this.pool = event;
  }

  private drainWithText(event: Event, source: ByteBuffer, start: number, end: number): void {
    event.source = source;
    event.start = start;
    event.end = end;
    if (this.total > this.undecidedUpTo) this.drain();
    if (source !== this.borrowed && this.tail !== undefined) this.copyText(event);
  }

  private drain(): void {
    let { head } = this;
    this.undecidedUpTo = -1;
    while (head !== undefined && this.policy.decide(head)) {
      const { next } = head;
      if (head.type === EventType.Open && head.closer === undefined) head.next = undefined;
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
    if (event.type === EventType.Open || event.type === EventType.Close) return;
    if (this.text.length > MAX_TEXT_BUFFER) this.text = new ByteBuffer();
    const { text } = this;
    const start = text.length;
    text.append(event.source, event.start, event.end);
    event.source = text;
    event.start = start;
    event.end = text.length;
  }
}
