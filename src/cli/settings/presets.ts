import type { Options } from "../../api/options.js";
import { CANONICAL, COMPACT, MINI, PRETTIER, PRETTY, TABLE, WIDE } from "../../api/presets.js";
import { optionsFor } from "../../settings/schema.js";
import { newlineNamed } from "../arguments/flags.js";
import type { PresetName } from "../arguments/parse.js";
import type { Parser } from "../files/kinds.js";
import type { PrettierStyle } from "./prettier-options.js";

export const PRESETS: Record<PresetName, Options> = {
  mini: MINI,
  pretty: PRETTY,
  compact: COMPACT,
  table: TABLE,
  wide: WIDE,
  prettier: PRETTIER,
  canonical: CANONICAL,
};

/** Any of these, or a preset, is a choice of style. `indent` is not: alone, it still minifies. */
export const STYLE_OPTIONS = [
  ...["indentArray", "indentObject", "spacedArray", "spacedObject"],
  ...["spaceAfterComma", "spaceAfterColon", "spaceBeforeColon"],
];

/** The options that stand for Prettier's layout. Its `tabWidth` is `indent` here. */
const LAYOUT_OPTIONS = ["indent", "width", "spacedObject", "keepExpanded", "trailingComma"];

/**
 * Whether Prettier's configuration can be done without. A project's own configuration is written to
 * stand in for it. A flag is more likely meant as an addition to it, unless it gives the indent.
 */
export function setsLayout(configured: Options, flags: Options): boolean {
  return "indent" in flags || LAYOUT_OPTIONS.some((name) => name in configured);
}

/** Drops the options that a later preset replaces. The indent and newline stay, and the width if it has one. */
export function withoutOverridden(options: Options, preset: PresetName | undefined): Options {
  if (preset === undefined) return options;
  const overridden = overriddenBy(preset);
  return Object.fromEntries(Object.entries(options).filter(([name]) => !overridden.includes(name)));
}

function overriddenBy(preset: PresetName): string[] {
  if (preset === "canonical") {
    return [...Object.keys(optionsFor({}, "layout")), "sortKeys", "rules", "duplicateKeys"];
  }
  const width = PRESETS[preset].width ? [] : ["width"];
  return [...STYLE_OPTIONS, "commaFirst", "wrap", "align", "canonical", ...width];
}

/** The options of a preset, as a project's style changes them. */
export function presetOptions(
  preset: PresetName,
  style: PrettierStyle,
  parser: Parser | undefined,
): Options {
  if (preset === "canonical") return { ...CANONICAL, color: false };
  const { useTabs, tabWidth, printWidth, endOfLine = parser && "lf", finalNewline = true } = style;
  const options: Options = {
    ...(parser ? prettierLayout(style, parser) : PRESETS[preset]),
    finalNewline,
  };
  if (useTabs || tabWidth !== undefined) options.indent = useTabs ? "\t" : tabWidth;
  if (tabWidth !== undefined) options.tabWidth = tabWidth;
  if (options.width && printWidth !== undefined) options.width = Math.max(1, printWidth);
  options.newline =
    endOfLine === undefined || endOfLine === "auto" ? undefined : newlineNamed(endOfLine);
  return options;
}

function prettierLayout(
  { bracketSpacing = true, objectWrap, trailingComma }: PrettierStyle,
  parser: Parser,
): Options {
  const syntax = parser === "json5" ? "loose" : "jsonc";
  if (parser === "json-stringify") {
    return { ...PRETTY, syntax, blankLines: false, uppercaseExponential: "preserve" };
  }
  return {
    ...PRETTIER,
    syntax,
    spacedObject: bracketSpacing,
    keepExpanded: objectWrap !== "collapse",
    trailingComma: parser !== "json" && trailingComma !== "none",
  };
}
