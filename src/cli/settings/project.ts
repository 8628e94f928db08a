import path from "node:path";
import { type Arguments, merge, type PresetName } from "../arguments/parse.js";
import { withoutCompression } from "../files/compression.js";
import type { Filter, Input } from "../files/input.js";
import { folderOf, relativePath } from "../files/folders.js";
import { asIgnoreLine } from "../files/glob-syntax.js";
import { gitIgnored, Patterns } from "../files/ignore.js";
import { isEditorSettings, type Kind, kindOf, type Parser, UNKNOWN } from "../files/kinds.js";
import { compileExcludedPath, type Matcher } from "../files/negations.js";
import { type IgnoreFile, prettierIgnoreFiles, readIgnoreFile } from "../files/prettier-ignore.js";
import { Memo } from "../memo.js";
import { type Config, type Layer, nearestConfig, NO_CONFIG } from "./config.js";
import { editorStyle } from "./editorconfig.js";
import type { NamedConfig } from "./named-config.js";
import { setsLayout, withoutOverridden } from "./presets.js";
import {
  namedConfigIn,
  nearestPrettierConfig,
  type PrettierConfig,
  prettierParser,
  prettierStyle,
  type Unread,
  unreadFor,
} from "./prettier-config.js";
import type { PrettierStyle } from "./prettier-options.js";

/** What a file's name and the project's configurations say about it. Files that are alike share one. */
export interface FileContext extends Layer {
  readonly kind: Kind;
  /** From `.editorconfig` and Prettier's configuration, as far as they are asked for. */
  readonly style: PrettierStyle;
  /** Set if the file is treated as Prettier treats it. */
  readonly parser: Parser | undefined;
  /** Set if the layout is in a configuration of Prettier that was not read, and nowhere else. */
  readonly unread: Unread | undefined;
}

/** Prettier rewrites no file in these folders, even one that is named. */
const HIDDEN_FROM_PRETTIER = /(^|[\\/])(node_modules|\.(git|sl|svn|hg|jj))([\\/]|$)/;

/** The configurations and ignore files: which inputs are wanted, and how they are laid out. */
export class Project implements Filter {
  private readonly excluded: Patterns;
  private readonly excludedPaths: readonly Matcher[];
  /** Those that `--ignore-path` puts in place of Prettier's usual ones. */
  private readonly ignoreFiles: readonly IgnoreFile[] | undefined;
  private readonly contexts = new Memo<FileContext>();

  constructor(
    private readonly args: Arguments,
    private readonly named: NamedConfig,
    warn: (message: string) => void,
  ) {
    const excludes = args.values.get("exclude") ?? [];
    const lines = excludes.map((typed) => asIgnoreLine(typed, process.cwd()));
    this.excluded = Patterns.ofGlobs(process.cwd(), lines);
    this.excludedPaths = excludes.flatMap((typed) => compileExcludedPath(typed) ?? []);
    this.ignoreFiles = args.values.get("ignore-path")?.flatMap((name) => {
      const file = name === "" ? [] : readIgnoreFile(name);
      if (!file) warn(`${name}: found no such ignore file`);
      return file ?? [];
    });
  }

  excludes(absolute: string, isFolder: boolean): boolean {
    if (this.excludedPaths.some((matches) => matches(absolute, isFolder))) return true;
    const folder = folderOf(absolute);
    const config = this.usableConfigIn(folder);
    const asPrettier =
      this.followsPrettier(config) || (!isFolder && this.isOverriddenToPrettier(config, absolute));
    if (asPrettier && this.isHiddenFromPrettier(absolute, isFolder)) return true;
    const usesDefaults = asPrettier && !this.ignoreFiles;
    const followsGit = usesDefaults || config.gitignore || this.args.values.has("gitignore");
    const lists = [
      this.excluded,
      config.exclude,
      followsGit ? gitIgnored(folder) : undefined,
      ...(usesDefaults ? prettierIgnoreFiles(folder) : (this.ignoreFiles ?? [])),
    ];
    return lists.some((patterns) => patterns?.matches(absolute, isFolder));
  }

  searches(absolute: string): boolean {
    if (this.args.values.has("vscode-settings")) return isEditorSettings(absolute);
    const folder = folderOf(absolute);
    if (!this.followsPrettier(this.usableConfigIn(folder))) return kindOf(absolute).isSearched;
    const style = prettierStyle(this.prettierConfigIn(folder), absolute);
    return prettierParser(style, absolute) !== undefined;
  }

  takes(absolute: string): boolean {
    if (!this.args.values.has("ignore-unknown") || this.searches(absolute)) return true;
    const asPrettier = this.followsPrettier(this.usableConfigIn(folderOf(absolute)));
    return !asPrettier && kindOf(withoutCompression(absolute)) !== UNKNOWN;
  }

  /** @param named The file's path. Standard input has none, and goes by the current folder. */
  contextOf(named: string | undefined): FileContext {
    const { args } = this;
    const absolute = named === undefined ? path.resolve("stdin.json") : withoutCompression(named);
    const config = this.configIn(folderOf(absolute));
    const overrides = config.overrides.filter(
      ({ files }) => named !== undefined && files.matches(absolute),
    );
    const preset =
      overrides.findLast((override) => override.preset)?.preset ?? this.presetOf(config);
    const asPrettier = (args.preset ?? preset) === "prettier";
    const editor =
      asPrettier || config.editorconfig || args.values.has("editorconfig")
        ? editorStyle(absolute)
        : undefined;
    const prettierConfig = asPrettier ? this.prettierConfigIn(folderOf(absolute)) : undefined;
    const prettier = asPrettier ? prettierStyle(prettierConfig, absolute) : undefined;
    const parser = prettier && (prettierParser(prettier, absolute) ?? "json");
    const kind = named === undefined ? UNKNOWN : kindOf(absolute);
    const unknown = prettierConfig && unreadFor(prettierConfig, absolute);
    const keys = [config, editor, prettierConfig, prettier, parser, kind, ...overrides];
    return this.contexts.get(keys, () => {
      const options = overrides.reduce(
        (under, over) => merge(withoutOverridden(under, over.preset), over.options),
        config.options,
      );
      // It stands in for Prettier's option, so `--prettier` must not override it as it does other layout.
      const standIn = unknown && { bracketSpacing: options.spacedObject };
      const style = prettier
        ? { ...editor, finalNewline: true, ...prettier, ...standIn }
        : (editor ?? {});
      const unread = setsLayout(options, args.options) ? undefined : unknown;
      return { preset, options, kind, style, parser, unread };
    });
  }

  /** The configurations of Prettier that leave the layout of any of these files unknown. */
  unreadConfigs(inputs: readonly Input[]): Set<Unread> {
    const unread = new Set<Unread>();
    for (const { absolute } of inputs) {
      const context = absolute === undefined ? undefined : usable(() => this.contextOf(absolute));
      if (context?.unread) unread.add(context.unread);
    }
    return unread;
  }

  /** Whether one `--config` for all of these files would take the place of another configuration. */
  hasSeveralPrettierConfigs(inputs: readonly Input[]): boolean {
    const configs = inputs.flatMap(({ absolute }) =>
      absolute === undefined ? [] : [usable(() => this.prettierConfigIn(folderOf(absolute)))],
    );
    return new Set(configs).size > 1;
  }

  private isHiddenFromPrettier(absolute: string, isFolder: boolean): boolean {
    if (!HIDDEN_FROM_PRETTIER.test(absolute)) return false;
    const { action } = this.args;
    if (action === "write" || action === "check") {
      return HIDDEN_FROM_PRETTIER.test(relativePath(process.cwd(), absolute));
    }
    return isFolder && /[\\/]\.(sl|svn|hg|jj)$/.test(absolute);
  }

  private followsPrettier(config: Config): boolean {
    return (this.args.preset ?? this.presetOf(config)) === "prettier";
  }

  private isOverriddenToPrettier({ overrides }: Config, absolute: string): boolean {
    const last = overrides.findLast(({ preset, files }) => preset && files.matches(absolute));
    return (this.args.preset ?? last?.preset) === "prettier";
  }

  private presetOf(config: Config): PresetName | undefined {
    return this.named.prettier ? "prettier" : config.preset;
  }

  private prettierConfigIn(folder: string): PrettierConfig | undefined {
    const named = this.named.prettier;
    return named ? namedConfigIn(folder, named) : nearestPrettierConfig(folder);
  }

  private configIn(folder: string): Config {
    return this.named.own ?? nearestConfig(folder);
  }

  private usableConfigIn(folder: string): Config {
    return usable(() => this.configIn(folder)) ?? NO_CONFIG;
  }
}

/** A configuration that has an error is reported later, with the first file that needs it. */
function usable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
