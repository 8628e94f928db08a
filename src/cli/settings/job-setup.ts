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
import type { JobSetup } from "../output/job.js";
import { wantsColor } from "../standard-streams.js";
import { chooseOptions, type InputTraits, mustBeJSON5 } from "./choose.js";
import type { Extras } from "./extras.js";
import type { FileContext } from "./project.js";

/** What is the same for all inputs of a run. */
export interface RunEnvironment {
  readonly toStdout: boolean;
  readonly toTerminal: boolean;
  /** Whether the output of several inputs is written one after the other. */
  readonly sharesOutput: boolean;
  /** Whether the input is large enough to be worth compiling the kernel. */
  readonly wasm: boolean;
  readonly onRepair: (repair: Repair) => void;
  readonly warn: (message: string) => void;
}

/** Makes the setup for each input. Inputs that are alike share one, so options are compiled once. */
export class SetupCache {
  private readonly cache = new Memo<JobSetup>();

  constructor(
    private readonly args: Arguments,
    private readonly extras: Extras,
    private readonly environment: RunEnvironment,
  ) {}

  for(context: FileContext, traits: InputTraits): JobSetup {
    const { inPlace, replaces, conventions: own, indent, hasComments } = traits;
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
      return this.cache.get(keys, () => this.make(context, traits));
    } catch (error) {
      throw error instanceof TypeError ? new UsageError(error.message) : error;
    }
  }

  private make(context: FileContext, traits: InputTraits): JobSetup {
    const { args, extras, environment } = this;
    const { wasm, onRepair } = environment;
    const isTemplate = args.values.has("template");
    const chosen = chooseOptions(args, context, traits, extras.rules);
    const screen = this.terminalToFill();
    const options = {
      wasm,
      ...chosen,
      ...(screen && { preview: screen.rows }),
      ...(screen && chosen.width && !args.options.width ? { width: screen.columns } : {}),
      ...(isTemplate && { width: 0, comments: "strip" as const }),
      onRepair,
    };
    const color = this.colorFor(options.color, isTemplate);
    const settings: Settings = {
      ...resolveSettings(checkOptions(this.withEscapedLayout(options, color))),
      color,
      allowsEmpty: context.parser !== undefined && context.kind !== UNKNOWN,
      onlyJSON5: options.syntax === "loose" && mustBeJSON5(args, context, traits),
      terminalColumns: screen?.columns ?? Infinity,
      mapping: extras.mapping,
    };
    this.warnIfIndentUnused(settings);

    const wanted = valueOf(args, "output-encoding");
    if (settings.canonical && wanted !== undefined && normalizeLabel(wanted) !== "utf-8") {
      throw new UsageError(`Canonical JSON is UTF-8, not ${wanted}`);
    }
    const keepsOwn = wanted === undefined && traits.inPlace && !settings.canonical;
    const own = keepsOwn ? traits.conventions : undefined;
    const encoding = new OutputEncoding(own?.encoding ?? wanted ?? "utf-8", own?.bom);
    const program = assemble(settings, {
      presenter: extras.presenter?.(settings),
      escaper: encoding.escaper(own !== undefined),
      // It has no final newline, and `1` and `2` must not become `12`.
      endsEachDocument: settings.canonical && environment.sharesOutput && !settings.slurp,
    });
    if (traits.inPlace) refuseExtracts(args, program);
    const checks = traits.replaces
      ? compileChecks(program, { encoding: encoding.name })
      : undefined;
    return { program, encoding, checks };
  }

  /** `--preview` alone fills the terminal, but for the line of the next prompt. */
  private terminalToFill(): { rows: number; columns: number } | undefined {
    if (!this.environment.toTerminal || valueOf(this.args, "preview") !== AUTO_LINES) {
      return undefined;
    }
    const { rows, columns } = process.stdout;
    return rows > 1 && columns > 0 ? { rows: rows - 1, columns } : undefined;
  }

  private colorFor(
    configured: Settings["color"] | undefined,
    isTemplate: boolean,
  ): Settings["color"] {
    const { action, color } = this.args;
    const { toStdout, toTerminal } = this.environment;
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

  /** Escapes `indent` and `newline` for a terminal or page, since a configuration may not be the user's own. */
  private withEscapedLayout(options: Options, color: Settings["color"]): Options {
    if (color !== "html" && !this.environment.toTerminal) return options;
    const escape = <T>(text: T): T | string => {
      if (typeof text !== "string") return text;
      const out = new ByteBuffer();
      const bytes = ByteBuffer.of(text);
      new ColorPainter(color === "html" ? color : "terminal", out).write(bytes, 0, bytes.length);
      return /^[ \t\r\n]*$/.test(text) ? text : out.text();
    };
    const rules = options.rules?.map((rule) => ({ ...rule, indent: escape(rule.indent) }));
    return { ...options, indent: escape(options.indent), newline: escape(options.newline), rules };
  }

  private warnIfIndentUnused({ multiline }: Settings): void {
    const { args, environment } = this;
    if (args.values.has("indent") && !multiline && !args.preset && environment.toTerminal) {
      environment.warn("--indent alone still minifies; add --pretty or --compact");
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
