import type { Options, Rule } from "../../api/options.js";
import { oneLine } from "../../settings/one-line.js";
import { AUTO_INDENT } from "../arguments/flags.js";
import { type Arguments, merge, type PresetName } from "../arguments/parse.js";
import { UsageError } from "../failures.js";
import type { Conventions } from "../files/conventions.js";
import type { Kind } from "../files/kinds.js";
import { CONFIG_NAME } from "./config.js";
import { STYLE_OPTIONS, styled, withoutOverridden } from "./presets.js";
import type { Context } from "./project.js";

/** What is known of one input, besides its context. */
export interface Facts {
  /** Whether the output stands for the file itself, and so has to keep what the file has. */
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
  context: Context,
  facts: Facts,
  rules: readonly Rule[],
): Options {
  const { kind, parser } = context;
  const organises = args.values.has("vscode-settings");
  const isJSONC = organises || facts.hasComments;
  const byName: Options = isJSONC ? { syntax: "jsonc" } : { ...kind.options };
  if (context.options.syntax === "repair" || (isJSONC && context.options.syntax === "loose")) {
    delete byName.syntax;
  } // it reads JSONC too
  const chosen = merge(
    { ...withoutOverridden(context.options, args.preset), ...byName },
    args.options,
  );
  const preset = chosen.canonical
    ? "canonical"
    : (args.preset ?? context.preset ?? impliedPreset(args, chosen));
  const { newline = facts.conventions?.newline, ...layout } = styled(preset, context.style, parser);

  let options: Options = {
    ...layout,
    // Comments may still come, past what has been looked at.
    ...(kind.mayHaveComments &&
      !facts.hasComments &&
      !parser &&
      !chosen.syntax && { syntax: "jsonc", blankLines: false }),
    ...(facts.inPlace && !layout.canonical && { comments: "keep" }),
    newline,
    ...chosen,
  };
  if (chosen.indent === AUTO_INDENT && options.commaFirst) {
    // The room for the comma would be taken for indentation, which would then grow with each run.
    throw new UsageError("--indent auto cannot be used with --comma-first");
  }
  // Untouched editor settings keep their text, so the rest must be indented as they are.
  if (chosen.indent === AUTO_INDENT || (organises && chosen.indent === undefined)) {
    options.indent = facts.indent ?? layout.indent;
  }
  const keepsOrder =
    kind.isManifest && options.sortKeys && !options.canonical ? ORDERED_IN_MANIFEST : [];
  options.rules = [...keepsOrder, ...(chosen.rules ?? []), ...rules];
  if (!facts.inPlace && !facts.replaces) return options;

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
  if (facts.inPlace) checkInPlace(args, options);
  if (options.documents !== "lines") return options;
  return oneLine({ ...options, newline: chosen.newline ?? (newline === "\r" ? "\n" : newline) });
}

/** Whether a file that is read as loose text is JSON5, and passes for valid unless it is refused. */
export function mustBeJSON5(args: Arguments, { kind, parser }: Context, facts: Facts): boolean {
  const isJudged = args.action === "validate" || facts.inPlace || facts.replaces;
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

function checkInPlace({ action }: Arguments, { newline = "", indent = "" }: Options): void {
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
