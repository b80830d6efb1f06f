/** What `pnpm pack` and `pnpm publish` write as a package's manifest. */
const { version: simVersion } = require("./packages/sim/package.json");

const sorted = (record) => record && Object.fromEntries(Object.entries(record).sort(([a], [b]) => (a < b ? -1 : 1)));

function beforePacking(manifest) {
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
