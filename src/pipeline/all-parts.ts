// The pipeline of the full entry: which of the optional parts each set of options needs.
import type { Options } from "../api/options.js";
import { Fault } from "../base/fault.js";
import type { Tally } from "../base/stage.js";
import { checkEncoding } from "../decode/decoder.js";
import { BadLines } from "../frame/bad-lines.js";
import { Embedded } from "../frame/embedded.js";
import { suitsKernel } from "../kernel/configure.js";
import { FastForward } from "../kernel/fast-forward.js";
import { suitsItemKernel } from "../kernel/item-plan.js";
import { formatAlone, ItemRunner } from "../kernel/items.js";
import { ArraySurvey } from "../layout/array-survey.js";
import { CommentPlacer } from "../layout/comment-placer.js";
import { Fill } from "../layout/fill.js";
import { Fit } from "../layout/fit.js";
import { Lookahead } from "../layout/lookahead.js";
import { ColorPainter } from "../layout/paint.js";
import { Repairer } from "../repair/repairer.js";
import { DuplicateCheck } from "../route/duplicates.js";
import { Wildcard } from "../route/path.js";
import { compilePlan, type Plan } from "../route/plan.js";
import { Router } from "../route/router.js";
import { Slurp } from "../route/slurp.js";
import { CommentScanner } from "../scan/comment-scanner.js";
import { Loose } from "../scan/loose.js";
import { PrettierGaps } from "../scan/prettier-gaps.js";
import type { SyntaxParts } from "../scan/reading.js";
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
  const { syntax, documents, color, slurp } = settings;
  if (settings.encoding !== undefined) checkEncoding(settings.encoding);
  if (slurp && keepsText(settings)) {
    throw new TypeError('Option "slurp" cannot keep text that is not JSON');
  }
  const plan = compilePlan(settings);
  const gaps = gapsFor(settings, plan);

  const reading = present([
    settings.duplicateKeys === "error" &&
      ((next, { locate }) => new DuplicateCheck(settings, next, locate)),
    gaps,
    plan && ((next, { output, matches }) => new Router(settings, plan, next, output, matches)),
  ]);
  const writing = present([
    slurp && ((next) => new Slurp(settings, next)),
    presenter,
    (settings.packNumbers === "only" || settings.expandTables) &&
      ((next, { output }) => new ArraySurvey(settings, next, output)),
    settings.width > 0 &&
      ((next, { page }) =>
        new Lookahead(settings, next, page, settings.wrap === "fit" ? Fit : Fill)),
    (gaps || slurp || addsNotes(settings)) &&
      ((next, { page }) => new CommentPlacer(settings, next, page)),
  ]);
  const standsInText = documents === "embedded" && keepsText(settings);
  const documentPerLine =
    !slurp && !standsInText && (documents !== "single" || plan?.selectsMany === true);
  return {
    settings,
    links: slurp ? reading : [...reading, ...writing],
    lastingLinks: slurp ? writing : undefined,
    syntax:
      syntax === "json" ? undefined : { Comments: CommentScanner, Dialect: dialectOf(syntax) },
    framing: framingFor(settings),
    painter: color ? (out) => new ColorPainter(color, out) : undefined,
    ...(!presenter && kernelParts(settings, plan, documentPerLine, gaps !== undefined)),
    documentPerLine,
    demand:
      plan?.selects && !plan.selectsMany
        ? (matches, end) => demandMatch(settings, matches, end)
        : undefined,
  };
}

function dialectOf(syntax: Settings["syntax"]): SyntaxParts["Dialect"] {
  return syntax === "repair" ? Repairer : syntax === "loose" ? Loose : undefined;
}

function present(links: (Link | false | undefined)[]): Link[] {
  return links.filter((link) => !!link);
}

function keepsText({ documents, invalidLines, surroundingText }: Settings): boolean {
  return documents === "embedded"
    ? surroundingText === "keep"
    : documents === "lines" && invalidLines === "keep";
}

function addsNotes({ rules, mapping }: Settings): boolean {
  return (
    mapping !== undefined ||
    rules.some((rule) => rule.blankLineBefore || rule.commentBefore !== undefined || rule.rewrite)
  );
}

/** The stage that hears of comments and white space, if any of those bear on the output. */
function gapsFor(settings: Settings, plan: Plan | undefined): Link | undefined {
  const keepsSpacing = plan?.keepsSpacing ?? false;
  if (settings.commentStyle === "prettier" && !keepsSpacing) {
    return (next) => new PrettierGaps(settings, next, !plan);
  }
  const keepsComments = settings.syntax !== "json" && settings.comments === "keep";
  const isNeeded = keepsComments || keepsSpacing || settings.blankLines || settings.keepExpanded;
  return isNeeded ? (next) => new Trivia(settings, next, keepsSpacing) : undefined;
}

function framingFor({ documents, invalidLines }: Settings): Parts["framing"] {
  if (documents === "embedded") return (host) => new Embedded(host);
  return documents === "lines" && invalidLines !== "error"
    ? (host) => new BadLines(host)
    : undefined;
}

function kernelParts(
  settings: Settings,
  plan: Plan | undefined,
  documentPerLine: boolean,
  hasGaps: boolean,
): Pick<Parts, "shortcut" | "alone"> {
  const { slurp, duplicateKeys, mapping, rules, color, width, documents } = settings;
  const needsTokens = slurp || duplicateKeys === "error" || mapping || rules.length > 0;
  if (needsTokens || !suitsKernel(settings) || plan?.selection.includes(Wildcard.Any)) {
    return {};
  }
  const isDirect = !plan && !color && width === 0;
  const path = plan?.selection.map((step) => (typeof step === "string" ? step : undefined)) ?? [];
  const items = { settings, path, documentPerLine };
  if ((!isDirect || documents === "embedded") && suitsItemKernel(items)) {
    const isOneDocument = documents === "single" && path.length === 0 && !settings.encoding;
    return {
      shortcut: (host) => new ItemRunner(host, items),
      alone: isOneDocument ? (input) => formatAlone(input, items, hasGaps) : undefined,
    };
  }
  return isDirect ? { shortcut: (host) => new FastForward(host) } : {};
}

function demandMatch({ select }: Settings, matches: Tally, end: number): void {
  if (matches.none) {
    throw new Fault("no-match", `Nothing is at the path ${JSON.stringify(select)}`, end);
  }
}
