/**
 * Makes `bundle/`: the command with every package that it uses, for `npm install` of the repository's git URL.
 * npm cannot follow the workspace's links there, so the root package must need nothing.
 */
import { build } from "esbuild";
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { TEXT_FILES } from "../config/text-files.js";

const { version, exports, files } = JSON.parse(readFileSync("apps/cli/package.json", "utf8"));

rmSync("bundle", { recursive: true, force: true });
await build({
  entryPoints: Object.values(exports).map((target) => `apps/cli/${target["@tv/source"]}`),
  conditions: ["@tv/source"],
  loader: TEXT_FILES,
  outdir: "bundle/dist",
  bundle: true,
  splitting: true,
  format: "esm",
  target: "es2022",
  platform: "node",
  // The `main` of jsonc-parser is a UMD file, whose imports cannot be followed.
  mainFields: ["module", "main"],
  // Some libraries are CommonJS, and ask for Node's own modules with `require`.
  banner: {
    js: 'import { createRequire as __require_from } from "node:module"; const require = __require_from(import.meta.url);',
  },
  logLevel: "error",
});
for (const folder of files.filter((/** @type {string} */ name) => !/^(!|src|dist|kernels)/.test(name))) {
  cpSync(`apps/cli/${folder}`, `bundle/${folder}`, { recursive: true });
}
writeFileSync("bundle/package.json", JSON.stringify({ type: "module", version }));
