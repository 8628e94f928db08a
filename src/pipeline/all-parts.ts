// The pipeline of the full entry: which of the optional parts each set of options needs.
import type { Options } from "../api/options.js";
import { Fault } from "../base/fault.js";
import type { Tally } from "../base/stage.js";
import { checkEncoding } from "../decode/decoder.js";
import { BadLines } from "../frame/bad-lines.js";
import { suitsKernel } from "../kernel/configure.js";
import { FastForward } from "../kernel/fast-forward.js";
import { CommentPlacer } from "../layout/comment-placer.js";
import { Fill } from "../layout/fill.js";
import { Fit } from "../layout/fit.js";
import { Lookahead } from "../layout/lookahead.js";
import { ColorPainter } from "../layout/paint.js";
import { Repairer } from "../repair/repairer.js";
import { compilePlan } from "../route/plan.js";
import { Router } from "../route/router.js";
import { CommentScanner } from "../scan/comment-scanner.js";
import { Trivia } from "../scan/trivia.js";
import { checkOptions } from "../settings/schema.js";
import type { Settings } from "../settings/settings.js";
import { type Compiler, createCompiler, type Link, type Parts, type Program } from "./program.js";

export const FULL: Compiler = /* @__PURE__ */ createCompiler(checkOptions, assemble);

/** Checks and compiles options. Throws a `TypeError` that names a bad one. */
export function compile(options?: Options): Program {
  return FULL.compile(options);
}

/** @param presenter A stage that gets the values, once they are chosen, before the layout does. */
export function assemble(settings: Settings, presenter?: Link): Program {
  const { syntax, documents, color, width, wrap, slurp } = settings;
  if (settings.encoding !== undefined) checkEncoding(settings.encoding);
  const plan = compilePlan(settings);
  const keepsSpacing = plan?.keepsSpacing ?? false;
  const keepsComments = syntax !== "json" && settings.comments === "keep";
  const keepsTrivia = keepsComments || keepsSpacing || settings.blankLines || settings.keepExpanded;
  const keepsText = documents === "embedded" && settings.surroundingText === "keep";
  const isDirect = !plan && !presenter && !slurp && width === 0;

  const links: (Link | false | undefined)[] = [
    keepsTrivia && ((next) => new Trivia(settings, next, keepsSpacing)),
    plan && ((next, { output, matches }) => new Router(settings, plan, next, output, matches)),
    presenter,
    width > 0 &&
      ((next, { page }) => new Lookahead(settings, next, page, wrap === "fit" ? Fit : Fill)),
    (keepsTrivia || plan) && ((next, { page }) => new CommentPlacer(settings, next, page)),
  ];
  return {
    settings,
    links: links.filter((link) => !!link),
    syntax: syntax === "json" ? undefined : { Comments: CommentScanner, Dialect: DIALECTS[syntax] },
    framing: framingFor(settings),
    painter: color ? (out) => new ColorPainter(color, out) : undefined,
    shortcut:
      isDirect && !color && suitsKernel(settings) ? (host) => new FastForward(host) : undefined,
    documentPerLine: !slurp && !keepsText && (documents !== "single" || plan?.selectsMany),
    demand:
      plan?.selects && !plan.selectsMany
        ? (matches, end) => demandMatch(settings, matches, end)
        : undefined,
  };
}

const DIALECTS = { jsonc: undefined, loose: undefined, repair: Repairer };

function framingFor({ documents, invalidLines }: Settings): Parts["framing"] {
  return documents === "lines" && invalidLines !== "error"
    ? (host) => new BadLines(host)
    : undefined;
}

function demandMatch({ select }: Settings, matches: Tally, end: number): void {
  if (matches.none)
    throw new Fault("no-match", `Nothing is at the path ${JSON.stringify(select)}`, end);
}
