/** Writes each public package's declarations into its `dist`: one file an entry point, with only what that reaches. */
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, isAbsolute, join } from "node:path";
import { rollup } from "rollup";
import { dts } from "rollup-plugin-dts";
import { compile, report } from "./compiler.mjs";
import { packages } from "./manifests.mjs";

/**
 * Writes a declaration file for each of a package's source files.
 * @param {string} folder
 * @param {string} outDir
 */
function declare(folder, outDir) {
  const options = { noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true, stripInternal: true };
  const { program, files } = compile(folder, { ...options, rootDir: join(folder, "src"), outDir });
  for (const file of files) report(program.emit(file).diagnostics);
}

/**
 * Joins declaration files, in place of those that a folder had.
 * @param {Record<string, string>} input
 * @param {string} dir
 */
async function bundle(input, dir) {
  const joined = await rollup({ input, plugins: [dts()], external: (id) => !id.startsWith(".") && !isAbsolute(id) });
  for (const name of readdirSync(dir)) if (name.endsWith(".d.ts")) rmSync(join(dir, name));
  await joined.write({ dir, entryFileNames: "[name].d.ts", chunkFileNames: "shared-[hash].d.ts" });
}

for (const { folder, manifest } of packages.filter((each) => !each.manifest.private)) {
  const draft = mkdtempSync(join(tmpdir(), "tv-declarations-"));
  try {
    declare(folder, draft);
    const entries = Object.values(manifest.exports).map(({ types }) => basename(types, ".d.ts"));
    await bundle(Object.fromEntries(entries.map((name) => [name, join(draft, `${name}.d.ts`)])), join(folder, "dist"));
  } finally {
    rmSync(draft, { recursive: true });
  }
}
