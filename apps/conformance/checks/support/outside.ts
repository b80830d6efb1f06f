/** The programs and files that the checks use. */
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const root = fileURLToPath(new URL("../../../..", import.meta.url));

/** A path in `apps/conformance/programs`. */
export const program = (name: string) => join(root, "apps/conformance/programs", name);

const samples = process.env.TV_SAMPLES ?? join(root, "../shared/samples");

/** Real broadcasts are other people's and are not in the repository; checks that need them run where they are. */
export const haveSamples = existsSync(samples);

export const sample = (name: string) => join(samples, name);

/** The names, for `sample`, of every real file with an extension. Without any, one name leaves a check to be skipped. */
export function samplesOf(extension: string) {
  if (!haveSamples) return [`*.${extension}`];
  const names = readdirSync(samples, { recursive: true, encoding: "utf8" });
  return names.filter((name) => name.toLowerCase().endsWith(`.${extension}`)).sort();
}

/** A folder that lasts until the file's checks are done. Call it at the top of a file. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "tv-conformance-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return (name = "") => join(folder, name);
}

interface RunOptions {
  input?: Uint8Array | string;
  cwd?: string;
  env?: NodeJS.ProcessEnv;
}

/** Runs a program and returns its standard output. It must succeed. */
export function run(command: string, args: string[], options: RunOptions = {}) {
  const result = spawnSync(command, args, { maxBuffer: 2 ** 31, ...options });
  if (result.status !== 0)
    throw new Error(`${command} ${args.join(" ")}: ${result.error ?? (String(result.stderr) || result.stdout)}`);
  return result.stdout;
}

const BUILT_TV = join(root, "apps/cli/bin/tv.js");

/** Runs the built `tv` command. */
export function tv(args: string[], options?: RunOptions) {
  return run(process.execPath, [BUILT_TV, ...args], options);
}

/** Starts `tv serve` on a free port. */
export async function serve(command = BUILT_TV, args: string[] = []) {
  const server = spawn(process.execPath, [command, "serve", ...args, "--port", "0"]);
  const failed = once(server, "exit").then(() => Promise.reject(new Error(`tv serve: ${server.stderr.read()}`)));
  const url = String(await Promise.race([once(server.stdout, "data"), failed])).trim();
  return { url, stop: () => void server.kill() };
}

/** Makes a folder a git repository with one commit. */
export function commitAll(cwd: string) {
  const git = (...args: string[]) =>
    run("git", ["-c", "user.name=tv", "-c", "user.email=tv@example.com", ...args], { cwd });
  git("init", "--initial-branch=main");
  git("add", ".");
  git("commit", "--message=Copy the project");
}

/** Compiles `zvbi-ref` into a scratch folder, and returns a function that runs it. */
export function zvbiRef(folder: (name: string) => string) {
  run("cc", ["-O2", program("zvbi-ref.c"), "-lzvbi", "-lm", "-o", folder("zvbi-ref")]);
  return (args: string[], input: Uint8Array) => run(folder("zvbi-ref"), args, { input });
}
