import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

/** Each stage of `src/`, with the folders that it may import from besides `base`. */
const LAYERS = {
  base: [],
  decode: [],
  scan: [],
  layout: [],
  recipes: [],
  rules: ["scan"],
  kernel: ["scan", "layout"],
};

function layerRule([folder, below]) {
  const regex = `^(node:|\\.\\./(?!(${["base", ...below].join("|")})/))`;
  const message = `${folder}/ may import only from the folders below it, and nothing of Node.`;
  return {
    files: [`src/${folder}/*.ts`],
    ignores: ["src/kernel/compile.ts"],
    rules: { "no-restricted-imports": ["error", { patterns: [{ regex, message }] }] },
  };
}

export default defineConfig(
  { ignores: ["build", "dist", "src/kernel/binary.ts"] },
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
    files: ["src/kernel/assembly/*.ts"],
    processor: {
      preprocess: (text) => [text.replace(/^@inline$/gm, "")],
      postprocess: (messages) => messages.flat(),
    },
    // Its compiler wants a first value even where each branch gives another.
    rules: { "no-useless-assignment": "off" },
  },
  ...Object.entries(LAYERS).map(layerRule),
  {
    files: ["docs/playground/*.js"],
    languageOptions: {
      sourceType: "script",
      globals: { ...globals.browser, JSONFormatter: "readonly" },
    },
  },
);
