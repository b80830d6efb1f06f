/**
 * The build of every package: one module and one declaration file for each entry in its `exports`.
 * tsup finds this file from the package's folder.
 */
import { readFileSync } from "node:fs";
import { defineConfig } from "tsup";
import { TEXT_FILES } from "./config/text-files.js";

interface Manifest {
  private?: boolean;
  exports: Record<string, { "@tv/source": string }>;
}

const manifest = JSON.parse(readFileSync("package.json", "utf8")) as Manifest;

/** `npm start` and `npm test` set this, since declarations take most of a build's time. */
const codeOnly = Boolean(process.env.TV_CODE_ONLY);

export default defineConfig({
  entry: Object.values(manifest.exports).map((target) => target["@tv/source"]),
  format: "esm",
  target: "es2022",
  // The `typecheck` task checks the types. Those of other packages come from their builds, which is quicker than source.
  dts: !codeOnly &&
    !manifest.private && { compilerOptions: { noCheck: true, customConditions: [], stripInternal: true } },
  // The declarations clean up after themselves, and outlast a build without them.
  clean: ["!**/*.d.ts"],
  removeNodeProtocol: false,
  loader: TEXT_FILES,
});
