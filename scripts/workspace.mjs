/**
 * What the root `npm` scripts run. It has no dependencies, so that it works on a machine with only Node and npm:
 * it fetches pnpm through npm, and installs and builds only when something is stale.
 */
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { undoLinkToTemporaryClone } from "./global-link.mjs";
import { manifestOf, packages, root } from "./manifests.mjs";

const { packageManager } = manifestOf(root);
const SOURCES = ["packages", "apps", "config", "scripts", "tsup.config.ts", "pnpm-lock.yaml"];
const NOT_SOURCE = /^(node_modules|dist|site|\.turbo|conformance|testing)$|\.(test\.ts|md|actual\.png)$/;
const PNPM = ["npm", "exec", "--yes", `--package=${packageManager}`, "--"];
const STDERR = 2;

/** Keeps standard input and output free for the `tv` command. @type {import("node:child_process").SpawnSyncOptions} */
const ASIDE = { stdio: ["ignore", STDERR, STDERR] };

process.env.PATH = `${join(root, "node_modules", ".bin")}${delimiter}${process.env.PATH}`;
process.env.TURBO_TELEMETRY_DISABLED = "1";
// What npm was asked must not reach pnpm: `npm -s` would hide its errors, `npm install -g` would send it elsewhere, and
// `npm pack --dry-run` would not fetch it.
for (const flag of ["loglevel", "global", "prefix", "location", "dry_run", "json"]) {
  delete process.env[`npm_config_${flag}`];
}

/**
 * Runs a program, and ends this script if it fails.
 * @param {string[]} words
 * @param {import("node:child_process").SpawnSyncOptions} [options]
 */
function run([program, ...args], options) {
  const shell = process.platform === "win32"; // where npm and the tools are batch files
  const { status, error } = spawnSync(program, args, { cwd: root, stdio: "inherit", shell, ...options });
  if (error) console.error(`Could not run ${program}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * Runs one of the repository's scripts or programs.
 * @param {string} path
 * @param {string[]} args
 * @param {import("node:child_process").SpawnSyncOptions} [options]
 */
function node(path, args, options) {
  run([process.execPath, join(root, path), ...args], { shell: false, ...options });
}

/**
 * Runs a program with pnpm on its PATH.
 * @param {string[]} words
 */
function withPnpm(...words) {
  run([...PNPM, ...words], ASIDE);
}

/**
 * Every source file at or below a path.
 * @param {string} path
 * @returns {string[]}
 */
function sourceFiles(path) {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path).flatMap((name) => (NOT_SOURCE.test(name) ? [] : sourceFiles(join(path, name))));
}

/** @param {string} name */
const stampOf = (name) => join(root, "node_modules", `.${name}-stamp`);

/**
 * Does `work` unless `inputs` are as they were when it was last done, and its `outputs` are still there.
 * @param {string} name
 * @param {{ inputs: string[], outputs: string[] }} files
 * @param {() => void} work
 */
function whenStale(name, { inputs, outputs }, work) {
  const stamp = stampOf(name);
  const hash = createHash("sha256");
  for (const file of inputs.flatMap((input) => sourceFiles(join(root, input)))) {
    hash.update(file).update(readFileSync(file));
  }
  const digest = hash.digest("hex");
  const present = [stamp, ...outputs].every((output) => existsSync(resolve(root, output)));
  if (present && readFileSync(stamp, "utf8") === digest) return;
  rmSync(stamp, { force: true });
  work();
  writeFileSync(stamp, digest);
}

/**
 * The files that a condition of the packages' `exports` names.
 * @param {"default" | "types"} condition
 */
function exported(condition) {
  return packages.flatMap(({ folder, manifest }) =>
    Object.values(manifest.exports ?? {}).flatMap((target) =>
      target[condition] ? [join(folder, target[condition])] : [],
    ),
  );
}

function install() {
  whenStale("install", { inputs: ["pnpm-lock.yaml"], outputs: ["node_modules/.pnpm"] }, () =>
    withPnpm("pnpm", "install", "--frozen-lockfile", "--prod=false", "--reporter=append-only", "--loglevel=warn"),
  );
}

/** The JavaScript and the site: all that it takes to run. */
function buildCode(work = () => node("scripts/build-quickly.mjs", [], ASIDE)) {
  whenStale("code", { inputs: SOURCES, outputs: [...exported("default"), "apps/cli/site"] }, work);
}

/** All that goes into the tarballs. */
function buildPackages() {
  buildCode();
  whenStale("declarations", { inputs: SOURCES, outputs: exported("types") }, () =>
    node("scripts/build-declarations.mjs", [], ASIDE),
  );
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
  buildPackages();
  const filters = (wanted.length > 0 ? wanted : all).map((name) => `--filter-prod=${name}...`);
  const folder = resolve(process.env.INIT_CWD ?? ".", destination);
  const pack = ["pnpm", ...filters, "pack", `--pack-destination=${folder}`];
  run([...PNPM, ...pack], { stdio: ["ignore", "ignore", STDERR] });
  console.error(`Install them with: npm install ${join(folder, "tv-*.tgz")}`);
}

/** @type {Record<string, (args: string[]) => void>} */
const TASKS = {
  build() {
    rmSync(stampOf("code"), { force: true }); // turbo knows for itself what is stale
    buildCode(() => withPnpm("turbo", "run", "build", "--output-logs=errors-only"));
  },
  start(args) {
    buildCode();
    node("apps/cli/bin/tv.js", args, { cwd: process.env.INIT_CWD });
  },
  test(args) {
    buildCode();
    run(["vitest", "run", "--project=unit", ...args]);
  },
  conformance(args) {
    buildPackages();
    run(["vitest", "run", "--project=conformance", ...args]);
  },
  bench(args) {
    buildCode();
    node("apps/bench/dist/index.js", args);
  },
  lint() {
    run(["eslint", "--max-warnings=0", "."]);
    run(["prettier", "--check", "--log-level=warn", "."]);
  },
  format: () => run(["prettier", "--write", "--log-level=warn", "."]),
  typecheck: () => node("scripts/check-types.mjs", []),
  kernels: (args) => node("scripts/build-kernels.mjs", args),
  docs: () => run(["typedoc", "--logLevel", "Warn"]),
  changeset: (args) => run(["changeset", ...args]),
  tarballs: packTarballs,
  release() {
    rmSync(stampOf("code"), { force: true }); // turbo's cache leaves the files of earlier builds in `dist`
    buildPackages();
    run([...PNPM, "changeset", "publish"]);
  },
  // npm runs this as it installs the git URL.
  prepare() {
    buildCode();
    node("scripts/bundle.mjs", []);
    undoLinkToTemporaryClone();
  },
};

const [task, ...args] = process.argv.slice(2);
// pnpm runs `prepare` too, in the install that this script starts.
if (task === "prepare" && /pnpm/.test(process.env.npm_config_user_agent ?? "")) process.exit();
install();
TASKS[task](args);
