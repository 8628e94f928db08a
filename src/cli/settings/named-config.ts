// `--config` names a configuration of this command or of Prettier.
import fs from "node:fs";
import path from "node:path";
import { OPTIONS } from "../../settings/schema.js";
import { isRecord } from "../../settings/validate.js";
import { type Arguments, type PresetName, valueOf } from "../arguments/parse.js";
import { UsageError } from "../failures.js";
import { type Config, CONFIG_NAME, NO_CONFIG, parseSettings, readConfig } from "./config.js";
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
  if (!isForPrettier(file, args.preset)) return { own: readConfig(file) };
  if (args.preset && args.preset !== "prettier") {
    throw new UsageError(`--${args.preset} cannot be used with a configuration of Prettier`);
  }
  return { prettier: await loadNamedPrettierConfig(file) };
}

/**
 * Goes by the file's name, or else by its keys. Both programs have `tabWidth` and `overrides`.
 *
 * @param preset That of the flags. It settles whose a file is that could be either's.
 */
function isForPrettier(file: string, preset: PresetName | undefined): boolean {
  if (file === "/dev/null") return preset === "prettier";
  const name = path.basename(file);
  if (isCode(name) || PRETTIER_CONFIG_NAMES.includes(name)) return true;
  // A pipe can be read only once.
  if (name === CONFIG_NAME || !fs.statSync(file, { throwIfNoEntry: false })?.isFile()) return false;
  const options = optionsIn(file);
  if (options.some(isOnlyOwn)) return false;
  if (preset === "prettier" || options.some(isOnlyPrettiers)) return true;
  return preset === undefined && /prettier|\.(ya?ml|toml)$/i.test(name);
}

/** JSON with comments is tried first, since YAML would take a comment for part of a key. */
function readEither(file: string): unknown {
  try {
    return parseSettings(fs.readFileSync(file));
  } catch {
    return readPrettierData(file);
  }
}

/** The keys and values at the top of a configuration and in its overrides. */
function optionsIn(file: string): [string, unknown][] {
  const entriesOf = (value: unknown): [string, unknown][] =>
    isRecord(value) ? Object.entries(value) : [];
  try {
    const contents = readEither(file);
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
