import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

const BELOW_STAGES = ["api", "base", "settings"];
const STAGES = ["decode", "scan", "repair", "frame", "route", "view", "layout", "kernel"];
const LIBRARY = [...BELOW_STAGES, ...STAGES, "pipeline", "formatter"];

/** Each folder of `src/`, with the folders that it may import from. */
const LAYERS = {
  api: [],
  host: [],
  base: ["api"],
  settings: ["api"],
  decode: BELOW_STAGES,
  scan: BELOW_STAGES,
  frame: [...BELOW_STAGES, "scan"],
  repair: [...BELOW_STAGES, "scan"],
  route: [...BELOW_STAGES, "scan"],
  view: [...BELOW_STAGES, "scan", "route", "layout"],
  layout: BELOW_STAGES,
  kernel: [...BELOW_STAGES, "scan", "frame", "layout"],
  pipeline: [...BELOW_STAGES, ...STAGES],
  partial: [...BELOW_STAGES, "decode", "scan", "repair", "route", "pipeline"],
  formatter: [...BELOW_STAGES, "decode", "pipeline", "partial"],
  core: ["api", "pipeline", "formatter"],
  rules: BELOW_STAGES,
  values: LIBRARY,
  http: LIBRARY,
  node: LIBRARY,
  cli: [...LIBRARY, "host", "node", "rules", "values"],
};

/** The folders that may use Node's own modules. */
const WITH_NODE = ["host", "http", "node", "cli"];

/** The steps of the command, each with the steps that it may import from. */
const STEPS = {
  arguments: [],
  report: ["files"],
  files: [],
  output: ["files", "report"],
  settings: ["arguments", "files", "report", "output"],
};

function restrict(files, patterns) {
  return { files: [files], rules: { "no-restricted-imports": ["error", { patterns }] } };
}

function onlyFrom(up, folders, name) {
  const regex = `^(\\.\\./){${up}}(?!\\.\\./|(${folders.join("|")})/)`;
  return { regex, message: `${name}/ may import only from: ${folders.join(", ") || "itself"}.` };
}

function layerRule([folder, below]) {
  const noNode = { regex: "^node:", message: `${folder}/ runs in browsers too.` };
  return restrict(`src/${folder}/*.ts`, [
    onlyFrom(1, below, folder),
    ...(WITH_NODE.includes(folder) ? [] : [noNode]),
  ]);
}

function stepRule([step, before]) {
  const siblings = onlyFrom(1, before, step);
  return restrict(`src/cli/${step}/*.ts`, [
    onlyFrom(2, LAYERS.cli, step),
    { ...siblings, regex: `${siblings.regex}(?!(failures|libraries|memo|standard-streams)\\.js)` },
  ]);
}

export default defineConfig(
  { ignores: ["build", "dist", "src/kernel/*binary.ts"] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      curly: ["error", "multi-line"],
      eqeqeq: "error",
      "no-control-regex": "off", // control characters are this project's subject
      "no-unused-vars": ["error", { varsIgnorePattern: "^_", argsIgnorePattern: "^_" }],
    },
  },
  {
    files: ["**/*.{ts,cts}"],
    extends: [typescript.configs.recommended],
    rules: {
      "no-unused-vars": "off",
      "@typescript-eslint/no-unused-vars": [
        "error",
        { varsIgnorePattern: "^_", argsIgnorePattern: "^_" },
      ],
    },
  },
  {
    files: ["src/**/*.{ts,cts}"],
    ignores: ["src/kernel/assembly/**"],
    extends: [typescript.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      // Bytes come from typed arrays as numbers, and are compared with the names in `Byte`.
      "@typescript-eslint/no-unsafe-enum-comparison": "off",
    },
  },
  {
    // AssemblyScript has decorators on functions, which TypeScript's parser refuses.
    files: ["src/kernel/assembly/**/*.ts"],
    processor: {
      preprocess: (text) => [text.replace(/^@inline$/gm, "")],
      postprocess: (messages) => messages.flat(),
    },
    // Its compiler wants a first value even where each branch gives another.
    rules: { "no-useless-assignment": "off" },
  },
  ...Object.entries(LAYERS).map(layerRule),
  ...Object.entries(STEPS).map(stepRule),
  {
    files: ["docs/playground/*.js"],
    languageOptions: {
      sourceType: "script",
      globals: { ...globals.browser, JSONFormatter: "readonly" },
    },
  },
);
