// Bundles what `tsc` has compiled into build/. Going through tsc inlines the `const enum`s.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import terser from "@rollup/plugin-terser";
import { dts } from "rollup-plugin-dts";

const { version } = JSON.parse(readFileSync("package.json", "utf8"));

/** The entry points that have named exports alone. Each is built from the folder of its name. */
const SUBPATHS = ["node", "http", "rules", "values", "partial"];
const PORTABLE_SUBPATHS = SUBPATHS.filter((name) => name !== "node");

/** The entry points that export a class, as ES modules and as CommonJS. */
const MODULES = { index: "index", core: "core/index" };
const CLASSES = { index: "commonjs", core: "core/commonjs" };

/** An ES module, so it is bundled wherever `import` cannot be used. */
const EAST_ASIAN_WIDTH = "get-east-asian-width";
const NOTICE = `Includes ${EAST_ASIAN_WIDTH}, MIT, (c) Sindre Sorhus.`;
const BANNER = `/*! json-reflow ${version}, MIT. ${NOTICE} */`;

/** Stands for dist/iconv.cjs until it is known from where that is imported. */
const ICONV_LOADER = "#iconv-loader";

function inputs(mains, subpaths, extension = "js") {
  const entries = [...Object.entries(mains), ...subpaths.map((name) => [name, `${name}/index`])];
  return Object.fromEntries(entries.map(([name, file]) => [name, `build/${file}.${extension}`]));
}

function names(extension) {
  const chunkFileNames = ({ name }) => `shared/${name.replace(/\.d$/, "")}.${extension}`;
  return { entryFileNames: `[name].${extension}`, chunkFileNames };
}

/** Resolves `#host` to one platform's file. The loader of iconv-lite stays a file of its own. */
function host(platform) {
  return {
    name: "host",
    resolveId(id) {
      if (id === "#host") return resolve(`build/host/${platform}.js`);
      return id.endsWith("/iconv.cjs") ? { id: ICONV_LOADER, external: true } : null;
    },
    renderChunk(code, { fileName }) {
      const path = fileName.includes("/") ? "../iconv.cjs" : "./iconv.cjs";
      return { code: code.replace(ICONV_LOADER, path), map: null };
    },
  };
}

/** Hands Rollup the maps that `tsc` wrote, so that those of the bundles lead back to src/. */
const compilerMaps = {
  name: "compiler-maps",
  load: (id) =>
    id.startsWith(resolve("build"))
      ? { code: readFileSync(id, "utf8"), map: readFileSync(`${id}.map`, "utf8") }
      : null,
};

const assets = {
  name: "assets",
  generateBundle() {
    const source = readFileSync("build/host/iconv.cjs", "utf8").replace(/^\/\/# source.*/m, "");
    this.emitFile({ type: "asset", fileName: "iconv.cjs", source });
    // So that Node takes the UMD bundle, which must be a .js file, for CommonJS.
    const scope = JSON.stringify({ type: "commonjs", sideEffects: false });
    this.emitFile({ type: "asset", fileName: "package.json", source: scope });
  },
};

/** In CommonJS the class is the module itself. Its types go beside those of the named exports. */
const commonJSTypes = {
  name: "commonjs-types",
  generateBundle() {
    for (const [name, file] of Object.entries(CLASSES)) {
      const source = readFileSync(`build/${file}.d.ts`, "utf8")
        .replace("./index.js", `./${name}-named.cjs`)
        .replace("export default", "export =");
      this.emitFile({ type: "asset", fileName: `${name}.d.cts`, source });
    }
  },
};

/** `json-reflow/http` also serves projects that lack Node's types, where these are then `any`. */
const optionalNodeTypes = {
  name: "optional-node-types",
  renderChunk: (code) => code.replace(/^import .* from 'node:http';$/gm, "// @ts-ignore\n$&"),
};

/** V8 reads ASCII faster than other text, and compiles a function in parentheses even if it is never called. */
const COMMAND_MINIFIER = { ecma: 2022, format: { ascii_only: true, wrap_func_args: false } };

/** Measured: the code gzips better without the rewrites that are turned off here. */
const BUNDLE_MINIFIER = {
  ecma: 2020,
  compress: { passes: 2, inline: 1, lhs_constants: false, loops: false, sequences: false },
};

/** The declarations of every name by which the core talks to users, the platform or the kernel. */
const CORE_INTERFACES = [
  "build/api/errors.d.ts",
  "build/api/options.d.ts",
  "build/core/formatter.d.ts",
  "build/formatter/chunks.d.ts",
  "build/kernel/kernel.d.ts",
  "node_modules/typescript/lib/lib.webworker.d.ts",
];

/** The core bundle has a size limit, so terser also shortens the properties that those do not name. */
function coreMinifier() {
  const declarations = CORE_INTERFACES.map((file) => readFileSync(file, "utf8")).join("\n");
  const reserved = [...new Set(declarations.replace(/\/\*.*?\*\//gs, "").match(/\w+/g))];
  return { ...BUNDLE_MINIFIER, mangle: { properties: { reserved } } };
}

const COMMON = {
  // With node_modules behind a link, a source map would else name the folder that it leads to.
  preserveSymlinks: true,
  // A warning, such as one about an import cycle, fails the build.
  onwarn(warning) {
    throw new Error(warning.message);
  },
};

/** The ES modules and the CommonJS modules of one platform. */
function library(platform, subpaths, dir) {
  const output = { dir, hoistTransitiveImports: false };
  const builtIn = platform === "node" ? [/^node:/] : [];
  return [
    {
      ...COMMON,
      input: inputs(MODULES, subpaths),
      external: [...builtIn, EAST_ASIAN_WIDTH],
      plugins: [host(platform)],
      output: { ...output, format: "es", ...names("mjs") },
    },
    {
      ...COMMON,
      input: inputs(CLASSES, subpaths),
      external: builtIn,
      plugins: [host(platform), nodeResolve()],
      output: { ...output, format: "cjs", banner: BANNER, ...names("cjs") },
    },
  ];
}

/** The command loads its own parts with `require`, but a user's configuration may be an ES module. */
const importsOfUserCode = {
  name: "imports-of-user-code",
  renderDynamicImport: ({ targetModuleId }) =>
    targetModuleId === null ? { left: "import(", right: ")" } : null,
};

/** Measured: as one CommonJS file it starts fastest, and 7 ms sooner for being minified. */
const command = {
  ...COMMON,
  input: { cli: "build/cli/main.js" },
  external: [/^node:/],
  plugins: [
    host("node"),
    nodeResolve(),
    assets,
    importsOfUserCode,
    compilerMaps,
    terser(COMMAND_MINIFIER),
  ],
  preserveEntrySignatures: false,
  output: {
    dir: "dist",
    entryFileNames: "[name].cjs",
    chunkFileNames: "cli/[name].cjs",
    format: "cjs",
    dynamicImportInCjs: false,
    banner: `#!/usr/bin/env node\n${BANNER}`,
    sourcemap: true,
  },
};

function umd(input, name, banner, minifier) {
  return {
    ...COMMON,
    input: `build/${input}.js`,
    plugins: [host("web"), nodeResolve(), compilerMaps, terser(minifier)],
    output: {
      file: `dist/${name}.umd.min.js`,
      format: "umd",
      name: "JSONFormatter",
      banner,
      sourcemap: true,
    },
  };
}

const declarations = [
  {
    input: inputs(MODULES, SUBPATHS, "d.ts"),
    external: [/^node:/],
    logLevel: "silent",
    plugins: [dts(), optionalNodeTypes],
    output: { dir: "dist", ...names("d.mts") },
  },
  {
    input: inputs({ "index-named": MODULES.index, "core-named": MODULES.core }, SUBPATHS, "d.ts"),
    external: [/^node:/],
    logLevel: "silent",
    plugins: [dts(), optionalNodeTypes, commonJSTypes],
    output: { dir: "dist", ...names("d.cts") },
  },
];

// What is minified takes longest, so it starts first.
export default [
  command,
  umd(CLASSES.index, "json-reflow", BANNER, BUNDLE_MINIFIER),
  umd(CLASSES.core, "json-reflow.core", `/*! json-reflow/core ${version}, MIT. */`, coreMinifier()),
  ...library("node", SUBPATHS, "dist"),
  ...library("web", PORTABLE_SUBPATHS, "dist/web"),
  ...declarations,
];
