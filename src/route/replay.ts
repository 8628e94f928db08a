import { ByteBuffer } from "../base/byte-buffer.js";
import { compareText } from "../base/compare.js";
import { entryBounds, isEntry, keyOf, nextEntry, valueOf } from "../base/entries.js";
import {
  Container,
  isComment,
  Mode,
  Note,
  noteKind,
  type Sink,
  type Style,
  Token,
} from "../base/sink.js";
import { Tag, type Tape } from "../base/tape.js";
import type { Settings } from "../settings/settings.js";
import type { PathState } from "./path.js";
import type { MatchingRules, Treatment } from "./routing-table.js";
import { sortMembers } from "./sort.js";

/** A mode that holds for everything inside a value. */
export type InheritedMode = Mode.Inline | Mode.Verbatim | undefined;

const INLINE: Style = { mode: Mode.Inline };
const VERBATIM: Style = { mode: Mode.Verbatim };

/** The style of a value inside `inherited`. An outer `inline` or `keep` beats any rule within. */
export function styleWithin(inherited: InheritedMode, style: Style | undefined): Style | undefined {
  if (inherited !== Mode.Inline) return inherited === undefined ? style : VERBATIM;
  const { spaceAfterComma, spaceAfterColon } = style ?? INLINE;
  return (spaceAfterComma ?? spaceAfterColon) === undefined
    ? INLINE
    : { ...INLINE, spaceAfterComma, spaceAfterColon };
}

export function inheritedModeOf(style: Style | undefined): InheritedMode {
  return style?.mode === Mode.Inline || style?.mode === Mode.Verbatim ? style.mode : undefined;
}

/** A token's kind under `style`: kept text keeps the case of its exponent. */
export function kindUnder(style: Style | undefined, kind: Token): Token {
  return kind === Token.Exponent && style?.mode === Mode.Verbatim ? Token.Number : kind;
}

/** Whether a note is passed on. Spacing matters only where the input's own text is kept. */
export function isWanted(flags: Note, inherited: InheritedMode): boolean {
  return inherited === Mode.Verbatim || noteKind(flags) !== Note.Spacing;
}

/** A container that is being replayed. */
interface ReplayedContainer {
  readonly container: Container;
  readonly pathState: PathState<MatchingRules>;
  readonly inherited: InheritedMode;
  /** Where its entries start, if they are sent in another order than the tape's. */
  readonly order: readonly number[] | undefined;
  /** Where the next entry on the tape starts, or with `order` where they all end. */
  cursor: number;
  /** How many entries have been begun, and the value of the last. */
  count: number;
  value: number;
}

/** Sends what is on a tape to a sink, sorted and styled by the rules, an entry at a time. */
export class Replay {
  private readonly open: ReplayedContainer[] = [];
  private readonly sortKeys: Settings["sortKeys"];
  /** Values whose treatment was settled before they were rewritten. */
  readonly settled = new Map<number, Treatment>();
  /** Top-level comments that stand above the next document. */
  private readonly sentAbove = new Set<string>();

  constructor(
    { sortKeys, syntax }: Settings,
    private readonly tape: Tape,
    private readonly next: Sink,
  ) {
    // Loose keys have any quotes or none, so their bytes do not give their order.
    this.sortKeys = sortKeys === true && syntax === "loose" ? compareText : sortKeys;
  }

  get done(): boolean {
    return this.open.length === 0;
  }

  noteCommentAbove(text: string): void {
    this.sentAbove.add(text);
  }

  forgetCommentsAbove(): void {
    this.sentAbove.clear();
  }

  /** Sends the entry that starts at `start`. If its value is a container, `step` sends the inside. */
  beginEntry(
    start: number,
    value: number,
    pathState: PathState<MatchingRules>,
    inherited: InheritedMode,
  ): void {
    const { tape } = this;
    const matching = pathState.value;
    const settled = matching.conditional ? this.settled.get(value) : undefined;
    const treatment = settled ?? matching.treatmentOf(tape, value);
    this.sendHead(start, value, treatment, inherited);

    let style = styleWithin(inherited, treatment.style);
    const container = tape.container(value);
    if (container === undefined) {
      const kind = kindUnder(style, tape.kind(value));
      return this.next.token(kind, tape.buffer, tape.start(value), tape.end(value));
    }
    if (style?.mode === Mode.Verbatim && tape.tag(value) & Tag.Built) {
      style = inherited === undefined ? { indent: style.indent } : INLINE; // it has no text to keep
    }
    this.next.open(container, style);
    this.enter(container, value, pathState, treatment, inheritedModeOf(style));
  }

  /** Sends the notes and key from `start` to `end` that lead up to a value, and what rules add. */
  sendHead(start: number, end: number, treatment: Treatment, inherited: InheritedMode): void {
    const { tape, next } = this;
    const adds = inherited === undefined;
    let at = start;
    if (adds && treatment.blankLineBefore) next.note(Note.Blank, tape.buffer, 0, 0);
    for (; at < end && tape.isNote(at); at = tape.end(at)) this.sendNote(at, 0, inherited);
    if (adds && treatment.comments.length > 0) this.sendComments(treatment, start, at);
    if (at === end) return;
    next.token(Token.Key, tape.buffer, tape.start(at), tape.end(at));
    for (at = tape.end(at); at < end; at = tape.end(at)) this.sendNote(at, 0, inherited);
  }

  /** Sends the innermost container's next entry, or its end. */
  step(): void {
    const { tape } = this;
    const current = this.open[this.open.length - 1];
    const { order, count, pathState, inherited } = current;
    const entry = order
      ? order[count]
      : count > 0
        ? nextEntry(tape, current.value)
        : current.cursor;
    const more = order ? count < order.length : isEntry(tape, entry);
    if (count > 0) this.sendTrailingNotes(current.value, more ? 0 : Note.Last, inherited);
    if (!more) return this.leave(current, order ? current.cursor : entry);

    const named = pathState.needsKey && current.container === Container.Object;
    current.value = valueOf(tape, entry);
    current.count++;
    this.beginEntry(
      entry,
      current.value,
      pathState.child(named ? keyOf(tape, entry) : count),
      inherited,
    );
  }

  private enter(
    container: Container,
    at: number,
    pathState: PathState<MatchingRules>,
    { keyOrder, keepsOrder }: Treatment,
    inherited: InheritedMode,
  ): void {
    const { tape } = this;
    const sortKeys = !keepsOrder && this.sortKeys;
    let cursor = tape.start(at);
    let order: number[] | undefined;
    if (container === Container.Object && inherited !== Mode.Verbatim && (sortKeys || keyOrder)) {
      const entries = entryBounds(tape, at);
      cursor = entries.pop() as number;
      if (entries.length > 0) entries[0] = this.sendHeader(entries[0], inherited);
      order = sortMembers(tape, entries, sortKeys, keyOrder);
    }
    this.open.push({ container, pathState, inherited, order, cursor, count: 0, value: 0 });
  }

  /** Sends the first comments of an object if a blank line sets them apart, and returns their end. */
  private sendHeader(start: number, inherited: InheritedMode): number {
    const { tape } = this;
    let hasComment = false;
    for (let at = start; tape.isNote(at); at = tape.end(at)) {
      hasComment ||= isComment(tape.flags(at));
      if (!hasComment || noteKind(tape.flags(at)) !== Note.Blank) continue;
      for (; start <= at; start = tape.end(start)) this.sendNote(start, 0, inherited);
      break;
    }
    return start;
  }

  private leave({ container, inherited }: ReplayedContainer, footer: number): void {
    const { tape } = this;
    for (let at = footer; tape.isNote(at); at = tape.end(at)) {
      this.sendNote(at, Note.Last, inherited);
    }
    this.open.pop();
    this.next.close(container);
  }

  private sendTrailingNotes(value: number, last: number, inherited: InheritedMode): void {
    const { tape } = this;
    const end = nextEntry(tape, value);
    for (let at = tape.end(value); at < end; at = tape.end(at)) this.sendNote(at, last, inherited);
  }

  /** @param last Whether no entry follows, which sorting may have changed. */
  private sendNote(at: number, last: number, inherited: InheritedMode): void {
    const { tape } = this;
    const flags = (tape.flags(at) & ~Note.Last) | last;
    if (isWanted(flags, inherited)) {
      this.next.note(flags, tape.buffer, tape.start(at), tape.end(at));
    }
  }

  /** Adds `commentBefore`, unless the notes from `start` to `end` have it from an earlier run. */
  private sendComments({ comments }: Treatment, start: number, end: number): void {
    const { tape } = this;
    const present = new Set(this.sentAbove);
    this.sentAbove.clear();
    for (let at = start; at < end; at = tape.end(at)) present.add(tape.text(at));
    if (comments.every(({ text }) => present.has(text))) return;
    for (const { kind, text } of comments) {
      const bytes = ByteBuffer.of(text);
      this.next.note(kind, bytes, 0, bytes.length);
    }
  }
}
