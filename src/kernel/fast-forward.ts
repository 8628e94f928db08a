import { ByteBuffer } from "../base/byte-buffer.js";
import type { Output } from "../base/output.js";
import type { Settings } from "../base/settings.js";
import { Container } from "../base/sink.js";
import type { Printer } from "../layout/printer.js";
import { punctuationOf } from "../layout/punctuation.js";
import type { BadLines } from "../scan/bad-lines.js";
import type { Scanner, Shortcut } from "../scan/scanner.js";
import { State } from "../scan/state.js";
import type { Kernel } from "./kernel.js";
import * as map from "./memory-map.js";

/** How many of the innermost containers the kernel is told of, so that depth costs nothing. */
const HANDED_OVER = 16;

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
    const { stack } = scanner;
    if (printer.frame.marginLength > map.MARGIN_SIZE) return at;
    if (kernel.configuredFor !== settings) configure(kernel, settings);

    const depth = Math.min(stack.length, HANDED_OVER);
    const floor = stack.length - depth;
    for (let level = 0; level < depth; level++)
      kernel.bytes[map.STACK + level] = stack[floor + level];
    const stop =
      (this.minified ? kernel.exports.minify : kernel.exports.print)(
        map.INPUT + at,
        depth,
        Math.min(map.STACK_SIZE, settings.maxDepth - floor),
        scanner.state === State.AfterValue ? 0 : 1,
        printer.frame.marginLength,
        floor === 0 ? 1 : 0,
      ) - map.INPUT;
    if (stop === at) return at;

    this.takeOutput();
    this.takeState(scanner, floor);
    return stop;
  }

  private takeOutput(): void {
    const { kernel, badLines } = this;
    const { buffer } = this.output;
    const documentAt = kernel.result(map.RESULT_DOCUMENT_INPUT);
    if (badLines && documentAt !== 0) {
      const lineStart = kernel.input.bytes.lastIndexOf(0x0a, documentAt - map.INPUT) + 1;
      badLines.startLine(lineStart, buffer.length + kernel.result(map.RESULT_DOCUMENT_OUTPUT));
    }
    buffer.append(kernel.output, 0, kernel.result(map.RESULT_OUTPUT));
  }

  private takeState(scanner: Scanner, floor: number): void {
    const { kernel } = this;
    const { stack } = scanner;
    const depth = floor + kernel.result(map.RESULT_DEPTH);
    const kindAt = (level: number): Container => kernel.bytes[map.STACK + level - floor];

    let same = floor;
    while (same < Math.min(depth, stack.length) && stack[same] === kindAt(same)) same++;
    while (stack.length > same) stack.pop();
    while (stack.length < depth) stack.push(kindAt(stack.length));

    const first = kernel.result(map.RESULT_FIRST) !== 0;
    if (!first) scanner.state = State.AfterValue;
    else if (stack[depth - 1] === Container.Object) scanner.state = State.BeforeFirstKey;
    else scanner.state = State.BeforeFirstItem;
    this.printer.catchUp(stack, same, first);
  }
}

function configure(kernel: Kernel, settings: Settings): void {
  const { comma, colon, newline, indent, exponentLetter } = punctuationOf(settings);
  const set = (address: number, value: number): void => kernel.view.setInt32(address, value, true);
  set(map.BROKEN_MASK, Number(settings.indentArray) | (Number(settings.indentObject) << 1));
  set(map.SPACED_MASK, Number(settings.spacedArray) | (Number(settings.spacedObject) << 1));
  set(map.COMMA_FIRST, Number(settings.commaFirst));
  set(map.COMMA_LENGTH, comma.length);
  set(map.COLON_TEXT, colon.view.getInt32(0, true));
  set(map.COLON_LENGTH, colon.length);
  set(map.EXPONENT_LETTER, exponentLetter);
  set(map.NEWLINE_LENGTH, newline.length);
  set(map.INDENT_LENGTH, indent.length);
  set(map.DOCUMENTS, DOCUMENTS[settings.documents]);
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
