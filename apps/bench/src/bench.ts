/** What every row measures with: a scratch folder, two kinds of stopwatch, and rounds in which the rivals take turns. */
import { spawnSync } from "node:child_process";
import { closeSync, existsSync, openSync } from "node:fs";
import { devNull } from "node:os";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Result } from "./table.js";

const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
export const OWN_PROGRAMS = join(ROOT, "apps/bench/programs");
export const SHARED_PROGRAMS = join(ROOT, "apps/conformance/programs");

/** A path in the folder of real recordings, if the file is there. */
export function sample(name: string): string | undefined {
  const path = join(process.env.TV_SAMPLES ?? join(ROOT, "../shared/samples"), name);
  return existsSync(path) ? path : undefined;
}

/** The words that run the built `tv` command. */
export const tv = (...args: string[]): string[] => [process.execPath, join(ROOT, "apps/cli/bin/tv.js"), ...args];

export interface Settings {
  readonly rounds: number;
  /** Count a process's CPU time where its elapsed time would count. */
  readonly cpuTime?: boolean;
}

/** Some lines of the table, which share their preparation. */
export type Row = (bench: Bench) => Result[] | Promise<Result[]>;

/** What a whole process took. Times are in seconds. */
export interface Usage {
  readonly elapsed: number;
  /** Of all its threads, user and system. */
  readonly cpu: number;
  readonly megabytes: number;
}

/** Files for a program's standard input and output, in place of nothing. */
interface Redirection {
  readonly from?: string;
  readonly to?: string;
}

/** Node reads this file of certificates at every start, which would hide our own start-up behind a longer one. */
const ENVIRONMENT = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

/** Runs a program, which must succeed, and returns what it wrote to file descriptor 3. */
export function run([program, ...args]: readonly string[], { from = devNull, to = devNull }: Redirection = {}): string {
  const files = [openSync(from, "r"), openSync(to, "w")];
  const { status, error, output } = spawnSync(program, args, { stdio: [...files, "pipe", "pipe"], env: ENVIRONMENT });
  for (const file of files) closeSync(file);
  if (status !== 0) throw new Error(`${[program, ...args].join(" ")} failed: ${error?.message ?? String(output[2])}`);
  return String(output[3]);
}

/** The CPU time of some work in this process, with that of the engine's compiler and collector threads. */
function withCpuSeconds<T>(work: () => T): [result: T, seconds: number] {
  const before = process.cpuUsage();
  const result = work();
  const { user, system } = process.cpuUsage(before);
  return [result, (user + system) / 1e6];
}

export const cpuSeconds = (work: () => unknown): number => withCpuSeconds(work)[1];

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** A fast run of the wrong work must not count. */
export function check(holds: boolean, claim: string): void {
  if (!holds) throw new Error(`it is not true that ${claim}`);
}

export class Bench {
  readonly #folder: string;
  readonly #settings: Settings;

  constructor(folder: string, settings: Settings) {
    this.#folder = folder;
    this.#settings = settings;
  }

  /** A path in the scratch folder. */
  file(name: string): string {
    return join(this.#folder, name);
  }

  /** Compiles a C program for this machine, once, and returns its path. */
  native(source: string, ...libraries: string[]): string {
    const program = this.file(basename(source, ".c"));
    if (!existsSync(program)) run(["cc", "-O2", `-I${SHARED_PROGRAMS}`, source, ...libraries, "-o", program]);
    return program;
  }

  /** The words that run a command and report its {@link Usage}. */
  timed(command: readonly string[]): string[] {
    return [this.native(join(OWN_PROGRAMS, "timed.c")), ...command];
  }

  usage(command: readonly string[], redirection?: Redirection): Usage {
    return JSON.parse(run(this.timed(command), redirection)) as Usage;
  }

  /** How long a user waits for a process. */
  waited({ elapsed, cpu }: Usage): number {
    return this.#settings.cpuTime ? cpu : elapsed;
  }

  /** Repeats a round, in which each rival runs once, and gives the median of each figure. Short work needs more rounds. */
  medians<Name extends string>(round: () => Record<Name, number>, times = 1): Record<Name, number> {
    const rounds = Array.from({ length: times * this.#settings.rounds }, round);
    const names = Object.keys(rounds[0]) as Name[];
    const entries = names.map((name) => [name, median(rounds.map((figures) => figures[name]))]);
    return Object.fromEntries(entries) as Record<Name, number>;
  }
}
