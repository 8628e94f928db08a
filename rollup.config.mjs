// Bundles what `tsc` has compiled into build/. Going through tsc inlines the `const enum`s.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import terser from "@rollup/plugin-terser";
import { dts } from "rollup-plugin-dts";
import { lazily } from "./scripts/lazy.ts";
import { minify } from "./scripts/mangle.ts";

const { version } = JSON.parse(readFileSync("package.json", "utf8"));

/** The entry points that have named exports alone. Each is built from the folder of its name. */
const SUBPATHS = ["node", "http", "rules", "values"];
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
      return code.replace(ICONV_LOADER, path);
    },
  };
}

const assets = {
  name: "assets",
  generateBundle() {
    const source = readFileSync("build/host/iconv.cjs");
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

/** The bundles go without the kernel of whole items: it is 5 KB, and changes no result. */
const withoutItemKernel = {
  name: "without-item-kernel",
  transform: (_, id) =>
    id.endsWith("item-plan.js")
      ? "export const suitsItemKernel = () => false, configureItems = () => {};"
      : null,
};

/** We never count characters of ambiguous width as wide, but Rollup cannot tell, and keeps their table. */
const withoutAmbiguousWidths = {
  name: "without-ambiguous-widths",
  transform: (code, id) =>
    id.includes(EAST_ASIAN_WIDTH) ? code.replace("ambiguousAsWide &&", "false &&") : null,
};

/** The stages that the command needs only for some flags. */
const RARE_STAGES =
  /\/(repairer|loose|embedded|prettier-gaps|array-survey|slurp|duplicates|router|items|lookahead|fit|fill)\.js$/;

/** A warning, such as one about an import cycle, fails the build. */
function onwarn(warning) {
  throw new Error(warning.message);
}

/** V8 compiles a function in parentheses at once, whether it is ever called or not. */
const COMMAND_FORMAT = { ascii_only: true, wrap_func_args: false };

const forNode = {
  external: [/^node:/],
  plugins: [host("node"), nodeResolve(), withoutAmbiguousWidths],
  onwarn,
};

function umd(input, name, banner) {
  return {
    input: `build/${input}.js`,
    plugins: [host("web"), nodeResolve(), withoutItemKernel, withoutAmbiguousWidths, minify()],
    output: { file: `dist/${name}.umd.min.js`, format: "umd", name: "JSONFormatter", banner },
    onwarn,
  };
}

export default [
  {
    input: inputs(MODULES, SUBPATHS),
    external: [/^node:/, EAST_ASIAN_WIDTH],
    plugins: [host("node"), assets],
    output: { dir: "dist", format: "es", hoistTransitiveImports: false, ...names("mjs") },
    onwarn,
  },
  {
    ...forNode,
    input: inputs(CLASSES, SUBPATHS),
    output: {
      dir: "dist",
      format: "cjs",
      hoistTransitiveImports: false,
      banner: BANNER,
      ...names("cjs"),
    },
  },
  {
    input: inputs(CLASSES, PORTABLE_SUBPATHS),
    plugins: [host("web"), nodeResolve()],
    output: {
      dir: "dist/web",
      format: "cjs",
      hoistTransitiveImports: false,
      banner: BANNER,
      ...names("cjs"),
    },
    onwarn,
  },
  {
    input: inputs(MODULES, PORTABLE_SUBPATHS),
    external: [EAST_ASIAN_WIDTH],
    plugins: [host("web")],
    output: { dir: "dist/web", format: "es", hoistTransitiveImports: false, ...names("mjs") },
    onwarn,
  },
  {
    // One short CommonJS file starts fastest, and V8 reads ASCII faster than other text.
    ...forNode,
    plugins: [
      lazily(/all-parts\.js$/, RARE_STAGES),
      ...forNode.plugins,
      terser({ ecma: 2022, format: COMMAND_FORMAT }),
    ],
    input: { cli: "build/cli/main.js" },
    preserveEntrySignatures: false,
    output: {
      dir: "dist",
      entryFileNames: "[name].cjs",
      chunkFileNames: "cli/[name].cjs",
      format: "cjs",
      dynamicImportInCjs: false,
      banner: `#!/usr/bin/env node\n${BANNER}`,
    },
  },
  umd(CLASSES.index, "json-reflow", BANNER),
  umd(CLASSES.core, "json-reflow.core", `/*! json-reflow/core ${version}, MIT. */`),
  {
    input: inputs(MODULES, SUBPATHS, "d.ts"),
    external: [/^node:/],
    plugins: [dts()],
    output: { dir: "dist", ...names("d.mts") },
  },
  {
    input: inputs({ "index-named": MODULES.index, "core-named": MODULES.core }, SUBPATHS, "d.ts"),
    external: [/^node:/],
    plugins: [dts(), commonJSTypes],
    output: { dir: "dist", ...names("d.cts") },
  },
];
