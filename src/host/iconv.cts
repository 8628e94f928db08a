// This file stays CommonJS in every build: only a literal `require` is synchronous, lazy (iconv-lite
// takes 18 ms to load) and visible to a user's bundler.
import type Iconv from "iconv-lite";

let iconv: typeof Iconv | undefined;

function loadIconv(): typeof Iconv {
  return (iconv ??= withGlobalRequire(() => {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- see above
    const loaded = require("iconv-lite") as typeof Iconv;
    loaded.encodingExists("utf8"); // its first use makes it require the rest of itself
    return loaded;
  }));
}

/** In an ES module bundle, iconv-lite can reach Node's own modules only by a global `require`. */
function withGlobalRequire<T>(load: () => T): T {
  if ("require" in globalThis || !("getBuiltinModule" in process)) return load();
  Object.assign(globalThis, { require: (id: string) => process.getBuiltinModule(id) });
  try {
    return load();
  } finally {
    Reflect.deleteProperty(globalThis, "require");
  }
}

export = loadIconv;
