import { Byte } from "../base/ascii.js";
import type { ByteBuffer } from "../base/byte-buffer.js";
import type { Output } from "../base/output.js";
import { Container } from "../base/sink.js";
import type { BadLines } from "../frame/bad-lines.js";
import type { Printer } from "../layout/printer.js";
import { punctuationOf } from "../layout/punctuation.js";
import type { Scanner, Shortcut } from "../scan/scanner.js";
import { State } from "../scan/state.js";
import type { Settings } from "../settings/settings.js";
import type { Kernel } from "./kernel.js";
import * as map from "./memory-map.js";

/** How many of the innermost containers the kernel is told of, so that depth costs nothing. */
const HANDED_OVER = 16;

/** A hand-over costs about as much as scanning this many bytes. */
const WORTHWHILE = 24;
const MAX_MISSES = 8;

const CLOSERS = [Byte.CloseBracket, Byte.CloseBrace];

/** Whether the kernel can print this layout, given that tokens go straight to the printer. */
export function suitsKernel(settings: Settings): boolean {
  const { line, blockStart } = settings.commentSyntax;
  const markerLooksLikeJSON = [line, blockStart].some((marker) => /^[-[\]{},:tfn]/.test(marker));
  const mustMeasureLines = settings.invalidLines !== "error" && settings.maxBuffer < map.INPUT_SIZE;
  return (
    !settings.color &&
    !settings.trailingComma &&
    !mustMeasureLines &&
    (settings.syntax === "json" || !markerLooksLikeJSON) &&
    settings.newline !== "" &&
    // Three bytes a unit at most; a new document's first level is written without a check.
    (settings.newline.length + settings.indent.length) * 3 <= map.MARGIN_SIZE
  );
}

/** Hands a formatter's state to the kernel, runs it, and brings the state back. */
export class FastForward implements Shortcut {
  private readonly minified: boolean;
  /** Runs in a row that got nowhere, and how many chances to let pass because of them. */
  private misses = 0;
  private pause = 0;

  constructor(
    private readonly kernel: Kernel,
    private readonly settings: Settings,
    private readonly printer: Printer,
    private readonly output: Output,
    private readonly badLines: BadLines | undefined,
  ) {
    this.minified = punctuationOf(settings).minified;
  }

  run(scanner: Scanner, at: number): number {
    const { kernel, printer, settings } = this;
    const { stack, trivia } = scanner;
    if (this.pause-- > 0 || trivia?.holdsAnything || printer.frame.marginLength > map.MARGIN_SIZE) {
      return at;
    }
    if (kernel.configuredFor !== settings) configure(kernel, settings, trivia !== undefined);

    const floor = Math.max(0, stack.length - HANDED_OVER);
    this.giveState(stack, floor);
    const format = this.minified ? kernel.exports.minify : kernel.exports.print;
    const first = format(map.INPUT + at, scanner.state === State.AfterValue ? 0 : 1) !== 0;
    const stop = kernel.get(map.INPUT_DONE) - map.INPUT;
    this.misses = stop - at < WORTHWHILE ? Math.min(this.misses + 1, MAX_MISSES) : 0;
    this.pause = (1 << this.misses) >> 2;
    if (stop === at) return at;

    this.takeOutput();
    this.takeState(scanner, floor, first);
    return stop;
  }

  /** @param floor The outermost level that the kernel is told of. */
  private giveState(stack: readonly Container[], floor: number): void {
    const { kernel } = this;
    for (let level = floor; level < stack.length; level++) {
      kernel.bytes[map.STACK + level - floor] = CLOSERS[stack[level]];
    }
    kernel.set(map.DEPTH, stack.length - floor);
    kernel.set(map.MAX_DEPTH, Math.min(map.STACK_SIZE, this.settings.maxDepth - floor));
    kernel.set(map.MARGIN_LENGTH, this.printer.frame.marginLength);
    kernel.set(map.AT_ROOT, floor === 0 ? 1 : 0);
    kernel.set(map.DOCUMENT_INPUT, 0);
  }

  private takeOutput(): void {
    const { kernel, badLines } = this;
    const { buffer } = this.output;
    const documentAt = kernel.get(map.DOCUMENT_INPUT);
    if (badLines && documentAt !== 0) {
      const lineStart = kernel.input.bytes.lastIndexOf(Byte.LineFeed, documentAt - map.INPUT) + 1;
      badLines.startLine(lineStart, buffer.length + kernel.get(map.DOCUMENT_OUTPUT) - map.OUTPUT);
    }
    buffer.append(kernel.output, 0, kernel.get(map.OUTPUT_DONE) - map.OUTPUT);
  }

  private takeState(scanner: Scanner, floor: number, first: boolean): void {
    const { kernel } = this;
    const { stack } = scanner;
    const depth = floor + kernel.get(map.DEPTH);
    const kindAt = (level: number): Container =>
      kernel.bytes[map.STACK + level - floor] === Byte.CloseBrace
        ? Container.Object
        : Container.Array;

    let same = floor;
    while (same < Math.min(depth, stack.length) && stack[same] === kindAt(same)) same++;
    while (stack.length > same) stack.pop();
    while (stack.length < depth) stack.push(kindAt(stack.length));

    if (!first) scanner.state = State.AfterValue;
    else if (stack[depth - 1] === Container.Object) scanner.state = State.BeforeFirstKey;
    else scanner.state = State.BeforeFirstItem;
    this.printer.catchUp(stack, same, first);
    scanner.trivia?.catchUp(depth, first);
  }
}

function configure(kernel: Kernel, settings: Settings, hasTrivia: boolean): void {
  const { commaLength, colonLength, colon, newline, indent, exponentLetter } =
    punctuationOf(settings);
  kernel.set(map.BROKEN, Number(settings.indentArray) | (Number(settings.indentObject) << 8));
  kernel.set(map.SPACED, Number(settings.spacedArray) | (Number(settings.spacedObject) << 8));
  kernel.set(map.COMMA_FIRST, settings.commaFirst ? commaLength : 0);
  kernel.set(map.COMMA_LENGTH, commaLength);
  kernel.set(map.COLON_TEXT, colon);
  kernel.set(map.COLON_LENGTH, colonLength);
  kernel.set(map.EXPONENT_LETTER, exponentLetter);
  kernel.set(map.NEWLINE_LENGTH, newline.length);
  kernel.set(map.INDENT_LENGTH, indent.length);
  const lineFeeds = settings.documents === "lines" ? 0 : hasTrivia ? 1 : map.INPUT_SIZE;
  kernel.set(map.LINE_FEEDS, lineFeeds);
  kernel.set(map.LINE_FEED_BYTE, lineFeeds > 0 ? Byte.LineFeed : -1);
  kernel.set(map.DOCUMENTS, DOCUMENTS[settings.documents]);
  writeMargin(kernel.bytes.subarray(map.MARGIN, map.MARGIN + map.MARGIN_SIZE), newline, indent);
  kernel.configuredFor = settings;
}

const DOCUMENTS = { single: map.SINGLE, multiple: map.MULTIPLE, lines: map.LINES };

function writeMargin(margin: Uint8Array, newline: ByteBuffer, indent: ByteBuffer): void {
  const start = newline.length;
  margin.set(newline.bytes.subarray(0, start));
  margin.set(indent.bytes.subarray(0, indent.length), start);
  for (let done = indent.length; done > 0 && start + done < margin.length; done *= 2) {
    margin.copyWithin(start + done, start, start + done);
  }
}
