// Finds Prettier's configuration for a file, and what it says of that file.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { isRecord } from "../../settings/validate.js";
import { UsageError } from "../failures.js";
import {
  absolutePath,
  byFolder,
  isFileIn,
  mayHaveSettings,
  relativePath,
} from "../files/folders.js";
import { type Parser, parserFor } from "../files/kinds.js";
import { library } from "../libraries.js";
import { Memo } from "../memo.js";
import { describeError } from "../report/messages.js";
import {
  findShared,
  isCode,
  isManifest,
  PRETTIER_CONFIG_NAMES,
  readPrettierData,
} from "./prettier-files.js";
import { isJSONParser, type PrettierStyle, styleOf } from "./prettier-options.js";

export interface PrettierConfig {
  /** Where the globs of its overrides start. */
  readonly folder: string;
  readonly style: PrettierStyle;
  readonly overrides: readonly Override[];
  /** Set if its options are unknown. */
  readonly unread?: Unread;
  /** The real path of the code that `--config` names, if that gave the options. */
  readonly code?: string;
}

/** Why a configuration was not read. */
export interface Unread {
  readonly reason: string;
  /** The file of code that has the options, if it was found. */
  readonly code?: string;
  /** Whether it has an error. */
  readonly isBroken?: boolean;
}

interface Override {
  readonly style: PrettierStyle;
  readonly isMatch: (file: string) => boolean;
  /** Set if it has a bad option. That concerns only the files that it matches. */
  readonly unread?: Unread;
}

/** The configuration in a folder or the closest folder above it. No code is run for it. */
export const nearestPrettierConfig = byFolder<PrettierConfig | undefined>((folder, above) => {
  for (const name of mayHaveSettings(folder) ? PRETTIER_CONFIG_NAMES : []) {
    const config = isFileIn(folder, name) ? readUnlessBroken(path.join(folder, name)) : undefined;
    if (config) return config;
  }
  return above();
});

/** The configuration that `--config` names. It is run if it is code. */
export async function loadNamedPrettierConfig(name: string): Promise<PrettierConfig> {
  const file = absolutePath(name);
  if (isCode(file)) {
    return { ...(await configOfCode(await runCode(name), file)), code: fs.realpathSync(file) };
  }
  const config = readWithoutRunning(file);
  if (!config) throw new UsageError(`${name}: it has no "prettier" key`);
  return config;
}

/** Code that was named could have loaded a shared configuration itself, so one that it names is run too. */
async function configOfCode(exported: unknown, file: string): Promise<PrettierConfig> {
  const folder = folderUsing(file);
  const shared = typeof exported === "string" ? findShared(exported, file) : undefined;
  return shared !== undefined && isCode(shared)
    ? compileConfig(await runCode(shared), shared, folder)
    : configOf(exported, file, folder);
}

/** What the code prints goes to standard error, or it would become part of the output. */
async function runCode(file: string): Promise<unknown> {
  const write = process.stdout.write.bind(process.stdout);
  process.stdout.write = process.stderr.write.bind(process.stderr);
  try {
    const url = pathToFileURL(fs.realpathSync(file)).href;
    const exported = await ((await import(url)) as { default?: unknown }).default;
    if (exported === undefined) throw new Error("it has no default export");
    return exported;
  } catch (error) {
    throw new UsageError(describeError(file, error));
  } finally {
    process.stdout.write = write;
  }
}

const rebased = /* @__PURE__ */ new Memo<PrettierConfig>();

/** The named configuration for a folder. If the folder's own shares it, the overrides start from that one. */
export function namedConfigIn(folder: string, named: PrettierConfig): PrettierConfig {
  if (named.code === undefined) return named;
  const nearest = nearestPrettierConfig(folder);
  if (nearest?.unread?.code !== named.code) return named;
  return rebased.get([named, nearest], () => ({ ...named, folder: nearest.folder }));
}

/** The overrides of a shared configuration start from the project that uses it. */
function folderUsing(code: string): string {
  const nearest = nearestPrettierConfig(process.cwd());
  return nearest?.unread?.code === fs.realpathSync(code) ? nearest.folder : path.dirname(code);
}

function readUnlessBroken(file: string): PrettierConfig | undefined {
  try {
    return readWithoutRunning(file);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    return unreadConfig(path.dirname(file), { reason: error.message, isBroken: true });
  }
}

function readWithoutRunning(file: string): PrettierConfig | undefined {
  const folder = path.dirname(file);
  if (isCode(file)) return unreadConfig(folder, { reason: `${shown(file)} is code`, code: file });
  const contents = readPrettierData(shown(file));
  return !contents && isManifest(file) ? undefined : configOf(contents || {}, file, folder);
}

/** @param contents Options, or the name of a shared configuration. */
function configOf(contents: unknown, file: string, folder: string): PrettierConfig {
  if (typeof contents !== "string") return compileConfig(contents, file, folder);
  const shared = findShared(contents, file);
  if (shared !== undefined && !isCode(shared)) {
    return compileConfig(readPrettierData(shown(shared)), shared, folder);
  }
  const problem = shared === undefined ? "cannot be found" : "is code";
  const reason = `${shown(file)} names "${contents}", which ${problem}`;
  return unreadConfig(folder, { reason, code: shared });
}

function unreadConfig(folder: string, unread: Unread): PrettierConfig {
  return { folder, style: {}, overrides: [], unread };
}

function compileConfig(contents: unknown, file: string, folder: string): PrettierConfig {
  try {
    if (!isRecord(contents)) throw new TypeError("A configuration must be an object");
    const overrides = [contents.overrides ?? []].flat().filter(isRecord);
    return {
      folder,
      style: styleOf(contents),
      overrides: overrides.map((each) => compileOverride(each, file)),
    };
  } catch (error) {
    throw new UsageError(describeError(shown(file), error));
  }
}

function compileOverride(
  { files, excludeFiles, options }: Record<string, unknown>,
  configFile: string,
): Override {
  const ignore = [excludeFiles ?? []].flat().map(String);
  // A glob without a slash is matched against the file's own name.
  const matchers = [files ?? []]
    .flat()
    .map(String)
    .map((glob) =>
      library("picomatch")(glob, { dot: true, ignore, basename: !glob.includes("/") }),
    );
  const isMatch = (file: string): boolean => matchers.some((matches) => matches(file));
  try {
    return { style: styleOf(options), isMatch };
  } catch (error) {
    const reason = describeError(shown(configFile), error);
    return { style: {}, isMatch, unread: { reason, isBroken: true } };
  }
}

function shown(file: string): string {
  return path.relative(".", file);
}

const NO_STYLE: PrettierStyle = {};
const styles = /* @__PURE__ */ new Memo<PrettierStyle>();

/** What a configuration says of a file. Files that are alike get the same object. */
export function prettierStyle(config: PrettierConfig | undefined, absolute: string): PrettierStyle {
  if (!config?.overrides.length) return config?.style ?? NO_STYLE;
  const file = relativePath(config.folder, absolute);
  const overrides = config.overrides.filter(({ isMatch }) => isMatch(file));
  return styles.get([config, ...overrides], () =>
    overrides.reduce((all, { style }) => ({ ...all, ...style }), config.style),
  );
}

/** Why a configuration leaves the layout of a file unknown, if it does. */
export function unreadFor(config: PrettierConfig, absolute: string): Unread | undefined {
  const broken = config.overrides.find(
    ({ unread, isMatch }) => unread && isMatch(relativePath(config.folder, absolute)),
  );
  return (broken ?? config).unread;
}

/** The parser of JSON that Prettier takes for a file, if it takes one. */
export function prettierParser({ parser }: PrettierStyle, absolute: string): Parser | undefined {
  if (parser === undefined) return parserFor(absolute.slice(absolute.lastIndexOf(path.sep) + 1));
  return isJSONParser(parser) ? parser : undefined;
}
