import type { ParseOptions } from "../api/parse-options.js";
import { encodingNamed } from "../decode/named-encoding.js";
import { PARSE_OPTIONS, settingsForValues, type ValueSettings } from "../settings/for-values.js";
import { type DECLARATIONS, optionsFor } from "../settings/schema.js";
import { ofType, validate } from "../settings/validate.js";

type Declared = typeof DECLARATIONS;

/** The options that choose or reorder values. */
type ValueOption = {
  [Name in keyof Declared]: Declared[Name]["role"] extends "values" ? Name : never;
}[keyof Declared];

/** The options of `parse`, but for those that choose or reorder values, and how values are handed out. */
export interface PartialOptions extends Omit<ParseOptions, ValueOption> {
  /** Strict JSON (the default); JSON with comments and trailing commas; or broken JSON, to be repaired. */
  syntax?: Exclude<ParseOptions["syntax"], "loose" | undefined>;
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
