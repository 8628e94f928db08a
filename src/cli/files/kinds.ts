// What a file's name says about it.
import type { Options } from "../../api/options.js";

/** There is one object for each kind, so they can be compared and used as keys. */
export interface Kind {
  /** How such a file is read. */
  readonly options: Options;
  /** Whether a search of a folder takes it. */
  readonly isSearched: boolean;
  /** Whether its readers allow comments, though most such files are plain JSON. */
  readonly mayHaveComments?: boolean;
  /** Whether its readers take strict JSON alone, and some of its keys in order. */
  readonly isManifest?: boolean;
}

const PLAIN: Kind = { options: {}, isSearched: true };
const JSONC: Kind = { options: { syntax: "jsonc" }, isSearched: true };
export const UNKNOWN: Kind = { options: {}, isSearched: false };

/** The first that matches the whole path, in lower case, counts. */
const KINDS: readonly [RegExp, Kind][] = [
  [/\/(package|package-lock|npm-shrinkwrap|composer)\.json$/, { ...PLAIN, isManifest: true }],
  [/\.(jsonl|ndjson)$/, { options: { documents: "lines" }, isSearched: true }],
  [/\.(jsonc|code-workspace|code-snippets|sublime-(settings|project|keymap))$/, JSONC],
  [/\/([tj]sconfig[^/]*|(\.vscode|\.devcontainer|\.zed)\/[^/]+)\.json$/, JSONC],
  [/\/(code|code - insiders|vscodium|cursor)\/user\/[^/]+\.json$/, JSONC],
  [
    /\/\.?(devcontainer|devcontainer-feature|eslintrc|babelrc|json-reflow|oxlintrc|markdownlint)\.json$/,
    JSONC,
  ],
  [
    /\/(api-extractor|babel\.config|deno|language-configuration|tsdoc|tslint|turbo|typedoc)\.json$/,
    JSONC,
  ],
  [/\/\.(babelrc|hintrc|jshintrc|swcrc)$/, JSONC],
  // An `.eslintrc` may be YAML, so a search leaves it alone.
  [/\/\.eslintrc$/, { ...JSONC, isSearched: false }],
  [/\.json5$/, { options: { syntax: "loose" }, isSearched: false }],
  [
    /\/(appsettings[^/]*|\.?(launchsettings|local\.settings|settings|keybindings|launch|tasks|extensions|argv|mcp|nx|project|angular|rush|lerna|biome|cspell|dprint|renovate|wrangler|pyrightconfig|oxfmtrc|mocharc|global|omnisharp)|[^/]*color-theme)\.json$/,
    { ...PLAIN, mayHaveComments: true },
  ],
  [/\.(json|geojson|webmanifest)$/, PLAIN],
];

/** @param absolute The file's whole path. */
export function kindOf(absolute: string): Kind {
  const name = absolute.replaceAll("\\", "/").toLowerCase();
  return KINDS.find(([pattern]) => pattern.test(name))?.[1] ?? UNKNOWN;
}

export function isEditorSettings(absolute: string): boolean {
  return /[\\/]settings\.json$/i.test(absolute);
}

export type Parser = "json" | "jsonc" | "json5" | "json-stringify";

/** The names for which Prettier 3.10 has a parser of JSON. */
const PARSERS: readonly [RegExp, Parser][] = [
  [/^(package|package-lock|composer)\.json$|\.importmap$/i, "json-stringify"],
  [
    /\.(json|avsc|geojson|gltf|har|ice|json\.example|mcmeta|sarif|slnlaunch|tact|tfstate|tfstate\.backup|topojson|webapp|webmanifest|yyp?)$/i,
    "json",
  ],
  [
    /^\.(all-contributorsrc|arcconfig|auto-changelog|c8rc|htmlhintrc|imgbotconfig|nycrc|releaserc|secrets\.baseline|tern-config|tern-project|watchmanconfig|babelrc|jscsrc|jshintrc|jslintrc|swcrc)$/i,
    "json",
  ],
  [
    /\.(jsonc|hujson|code-(snippets|workspace)|sublime_(metrics|session)|sublime-(build|color-scheme|commands|completions|keymap|macro|menu|mousemap|project|settings|theme|workspace))$/i,
    "jsonc",
  ],
  [/\.json5$/i, "json5"],
];

export function parserFor(baseName: string): Parser | undefined {
  return PARSERS.find(([pattern]) => pattern.test(baseName))?.[1];
}
