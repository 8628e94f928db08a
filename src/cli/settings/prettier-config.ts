// Reads the configuration of Prettier, as far as it bears on JSON.
import path from "node:path";
import { ownProperty } from "../../base/look-up.js";
import { parse } from "../../formatter/parse.js";
import { COUNT, isRecord, ofType, oneOf, type Schema, validate } from "../../settings/validate.js";
import { byFolder, folderOf, has, mayHaveSettings, pathWithin } from "../files/folders.js";
import { type Parser, parserFor } from "../files/kinds.js";
import { library } from "../libraries.js";
import { Memo } from "../memo.js";
import { parseSettings, readSettingsFile } from "./config.js";
import type { ProjectStyle } from "./editorconfig.js";

export interface PrettierStyle extends ProjectStyle {
  readonly bracketSpacing?: boolean;
  readonly objectWrap?: string;
  readonly trailingComma?: string;
  readonly parser?: string;
}

interface PrettierConfig {
  readonly folder: string;
  readonly style: PrettierStyle;
  readonly overrides: readonly {
    readonly style: PrettierStyle;
    readonly isMatch: (file: string) => boolean;
  }[];
  /** The file, if it is code or names some, and so was not read. */
  readonly unread?: string;
}

const CODE = ["js", "ts", "mjs", "mts", "cjs", "cts"].flatMap((type) => [
  `.prettierrc.${type}`,
  `prettier.config.${type}`,
]);

/** In the order in which Prettier looks for them. */
const NAMES = [
  "package.json",
  "package.yaml",
  ".prettierrc",
  ...["json", "yml", "yaml", "json5"].map((type) => `.prettierrc.${type}`),
  ...CODE,
  ".prettierrc.toml",
];

const STYLE: Schema<Omit<PrettierStyle, "finalNewline">> = {
  useTabs: ofType("boolean"),
  tabWidth: COUNT,
  printWidth: COUNT,
  endOfLine: oneOf("lf", "crlf", "cr", "auto"),
  bracketSpacing: ofType("boolean"),
  objectWrap: oneOf("preserve", "collapse"),
  trailingComma: oneOf("all", "es5", "none"),
  parser: ofType("string"),
};

export const nearestPrettierConfig = byFolder<PrettierConfig | undefined>((folder, above) => {
  for (const name of mayHaveSettings(folder) ? NAMES : []) {
    const config = has(folder, name) ? readPrettierConfig(folder, name) : undefined;
    if (config) return config;
  }
  return above();
});

function readPrettierConfig(folder: string, name: string): PrettierConfig | undefined {
  const file = path.join(folder, name);
  const unread = { folder, style: {}, overrides: [], unread: file };
  if (CODE.includes(name) || name.endsWith(".toml")) return unread;
  return readSettingsFile(file, (bytes) => {
    const text = bytes.toString().replace(/^\ufeff/, "");
    const contents = name.startsWith("package.")
      ? prettierMember(name, text)
      : (parseAny(name, text) ?? {});
    if (!contents) return undefined;
    if (!isRecord(contents)) return unread; // the name of a shared configuration
    const overrides = [contents.overrides ?? []].flat().filter(isRecord);
    return { folder, style: styleOf(contents), overrides: overrides.map(compileOverride) };
  });
}

/** As for Prettier, a manifest that cannot be read has no configuration. */
function prettierMember(name: string, text: string): unknown {
  try {
    return /prettier["']?\s*:/.test(text) && ownProperty(parseAny(name, text), "prettier");
  } catch {
    return undefined;
  }
}

function parseAny(name: string, text: string): unknown {
  if (name.endsWith(".json5")) return parse(text, { syntax: "repair" });
  try {
    return JSON.parse(text);
  } catch {
    return name.endsWith(".json") ? parseSettings(text) : library("yaml").parse(text);
  }
}

function styleOf(options: unknown): PrettierStyle {
  const bearing = Object.entries(isRecord(options) ? options : {}).filter(([name]) =>
    Object.hasOwn(STYLE, name),
  );
  return validate<PrettierStyle>(Object.fromEntries(bearing), {
    ...STYLE,
    finalNewline: STYLE.useTabs,
  });
}

function compileOverride({
  files,
  excludeFiles,
  options,
}: Record<string, unknown>): PrettierConfig["overrides"][number] {
  const ignore = [excludeFiles ?? []].flat().map(String);
  // A glob without a slash is matched against the file's own name.
  const matchers = [files ?? []]
    .flat()
    .map(String)
    .map((glob) =>
      library("picomatch")(glob, { dot: true, ignore, basename: !glob.includes("/") }),
    );
  return { style: styleOf(options), isMatch: (file) => matchers.some((isMatch) => isMatch(file)) };
}

const styles = /* @__PURE__ */ new Memo<PrettierStyle>();

/** What the nearest configuration of Prettier says of a file. Files that are alike get the same object. */
export function prettierStyle(absolute: string): PrettierStyle {
  const config = nearestPrettierConfig(folderOf(absolute));
  const overrides =
    config?.overrides.filter(({ isMatch }) =>
      isMatch(pathWithin(config.folder, absolute) as string),
    ) ?? [];
  return styles.get([config, ...overrides], () =>
    overrides.reduce((all, { style }) => ({ ...all, ...style }), config?.style ?? {}),
  );
}

/** The parser of JSON that Prettier takes for a file, if it takes one. */
export function prettierParser(
  absolute: string,
  { parser }: PrettierStyle = prettierStyle(absolute),
): Parser | undefined {
  if (parser === undefined) return parserFor(absolute.slice(absolute.lastIndexOf(path.sep) + 1));
  return parser.startsWith("json") ? (parser as Parser) : undefined;
}
