/** The build of every package. tsup finds this file from the package's folder. */
import { readFileSync } from "node:fs";
import { defineConfig } from "tsup";

interface Manifest {
  exports: Record<string, { "@tv/source": string }>;
}

const manifest = JSON.parse(readFileSync("package.json", "utf8")) as Manifest;

export default defineConfig({
  entry: Object.values(manifest.exports).map((target) => target["@tv/source"]),
  format: "esm",
  target: "es2022",
  // The declarations are written by scripts/types.mjs.
  clean: ["!**/*.d.ts"],
  silent: true,
  removeNodeProtocol: false,
  loader: {
    ".hex": "text",
    ".cdb": "text",
    ".tti": "text",
    ".scc": "text",
    ".c": "text",
    ".h": "text",
    ".css": "text",
  },
  // esbuild would stay in the first package's folder when one process builds them all.
  esbuildOptions(options) {
    options.absWorkingDir = process.cwd();
  },
});
