import { MINI, type Options } from "../api/options.js";
import { checkEncoding } from "../decode/decoder.js";
import { suitsKernel } from "../kernel/fast-forward.js";
import { compilePlan, type Plan } from "../route/plan.js";
import { resolveSettings, type Settings } from "../settings/settings.js";

/** All that follows from a set of options alone. Any number of engines may share one. */
export interface Program {
  readonly settings: Settings;
  readonly plan: Plan | undefined;
  /** Whether comments, blank lines or spacing of the input reach the output. */
  readonly keepsTrivia: boolean;
  /** Whether a comma or colon may be written before the token after it has come. */
  readonly separatesEarly: boolean;
  /** Whether the kernel can print the layout. */
  readonly fastForwards: boolean;
}

/** Options that cannot change, as the presets cannot, are compiled once. */
const compiled = new WeakMap<Options, Program>();

/** Checks and compiles options. Throws a `TypeError` that names a bad one. */
export function compile(options: Options = MINI): Program {
  let program = compiled.get(options);
  if (!program) {
    program = compileSettings(resolveSettings(options));
    if (Object.isFrozen(options) && !options.rules && !options.commentSyntax) {
      compiled.set(options, program);
    }
  }
  return program;
}

export function compileSettings(settings: Settings): Program {
  if (settings.encoding !== undefined) checkEncoding(settings.encoding);
  const plan = compilePlan(settings);
  const keepsComments = settings.syntax !== "json" && settings.comments === "keep";
  const keepsTrivia = keepsComments || settings.blankLines || (plan?.keepsSpacing ?? false);
  const direct = !plan && settings.width === 0;
  return {
    settings,
    plan,
    keepsTrivia,
    separatesEarly: direct && !keepsTrivia && settings.syntax === "json",
    fastForwards: direct && suitsKernel(settings),
  };
}
