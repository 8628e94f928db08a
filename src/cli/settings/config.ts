import fs from "node:fs";
import path from "node:path";
import { JSONError } from "../../api/errors.js";
import type { Options } from "../../api/options.js";
import { parse } from "../../formatter/parse.js";
import { compile } from "../../pipeline/all-parts.js";
import { OPTIONS } from "../../settings/schema.js";
import { type Check, RECORD, validate } from "../../settings/validate.js";
import { UsageError } from "../arguments/flags.js";
import { PRESET_NAMES, type PresetName } from "../arguments/parse.js";
import { describeError } from "../report/messages.js";

export const CONFIG_NAME = ".json-reflow.json";

/** What a configuration file says. */
export interface Config {
  readonly preset: PresetName | undefined;
  readonly options: Options;
}

export const NO_CONFIG: Config = { preset: undefined, options: {} };

/** The file as it is written. Options may stand at the top, or under `options`. */
interface ConfigFile extends Options {
  $schema?: unknown;
  preset?: string;
  options?: Options;
}

const PRESET: Check = {
  expected: '"MINI", "PRETTY", "COMPACT" or "WIDE"',
  accepts: (value) => presetNamed(value) !== undefined,
};

const nearestByFolder = new Map<string, Config>();

/** The configuration in `folder` or the closest folder above it. */
export function nearestConfig(folder: string): Config {
  let config = nearestByFolder.get(folder);
  if (!config) {
    const file = path.join(folder, CONFIG_NAME);
    const parent = path.dirname(folder);
    config = fs.existsSync(file)
      ? readConfig(file)
      : parent === folder
        ? NO_CONFIG
        : nearestConfig(parent);
    nearestByFolder.set(folder, config);
  }
  return config;
}

export function readConfig(file: string): Config {
  return readSettingsFile(file, (contents) => {
    const schema = { ...OPTIONS, $schema: OPTIONS.select, preset: PRESET, options: RECORD };
    const {
      $schema: _,
      preset,
      options: nested = {},
      ...top
    } = validate(contents as ConfigFile, schema);
    const options = { ...top, ...validate(nested, OPTIONS) };
    compile(options);
    return { preset: presetNamed(preset), options };
  });
}

/** Reads a JSONC file that directs the command. Whatever is wrong with it is bad usage. */
export function readSettingsFile<T>(file: string, interpret: (contents: unknown) => T): T {
  try {
    return interpret(parse(fs.readFileSync(file), { syntax: "jsonc" }));
  } catch (error) {
    // The advice of a syntax error is about flags, which do not apply to this file.
    if (error instanceof JSONError) error.message = error.message.replace(/;.*(?= \(line)/, "");
    throw new UsageError(describeError(file, error));
  }
}

function presetNamed(name: unknown): PresetName | undefined {
  return PRESET_NAMES.find((preset) => typeof name === "string" && preset === name.toLowerCase());
}
