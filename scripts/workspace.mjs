/**
 * What the root `npm` scripts run. It has no dependencies, so that it works on a machine with only Node and npm:
 * it fetches pnpm through npm, and installs and builds only when something is stale.
 */
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const { packageManager } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const GENERATED = new Set(["node_modules", "dist", "site", ".turbo"]);
const PNPM = ["npm", "exec", "--yes", `--package=${packageManager}`, "--"];
const STDERR = 2;

process.env.PATH = `${join(root, "node_modules", ".bin")}${delimiter}${process.env.PATH}`;
process.env.TURBO_TELEMETRY_DISABLED = "1";
// What npm was asked must not reach pnpm: `npm -s` would hide its errors, and `npm install -g` would send it elsewhere.
for (const flag of ["loglevel", "global", "prefix", "location"]) delete process.env[`npm_config_${flag}`];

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
 * Runs a program with pnpm on its PATH, keeping standard input and output free for the `tv` command.
 * @param {string[]} words
 */
function withPnpm(...words) {
  run([...PNPM, ...words], { stdio: ["ignore", STDERR, STDERR] });
}

/**
 * The name, size and time of every source file at or below a path.
 * @param {string} path
 * @returns {string[]}
 */
function listing(path) {
  const stats = statSync(path);
  if (!stats.isDirectory()) return [`${path} ${stats.size} ${stats.mtimeMs}`];
  return readdirSync(path).flatMap((name) => (GENERATED.has(name) ? [] : listing(join(path, name))));
}

/**
 * Does `work` unless `inputs` are as they were when it was last done, and its `output` is still there.
 * @param {string} name
 * @param {{ inputs: string[], output: string }} files
 * @param {() => void} work
 */
function whenStale(name, { inputs, output }, work) {
  const stamp = join(root, "node_modules", `.${name}-stamp`);
  const digest = createHash("sha256")
    .update(inputs.flatMap((input) => listing(join(root, input))).join("\n"))
    .digest("hex");
  if (existsSync(join(root, output)) && existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;
  work();
  writeFileSync(stamp, digest);
}

function install() {
  whenStale("install", { inputs: ["pnpm-lock.yaml"], output: "node_modules/.pnpm" }, () =>
    withPnpm("pnpm", "install", "--frozen-lockfile", "--prod=false", "--reporter=append-only", "--loglevel=warn"),
  );
}

/** @param {string} task */
function turbo(task) {
  withPnpm("turbo", "run", task, "--output-logs=errors-only");
}

function build() {
  const inputs = ["packages", "apps", "config", "tsup.config.ts", "pnpm-lock.yaml"];
  whenStale("build", { inputs, output: "apps/cli/dist" }, () => turbo("build"));
}

/** @type {Record<string, (args: string[]) => void>} */
const TASKS = {
  build,
  start(args) {
    build();
    run([process.execPath, join(root, "apps/cli/bin/tv.js"), ...args], { cwd: process.env.INIT_CWD, shell: false });
  },
  test(args) {
    build();
    run(["vitest", "run", "--project=unit", ...args]);
  },
  conformance(args) {
    turbo("declarations");
    run(["vitest", "run", "--project=conformance", ...args]);
  },
  bench(args) {
    build();
    run([process.execPath, "apps/bench/dist/index.js", ...args], { shell: false });
  },
  lint() {
    run(["eslint", "--max-warnings=0", "."]);
    run(["prettier", "--check", "--log-level=warn", "."]);
  },
  format: () => run(["prettier", "--write", "--log-level=warn", "."]),
  typecheck() {
    run(["tsc"]);
    turbo("typecheck");
  },
  kernels: (args) => run([process.execPath, "scripts/build-kernels.mjs", ...args], { shell: false }),
  docs: () => run(["typedoc"]),
  changeset: (args) => run(["changeset", ...args]),
  release() {
    turbo("declarations");
    run([...PNPM, "changeset", "publish"]);
  },
  prepare() {
    build();
    run([process.execPath, "scripts/bundle.mjs"], { shell: false });
  },
};

const [task, ...args] = process.argv.slice(2);
// `prepare` is for npm, as it installs the git URL. pnpm runs it too, in the install that this script starts.
if (task === "prepare" && /pnpm/.test(process.env.npm_config_user_agent ?? "")) process.exit();
install();
TASKS[task](args);
