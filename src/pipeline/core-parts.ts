// The pipeline of `json-reflow/core`: scanner, kernel and printer, with nothing between them.
import { suitsKernel } from "../kernel/configure.js";
import { FastForward } from "../kernel/fast-forward.js";
import { checkCoreOptions } from "../settings/schema.js";
import { type Compiler, createCompiler } from "./program.js";

export const CORE: Compiler = /* @__PURE__ */ createCompiler(checkCoreOptions, (settings) => ({
  settings,
  links: [],
  shortcut: suitsKernel(settings) ? (host) => new FastForward(host) : undefined,
}));
