import type { Options, Rule } from "../../api/options.js";
import { oneLine } from "../../settings/one-line.js";
import { AUTO_INDENT } from "../arguments/flags.js";
import { type Arguments, merge, type PresetName } from "../arguments/parse.js";
import { UsageError } from "../failures.js";
import type { Conventions } from "../files/conventions.js";
import type { Kind } from "../files/kinds.js";
import { CONFIG_NAME } from "./config.js";
import { STYLE_OPTIONS, presetOptions, withoutOverridden } from "./presets.js";
import type { FileContext } from "./project.js";
import { applicable } from "./views.js";

/** What the settings of an input depend on, besides its context. */
export interface InputTraits {
  /** Whether the output is the file's new text, and so keeps its encoding, line ends and comments. */
  readonly inPlace: boolean;
  /** Whether the output goes onto the input, by `--write` or `-o`. */
  readonly replaces: boolean;
  /** The file's own conventions, if they are to be kept. */
  readonly conventions?: Conventions;
  /** The file's own indentation, if it has any and it is wanted. */
  readonly indent?: string;
  /** Whether a file that may have comments is more than strict JSON. */
  readonly hasComments: boolean;
}

/** The order of these decides which file Node or TypeScript loads. */
const ORDERED_IN_MANIFEST: readonly Rule[] = ["exports", "imports", "typesVersions"].map((key) => ({
  path: `/${key}/**`,
  sortKeys: false,
}));

/**
 * Works out an input's options. Each of these wins over those before it: the preset, the file's own
 * conventions, the project's style, the configuration, the file's name, and the flags.
 *
 * @param rules Those that flags have added.
 */
export function chooseOptions(
  args: Arguments,
  context: FileContext,
  traits: InputTraits,
  rules: readonly Rule[],
): Options {
  const { kind, parser } = context;
  const configured = applicable(args, context);
  const isVSCodeSettings = args.values.has("vscode-settings");
  const isJSONC = isVSCodeSettings || traits.hasComments;
  const byName: Options = isJSONC ? { syntax: "jsonc" } : { ...kind.options };
  // Those syntaxes read JSONC too, so the name need not override them.
  if (context.options.syntax === "repair" || (isJSONC && context.options.syntax === "loose")) {
    delete byName.syntax;
  }
  // The lines of `--paths` are for grep, so only a flag gives them another style.
  const flagPreset =
    args.preset ??
    (args.options.paths ? impliedPreset({ ...args, action: "print" }, args.options) : undefined);
  const chosen = merge(
    { ...withoutOverridden(configured.options, flagPreset), ...byName },
    args.options,
  );
  const preset = chosen.canonical
    ? "canonical"
    : (flagPreset ?? configured.preset ?? impliedPreset(args, chosen));
  const { newline = traits.conventions?.newline, ...layout } = presetOptions(
    preset,
    context.style,
    preset === "prettier" ? parser : undefined,
  );

  let options: Options = {
    ...layout,
    ...(parser && !layout.canonical && { syntax: parser === "json5" ? "loose" : "jsonc" }),
    // Comments may still come, past what has been looked at.
    ...(kind.mayHaveComments &&
      !traits.hasComments &&
      !parser &&
      !chosen.syntax && { syntax: "jsonc", blankLines: false }),
    ...(traits.inPlace && !layout.canonical && { comments: "keep" }),
    newline,
    ...chosen,
  };
  if (chosen.indent === AUTO_INDENT && options.commaFirst) {
    // The room for the comma would be taken for indentation, which would then grow with each run.
    throw new UsageError("--indent auto cannot be used with --comma-first");
  }
  // Untouched editor settings keep their text, so the rest must be indented as they are.
  if (chosen.indent === AUTO_INDENT || (isVSCodeSettings && chosen.indent === undefined)) {
    options.indent = traits.indent ?? layout.indent;
  }
  const keepsOrder =
    kind.isManifest && options.sortKeys && !options.canonical ? ORDERED_IN_MANIFEST : [];
  options.rules = [...keepsOrder, ...(chosen.rules ?? []), ...rules];
  if (!traits.inPlace && !traits.replaces) return options;

  const isStrict =
    kind.isManifest ||
    !(takesComments(chosen.syntax ?? "json", kind) || parser === "jsonc" || parser === "json5");
  if (isStrict) {
    options = {
      ...options,
      trailingComma: false,
      rules: options.rules.map((rule) => ({ ...rule, commentBefore: undefined })),
    };
  }
  if (traits.inPlace) assertWhiteSpace(args, options);
  if (options.documents !== "lines") return options;
  return oneLine({ ...options, newline: chosen.newline ?? (newline === "\r" ? "\n" : newline) });
}

/** Whether loose text must be JSON5: its name says so, and success would vouch for it. */
export function mustBeJSON5(
  args: Arguments,
  { kind, parser }: FileContext,
  traits: InputTraits,
): boolean {
  const isJudged = args.action === "validate" || traits.inPlace || traits.replaces;
  return (
    isJudged && !args.options.syntax && (kind.options.syntax === "loose" || parser === "json5")
  );
}

/** Whether the file is read as JSONC because it is JSONC, and not only to be repaired. */
function takesComments(syntax: Options["syntax"], kind: Kind): boolean {
  return syntax === "repair" ? kind.options.syntax !== undefined : syntax !== "json";
}

function impliedPreset({ action, values }: Arguments, chosen: Options): PresetName {
  if (chosen.width || chosen.packNumbers || chosen.align || chosen.wrap) {
    return chosen.wrap === "fill" ? "wide" : "compact";
  }
  if (values.has("vscode-settings")) return "pretty";
  if (STYLE_OPTIONS.some((name) => name in chosen)) return "mini";
  if (chosen.preview !== undefined) return "compact";
  if (chosen.indent === AUTO_INDENT) return "pretty";
  if (action !== "write" && action !== "check") return "mini";
  throw new UsageError(
    `--${action} needs a style: --pretty, --compact, --prettier, --table, --wide or --mini, or a preset in ${CONFIG_NAME}`,
  );
}

function assertWhiteSpace({ action }: Arguments, { newline = "", indent = "" }: Options): void {
  if (action === "print") return;
  if (/[^ \t\r\n]/.test(newline)) {
    throw new UsageError(`--${action} takes lf, crlf or cr as the newline, not "${newline}"`);
  }
  if (typeof indent === "string" && /[^ \t\r\n]/.test(indent)) {
    throw new UsageError(
      `--${action} takes a number, "tab" or white space as the indent, not "${indent}"`,
    );
  }
}
