import type { ParseOptions } from "../api/parse-options.js";
import { encodingNamed } from "../decode/named-encoding.js";
import { PARSE_OPTIONS, settingsForValues, type ValueSettings } from "../settings/for-values.js";
import { optionsFor } from "../settings/schema.js";
import { ofType, validate } from "../settings/validate.js";

/** The reading options and limits of `parse`, and how values are handed out. */
export interface PartialOptions extends Pick<
  ParseOptions,
  | "encoding"
  | "syntax"
  | "guesses"
  | "documents"
  | "invalidLines"
  | "duplicateKeys"
  | "commentSyntax"
  | "onRepair"
  | "maxDepth"
  | "maxBuffer"
  | "bigint"
> {
  /**
   * Never changes a value that has been handed out: the containers on the changed path are new, and
   * all others are shared. By default the value is changed in place, which is faster.
   */
  snapshots?: boolean;
}

export interface PartialSettings extends ValueSettings {
  readonly snapshots: boolean;
}

/** Throws a `TypeError` that names a bad option. */
export function partialSettings(options: PartialOptions): PartialSettings {
  const schema = { ...PARSE_OPTIONS, snapshots: ofType("boolean") };
  const { snapshots = false, ...others } = validate(options, schema);
  encodingNamed(others.encoding); // throws if there is no such encoding
  for (const [name, value] of Object.entries(optionsFor(others, "values"))) {
    if (value === undefined || value === false) continue;
    throw new TypeError(`Option "${name}" does not apply to partial values; parseStream takes it`);
  }
  return { ...settingsForValues(others), snapshots };
}
