import type { Options, Repair } from "../../api/options.js";
import { ByteBuffer } from "../../base/byte-buffer.js";
import { normalizeLabel } from "../../decode/sniff.js";
import { ColorPainter } from "../../layout/paint.js";
import { compileChecks } from "../../node/guard.js";
import { assemble } from "../../pipeline/all-parts.js";
import { Change } from "../../pipeline/part.js";
import type { Program } from "../../pipeline/program.js";
import { checkOptions } from "../../settings/schema.js";
import { resolveSettings, type Settings } from "../../settings/settings.js";
import { AUTO_LINES } from "../arguments/flags.js";
import { type Arguments, valueOf } from "../arguments/parse.js";
import { UsageError } from "../failures.js";
import { UNKNOWN } from "../files/kinds.js";
import { Memo } from "../memo.js";
import { OutputEncoding } from "../output/encoding.js";
import type { Recipe } from "../output/job.js";
import { wantsColor } from "../standard-streams.js";
import { chooseOptions, type Facts, mustBeJSON5 } from "./choose.js";
import type { Extras } from "./extras.js";
import type { Context } from "./project.js";

/** What is the same for all inputs of a run. */
export interface Circumstances {
  readonly toStdout: boolean;
  readonly toTerminal: boolean;
  /** Whether there is enough input for the kernel to pay. */
  readonly wasm: boolean;
  readonly onRepair: (repair: Repair) => void;
  readonly warn: (message: string) => void;
}

/** Makes the recipe for each input. Inputs that are alike share one, so options are compiled once. */
export class Recipes {
  private readonly made = new Memo<Recipe>();

  constructor(
    private readonly args: Arguments,
    private readonly extras: Extras,
    private readonly circumstances: Circumstances,
  ) {}

  for(context: Context, facts: Facts): Recipe {
    const { inPlace, replaces, conventions: own, indent, hasComments } = facts;
    const keys = [
      context,
      inPlace,
      replaces,
      own?.encoding,
      own?.bom,
      own?.newline,
      indent,
      hasComments,
    ];
    try {
      return this.made.get(keys, () => this.make(context, facts));
    } catch (error) {
      throw error instanceof TypeError ? new UsageError(error.message) : error;
    }
  }

  private make(context: Context, facts: Facts): Recipe {
    const { args, extras, circumstances } = this;
    const { wasm, onRepair } = circumstances;
    const isTemplate = args.values.has("template");
    const options = {
      wasm,
      ...chooseOptions(args, context, facts, extras.rules),
      ...(isTemplate && { width: 0, comments: "strip" as const }),
      ...this.previewOnTerminal(),
      onRepair,
    };
    const color = this.colorFor(options.color, isTemplate);
    const settings: Settings = {
      ...resolveSettings(checkOptions(this.harmless(options, color))),
      color,
      allowsEmpty: context.parser !== undefined && context.kind !== UNKNOWN,
      onlyJSON5: options.syntax === "loose" && mustBeJSON5(args, context, facts),
      mapping: extras.mapping,
    };
    this.noteIdleIndent(settings);

    const wanted = valueOf(args, "output-encoding");
    if (settings.canonical && wanted !== undefined && normalizeLabel(wanted) !== "utf-8") {
      throw new UsageError(`Canonical JSON is UTF-8, not ${wanted}`);
    }
    const keepsOwn = wanted === undefined && facts.inPlace && !settings.canonical;
    const own = keepsOwn ? facts.conventions : undefined;
    const encoding = new OutputEncoding(own?.encoding ?? wanted ?? "utf-8", own?.bom);
    const program = assemble(settings, {
      presenter: extras.presenter?.(settings),
      escaper: encoding.escaper(own !== undefined),
    });
    if (facts.inPlace) refuseExtracts(args, program);
    const checks = facts.replaces ? compileChecks(program, { encoding: encoding.name }) : undefined;
    return { program, encoding, checks };
  }

  /** `--preview` alone fills the terminal, but for the line of the next prompt. */
  private previewOnTerminal(): Options {
    const fills = this.circumstances.toTerminal && valueOf(this.args, "preview") === AUTO_LINES;
    return fills && process.stdout.rows > 1 ? { preview: process.stdout.rows - 1 } : {};
  }

  private colorFor(
    configured: Settings["color"] | undefined,
    isTemplate: boolean,
  ): Settings["color"] {
    const { action, color } = this.args;
    const { toStdout, toTerminal } = this.circumstances;
    if (action !== "print") return false;
    const asked =
      color === "html"
        ? color
        : color === "always"
          ? "ansi"
          : color === undefined
            ? configured
            : undefined;
    if (isTemplate) return asked === "html" ? asked : toTerminal && "terminal";
    if (asked) return asked;
    const isEditor = this.args.values.has("stdin-filepath") && !toTerminal;
    const refused = color === "never" || asked === false || isEditor;
    return !refused && toStdout && wantsColor(toTerminal) ? "ansi" : toTerminal && "terminal";
  }

  /** A configuration may come with someone else's files, so its text is as little trusted as theirs. */
  private harmless(options: Options, color: Settings["color"]): Options {
    if (color !== "html" && !this.circumstances.toTerminal) return options;
    const defuse = <T>(text: T): T | string => {
      if (typeof text !== "string") return text;
      const out = new ByteBuffer();
      const bytes = ByteBuffer.of(text);
      new ColorPainter(color === "html" ? color : "terminal", out).write(bytes, 0, bytes.length);
      return /^[ \t\r\n]*$/.test(text) ? text : out.text();
    };
    const rules = options.rules?.map((rule) => ({ ...rule, indent: defuse(rule.indent) }));
    return { ...options, indent: defuse(options.indent), newline: defuse(options.newline), rules };
  }

  private noteIdleIndent({ multiline }: Settings): void {
    const { args, circumstances } = this;
    if (args.values.has("indent") && !multiline && !args.preset && circumstances.toTerminal) {
      circumstances.warn("--indent alone still minifies; add --pretty or --compact");
    }
  }
}

/** A file is not rewritten as a part of itself, nor compared with one. */
function refuseExtracts({ action }: Arguments, program: Program): void {
  const option = action !== "print" && program.optionThatChanges(Change.Extract);
  if (!option) return;
  const flag = option === "surroundingText" ? "extract" : option.replace(/[A-Z]/g, "-$&");
  throw new UsageError(`--${action} cannot be used with --${flag.toLowerCase()}`);
}
