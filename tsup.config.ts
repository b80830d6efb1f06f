/** The build of every package. tsup finds this file from the package's folder. */
import { readFileSync } from "node:fs";
import { defineConfig } from "tsup";

interface Manifest {
  exports: Record<string, { "@tv/source": string }>;
}

const manifest = JSON.parse(readFileSync("package.json", "utf8")) as Manifest;

export default defineConfig((flags) => ({
  entry: Object.values(manifest.exports).map((target) => target["@tv/source"]),
  format: "esm",
  target: "es2022",
  clean: !flags.dts,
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
}));
