/**
 * What the root `npm` scripts run, so that Node and npm are enough: it installs with pnpm, and leaves the rest to turbo
 * and the other tools. It has no dependencies.
 */
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, rmSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { undoLinkToTemporaryClone } from "./global-link.mjs";
import { manifestOf, packages, root } from "./manifests.mjs";

const { engines, packageManager } = manifestOf(root);
const STDERR = 2;

/** Keeps standard input and output free for the `tv` command. @type {import("node:child_process").SpawnSyncOptions} */
const ASIDE = { stdio: ["ignore", STDERR, STDERR] };
/** Prints only on failure. @type {import("node:child_process").SpawnSyncOptions} */
const QUIET = { stdio: ["ignore", "pipe", "pipe"] };

/** pnpm is installed apart: among the project's own tools, turbo would not find it under `pnpm turbo`. */
const PNPM_FOLDER = join(root, ".tools", packageManager);

const bins = [PNPM_FOLDER, root].map((folder) => join(folder, "node_modules", ".bin"));
process.env.PATH = [...bins, process.env.PATH].join(delimiter);
process.env.TURBO_TELEMETRY_DISABLED = "1";
// What npm was asked must not reach pnpm: `npm -s` would hide its errors, `npm install -g` would send it elsewhere, and
// `npm pack --dry-run` would not fetch it.
for (const flag of ["loglevel", "global", "prefix", "location", "dry_run", "json"]) {
  delete process.env[`npm_config_${flag}`];
}

/** On any other Node, Vite fails with a stack trace that does not say why. */
function checkNode() {
  const [major, minor] = process.versions.node.split(".").map(Number);
  const fits = [...engines.node.matchAll(/(\^|>=)(\d+)\.(\d+)/g)].some(([, operator, least, leastMinor]) =>
    major === Number(least) ? minor >= Number(leastMinor) : operator === ">=" && major > Number(least),
  );
  if (fits) return;
  console.error(
    `Building @tv needs Node ${engines.node}, and this is ${process.versions.node}. Please use a newer one.`,
  );
  process.exit(1);
}

/**
 * Runs a program, and ends this script if it fails.
 * @param {string[]} words
 * @param {import("node:child_process").SpawnSyncOptions} [options]
 */
function run([program, ...args], options) {
  const shell = process.platform === "win32" && program !== process.execPath; // npm and the tools are batch files there
  const { status, error, output } = spawnSync(program, args, { cwd: root, stdio: "inherit", shell, ...options });
  if (status === 0) return;
  process.stderr.write(error ? `Could not run ${program}: ${error.message}\n` : output.join(""));
  process.exit(status ?? 1);
}

/**
 * Runs one of the repository's scripts or programs.
 * @param {string} path
 * @param {string[]} args
 * @param {import("node:child_process").SpawnSyncOptions} [options]
 */
function node(path, args, options) {
  run([process.execPath, join(root, path), ...args], options);
}

/**
 * @param {string[]} args
 * @param {import("node:child_process").SpawnSyncOptions} [options]
 */
function turbo(args, options) {
  run(["turbo", "run", "--output-logs=errors-only", ...args], options);
}

function install() {
  if (!existsSync(join(bins[0], "pnpm"))) {
    mkdirSync(PNPM_FOLDER, { recursive: true });
    const flags = ["--prefix=.", "--no-save", "--no-audit", "--no-fund", "--prefer-offline", "--loglevel=error"];
    run(["npm", "install", ...flags, packageManager], { ...QUIET, cwd: PNPM_FOLDER });
  }
  // pnpm keeps a copy of the lockfile that it last installed.
  const read = (/** @type {string} */ path) => existsSync(join(root, path)) && readFileSync(join(root, path), "utf8");
  if (read("node_modules/.modules.yaml") && read("node_modules/.pnpm/lock.yaml") === read("pnpm-lock.yaml")) return;
  console.error("Installing the tools and building. This takes about half a minute, once.");
  run(["pnpm", "install", "--frozen-lockfile", "--prod=false", "--reporter=append-only", "--loglevel=warn"], ASIDE);
}

/**
 * Builds the JavaScript, without declarations, of some packages and of those that they need.
 * @param {string[]} names
 */
function buildCode(...names) {
  const filters = names.map((name) => `--filter=@tv/${name}`);
  turbo(["build", ...filters], { ...QUIET, env: { ...process.env, TV_CODE_ONLY: "1" } });
}

/** Builds all that goes into the tarballs. turbo restores a cached build over the files of others, so those go first. */
function buildAfresh() {
  for (const { folder } of packages) {
    for (const output of ["dist", "site"]) rmSync(join(folder, output), { recursive: true, force: true });
  }
  turbo(["build"], ASIDE);
}

/**
 * Packs some public packages and those that they depend on, or all of them.
 * @param {string[]} args
 */
function packTarballs([destination, ...names]) {
  const all = packages.filter(({ manifest }) => !manifest.private).map(({ manifest }) => manifest.name);
  const wanted = names.map((name) => (name.startsWith("@") ? name : `@tv/${name}`));
  if (!destination || wanted.some((name) => !all.includes(name))) {
    console.error(`Usage: npm run tarballs -- FOLDER [PACKAGE...]\nThe packages are ${all.join(", ")}.`);
    process.exit(2);
  }
  buildAfresh();
  const filters = (wanted.length > 0 ? wanted : all).map((name) => `--filter-prod=${name}...`);
  const folder = resolve(process.env.INIT_CWD ?? ".", destination);
  run(["pnpm", ...filters, "pack", `--pack-destination=${folder}`], { stdio: ["ignore", "ignore", STDERR] });
  console.error(`Install them with: npm install ${join(folder, "tv-*.tgz")}`);
}

/** @type {Record<string, (args: string[]) => void>} */
const TASKS = {
  start(args) {
    buildCode("cli");
    node("apps/cli/bin/tv.js", args, { cwd: process.env.INIT_CWD });
  },
  test(args) {
    if (args[0] === "--cached") return turbo(["test", "--continue", ...args.slice(1)]);
    buildCode("cli");
    run(["vitest", "run", "--project=unit", ...args]);
  },
  conformance(args) {
    turbo(["build"], ASIDE);
    run(["vitest", "run", "--project=conformance", ...args]);
  },
  bench(args) {
    buildCode("cli", "bench");
    node("apps/bench/dist/index.js", args);
  },
  turbo,
  run,
  tarballs: packTarballs,
  release() {
    buildAfresh();
    turbo(["test", "lint", "typecheck"]);
    run(["changeset", "publish"]);
  },
  // npm runs this as it installs the git URL.
  prepare() {
    buildCode("web");
    node("scripts/bundle.mjs", []);
    undoLinkToTemporaryClone();
  },
};

const [task, ...args] = process.argv.slice(2);
// pnpm runs `prepare` too, in the install that this script starts.
if (task === "prepare" && /pnpm/.test(process.env.npm_config_user_agent ?? "")) process.exit();
checkNode();
install();
TASKS[task](args);
