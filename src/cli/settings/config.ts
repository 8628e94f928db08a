import fs from "node:fs";
import path from "node:path";
import { JSONError } from "../../api/errors.js";
import type { Options, Rule } from "../../api/options.js";
import { parse } from "../../formatter/parse.js";
import { diagnosisOf } from "../../base/diagnosis.js";
import { compile } from "../../pipeline/all-parts.js";
import { OPTIONS } from "../../settings/schema.js";
import {
  type Check,
  isRecord,
  ofType,
  RECORD,
  type Schema,
  suggest,
  validate,
} from "../../settings/validate.js";
import { AUTO_INDENT, indentNamed, newlineNamed } from "../arguments/flags.js";
import { PRESET_NAMES, type PresetName } from "../arguments/parse.js";
import { UsageError } from "../failures.js";
import { absolutePath, byFolder, isFileIn } from "../files/folders.js";
import { Patterns } from "../files/ignore.js";
import { describeAt, describeError } from "../report/messages.js";
import type { PresetAndOptions, ConfigFile } from "./config-file.js";

export const CONFIG_NAME = ".json-reflow.json";

/** What a configuration says of the layout of some files. */
export interface Layer {
  readonly preset: PresetName | undefined;
  readonly options: Options;
}

/** A configuration file that has been read and checked. */
export interface Config extends Layer {
  readonly exclude?: Patterns;
  readonly gitignore?: boolean;
  readonly editorconfig?: boolean;
  readonly overrides: readonly (Layer & { readonly files: Patterns })[];
}

export const NO_CONFIG: Config = { preset: undefined, options: {}, overrides: [] };

const GLOBS: Check = {
  expected: "a glob or an array of globs",
  accepts: (value) => [value].flat().every((glob) => typeof glob === "string"),
};

const PRESET_AND_OPTIONS: Schema<PresetAndOptions> = {
  ...OPTIONS,
  preset: {
    expected: '"MINI", "PRETTY", "COMPACT", "TABLE", "WIDE", "PRETTIER" or "CANONICAL"',
    accepts: (value) => presetNamed(value) !== undefined,
  },
  options: RECORD,
};

/** What to write for an option that was copied from Prettier's configuration. */
const FOR_PRETTIER_OPTION = new Map([
  ["useTabs", '"indent": "tab"'],
  ["printWidth", '"width"'],
  ["endOfLine", '"newline"'],
  ["bracketSpacing", '"spacedObject"'],
  ["objectWrap", '"keepExpanded"'],
]);

function advise(name: string, known: readonly string[]): string {
  const own = FOR_PRETTIER_OPTION.get(name);
  return own ? `; that is Prettier's name for ${own}` : suggest(name, known);
}

/** The configuration in a folder or the closest folder above it. */
export const nearestConfig = byFolder<Config>((folder, above) =>
  isFileIn(folder, CONFIG_NAME)
    ? readConfig(path.relative(".", path.join(folder, CONFIG_NAME)))
    : (above() ?? NO_CONFIG),
);

export function readConfig(file: string): Config {
  return readSettingsFile(file, (text) => {
    const folder = path.dirname(absolutePath(file));
    const flag = ofType("boolean");
    const {
      $schema: _,
      exclude,
      gitignore,
      editorconfig,
      overrides = [],
      ...layer
    } = validate(
      parseSettings(text) as ConfigFile,
      {
        ...PRESET_AND_OPTIONS,
        ...{ $schema: ofType("string"), exclude: GLOBS, gitignore: flag, editorconfig: flag },
        overrides: { expected: "an array", accepts: Array.isArray },
      },
      "",
      advise,
    );
    return {
      ...toLayer(layer),
      exclude: exclude === undefined ? undefined : Patterns.ofGlobs(folder, exclude),
      gitignore,
      editorconfig,
      overrides: overrides.map((override, index) => {
        const { files, ...rest } = validate(
          override,
          { ...PRESET_AND_OPTIONS, files: GLOBS },
          `overrides[${index}].`,
          advise,
        );
        if (files === undefined) {
          throw new TypeError(`Option "overrides[${index}].files" is missing`);
        }
        return { ...toLayer(rest), files: Patterns.ofGlobs(folder, files) };
      }),
    };
  });
}

function toLayer({ preset, options: nested = {}, ...top }: PresetAndOptions): Layer {
  const options = { ...top, ...validate(nested, OPTIONS, "", advise) };
  compile(options);
  if (options.newline !== undefined) options.newline = newlineNamed(options.newline);
  options.rules &&= options.rules.map(withIndentNamed).map(withoutAutoIndent);
  return { preset: presetNamed(preset), options: withIndentNamed(options) };
}

function withIndentNamed<T extends { indent?: string | number }>(given: T): T {
  return typeof given.indent === "string" ? { ...given, indent: indentNamed(given.indent) } : given;
}

/** A rule that has no indent of its own takes the document's. */
function withoutAutoIndent(rule: Rule): Rule {
  return rule.indent === AUTO_INDENT ? { ...rule, indent: undefined } : rule;
}

/** A rules file is an array of rules, or an object that has one as `rules`. */
export function readRules(file: string): readonly Rule[] {
  return readSettingsFile(file, (text) => {
    const contents = parseSettings(text);
    const rules = (isRecord(contents) && "rules" in contents ? contents.rules : contents) as Rule[];
    return toLayer({ rules }).options.rules ?? [];
  });
}

export function parseSettings(text: Uint8Array | string): unknown {
  return parse(text, { syntax: "jsonc", wasm: false });
}

/** Reads a file that directs the command. Whatever is wrong with it is bad usage. */
export function readSettingsFile<T>(file: string, interpret: (contents: Buffer) => T): T {
  try {
    return interpret(fs.readFileSync(file));
  } catch (error) {
    if (!(error instanceof JSONError)) throw new UsageError(describeError(file, error));
    // The advice of a syntax error is about flags, which do not apply to this file.
    throw new UsageError(describeAt(file, error, { reason: diagnosisOf(error).reason }));
  }
}

function presetNamed(name: unknown): PresetName | undefined {
  return PRESET_NAMES.find((preset) => typeof name === "string" && preset === name.toLowerCase());
}
