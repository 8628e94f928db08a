import type { Options } from "../api/options.js";
import { optionsFor } from "./schema.js";
import { resolveSettings, type Settings } from "./settings.js";

/** These change nothing in a document that has no white space, and whose numbers are respelled. */
const IDLE: readonly string[] = ["indent", "newline", "tabWidth", "spacedEmpty"];

/** Throws a `TypeError` that names a setting with which the output would not be RFC 8785's. */
export function checkCanonical(settings: Settings): void {
  const conflict = findConflict(settings);
  if (conflict) throw new TypeError(`Option "${conflict}" would make the output not canonical`);
}

function findConflict(settings: Settings): string | undefined {
  if (settings.syntax === "loose") return "syntax";
  if (settings.mapping) return "map";
  const required = resolveSettings({ canonical: true });
  const given: Settings = {
    ...settings,
    // A terminal shows an escape for each control character, whatever the layout.
    color: settings.color !== "terminal" && settings.color,
    uppercaseExponential: settings.uppercaseExponential === true,
  };
  const layout = Object.keys(optionsFor(required, "layout")) as (keyof Options)[];
  return ([...layout, "sortKeys", "duplicateKeys", "rules", "preview"] as const).find(
    (name) => !IDLE.includes(name) && given[name] !== required[name],
  );
}
