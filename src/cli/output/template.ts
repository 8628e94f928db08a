import { Fault, overMaxBuffer } from "../../api/errors.js";
import { ByteBuffer } from "../../base/byte-buffer.js";
import { entryBounds, keyOf, valueOf } from "../../base/entries.js";
import { Container, Note, Token } from "../../base/sink.js";
import { Tag, Tape } from "../../base/tape.js";
import { Printer } from "../../layout/printer.js";
import type { CreatePrinter } from "../../pipeline/chain.js";
import { compile } from "../../pipeline/program.js";
import { timeZone } from "../../values/date-format.js";
import { escapeControls } from "../../values/escape.js";
import { TemplateError } from "../../values/template-syntax.js";
import { compileTemplate, type Render, SourceValue } from "../../values/template.js";
import { UsageError } from "../arguments/flags.js";
import type { OutputEncoding } from "./encoding.js";

/** Compiles `--template`. What it returns makes the printers for one output encoding. */
export function templatePrinters(
  text: string,
  zoneName: string | undefined,
): (encoding: OutputEncoding) => CreatePrinter {
  try {
    const render = compileTemplate(text, timeZone(zoneName), escapeControls);
    return (encoding) => (settings, out) =>
      new TemplatePrinter(render, encoding, settings, out, true);
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
}

/** Holds each document, and writes it as a line of text. */
class TemplatePrinter extends Printer {
  private readonly tape = new Tape();
  private size = 0;

  constructor(
    private readonly render: Render,
    private readonly encoding: OutputEncoding,
    ...args: Parameters<CreatePrinter>
  ) {
    super(...args);
  }

  override open(container: Container): void {
    this.count(2);
    this.tape.open(Tag.Open | container);
  }

  override close(): void {
    this.tape.close();
  }

  override token(kind: Token, source: ByteBuffer, start: number, end: number): void {
    this.count(end - start + 1);
    this.tape.add(kind, source, start, end);
  }

  override part(kind: Token, source: ByteBuffer, start: number, end: number): void {
    this.count(end - start);
    this.tape.addPart(kind, source, start, end);
  }

  override note(flags: Note, source: ByteBuffer, start: number, end: number): void {
    if (flags !== Note.Foreign) return;
    this.writeText(escapeControls(source.text(start, end)));
  }

  override endDocument(): void {
    try {
      this.writeText(this.render(read(this.tape, 0)));
    } catch (error) {
      throw error instanceof TemplateError ? new Fault("no-match", error.message) : error;
    }
    this.endLine();
    this.tape.truncate((this.size = 0));
  }

  private writeText(text: string): void {
    this.encoding.demand(text);
    this.out.write(text);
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
  return kind === Token.Keyword ? JSON.parse(tape.text(at)) : new HeldValue(tape, at);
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
      else if (tape.tag(at) === Tag.Close) printer.close(printer.frame.container);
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
