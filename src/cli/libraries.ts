// The libraries that only some runs need. Each is loaded when it is first used.
import { createRequire } from "node:module";

interface Libraries {
  diff: typeof import("diff");
  "fast-glob": typeof import("fast-glob");
  ignore: typeof import("ignore");
  picomatch: typeof import("picomatch");
  "resolve.exports": typeof import("resolve.exports");
  "smol-toml": typeof import("smol-toml");
  yaml: typeof import("yaml");
}

export function library<Name extends keyof Libraries>(name: Name): Libraries[Name] {
  return createRequire(import.meta.url)(name) as Libraries[Name];
}
