/** What `pnpm pack` and `pnpm publish` do to a package, beyond taking its `files`. */
const { cpSync, existsSync, readFileSync, rmSync } = require("node:fs");
const { join } = require("node:path");
const { version: simVersion } = require("./packages/sim/package.json");

const sorted = (record) => record && Object.fromEntries(Object.entries(record).sort(([a], [b]) => (a < b ? -1 : 1)));

/** Copies in each page of the manual that the README names as `docs/PAGE.md`, so that it is at hand once installed. */
function addManualPages(folder) {
  rmSync(join(folder, "docs"), { recursive: true, force: true });
  const readme = join(folder, "README.md");
  if (!existsSync(readme)) return;
  const pages = readFileSync(readme, "utf8").match(/(?<=`)docs\/[\w/-]+\.md(?=`)/g) ?? [];
  for (const page of pages) cpSync(join(__dirname, page), join(folder, page));
}

function beforePacking(manifest, folder) {
  if (manifest.private) return manifest;
  addManualPages(folder);
  manifest.files = [...manifest.files, "docs"];

  // These serve only in the repository.
  delete manifest.scripts;
  delete manifest.devDependencies;
  for (const target of Object.values(manifest.exports ?? {})) delete target["@tv/source"];

  // Every later @tv/sim keeps the promises of this one, so a project needs only the newest that any package asks for.
  if (manifest.peerDependencies?.["@tv/sim"]) manifest.peerDependencies["@tv/sim"] = `>=${simVersion}`;

  // pnpm lists these in the order in which it happened to resolve them, which would make no two tarballs alike.
  return {
    ...manifest,
    dependencies: sorted(manifest.dependencies),
    peerDependencies: sorted(manifest.peerDependencies),
  };
}

module.exports = { hooks: { beforePacking } };
