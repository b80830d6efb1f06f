/** Builds the extension, and packs it as dist/tv.vsix. */
import { build } from "esbuild";
import { execSync } from "node:child_process";
import { copyFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** It is fetched only here, since it would add much to what the first `npm start` has to install. */
const VSCE = "@vscode/vsce@3.6.2";

const cwd = fileURLToPath(new URL("..", import.meta.url));

await build({
  absWorkingDir: cwd,
  entryPoints: ["src/extension.ts"],
  outfile: "dist/extension.cjs",
  bundle: true,
  format: "cjs",
  platform: "node",
  external: ["vscode"],
});
copyFileSync(`${cwd}../../packages/chassis/set.schema.json`, `${cwd}dist/set.schema.json`);
copyFileSync(`${cwd}../../LICENSE`, `${cwd}dist/LICENSE`);
const flags = "--no-dependencies --allow-missing-repository --skip-license --out dist/tv.vsix";
execSync(`npm exec --yes --package=${VSCE} -- vsce package ${flags}`, { cwd, stdio: "inherit" });
