import type { Options } from "../../api/options.js";
import { nearest } from "../../settings/validate.js";
import { UsageError } from "../failures.js";
import { choice, COLOR_MODES, type Flag, FLAGS } from "./flags.js";

export const PRESET_NAMES = [
  "mini",
  "pretty",
  "compact",
  "table",
  "wide",
  "prettier",
  "canonical",
] as const;
const ACTIONS = ["write", "check", "validate"] as const;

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
  const selected = values.get("select") ?? [];
  if (selected.length > 1) options = { ...options, select: selected };
  const action = values.has("diff")
    ? "check"
    : (ACTIONS.find((name) => values.has(name)) ?? "print");
  const parsed: Arguments = { inputs, action, preset, options, color, values };
  checkCombination(parsed);
  return parsed;
}

/** Both sets of options, where `over` wins. In `commentSyntax` it wins marker by marker. */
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
    else if (isCluster(word)) rest.unshift(...splitCluster(word));
    else flags.push(readFlag(word, rest));
  }
  return { inputs, flags };
}

/** Whether short flags are run together, as in `-pw` and `-i4`. One of json-fmt's, such as `-io`, wins. */
function isCluster(word: string): boolean {
  const isFlag = FLAGS.some(({ short }) => word === `-${short}`);
  return !isFlag && word.length > 2 && /^-[pwS]*(i(\d+|tab)?|o)?$/.test(word);
}

function splitCluster(word: string): string[] {
  return Array.from(word.matchAll(/[pwSio]|\d+|tab/g), ([piece]) =>
    /^[pwSio]$/.test(piece) ? `-${piece}` : piece,
  );
}

function readFlag(word: string, rest: string[]): [Flag, string] {
  const [spelling, attached] = word.split(/=(.*)/s) as [string, string | undefined];
  const flag = findFlag(spelling);
  if (flag.value === undefined) {
    if (attached !== undefined) throw new UsageError(`${spelling} takes no value`);
    return [flag, ""];
  }
  const value = attached ?? (flag.choices?.includes(rest[0]) === false ? flag.alone : rest.shift());
  if (value === undefined) throw new UsageError(`${spelling} needs a value: ${flag.value}`);
  return [flag, value];
}

function findFlag(spelling: string): Flag {
  const long = spelling.replaceAll("_", "-");
  const flag = FLAGS.find(
    ({ name, short }) => long === `--${name}` || (short && long === `-${short}`),
  );
  if (flag) return flag;
  const near = nearest(
    long.replace(/^-+/, ""),
    FLAGS.map(({ name }) => name),
  );
  throw new UsageError(`Unknown option ${spelling}${near ? `; did you mean --${near}?` : ""}`);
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
  refuse(action, ...ACTIONS, "output", "template", "raw");
  refuse("diff", "write", "validate", "output", "template", "raw");
  refuse("canonical", ...PRESET_NAMES, "prettify", "template", "raw");
  refuse("validate", "limit");
  refuse("raw", "template");
  refuse("preview", "raw", "template");
  refuse("config", "no-config");
  require("var", "map");
  require("time-zone", "template");
  require("apply-to-all-profiles", "vscode-settings");
  require("handled-first", "vscode-settings");
  if (values.has("stdin-filepath") && inputs.some((input) => input !== "-")) {
    throw new UsageError("--stdin-filepath is for standard input, and takes no files");
  }
  if (action === "write" && (inputs.length === 0 || inputs.includes("-"))) {
    throw new UsageError("--write needs files or folders, not standard input");
  }
}
