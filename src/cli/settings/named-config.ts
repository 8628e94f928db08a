// `--config` names a configuration of this command or of Prettier.
import fs from "node:fs";
import path from "node:path";
import { OPTIONS } from "../../settings/schema.js";
import { isRecord } from "../../settings/validate.js";
import { type Arguments, valueOf } from "../arguments/parse.js";
import { UsageError } from "../failures.js";
import { type Config, CONFIG_NAME, NO_CONFIG, readConfig } from "./config.js";
import { loadNamedPrettierConfig, type PrettierConfig } from "./prettier-config.js";
import { isCode, PRETTIER_CONFIG_NAMES, readPrettierData } from "./prettier-files.js";
import { isPrettierOption } from "./prettier-options.js";

/** The configurations that flags put in place of the nearest ones. */
export interface NamedConfig {
  readonly own?: Config;
  readonly prettier?: PrettierConfig;
}

const OWN_KEYS = ["preset", "options", "exclude", "gitignore", "editorconfig"];

export async function loadNamedConfig(args: Arguments): Promise<NamedConfig> {
  const file = valueOf(args, "config");
  if (file === undefined) return args.values.has("no-config") ? { own: NO_CONFIG } : {};
  if (!isForPrettier(file, args.preset === "prettier")) return { own: readConfig(file) };
  if (args.preset && args.preset !== "prettier") {
    throw new UsageError(`--${args.preset} cannot be used with a configuration of Prettier`);
  }
  return { prettier: await loadNamedPrettierConfig(file) };
}

/**
 * Goes by the file's name, or else by its keys. Both programs have `tabWidth` and `overrides`.
 *
 * @param asPrettier Whether `--prettier` is given, which settles whose `tabWidth` it is.
 */
function isForPrettier(file: string, asPrettier: boolean): boolean {
  const name = path.basename(file);
  if (isCode(name) || PRETTIER_CONFIG_NAMES.includes(name)) return true;
  // A pipe can be read only once.
  if (name === CONFIG_NAME || !fs.statSync(file, { throwIfNoEntry: false })?.isFile()) return false;
  const options = optionsIn(file);
  if (options.some(isOnlyOwn)) return false;
  if (asPrettier && options.some(([option]) => isPrettierOption(option))) return true;
  return (
    options.some(isOnlyPrettiers) || /prettier|\.(ya?ml|toml)$/i.test(path.relative(".", file))
  );
}

/** The keys and values at the top of a configuration and in its overrides. */
function optionsIn(file: string): [string, unknown][] {
  const entriesOf = (value: unknown): [string, unknown][] =>
    isRecord(value) ? Object.entries(value) : [];
  try {
    const contents = readPrettierData(file);
    const overrides = [isRecord(contents) ? contents.overrides : []].flat().filter(isRecord);
    const inOverrides = overrides.flatMap(({ options, ...rest }) => [options, rest]);
    return [contents, ...inOverrides].flatMap(entriesOf);
  } catch (error) {
    if (error instanceof UsageError) return []; // it is reported when the file is read in earnest
    throw error;
  }
}

function isOnlyOwn([name, value]: [string, unknown]): boolean {
  if (name === "trailingComma") return typeof value === "boolean";
  return !isPrettierOption(name) && (Object.hasOwn(OPTIONS, name) || OWN_KEYS.includes(name));
}

function isOnlyPrettiers([name, value]: [string, unknown]): boolean {
  if (name === "trailingComma") return typeof value === "string";
  return name === "excludeFiles" || (isPrettierOption(name) && !Object.hasOwn(OPTIONS, name));
}
