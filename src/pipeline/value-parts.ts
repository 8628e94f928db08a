// The stages that check, choose and rearrange values. Each function returns nothing if its stage is not needed.
import { DuplicateCheck } from "../route/duplicates.js";
import { Wildcard } from "../route/path.js";
import type { Plan } from "../route/plan.js";
import { Router } from "../route/router.js";
import { Slurp } from "../route/slurp.js";
import type { Settings } from "../settings/settings.js";
import { Bypass, Change, type StagePart } from "./part.js";

export function duplicateCheckPart(settings: Settings): StagePart | undefined {
  if (settings.duplicateKeys === "allow") return undefined;
  return {
    option: "duplicateKeys",
    changes: Change.Spacing,
    holds: false,
    bypass: Bypass.Never,
    create: (next, { locate }) => new DuplicateCheck(settings, next, locate),
  };
}

export function routerPart(settings: Settings, plan: Plan | undefined): StagePart | undefined {
  if (!plan) return undefined;
  const { sortKeys, rules, mapping } = settings;
  const changesData = sortKeys || plan.rewrites || rules.some((rule) => rule.keyOrder);
  const needsTokens = mapping || rules.length > 0 || plan.selection.includes(Wildcard.Any);
  return {
    option: plan.selects ? "select" : sortKeys ? "sortKeys" : "rules",
    changes: plan.selects ? Change.Extract : changesData ? Change.Data : Change.Text,
    holds: true,
    bypass: needsTokens ? Bypass.Never : Bypass.WholeItems,
    create: (next, { output, matches }) => new Router(settings, plan, next, output, matches),
  };
}

export function slurpPart(settings: Settings): StagePart | undefined {
  if (!settings.slurp) return undefined;
  return {
    option: "slurp",
    changes: Change.Extract,
    holds: true,
    bypass: Bypass.Never,
    create: (next) => new Slurp(settings, next),
  };
}
