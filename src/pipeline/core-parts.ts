// The pipeline of `json-reflow/core`: scanner, kernel and printer, with nothing between them.
import { suitsKernel } from "../kernel/configure.js";
import { FastForward } from "../kernel/fast-forward.js";
import { checkCoreOptions } from "../settings/schema.js";
import type { Settings } from "../settings/settings.js";
import { type Compiler, createCompiler, Program } from "./program.js";

export const CORE: Compiler = /* @__PURE__ */ createCompiler(checkCoreOptions, assemble);

function assemble(settings: Settings): Program {
  return new Program(settings, [], {
    links: [],
    shortcut: suitsKernel(settings) ? (context) => new FastForward(context) : undefined,
  });
}
