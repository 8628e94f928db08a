import type { ByteBuffer } from "../base/byte-buffer.js";
import type { Output } from "../base/output.js";
import { Recording } from "../base/recording.js";
import { type Container, Note, noteKind, type Sink, type Style, type Token } from "../base/sink.js";
import {
  DROP_ITEMS,
  type ItemTask,
  type KernelProgress,
  LEAVE_ITEMS,
  type Stage,
} from "../base/stage.js";
import type { Settings } from "../settings/settings.js";
import { outlineOf } from "./outline.js";
import { OutlineWriter } from "./outline-writer.js";
import { Sample } from "./sample.js";
import { type Screen, screenOf } from "./screen.js";
import { Transcript } from "./transcript.js";

/** Whether some tokens take at most so many lines in the layout that follows. It uses them up. */
export type Fits = (tokens: Recording, lines: number) => boolean;

/** Sends one way to show the input. */
type Draft = (sink: Sink) => void;

const FIRST_TRY = 64;

/**
 * Shows what the input is like in a few lines. It samples the input as that goes by. At the end it
 * tries ever fuller drafts on the real layout, and sends on the fullest that fits.
 */
export class Preview implements Stage {
  readonly finishesOnError = true;
  private readonly screen: Screen;
  /** All of the input, with its comments, for as long as that might fit. */
  private readonly transcript: Transcript;
  private readonly sample: Sample;
  private committedDocuments = 0;
  private chosen: Recording | undefined;

  constructor(
    private readonly settings: Settings,
    private readonly next: Sink,
    private readonly output: Output,
    private readonly fitsInLines: Fits,
  ) {
    this.screen = screenOf(settings);
    this.transcript = new Transcript(this.screen.area);
    this.sample = new Sample(this.screen, settings.maxBuffer);
  }

  get itemTask(): ItemTask {
    return this.transcript.overflowed && !this.sample.wantsEntry ? DROP_ITEMS : LEAVE_ITEMS;
  }

  catchUp({ items }: KernelProgress): void {
    this.sample.skip(items);
  }

  open(container: Container, style?: Style): void {
    this.transcript.open(container, style);
    this.sample.open(container, style);
  }

  close(container: Container): void {
    this.transcript.close(container);
    this.sample.close();
  }

  token(kind: Token, source: ByteBuffer, start: number, end: number): void {
    this.transcript.token(kind, source, start, end);
    this.sample.token(kind, source, start, end);
  }

  part(kind: Token, source: ByteBuffer, start: number, end: number): void {
    this.transcript.part(kind, source, start, end);
    this.sample.part(kind, source, start, end);
  }

  note(flags: Note, source: ByteBuffer, start: number, end: number): void {
    if (this.transcript.overflowed || !isJSONC(noteKind(flags), source.text(start, end))) return;
    this.transcript.note(flags, source, start, end);
  }

  endDocument(): void {
    this.transcript.endDocument();
  }

  commit(): void {
    this.transcript.commit();
    this.committedDocuments = this.sample.documents.count;
  }

  rollBack(): void {
    if (this.settings.slurp) return; // only good documents have come, and the array goes on
    this.transcript.rollBack();
    this.sample.truncate(this.committedDocuments);
  }

  finish(): void {
    this.chosen ??= record(this.choose());
    this.chosen.play(this.next, this.output);
  }

  private choose(): Draft {
    const { transcript } = this;
    const whole: Draft = (sink) => transcript.play(sink);
    if (transcript.complete && this.fits(whole)) return whole;
    this.sample.endEntry();
    const joined = this.fullestDraft(this.screen);
    // Rules may break a value that would fit on a line, and then its count must do.
    return joined.isEmpty
      ? this.fullestDraft({ ...this.screen, joinsLines: false }).draft
      : joined.draft;
  }

  private fullestDraft(screen: Screen): { draft: Draft; isEmpty: boolean } {
    const { top, steps } = outlineOf(this.sample.documents, screen);
    const draftOf =
      (count: number): Draft =>
      (sink) =>
        new OutlineWriter(count, sink).write(top);
    const fitting = largest(steps, (count) => this.fits(draftOf(count)));
    const [first] = top.children;
    const showsOnlyCount = fitting === 1 && first.inLine === 0 && first.children.length > 0;
    return { draft: draftOf(fitting), isEmpty: fitting === 0 || showsOnlyCount };
  }

  private fits(draft: Draft): boolean {
    return this.fitsInLines(record(draft), this.screen.lines);
  }
}

/** RFC 7464's separator is not, and nor is a comment of another syntax. */
function isJSONC(kind: Note, text: string): boolean {
  if (kind === Note.LineComment) return text.startsWith("//");
  if (kind !== Note.BlockComment) return kind !== Note.Record;
  return text.startsWith("/*") && text.indexOf("*/", 2) === text.length - 2;
}

function record(draft: Draft): Recording {
  const recording = new Recording();
  draft(recording);
  return recording;
}

/**
 * The largest count up to `most` that passes a test which all smaller ones pass, or 0. The test takes
 * longer for a larger count, so that is at most doubled.
 */
function largest(most: number, passes: (count: number) => boolean): number {
  let low = 0;
  for (let high = most; low < high;) {
    const count = Math.min(Math.ceil((low + high) / 2), 2 * low + FIRST_TRY);
    if (passes(count)) low = count;
    else high = count - 1;
  }
  return low;
}
