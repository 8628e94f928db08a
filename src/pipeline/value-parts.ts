// The stages that check, choose and rearrange values. Each function returns nothing if its stage is not needed.
import { CanonicalNumbers } from "../route/canonical-numbers.js";
import { DuplicateCheck } from "../route/duplicates.js";
import { MinimalEscapes } from "../route/escapes.js";
import { Wildcard } from "../route/path.js";
import type { RoutingTable } from "../route/routing-table.js";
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

export function escapesPart({ escapes, canonical }: Settings): StagePart | undefined {
  if (escapes === "keep") return undefined;
  return {
    option: "escapes",
    changes: Change.Text,
    holds: true,
    bypass: Bypass.Never,
    create: (next) => new MinimalEscapes(next, canonical),
  };
}

export function canonicalNumbersPart({ canonical, maxBuffer }: Settings): StagePart | undefined {
  if (!canonical) return undefined;
  return {
    option: "canonical",
    changes: Change.Data,
    holds: true,
    bypass: Bypass.Never,
    create: (next) => new CanonicalNumbers(next, maxBuffer),
  };
}

export function routerPart(
  settings: Settings,
  routes: RoutingTable | undefined,
): StagePart | undefined {
  if (!routes) return undefined;
  const { sortKeys, rules, mapping } = settings;
  const changesData = sortKeys || routes.rewrites || rules.some((rule) => rule.keyOrder);
  const { selections } = routes;
  const needsTokens =
    mapping ||
    rules.length > 0 ||
    selections.some(({ segments }) => segments.includes(Wildcard.Any));
  const followsOnePath = selections.length <= 1;
  return {
    option: routes.selects ? "select" : sortKeys ? "sortKeys" : "rules",
    changes: routes.selects ? Change.Extract : changesData ? Change.Data : Change.Text,
    holds: true,
    bypass: needsTokens ? Bypass.Never : followsOnePath ? Bypass.WholeItems : Bypass.DroppedItems,
    create: (next, { output, matches }) => new Router(settings, routes, next, output, matches),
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
