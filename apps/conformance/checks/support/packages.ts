/** The public packages, as a stranger gets them: packed, and installed by npm outside the checkout. */
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root, run } from "./outside.js";

const readJson = (path: string) => JSON.parse(readFileSync(path, "utf8"));

export const workspace = ["packages", "apps"]
  .flatMap((group) => readdirSync(join(root, group)).map((name) => `${group}/${name}`))
  .map((path) => ({ path, folder: join(root, path), manifest: readJson(join(root, path, "package.json")) }))
  .map((each) => ({ ...each, name: each.manifest.name as string }));

export const publicPackages = workspace.filter(({ manifest }) => !manifest.private);

/** Packs every public package into a folder, and returns each tarball's path by its name. */
export function packAll(folder: string): Record<string, string> {
  const { packageManager } = readJson(join(root, "package.json"));
  const filters = publicPackages.map(({ name }) => `--filter=${name}`);
  const pack = ["pnpm", ...filters, "pack", `--pack-destination=${folder}`];
  run("npm", ["exec", "--yes", `--package=${packageManager}`, "--", ...pack], { cwd: root });
  return Object.fromEntries(
    publicPackages.map(({ name, manifest }) => [name, join(folder, `tv-${name.slice(4)}-${manifest.version}.tgz`)]),
  );
}

/** Makes a project that depends on some packages. Every `@tv` package comes from its tarball. */
export function installInto(project: string, names: string[], tarballs: Record<string, string>, others = {}) {
  const overrides = Object.fromEntries(Object.entries(tarballs).map(([name, path]) => [name, `file:${path}`]));
  const dependencies = { ...Object.fromEntries(names.map((name) => [name, overrides[name]])), ...others };
  mkdirSync(project, { recursive: true });
  writeFileSync(join(project, "package.json"), JSON.stringify({ type: "module", dependencies, overrides }));
  run("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund"], { cwd: project });
}

/** The fenced blocks of a Markdown file that are in a language. */
export function codeBlocks(path: string, language: string) {
  const fenced = new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, "gms");
  return [...readFileSync(path, "utf8").matchAll(fenced)].map(([, code]) => code);
}
