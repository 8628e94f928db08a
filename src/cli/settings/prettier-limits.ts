// What happens where a project asks Prettier for something that this command cannot do.
import path from "node:path";
import type { Arguments } from "../arguments/parse.js";
import { UsageError } from "../failures.js";
import type { Source } from "../files/source.js";
import { CONFIG_NAME } from "./config.js";
import type { Unread } from "./prettier-config.js";
import { protectingOption, quotingOption, unsupportedOption } from "./prettier-options.js";
import type { FileContext } from "./project.js";

/** Refuses where the output is the file's new text, and warns where it is only shown. */
export class PrettierLimits {
  private isMixed: boolean | undefined;

  /**
   * @param warn Says something once, however often it is called.
   * @param hasSeveralConfigs Whether the run's files do not all have the same configuration.
   */
  constructor(
    private readonly args: Arguments,
    private readonly warn: (message: string) => void,
    private readonly hasSeveralConfigs: () => boolean,
  ) {}

  /**
   * Returns whether the file is to stay as it is.
   *
   * @param inPlace Whether the output replaces the file, or is compared with it.
   */
  apply(name: string, context: FileContext, source: Source, inPlace: boolean): boolean {
    const { style, parser, unread } = context;
    if (parser === undefined || this.args.action === "validate") return false;
    if (unread) this.refuseOrWarn(this.describe(unread), inPlace || unread.isBroken === true);

    const protector = protectingOption(style, parser, source);
    if (protector) {
      if (!inPlace) this.warn(`${name}: by Prettier's ${protector}, --write leaves it as it is`);
      return inPlace;
    }
    const unsupported = unsupportedOption(style, parser, source, name);
    if (unsupported) {
      const advice = `leave the file out, with --exclude or "exclude" in ${CONFIG_NAME}`;
      this.refuseOrWarn(
        `${name}: Prettier's ${unsupported} cannot be followed; ${advice}`,
        inPlace,
      );
    }
    const quoting = quotingOption(style, parser, source);
    if (quoting) this.warn(`Prettier's ${quoting} is not followed: quotes stay as written`);
    return false;
  }

  /** Says why the layout is unknown, and what to do. */
  describe({ reason, code, isBroken }: Unread): string {
    const own = `set the layout in ${CONFIG_NAME}, as in {"indent": 2, "width": 80}`;
    if (isBroken) return `${reason}; correct it, or ${own}`;
    this.isMixed ??= this.hasSeveralConfigs();
    const flag = `--config ${code === undefined ? "FILE" : path.relative(".", code)}`;
    const naming = this.isMixed
      ? `format its files in a run of their own with ${flag} (the other files have another configuration, which that flag would replace)`
      : `add ${flag}`;
    return code === undefined
      ? `${reason}; install it, ${naming}, or ${own}`
      : `${reason}, and code is never run unless you name it; ${naming}, or ${own}`;
  }

  private refuseOrWarn(message: string, inPlace: boolean): void {
    if (inPlace) throw new UsageError(message);
    this.warn(message);
  }
}
