import path from "node:path";
import { type Arguments, merge, valueOf } from "../arguments/parse.js";
import { UsageError } from "../failures.js";
import { withoutCompression } from "../files/compression.js";
import type { Filter } from "../files/find.js";
import { gitIgnored, Patterns, prettierIgnored } from "../files/ignore.js";
import { isEditorSettings, type Kind, kindOf, type Parser, UNKNOWN } from "../files/kinds.js";
import {
  type Config,
  CONFIG_NAME,
  type Layer,
  nearestConfig,
  NO_CONFIG,
  readConfig,
} from "./config.js";
import { editorStyle } from "./editorconfig.js";
import { withoutOverridden } from "./presets.js";
import {
  nearestPrettierConfig,
  prettierParser,
  prettierStyle,
  type PrettierStyle,
} from "./prettier-config.js";

/** All that a file's name and the files around it say about it. It is plain data, fit for a key. */
export interface Context extends Layer {
  readonly kind: Kind;
  /** From `.editorconfig` and Prettier's configuration, as far as they are asked for. */
  readonly style: PrettierStyle;
  /** Set if the file is treated as Prettier treats it. */
  readonly parser: Parser | undefined;
}

/** Folders of version control, which Prettier never looks into. */
const HIDDEN_FROM_PRETTIER = /[\\/]\.(sl|svn|hg|jj)$/;

/** The files around the inputs that say which are wanted, and how they are to look. */
export class Project implements Filter {
  private readonly fixedConfig: Config | undefined;
  private readonly excluded: Patterns;

  /** @param warn Says something once, however often it is called. */
  constructor(
    private readonly args: Arguments,
    private readonly warn: (message: string) => void,
  ) {
    const config = valueOf(args, "config");
    if (config !== undefined) this.fixedConfig = readConfig(config);
    else if (args.values.has("no-config")) this.fixedConfig = NO_CONFIG;
    this.excluded = Patterns.ofGlobs(process.cwd(), args.values.get("exclude") ?? []);
  }

  excludes(absolute: string, isFolder: boolean): boolean {
    const folder = path.dirname(absolute);
    const config = this.usableConfigIn(folder);
    const asPrettier = this.followsPrettier(config);
    const followsGit = asPrettier || config.gitignore || this.args.values.has("gitignore");
    if (asPrettier && isFolder && HIDDEN_FROM_PRETTIER.test(absolute)) return true;
    const lists = [
      this.excluded,
      config.exclude,
      followsGit ? gitIgnored(folder) : undefined,
      asPrettier ? prettierIgnored(folder) : undefined,
    ];
    return lists.some((patterns) => patterns?.matches(absolute, isFolder));
  }

  searches(absolute: string): boolean {
    if (this.args.values.has("vscode-settings")) return isEditorSettings(absolute);
    const asPrettier = this.followsPrettier(this.usableConfigIn(path.dirname(absolute)));
    return asPrettier ? prettierParser(absolute) !== undefined : kindOf(absolute).isSearched;
  }

  takes(absolute: string): boolean {
    if (!this.args.values.has("ignore-unknown") || this.searches(absolute)) return true;
    const asPrettier = this.followsPrettier(this.usableConfigIn(path.dirname(absolute)));
    return !asPrettier && kindOf(withoutCompression(absolute)) !== UNKNOWN;
  }

  /** @param named The file's path. Standard input has none, and goes by the current folder. */
  contextOf(named: string | undefined): Context {
    const { args } = this;
    const absolute = named === undefined ? path.resolve("stdin.json") : withoutCompression(named);
    const config = this.configIn(path.dirname(absolute));
    let { preset, options } = config;
    for (const override of named === undefined ? [] : config.overrides) {
      if (!override.files.matches(absolute)) continue;
      options = merge(withoutOverridden(options, override.preset), override.options);
      preset = override.preset ?? preset;
    }
    const kind = named === undefined ? UNKNOWN : kindOf(absolute);
    if ((args.preset ?? preset) !== "prettier") {
      const followsEditor = config.editorconfig || args.values.has("editorconfig");
      return {
        preset,
        options,
        kind,
        style: followsEditor ? editorStyle(absolute) : {},
        parser: undefined,
      };
    }
    const unread = nearestPrettierConfig(path.dirname(absolute))?.unread;
    if (unread) {
      this.warn(
        `${path.relative(".", unread)} is not read, since only JSON and YAML are and code is never run; put its options in ${CONFIG_NAME}`,
      );
    }
    const style = { ...editorStyle(absolute), finalNewline: true, ...prettierStyle(absolute) };
    return { preset, options, kind, style, parser: prettierParser(absolute, style) ?? "json" };
  }

  private followsPrettier(config: Config): boolean {
    return (this.args.preset ?? config.preset) === "prettier";
  }

  private configIn(folder: string): Config {
    return this.fixedConfig ?? nearestConfig(folder);
  }

  /** One that cannot be read is reported with the first file that needs it. */
  private usableConfigIn(folder: string): Config {
    try {
      return this.configIn(folder);
    } catch (error) {
      if (error instanceof UsageError) return NO_CONFIG;
      throw error;
    }
  }
}
