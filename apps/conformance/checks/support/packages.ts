/** The public packages, as a stranger gets them: packed, and installed by npm outside the checkout. */
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { madeOnce } from "./made-once.js";
import { root, run } from "./outside.js";

export const readJson = (path: string) => JSON.parse(readFileSync(path, "utf8"));

export const workspace = ["packages", "apps"]
  .flatMap((group) => readdirSync(join(root, group)).map((name) => `${group}/${name}`))
  .filter((path) => existsSync(join(root, path, "package.json")))
  .map((path) => ({ path, folder: join(root, path), manifest: readJson(join(root, path, "package.json")) }))
  .map((each) => ({ ...each, name: each.manifest.name as string }));

export const publicPackages = workspace.filter(({ manifest }) => !manifest.private);

/** The names of the packages that one needs when it runs. */
export const needsOf = (manifest) => Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });

/** Each entry point's import specifier, with its declaration file in `dist`. */
export function entriesOf({ name, exports }): Record<string, string> {
  const entries = Object.entries<{ types: string }>(exports);
  return Object.fromEntries(entries.map(([path, { types }]) => [name + path.slice(1), types.replace("./dist/", "")]));
}

const pathsIn = (folder: string): Record<string, string> =>
  Object.fromEntries(
    publicPackages.map(({ name, manifest }) => [name, join(folder, `tv-${name.slice(4)}-${manifest.version}.tgz`)]),
  );

/** Packs every public package into a folder, and returns each tarball's path by its name. */
export function packAll(folder: string): Record<string, string> {
  const bin = join(root, ".tools", readJson(join(root, "package.json")).packageManager, "node_modules/.bin");
  const filters = publicPackages.map(({ name }) => `--filter=${name}`);
  const env = { ...process.env, PATH: bin + delimiter + process.env.PATH };
  run("pnpm", [...filters, "pack", `--pack-destination=${folder}`], { cwd: root, env });
  return pathsIn(folder);
}

/** The tarballs that the checks share, by their packages' names. */
export const tarballs = () => pathsIn(madeOnce("tarballs", packAll));

/** Makes a project that depends on some packages. Every `@tv` package comes from its tarball. */
export function installInto(project: string, names: string[], packed = tarballs(), others = {}) {
  const overrides = Object.fromEntries(Object.entries(packed).map(([name, path]) => [name, `file:${path}`]));
  const dependencies = { ...Object.fromEntries(names.map((name) => [name, overrides[name]])), ...others };
  mkdirSync(project, { recursive: true });
  writeFileSync(join(project, "package.json"), JSON.stringify({ type: "module", dependencies, overrides }));
  run("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund"], { cwd: project });
}

/**
 * A path in the project that the checks share, which has installed every package, Vitest and the demos' tools.
 * Each file of checks keeps to a folder of its own there.
 */
export function installed(path = "") {
  const toolsOf = (folder: string) => readJson(join(root, folder, "package.json")).devDependencies;
  const tools = { vitest: toolsOf(".").vitest, ...toolsOf("apps/demo-saa55xx") };
  const project = madeOnce("project", (folder) => installInto(folder, Object.keys(tarballs()), tarballs(), tools));
  return join(project, path);
}

/** Makes a project that has only one package and those that it declares, which is quicker than npm would be. */
export function installAlone(project: string, name: string) {
  const [from, to] = [installed(`node_modules/${name}`), join(project, "node_modules", name)];
  if (existsSync(to) || !existsSync(from)) return;
  cpSync(from, to, { recursive: true });
  writeFileSync(join(project, "package.json"), JSON.stringify({ type: "module" }));
  for (const needed of needsOf(readJson(join(from, "package.json")))) installAlone(project, needed);
}

/** The fenced blocks of a Markdown file that are in a language. */
export function codeBlocks(path: string, language: string) {
  const fenced = new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, "gms");
  return [...readFileSync(path, "utf8").matchAll(fenced)].map(([, code]) => code);
}
