/**
 * Runs every package's tsup build in this one process, and then builds the site. The output is that of
 * `turbo run build`, whose time on a small machine goes almost all into starting pnpm and tsup for each package.
 */
import { execSync } from "node:child_process";
import { delimiter, join } from "node:path";
import { build } from "tsup";
import { packages } from "./manifests.mjs";

for (const { folder, manifest } of packages) {
  const script = manifest.scripts?.build;
  process.chdir(folder);
  if (script === "tsup") {
    await build({});
  } else if (script) {
    const PATH = `${join(folder, "node_modules", ".bin")}${delimiter}${process.env.PATH}`;
    execSync(script, { stdio: "inherit", env: { ...process.env, PATH } });
  }
}
