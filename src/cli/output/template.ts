import { ByteBuffer } from "../../base/byte-buffer.js";
import { entryBounds, keyOf, valueOf } from "../../base/entries.js";
import { Fault, overMaxBuffer } from "../../base/fault.js";
import { Container, Note, noteKind, type Sink, Token } from "../../base/sink.js";
import type { Stage } from "../../base/stage.js";
import { Tag, Tape } from "../../base/tape.js";
import { Printer } from "../../layout/printer.js";
import { compile } from "../../pipeline/all-parts.js";
import { Bypass, Change, type StagePart } from "../../pipeline/part.js";
import type { Settings } from "../../settings/settings.js";
import { timeZone } from "../../values/date-format.js";
import { escapeControls } from "../../values/escape.js";
import { TemplateError } from "../../values/template-syntax.js";
import { compileTemplate, type Render, SourceValue } from "../../values/template.js";
import { UsageError } from "../failures.js";

/** Compiles `--template` into the stage that writes it. */
export function templateStage(
  text: string,
  zoneName: string | undefined,
): (settings: Settings) => StagePart {
  try {
    const render = compileTemplate(text, timeZone(zoneName), escapeControls);
    return (settings) => ({
      option: "template",
      changes: Change.Data,
      holds: true,
      bypass: Bypass.Never,
      create: (next) => new TemplateWriter(render, settings, next),
    });
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
}

/** Holds each document, and writes it as a line of text, or in its place in the text around it. */
class TemplateWriter implements Stage {
  private readonly line = new ByteBuffer();
  private readonly tape = new Tape();
  private size = 0;
  /** Whether the text around documents is kept, and with it their line breaks. */
  private readonly isInText: boolean;
  /** Whether a document was written last, and its line has not been ended. */
  private isLineOpen = false;

  constructor(
    private readonly render: Render,
    private readonly settings: Settings,
    private readonly next: Sink,
  ) {
    this.isInText = settings.documents === "embedded" && settings.surroundingText === "keep";
  }

  open(container: Container): void {
    this.count(2);
    this.tape.open(Tag.Open | container);
  }

  close(): void {
    this.tape.close();
  }

  token(kind: Token, source: ByteBuffer, start: number, end: number): void {
    this.count(end - start + 1);
    this.tape.add(kind, source, start, end);
  }

  part(kind: Token, source: ByteBuffer, start: number, end: number): void {
    this.count(end - start);
    this.tape.addPart(kind, source, start, end);
  }

  note(flags: Note, source: ByteBuffer, start: number, end: number): void {
    if (noteKind(flags) !== Note.Foreign) return;
    if (end > start) this.isLineOpen = false;
    this.next.note(flags, source, start, end);
  }

  endDocument(): void {
    const text = this.renderDocument();
    this.endLine();
    this.send(Note.Foreign, text);
    this.isLineOpen = true;
    if (!this.isInText) this.endLine();
    this.tape.truncate((this.size = 0));
  }

  finish(): void {
    this.endLine();
  }

  private renderDocument(): string {
    try {
      return this.render(read(this.tape, 0));
    } catch (error) {
      throw error instanceof TemplateError ? new Fault("no-match", error.message) : error;
    }
  }

  private endLine(): void {
    if (this.isLineOpen) this.send(Note.Foreign | Note.Last, "");
    this.isLineOpen = false;
  }

  private send(flags: Note, text: string): void {
    const { line } = this;
    line.length = 0;
    line.write(text);
    this.next.note(flags, line, 0, line.length);
  }

  private count(bytes: number): void {
    const { maxBuffer } = this.settings;
    this.size += bytes;
    if (this.size > maxBuffer) throw overMaxBuffer("A document for a template", maxBuffer);
  }
}

function read(tape: Tape, at: number): unknown {
  const kind = tape.kind(at);
  if (kind === Token.String) return tape.string(at);
  if (kind !== Token.Keyword) return new HeldValue(tape, at);
  const text = tape.text(at);
  return /^(true|false|null)$/.test(text) ? JSON.parse(text) : text;
}

/** A number or container on a tape. */
class HeldValue extends SourceValue {
  constructor(
    private readonly tape: Tape,
    private readonly at: number,
  ) {
    super();
  }

  get text(): string {
    const { tape } = this;
    if (tape.container(this.at) === undefined) return tape.text(this.at);
    const out = new ByteBuffer();
    const printer = new Printer(compile(AS_WRITTEN).settings, out, false);
    for (let at = this.at; at < tape.end(this.at);) {
      const container = tape.container(at);
      if (container !== undefined) printer.open(container);
      else if (tape.tag(at) === Tag.Close) printer.close(printer.level.container);
      else printer.token(tape.kind(at), tape.buffer, tape.start(at), tape.end(at));
      at = container === undefined ? tape.end(at) : tape.start(at);
    }
    return out.text();
  }

  child(key: string | number): unknown {
    const { tape } = this;
    const container = tape.container(this.at);
    if (container === undefined) return undefined;
    const entries = entryBounds(tape, this.at).slice(0, -1);
    if (container === Container.Array && key === "length") return entries.length;
    const entry =
      container === Container.Object
        ? entries.findLast((start) => keyOf(tape, start) === String(key))
        : entries.at(/^-?\d+$/.test(String(key)) ? Number(key) : Infinity);
    return entry === undefined ? undefined : read(tape, valueOf(tape, entry));
  }
}

const AS_WRITTEN = Object.freeze({ uppercaseExponential: "preserve" } as const);
