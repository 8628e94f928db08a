import { Fault, JSONError } from "../api/errors.js";
import { Byte, unicodeEscape } from "../base/ascii.js";
import { type ByteBuffer, MAX_BYTES } from "../base/byte-buffer.js";
import type { Output } from "../base/output.js";
import { Note } from "../base/sink.js";
import { codePointAt, validPrefix } from "../base/utf8.js";
import type { Decoder } from "../decode/decoder.js";
import { BadLines } from "../frame/bad-lines.js";
import { FastForward } from "../kernel/fast-forward.js";
import type { Workspace } from "../kernel/workspace.js";
import { undecodable } from "../scan/diagnose.js";
import { Position } from "../scan/position.js";
import { Inside } from "../scan/state.js";
import { type CreatePrinter, createStages, type Stages } from "./chain.js";
import type { Program } from "./program.js";

/**
 * Takes one window through the stages. The scanner gets its valid stretches; what lies between them,
 * and the rest of a bad line of NDJSON, is dealt with here.
 */
export class Reader {
  stages: Stages;
  /** How far the window has been read. */
  at = 0;
  /** Where in the window the fault was, if it was at a known byte. */
  faultAt: number | undefined;
  /** Whether the last window has been read to its end. */
  finished = false;
  /** Set when a kept line is not UTF-8, so that the output cannot become a string. */
  undecodable: JSONError | undefined;

  private readonly position = new Position();
  private readonly badLines: BadLines | undefined;
  private matched = false;

  constructor(
    private readonly program: Program,
    private readonly decoder: Decoder,
    private readonly output: Output,
    private readonly createPrinter: CreatePrinter | undefined,
  ) {
    const { settings } = program;
    this.badLines =
      settings.documents === "lines" && settings.invalidLines !== "error"
        ? new BadLines(settings, output, (source, start, end) => this.keep(source, start, end))
        : undefined;
    this.stages = this.createStages();
  }

  /** @param final Whether the input ends with this window. */
  read(workspace: Workspace, start: number, final: boolean): void {
    const { input } = workspace;
    this.at = start;
    this.badLines?.enterWindow(start);
    let end = this.position.enter(workspace, start);
    for (;;) {
      try {
        this.readValid(workspace, end, final && end === input.length);
        const waits = end === input.length || (!final && isCutOff(input, end));
        if (waits || this.output.full) return this.leave(input, final);
        end = this.readInvalid(workspace, end);
      } catch (error) {
        if (!(error instanceof Fault)) throw error;
        this.recover(error, input);
      }
    }
  }

  private createStages(): Stages {
    const { badLines, program, output, position } = this;
    const onLine = badLines && ((at: number): void => badLines.accept(at));
    return createStages(program, output, position, onLine, this.createPrinter);
  }

  private readValid(workspace: Workspace, end: number, final: boolean): void {
    const { input, kernel } = workspace;
    const { badLines, output, program } = this;
    if (badLines?.passing && !this.passBadLine(badLines, input, end, final)) return;

    const { scanner, router, lookahead, printer } = this.stages;
    const shortcut =
      kernel && program.fastForwards && !this.createPrinter
        ? new FastForward(kernel, program.settings, printer, output, badLines)
        : undefined;
    const covered = input.bytes[end];
    input.bytes[end] = Byte.Nul;
    lookahead?.lendSource(input);
    try {
      scanner.reached = this.at;
      router?.resume();
      scanner.scan(input, this.at, end, final, shortcut);
    } finally {
      lookahead?.returnSource();
      input.bytes[end] = covered;
      this.at = scanner.reached;
    }
    this.separateEarly();
  }

  /** In strict JSON an item is sure to follow a comma, so the comma need not wait for it. */
  private separateEarly(): void {
    const { scanner, printer } = this.stages;
    if (this.program.separatesEarly && scanner.afterSeparator) printer.separate();
  }

  private leave(input: ByteBuffer, final: boolean): void {
    if (final && !this.output.full) return this.finish(input.length);
    this.position.advance(this.at);
    this.badLines?.leaveWindow(input, this.at);
  }

  private finish(end: number): void {
    const { router, printer } = this.stages;
    const { plan, settings } = this.program;
    this.badLines?.accept(end + 1);
    this.output.committed = MAX_BYTES;
    if (plan?.selects && !plan.selectsMany && !this.matched && !router?.matched) {
      throw new Fault("no-match", `Nothing is at the path ${JSON.stringify(settings.select)}`, end);
    }
    printer.end();
    this.finished = true;
  }

  /** Deals with the bytes at `bad` that are not UTF-8, and returns where the next such are. */
  private readInvalid(workspace: Workspace, bad: number): number {
    const { input } = workspace;
    const { decoder, stages, position } = this;
    const { scanner } = stages;
    const isSurrogate = decoder.loneSurrogates > 0 && input.bytes[bad] === 0xed;
    const cutOff = isCutOff(input, bad);
    const fault = (): Fault =>
      undecodable(input.bytes[bad], bad, decoder.encoding as string, cutOff);

    if (this.badLines?.passing) this.keepInvalid(input, bad, isSurrogate, fault);
    else if (isSurrogate) scanner.loneSurrogate(codePointAt(input.bytes, bad), bad, this.at < bad);
    else {
      const unfinished = scanner.inside !== Inside.Nothing || scanner.stack.length > 0;
      if (!cutOff || !unfinished || this.program.settings.syntax !== "repair") throw fault();
      return (input.length = bad); // half a character goes with the rest of what was cut off
    }
    if (isSurrogate) decoder.loneSurrogates--;
    this.at = bad + (isSurrogate ? 3 : 1);
    position.skipInvalid();
    return position.enter(workspace, this.at);
  }

  /** Turns a fault into a bad line, if those are allowed, and otherwise throws it with its place. */
  private recover(fault: Fault, input: ByteBuffer): void {
    const { badLines, stages } = this;
    const { code, message, offset } = fault;
    if (!badLines || badLines.passing || code === "too-large" || code === "no-match") {
      throw this.toError(fault);
    }
    const { line, column } = stages.scanner.locate(offset);
    this.matched ||= stages.router?.matched ?? false;
    this.stages = this.createStages();
    try {
      badLines.checkLength(offset ?? this.at);
      badLines.reject(input, this.at);
    } catch (error) {
      throw error instanceof Fault ? this.toError(error) : error;
    }
    const { onRepair, invalidLines } = this.program.settings;
    const action = invalidLines === "keep" ? "Kept" : "Skipped";
    onRepair?.({ code, line, column, message: `${action} a bad line: ${message}` });
  }

  private toError({ code, message, offset, wholeLine }: Fault): JSONError {
    const { index, line, column } = this.stages.scanner.locate(offset);
    if (wholeLine) {
      return new JSONError(code, message, { index: index - column + 1, line, column: 1 });
    }
    if (code !== "too-large") this.separateEarly();
    this.faultAt = offset;
    return new JSONError(code, message, { index, line, column });
  }

  /** Returns whether the bad line has ended. */
  private passBadLine(badLines: BadLines, input: ByteBuffer, end: number, final: boolean): boolean {
    this.at = badLines.pass(input, this.at, end);
    const atLineFeed = this.at < end && input.bytes[this.at] === Byte.LineFeed;
    if (!atLineFeed && !final) return false;
    if (this.program.settings.invalidLines === "keep") this.stages.printer.endLine();
    this.at = atLineFeed ? this.at + 1 : end;
    badLines.startLine(this.at, this.output.buffer.length);
    return true;
  }

  private keep(source: ByteBuffer, start: number, end: number): void {
    this.stages.printer.note(Note.Foreign, source, start, end);
  }

  /** A kept line keeps its bytes, whatever they are, unless they would reach a terminal or a page. */
  private keepInvalid(
    input: ByteBuffer,
    bad: number,
    isSurrogate: boolean,
    fault: () => Fault,
  ): void {
    const { invalidLines, color } = this.program.settings;
    if (invalidLines !== "keep") return;
    this.keep(input, this.at, bad);
    if (isSurrogate) return this.output.buffer.write(unicodeEscape(codePointAt(input.bytes, bad)));
    if (this.decoder.encoding !== "utf-8") throw fault(); // the bytes that it had are gone
    if (color) return this.output.buffer.write(`\\x${input.bytes[bad].toString(16)}`);
    this.undecodable ??= new JSONError(
      "invalid-encoding",
      fault().message,
      this.position.placeAt(bad),
    );
    this.keep(input, bad, bad + 1);
  }
}

/** Whether the window ends inside a character that starts at `at` and is right so far. */
function isCutOff({ bytes, length }: ByteBuffer, at: number): boolean {
  return at + validPrefix(bytes, at, length) === length;
}
