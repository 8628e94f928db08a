// The stages for looking into data. Each function returns nothing if its stage is not needed.
import type { Settings } from "../settings/settings.js";
import { ExpandStrings } from "../view/expand-strings.js";
import { LeafPaths } from "../view/leaf-paths.js";
import { Limit } from "../view/limit.js";
import { MatchPaths } from "../view/match-paths.js";
import { type Fits, Preview } from "../view/preview.js";
import { WholeValues } from "../view/whole-values.js";
import { Bypass, Change, type StagePart } from "./part.js";

export function expandStringsPart(settings: Settings): StagePart | undefined {
  if (!settings.expandStrings) return undefined;
  return {
    option: "expandStrings",
    changes: Change.View,
    holds: true,
    bypass: Bypass.Never,
    create: (next, { output }) => new ExpandStrings(settings, next, output),
  };
}

export function pathsPart(settings: Settings): StagePart | undefined {
  if (!settings.paths) return undefined;
  const ofLeaves = settings.select === undefined;
  return {
    option: "paths",
    changes: Change.View,
    holds: true,
    bypass: ofLeaves ? Bypass.Never : Bypass.DroppedItems,
    create: (next) => (ofLeaves ? new LeafPaths(settings, next) : new MatchPaths(next)),
  };
}

export function limitPart({ limit }: Settings): StagePart | undefined {
  if (limit === undefined) return undefined;
  return {
    option: "limit",
    changes: Change.View,
    holds: false,
    bypass: Bypass.DroppedItems,
    create: (next, { documents, stopReading }) => new Limit(limit, next, documents, stopReading),
  };
}

/** Repair mends a cut-off value, and reports that itself. */
export function wholeValuesPart({ preview, syntax }: Settings): StagePart | undefined {
  if (preview === undefined || syntax === "repair") return undefined;
  return {
    option: "preview",
    changes: Change.View,
    holds: true,
    bypass: Bypass.DroppedItems,
    create: (next, { isValueInDoubt }) => new WholeValues(next, isValueInDoubt),
  };
}

export function previewPart(settings: Settings, fits: Fits): StagePart | undefined {
  if (settings.preview === undefined) return undefined;
  return {
    option: "preview",
    changes: Change.View,
    holds: true,
    bypass: Bypass.DroppedItems,
    create: (next, { output }) => new Preview(settings, next, output, fits),
  };
}
