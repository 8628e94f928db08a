// What a file's name says about it.
import path from "node:path";
import type { Options } from "../../api/options.js";

const JSONC_NAMES = [
  /\.(jsonc|code-workspace|code-snippets|sublime-(settings|project|keymap))$/,
  /\/[tj]sconfig[^/]*\.json$/,
  /\/(\.vscode|\.devcontainer|\.zed)\/[^/]+\.json$/,
  /\/(code|code - insiders|vscodium|cursor)\/user\/[^/]+\.json$/,
  /\/\.?(devcontainer|devcontainer-feature|eslintrc|babelrc|json-reflow|oxlintrc|markdownlint)\.json$/,
  /\/(api-extractor|babel\.config|deno|language-configuration|tsdoc|tslint|turbo|typedoc)\.json$/,
  /\/\.(babelrc|hintrc|jshintrc|swcrc)$/,
];
const LINES_NAMES = /\.(jsonl|ndjson)$/;

export function isGzip(file: string): boolean {
  return /\.gz$/i.test(file);
}

/** Whether a search of a folder takes this file. */
export function isJSONFile(file: string): boolean {
  const name = normalize(file);
  return /\.(json|geojson|webmanifest)$/.test(name) || LINES_NAMES.test(name) || isJSONC(name);
}

/** The syntax and kind of documents that the name calls for, if any. */
export function optionsForName(file: string): Options {
  const name = normalize(file).replace(/\.gz$/, "");
  if (LINES_NAMES.test(name)) return { documents: "lines" };
  // An `.eslintrc` may be YAML, so a search leaves it alone.
  return isJSONC(name) || name.endsWith("/.eslintrc") ? { syntax: "jsonc" } : {};
}

function isJSONC(name: string): boolean {
  return JSONC_NAMES.some((pattern) => pattern.test(name));
}

function normalize(file: string): string {
  return path.resolve(file).replaceAll(path.sep, "/").toLowerCase();
}
