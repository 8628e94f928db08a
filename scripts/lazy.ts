// Keeps modules out of the command's main file until they are used, so that it starts sooner.
import { dirname, resolve } from "node:path";
import type { Plugin } from "rollup";

const PREFIX = "\0lazy:";

/** Loads the modules that match `modules`, where `importer` imports them, on first use of an export. */
export function lazily(importer: RegExp, modules: RegExp): Plugin {
  return {
    name: "lazily",
    resolveId(id, from) {
      if (!from || !importer.test(from) || !modules.test(id)) return null;
      return { id: PREFIX + resolve(dirname(from), id), syntheticNamedExports: true };
    },
    load(id) {
      if (!id.startsWith(PREFIX)) return null;
      return `let loaded; export default new Proxy({}, { get: (_, name) => (loaded ??= import(${JSON.stringify(id.slice(PREFIX.length))}))[name] });`;
    },
    renderDynamicImport: ({ moduleId }) =>
      moduleId.startsWith(PREFIX) ? { left: "require(", right: ")" } : null,
  };
}
