// How views and a project's configuration bear on each other.
import type { Options } from "../../api/options.js";
import type { Arguments } from "../arguments/parse.js";
import { PRESETS, STYLE_OPTIONS } from "./presets.js";
import type { FileContext } from "./project.js";

type Configured = Pick<FileContext, "options" | "preset">;

const VIEWS: readonly (keyof Options)[] = ["preview", "paths", "limit", "expandStrings"];

/**
 * The part of a configuration that applies. Validation takes no view from it, since one may stop
 * early. A view that a flag asks for takes no sorting, which would hold the input whole.
 */
export function applicable(args: Arguments, configured: Configured): Configured {
  let { options, preset } = configured;
  if (args.action === "validate") options = without(options, VIEWS);
  if (!VIEWS.some((name) => name in args.options)) return { options, preset };

  options = without(options, ["sortKeys", "canonical"]);
  options.rules &&= options.rules.map((rule) => ({ ...rule, keyOrder: undefined }));
  if (preset === "canonical") preset = undefined;
  if (args.options.preview === undefined || breaksLines({ options, preset })) {
    return { options, preset };
  }
  return { options: without(options, STYLE_OPTIONS), preset: undefined };
}

function breaksLines({ options, preset = "mini" }: Configured): boolean {
  const { indentArray, indentObject, width } = { ...PRESETS[preset], ...options };
  return Boolean(indentArray || indentObject || width);
}

function without(options: Options, names: readonly string[]): Options {
  return Object.fromEntries(Object.entries(options).filter(([name]) => !names.includes(name)));
}
