import type { Options } from "./options.js";

/** The options of what returns values. The layout options among them are ignored. */
export interface ParseOptions extends Options {
  /** An integer outside the safe range is a `BigInt`, and so is not rounded. Default `false`. */
  bigint?: boolean;
}
