import type { Options } from "../../api/options.js";
import { nearest } from "../../settings/validate.js";
import { choice, type Flag, FLAGS, UsageError } from "./flags.js";

export const PRESET_NAMES = ["mini", "pretty", "compact", "wide"] as const;
const ACTIONS = ["write", "check", "validate"] as const;
const COLOR_MODES = ["always", "never", "auto", "html"] as const;

export type PresetName = (typeof PRESET_NAMES)[number];

/** What the command line asks for. */
export interface Arguments {
  readonly inputs: readonly string[];
  readonly action: (typeof ACTIONS)[number] | "print";
  readonly preset: PresetName | undefined;
  /** The formatter's options that flags have set. */
  readonly options: Options;
  readonly color: (typeof COLOR_MODES)[number] | undefined;
  /** The values given to each flag, by its name. A flag that takes none has `""`. */
  readonly values: ReadonlyMap<string, readonly string[]>;
}

/** The last value of a flag. */
export function valueOf({ values }: Pick<Arguments, "values">, name: string): string | undefined {
  return values.get(name)?.at(-1);
}

export function parseArguments(words: readonly string[]): Arguments {
  const { inputs, flags } = tokenize(words);
  const values = new Map<string, string[]>();
  let options: Options = {};
  let preset: PresetName | undefined;
  let color: Arguments["color"];
  for (const [{ name, sets, parse }, value] of flags) {
    values.set(name, [...(values.get(name) ?? []), value]);
    options = merge(options, parse?.(value, `--${name}`) ?? sets ?? {});
    preset =
      name === "prettify" ? "pretty" : (PRESET_NAMES.find((known) => known === name) ?? preset);
    if (name === "color") color = choice(value, "--color", ...COLOR_MODES);
    if (name === "no-color") color = "never";
  }
  const action = ACTIONS.find((name) => values.has(name)) ?? "print";
  const parsed: Arguments = { inputs, action, preset, options, color, values };
  checkCombination(parsed);
  return parsed;
}

/** Lays `over` over `under`, marker by marker in `commentSyntax`. */
export function merge(under: Options, over: Options): Options {
  const merged = { ...under, ...over };
  if (under.commentSyntax) merged.commentSyntax = { ...under.commentSyntax, ...over.commentSyntax };
  return merged;
}

/** `util.parseArgs` has no short flags of several letters, optional values or values like `--`. */
function tokenize(words: readonly string[]): { inputs: string[]; flags: [Flag, string][] } {
  const inputs: string[] = [];
  const flags: [Flag, string][] = [];
  const rest = [...words];
  for (let word; (word = rest.shift()) !== undefined;) {
    if (word === "--") return { inputs: inputs.concat(rest), flags };
    if (word === "-" || !word.startsWith("-")) inputs.push(word);
    else flags.push(readFlag(word, rest));
  }
  return { inputs, flags };
}

function readFlag(word: string, rest: string[]): [Flag, string] {
  const [spelling, attached] = word.split(/=(.*)/s) as [string, string | undefined];
  const flag = findFlag(spelling);
  if (flag.value === undefined) {
    if (attached !== undefined) throw new UsageError(`${spelling} takes no value`);
    return [flag, ""];
  }
  const valueLeftOut = flag.name === "color" && !COLOR_MODES.some((mode) => mode === rest[0]);
  const value = attached ?? (valueLeftOut ? "always" : rest.shift());
  if (value === undefined) throw new UsageError(`${spelling} needs a value: ${flag.value}`);
  return [flag, value];
}

function findFlag(spelling: string): Flag {
  const long = spelling.replaceAll("_", "-");
  const flag = FLAGS.find(
    ({ name, short }) => long === `--${name}` || (short && long === `-${short}`),
  );
  if (flag) return flag;
  const suggestion = nearest(
    long,
    FLAGS.map(({ name }) => `--${name}`),
  );
  throw new UsageError(`Unknown option ${spelling}; did you mean ${suggestion}?`);
}

function checkCombination({ action, inputs, values }: Arguments): void {
  const refuse = (first: string, ...others: string[]): void => {
    const other = values.has(first) && others.find((name) => name !== first && values.has(name));
    if (other) throw new UsageError(`--${first} cannot be used with --${other}`);
  };
  const require = (first: string, needed: string): void => {
    if (values.has(first) && !values.has(needed)) {
      throw new UsageError(`--${first} needs --${needed}`);
    }
  };
  refuse(action, ...ACTIONS, "output", "template");
  refuse("config", "no-config");
  require("var", "map");
  require("time-zone", "template");
  require("apply-to-all-profiles", "vscode-settings");
  if (action === "write" && (inputs.length === 0 || inputs.includes("-"))) {
    throw new UsageError("--write needs files or folders, not standard input");
  }
}
