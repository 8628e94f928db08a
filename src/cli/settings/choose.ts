import path from "node:path";
import type { Options, Rule } from "../../api/options.js";
import { COMPACT, MINI, PRETTY, WIDE } from "../../api/presets.js";
import { compile } from "../../pipeline/all-parts.js";
import { reshape, type Shape } from "../../rules/reshape.js";
import { vscodeSettings } from "../../rules/vscode-settings.js";
import { oneLine } from "../../settings/one-line.js";
import { isRecord } from "../../settings/validate.js";
import { UsageError } from "../arguments/flags.js";
import { type Arguments, merge, type PresetName, valueOf } from "../arguments/parse.js";
import type { Conventions } from "../files/conventions.js";
import { STANDARD_INPUT } from "../files/find.js";
import { optionsForName } from "../files/kinds.js";
import {
  type Config,
  CONFIG_NAME,
  nearestConfig,
  NO_CONFIG,
  readConfig,
  readSettingsFile,
} from "./config.js";

const PRESETS: Record<PresetName, Options> = {
  mini: MINI,
  pretty: PRETTY,
  compact: COMPACT,
  wide: WIDE,
};

/** Any of these, or a preset, is a choice of style. `indent` is not: alone, it still minifies. */
const STYLE_OPTIONS = [
  ...["indentArray", "indentObject", "spacedArray", "spacedObject"],
  ...["spaceAfterComma", "spaceAfterColon", "spaceBeforeColon"],
];

/** Works out each input's options: flags over the file's name, over its configuration, over a preset. */
export class OptionChooser {
  private readonly fixedConfig: Config | undefined;
  private readonly rules: Rule[];
  private readonly rewrite: Rule["rewrite"];

  constructor(private readonly args: Arguments) {
    const [config, rules, map] = ["config", "rules", "map"].map((name) => valueOf(args, name));
    if (config !== undefined) this.fixedConfig = readConfig(config);
    else if (args.values.has("no-config")) this.fixedConfig = NO_CONFIG;
    const applyToAllProfiles = args.values.has("apply-to-all-profiles");
    this.rules = [
      ...(this.organises ? vscodeSettings({ applyToAllProfiles }) : []),
      ...(rules === undefined ? [] : readSettingsFile(rules, checkRules)),
    ];
    if (map !== undefined) {
      this.rewrite = readSettingsFile(map, (shape) =>
        reshape(shape as Shape, args.values.get("var")),
      );
    }
  }

  get organises(): boolean {
    return this.args.values.has("vscode-settings");
  }

  /** Whether the output stands for the file itself, and so has to keep what the file has. */
  get inPlace(): boolean {
    return this.args.action === "write" || this.args.action === "check";
  }

  configFor(file: string): Config {
    return (
      this.fixedConfig ??
      nearestConfig(path.resolve(file === STANDARD_INPUT ? "." : path.dirname(file)))
    );
  }

  /** @param conventions Those of the file, if they are to be kept. */
  optionsFor(file: string, conventions: Conventions | undefined): Options {
    const { args } = this;
    const config = this.configFor(file);
    const byName = this.organises ? { syntax: "jsonc" as const } : optionsForName(file);
    if (config.options.syntax === "repair") delete byName.syntax; // it reads JSONC too
    const chosen = merge(
      { ...withoutOverridden(config.options, args.preset), ...byName },
      args.options,
    );
    const preset = args.preset ?? config.preset ?? this.impliedPreset(chosen);

    const options: Options = {
      ...PRESETS[preset],
      finalNewline: true,
      ...this.kept(conventions),
      ...chosen,
    };
    options.rules = [...(chosen.rules ?? []), ...this.rules];
    if (this.rewrite) {
      options.rules = [...options.rules, { path: options.select ?? "", rewrite: this.rewrite }];
    }
    if (!this.inPlace) return options;
    if (options.select) throw new UsageError(`--${args.action} cannot be used with --select`);
    return options.documents === "lines" ? oneLine(options) : options;
  }

  private impliedPreset(chosen: Options): PresetName {
    if (chosen.width || chosen.packNumbers || chosen.wrap) {
      return chosen.wrap === "fill" ? "wide" : "compact";
    }
    if (this.organises) return "pretty";
    if (!this.inPlace || STYLE_OPTIONS.some((name) => name in chosen)) return "mini";
    throw new UsageError(
      `--${this.args.action} needs a style: --pretty, --compact, --wide or --mini, or a preset in ${CONFIG_NAME}`,
    );
  }

  private kept(conventions: Conventions | undefined): Options {
    const { newline = "\n", indent } = conventions ?? {};
    return {
      ...(this.inPlace && { comments: "keep", newline }),
      // Untouched settings keep their text, so the rest must be indented as they are.
      ...(this.organises && { indent, newline }),
    };
  }
}

/** A preset flag beats the layout in a configuration, but takes its indentation, newline and width. */
function withoutOverridden(options: Options, preset: PresetName | undefined): Options {
  if (preset === undefined) return options;
  const overridden = [
    ...STYLE_OPTIONS,
    "commaFirst",
    "wrap",
    ...(PRESETS[preset].width ? [] : ["width"]),
  ];
  return Object.fromEntries(Object.entries(options).filter(([name]) => !overridden.includes(name)));
}

/** A rules file is an array of rules, or an object that has one as `rules`. */
function checkRules(contents: unknown): Rule[] {
  const rules = (isRecord(contents) && "rules" in contents ? contents.rules : contents) as Rule[];
  compile({ rules });
  return rules;
}
