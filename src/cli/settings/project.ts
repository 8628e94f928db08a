import path from "node:path";
import { type Arguments, merge, valueOf } from "../arguments/parse.js";
import { UsageError } from "../failures.js";
import { withoutCompression } from "../files/compression.js";
import type { Filter } from "../files/find.js";
import { folderOf } from "../files/folders.js";
import { gitIgnored, Patterns, prettierIgnored } from "../files/ignore.js";
import { isEditorSettings, type Kind, kindOf, type Parser, UNKNOWN } from "../files/kinds.js";
import { Memo } from "../memo.js";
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

/** All that a file's name and the files around it say about it. Files that are alike share one. */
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
  private readonly contexts = new Memo<Context>();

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
    const folder = folderOf(absolute);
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
    const asPrettier = this.followsPrettier(this.usableConfigIn(folderOf(absolute)));
    return asPrettier ? prettierParser(absolute) !== undefined : kindOf(absolute).isSearched;
  }

  takes(absolute: string): boolean {
    if (!this.args.values.has("ignore-unknown") || this.searches(absolute)) return true;
    const asPrettier = this.followsPrettier(this.usableConfigIn(folderOf(absolute)));
    return !asPrettier && kindOf(withoutCompression(absolute)) !== UNKNOWN;
  }

  /** @param named The file's path. Standard input has none, and goes by the current folder. */
  contextOf(named: string | undefined): Context {
    const { args } = this;
    const absolute = named === undefined ? path.resolve("stdin.json") : withoutCompression(named);
    const config = this.configIn(folderOf(absolute));
    const overrides = config.overrides.filter(
      ({ files }) => named !== undefined && files.matches(absolute),
    );
    const preset = overrides.findLast((override) => override.preset)?.preset ?? config.preset;
    const asPrettier = (args.preset ?? preset) === "prettier";
    const editor =
      asPrettier || config.editorconfig || args.values.has("editorconfig")
        ? editorStyle(absolute)
        : undefined;
    const prettier = asPrettier ? prettierStyle(absolute) : undefined;
    const parser = prettier && (prettierParser(absolute, prettier) ?? "json");
    const kind = named === undefined ? UNKNOWN : kindOf(absolute);
    return this.contexts.get([config, editor, prettier, parser, kind, ...overrides], () => {
      if (asPrettier) this.noteUnread(folderOf(absolute));
      const options = overrides.reduce(
        (under, over) => merge(withoutOverridden(under, over.preset), over.options),
        config.options,
      );
      const style = prettier ? { ...editor, finalNewline: true, ...prettier } : (editor ?? {});
      return { preset, options, kind, style, parser };
    });
  }

  private noteUnread(folder: string): void {
    const unread = nearestPrettierConfig(folder)?.unread;
    if (!unread) return;
    this.warn(
      `${path.relative(".", unread)} is not read, since only JSON and YAML are and code is never run; put its options in ${CONFIG_NAME}`,
    );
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
