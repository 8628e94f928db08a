// The options of all that returns values, and not text.
import type { ParseOptions } from "../api/parse-options.js";
import { checkOptions, OPTIONS, optionsFor } from "./schema.js";
import { resolveSettings, type Settings } from "./settings.js";
import { ofType, type Schema, validate } from "./validate.js";

/** Settings under which each document is strict JSON on one line, and how its numbers are read. */
export interface ValueSettings {
  readonly settings: Settings;
  readonly bigint: boolean;
}

export const PARSE_OPTIONS: Schema<ParseOptions> = /* @__PURE__ */ parseOptions();

function parseOptions(): Schema<ParseOptions> {
  return { ...OPTIONS, bigint: ofType("boolean") };
}

/** Leaves out the layout options. Throws a `TypeError` that names a bad option. */
export function settingsForValues(options: ParseOptions): ValueSettings {
  const { bigint = false, ...others } = validate(options, PARSE_OPTIONS);
  const given = checkOptions(others);
  if (given.syntax === "loose") {
    throw new TypeError('Loose text has no value to parse; use syntax: "repair" to make it JSON');
  }
  if (given.preview !== undefined) {
    throw new TypeError('A preview is text, and has no value to parse; use "limit" or "select"');
  }
  const settings = resolveSettings({
    ...optionsFor(given, "reading", "values"),
    invalidLines: given.invalidLines === "keep" ? "skip" : given.invalidLines,
    surroundingText: "strip",
    uppercaseExponential: "preserve",
    rules: given.rules?.map((rule) => ({ ...rule, layout: undefined, expandEmpty: undefined })),
  });
  return { settings, bigint };
}
