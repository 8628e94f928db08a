// The parts that decide how values are written. Each function returns nothing if its part is not needed.
import { ArrayClassifier } from "../layout/array-classifier.js";
import { CommentPlacer } from "../layout/comment-placer.js";
import { commentPolicyOf } from "../layout/comment-policy.js";
import { Fill } from "../layout/fill.js";
import { Fit } from "../layout/fit.js";
import { Lookahead } from "../layout/lookahead.js";
import { LooseSpacing } from "../layout/loose-spacing.js";
import { ColorPainter } from "../layout/paint.js";
import { TableAligner } from "../layout/table-aligner.js";
import { PrettierGaps } from "../scan/prettier-gaps.js";
import { LineGaps } from "../scan/line-gaps.js";
import type { RoutingTable } from "../route/routing-table.js";
import type { Settings } from "../settings/settings.js";
import { Bypass, Change, type LayoutPart, type PainterPart, type StagePart } from "./part.js";

/** The stage that hears of comments and white space, if any of those bear on the output. */
export function gapsPart(
  settings: Settings,
  routes: RoutingTable | undefined,
): StagePart | undefined {
  const keepsSpacing = routes?.keepsSpacing ?? false;
  if (commentPolicyOf(settings).keepsInLine && !keepsSpacing) {
    return {
      option: "commentStyle",
      changes: Change.Spacing,
      holds: true,
      bypass: Bypass.WholeItems,
      create: (next) => new PrettierGaps(settings, next, !routes && !looksInside(settings)),
    };
  }
  const keepsComments = settings.syntax !== "json" && settings.comments === "keep";
  const holds = keepsComments || keepsSpacing || settings.blankLines;
  if (!holds && !settings.keepExpanded) return undefined;
  return {
    option: "comments",
    changes: Change.Spacing,
    holds,
    bypass: Bypass.Anywhere,
    create: (next) => new LineGaps(settings, next, keepsSpacing),
  };
}

export function arrayClassifierPart(settings: Settings): StagePart | undefined {
  const packs = settings.packNumbers === "only";
  if (!packs && !settings.expandTables) return undefined;
  return {
    option: packs ? "packNumbers" : "expandTables",
    changes: Change.Spacing,
    holds: packs,
    bypass: Bypass.WholeItems,
    create: (next, { output }) => new ArrayClassifier(settings, next, output),
  };
}

export function lookaheadPart(settings: Settings): LayoutPart | undefined {
  if (settings.width === 0) return undefined;
  const policy = settings.wrap === "fit" ? Fit : Fill;
  return {
    option: "width",
    changes: Change.Spacing,
    holds: false,
    bypass: Bypass.WholeItems,
    create: (next, { page }) => new Lookahead(settings, next, page, policy),
  };
}

export function looseSpacingPart({ syntax }: Settings): LayoutPart | undefined {
  if (syntax !== "loose") return undefined;
  return {
    option: "syntax",
    changes: Change.Spacing,
    holds: false,
    bypass: Bypass.Never,
    create: (next, { page }) => new LooseSpacing(next, page),
  };
}

export function alignerPart(settings: Settings): StagePart | undefined {
  if (!settings.align) return undefined;
  return {
    option: "align",
    changes: Change.Spacing,
    holds: false,
    bypass: Bypass.DroppedItems,
    create: (next, { page, output }) => new TableAligner(settings, next, page, output),
  };
}

/** @param hasGaps Whether comments or blank lines of the input may come. */
export function commentPlacerPart(settings: Settings, hasGaps: boolean): LayoutPart | undefined {
  if (!hasGaps && !addsNotes(settings)) return undefined;
  return {
    option: "comments",
    changes: Change.Spacing,
    holds: false,
    bypass: Bypass.Anywhere,
    create: (next, { page }) => new CommentPlacer(settings, next, page),
  };
}

export function colorPart({ color }: Settings): PainterPart | undefined {
  if (!color) return undefined;
  return {
    option: "color",
    changes: Change.Text,
    holds: false,
    bypass: Bypass.WholeItems,
    create: (out) => new ColorPainter(color, out),
  };
}

/** Whether a view needs the tokens of every value, even one that Prettier is told to ignore. */
function looksInside({ preview, paths, expandStrings }: Settings): boolean {
  return preview !== undefined || paths || expandStrings;
}

function addsNotes({ rules, mapping, slurp, preview }: Settings): boolean {
  return (
    slurp ||
    preview !== undefined ||
    mapping !== undefined ||
    rules.some((rule) => rule.blankLineBefore || rule.commentBefore !== undefined || rule.rewrite)
  );
}
