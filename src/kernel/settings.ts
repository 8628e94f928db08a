// The settings under which the kernel may run, from the declarations of the options.
import type { Options } from "../api/options.js";
import { type Declaration, DECLARATIONS } from "../settings/schema.js";
import { resolveSettings, type Settings } from "../settings/settings.js";

type Declared = typeof DECLARATIONS;
type Listed = {
  [Name in keyof Declared]: Declared[Name]["kernel"] extends "default" ? never : Name;
}[keyof Declared];

/** All that the kernel's drivers may read. */
export type KernelSettings = Pick<Settings, Listed | "multiline">;

/** The options that limit the kernel, each with the values that let it run. */
const LIMITS = /* @__PURE__ */ limits();

/** Whether every option has a value that is listed for the kernel. */
export function allowsKernel(settings: Settings): boolean {
  return LIMITS.every(([name, values]) => values.includes(settings[name]));
}

function limits(): [keyof Options, readonly unknown[]][] {
  const defaults = resolveSettings({});
  const declared = Object.entries(DECLARATIONS) as [keyof Options, Declaration][];
  return declared.flatMap(([name, { kernel }]) =>
    kernel === "any" ? [] : [[name, kernel === "default" ? [defaults[name]] : kernel]],
  );
}
