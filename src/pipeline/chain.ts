import type { ByteBuffer } from "../base/byte-buffer.js";
import type { Output } from "../base/output.js";
import type { Sink } from "../base/sink.js";
import { CommentPrinter } from "../layout/comment-printer.js";
import { Fill } from "../layout/fill.js";
import { Fit } from "../layout/fit.js";
import type { Lookahead } from "../layout/lookahead.js";
import { Printer } from "../layout/printer.js";
import { Repairer } from "../repair/repairer.js";
import { Router } from "../route/router.js";
import type { Position } from "../scan/position.js";
import { Scanner } from "../scan/scanner.js";
import { Trivia } from "../scan/trivia.js";
import type { Settings } from "../settings/settings.js";
import type { Program } from "./program.js";

/** The stages between UTF-8 in and bytes out. Those that the options do not need are left out. */
export interface Stages {
  readonly scanner: Scanner;
  readonly router: Router | undefined;
  readonly lookahead: Lookahead | undefined;
  readonly printer: Printer;
}

/** Makes the last stage. */
export type CreatePrinter = (
  settings: Settings,
  out: ByteBuffer,
  documentPerLine: boolean,
) => Printer;

/** Wires scanner → trivia → router → look-ahead → printer. */
export function createStages(
  { settings, plan, keepsTrivia }: Program,
  output: Output,
  position: Position,
  onLine: ((at: number) => void) | undefined,
  createPrinter?: CreatePrinter,
): Stages {
  const documentPerLine = settings.documents !== "single" || (plan?.selectsMany ?? false);
  const printer =
    createPrinter?.(settings, output.buffer, documentPerLine) ??
    new (keepsTrivia || plan ? CommentPrinter : Printer)(settings, output.buffer, documentPerLine);
  const lookahead =
    settings.width > 0 ? new (settings.wrap === "fit" ? Fit : Fill)(settings, printer) : undefined;
  let sink: Sink = lookahead ?? printer;
  const router = plan && (sink = new Router(settings, plan, sink, output));
  const trivia = keepsTrivia
    ? (sink = new Trivia(settings, sink, plan?.keepsSpacing ?? false))
    : undefined;
  const wiring = { sink, trivia, output, position, onLine };
  const scanner = new (settings.syntax === "repair" ? Repairer : Scanner)(settings, wiring);
  return { scanner, router, lookahead, printer };
}
