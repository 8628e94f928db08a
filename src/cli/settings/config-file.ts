// The shape of `.json-reflow.json`. Its JSON Schema is made from these types.
import type { Options } from "../../api/options.js";

/** The options, with the words that the flags take. */
export interface ConfigOptions extends Options {
  /** One level of indentation: a number of spaces, `"tab"`, white space, or `"auto"` for the file's own. */
  indent?: string | number;
}

/** The layout and options for some files. */
export interface PresetAndOptions extends ConfigOptions {
  /** The layout to start from. */
  preset?: "MINI" | "PRETTY" | "COMPACT" | "TABLE" | "WIDE" | "PRETTIER" | "CANONICAL";
  /** Options may also stand here. */
  options?: ConfigOptions;
}

/** Other settings for some files. */
export interface Override extends PresetAndOptions {
  /** Globs as in `.gitignore`, from the configuration's folder. */
  files: string | string[];
}

/** A configuration of json-reflow. */
export interface ConfigFile extends PresetAndOptions {
  $schema?: string;
  /** Files to leave out: globs as in `.gitignore`, from the configuration's folder. */
  exclude?: string | string[];
  /** Leaves out the files that git ignores. */
  gitignore?: boolean;
  /** Takes indentation, line ends and width from `.editorconfig`. */
  editorconfig?: boolean;
  /** Other settings for some files. Later ones win. */
  overrides?: Override[];
}
