// The files that Prettier takes a configuration from, and how each kind is read.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import type { Package } from "resolve.exports";
import { JSONError } from "../../api/errors.js";
import { ownProperty } from "../../base/look-up.js";
import { parse } from "../../formatter/parse.js";
import { library } from "../libraries.js";
import { parseSettings, readSettingsFile } from "./config.js";

/** In the order in which Prettier looks for them. */
export const PRETTIER_CONFIG_NAMES: readonly string[] = [
  "package.json",
  "package.yaml",
  ".prettierrc",
  ...["json", "yml", "yaml", "json5"].map((type) => `.prettierrc.${type}`),
  ...["js", "ts", "mjs", "mts", "cjs", "cts"].flatMap((type) => [
    `.prettierrc.${type}`,
    `prettier.config.${type}`,
  ]),
  ".prettierrc.toml",
];

export function isCode(file: string): boolean {
  return /\.[cm]?[jt]s$/.test(file);
}

export function isManifest(file: string): boolean {
  return /^package\.(json|yaml)$/.test(path.basename(file));
}

/** What a file that is not code holds for Prettier: options, the name of a shared configuration, or nothing. */
export function readPrettierData(file: string): unknown {
  return readSettingsFile(file, (bytes) => {
    const text = bytes.toString().replace(/^\ufeff/, "");
    if (isManifest(file)) return prettierMember(file, text);
    try {
      return parseData(file, text);
    } catch (error) {
      throw error instanceof JSONError ? error : new Error(withoutExcerpt(error as Error));
    }
  });
}

/** The parsers of YAML and TOML add lines of the file to a message. Only YAML's names the line. */
function withoutExcerpt({ message, line }: Error & { line?: number }): string {
  return message.replace(/:?\n[^]*/, line === undefined ? "" : ` at line ${line}`);
}

/** As for Prettier, a manifest that cannot be read has no configuration. */
function prettierMember(file: string, text: string): unknown {
  try {
    return /prettier["']?\s*:/.test(text) && ownProperty(parseData(file, text), "prettier");
  } catch {
    return undefined;
  }
}

function parseData(file: string, text: string): unknown {
  if (file.endsWith(".toml")) return library("smol-toml").parse(text);
  if (file.endsWith(".json5")) return parse(text, { syntax: "repair" });
  try {
    return JSON.parse(text);
  } catch {
    return file.endsWith(".json") ? parseSettings(text) : library("yaml").parse(text);
  }
}

/** The file of the shared configuration that `referrer` names, if it is there. Nothing is run. */
export function findShared(name: string, referrer: string): string | undefined {
  const { resolve } = createRequire(referrer);
  try {
    const file = resolve(name);
    return path.isAbsolute(file) ? file : undefined; // not one of Node's own modules
  } catch {
    return findImported(name, resolve.paths(name) ?? []);
  }
}

/** The file that a package in one of `folders` exports to `import`, which `require` does not see. */
function findImported(name: string, folders: readonly string[]): string | undefined {
  const [, packageName, subpath] = /^((?:@[^/]+\/)?[^/]*)(.*)$/s.exec(name) as string[];
  const manifest = folders
    .map((folder) => path.join(folder, packageName, "package.json"))
    .find((file) => fs.existsSync(file));
  if (manifest === undefined) return undefined;
  try {
    const contents = JSON.parse(fs.readFileSync(manifest, "utf8")) as Package;
    const [file] = library("resolve.exports").exports(contents, `.${subpath}`) ?? [];
    return file && fs.realpathSync(path.join(path.dirname(manifest), file));
  } catch {
    return undefined;
  }
}
