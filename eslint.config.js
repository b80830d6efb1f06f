import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import { builtinModules } from "node:module";
import typescript from "typescript-eslint";
import { LAYERS } from "./config/layers.js";

const TESTS = ["**/*.test.ts", "**/testing/**", "apps/conformance/checks/**"];

const layerRules = LAYERS.map((layer, height) => {
  const allowed = LAYERS.slice(0, layer.peers ? height + 1 : height).flatMap((lower) => lower.packages);
  const patterns = [
    {
      group: ["@tv/*", ...allowed.map((name) => `!@tv/${name}`)],
      message: `The ${layer.name} layer imports only from the layers below it (docs/architecture.md).`,
    },
    { regex: `^(node:.*|${builtinModules.join("|")})$`, message: "Libraries run anywhere; I/O belongs to the apps." },
    { regex: "^(\\.\\./)+[^./][^/]*/src/", message: "Import another package by its name." },
  ];
  return defineConfig({
    files: layer.packages.map((name) => `packages/${name}/src/**`),
    ignores: TESTS,
    rules: { "no-restricted-imports": ["error", { patterns }] },
  });
});

const hostGlobals = Object.keys({ ...globals.browser, ...globals.node }).filter(
  (name) => !(name in globals.builtin) && name !== "WebAssembly",
);

export default defineConfig(
  { ignores: ["**/dist", "api", "bundle", "apps/cli/site", "apps/conformance/fixtures", "tsup.config.bundled_*"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { files: ["**/*.{js,mjs}"], languageOptions: { globals: globals.node } },
  {
    files: ["**/*.cjs"],
    languageOptions: { globals: globals.node },
    rules: { "@typescript-eslint/no-require-imports": "off" },
  },
  {
    files: ["{packages,apps}/*/src/**/*.{ts,tsx}"],
    ignores: TESTS,
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      eqeqeq: "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  layerRules,
  {
    files: ["packages/*/src/**"],
    ignores: [...TESTS, "packages/workbench/**"],
    rules: { "no-restricted-globals": ["error", ...hostGlobals] },
  },
);
