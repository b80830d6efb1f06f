/** The C workloads, and SDCC's simulator running them. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { OWN_PROGRAMS, run, SHARED_PROGRAMS, type Bench, type Usage } from "./bench.js";

export const WORKLOADS = ["crc", "sieve", "arith"] as const;
export const CYCLE_RATE = "M cycles/s";

const TICKS_PER_CYCLE = 12;
/** s51 sets no breakpoint that must be hit more often than this. */
const MOST_HITS = 99_999;
/** Where a workload leaves its result in internal RAM. */
export const CHECKSUM = { from: 0x70, to: 0x73 };

export interface Workload {
  /** The path of its Intel HEX file. */
  readonly image: string;
  /** The address at which it is over. */
  readonly done: number;
  /** For a loop with no end: about how often it must come to that address. */
  readonly visits?: number;
}

export function compile(bench: Bench, name: (typeof WORKLOADS)[number] | "polling", { timers = false } = {}): Workload {
  const source = join(name === "polling" ? OWN_PROGRAMS : join(SHARED_PROGRAMS, "workloads"), `${name}.c`);
  const sources = timers ? [`-DWORKLOAD="${source}"`, join(OWN_PROGRAMS, "timers.c")] : [source];
  return compileWith(bench, name, sources);
}

/** Runs SDCC with these flags and sources. */
export function compileWith(bench: Bench, name: string, sources: readonly string[]): Workload {
  const image = bench.file(`${name}.ihx`);
  run(["sdcc", "-mmcs51", "--xram-size", "768", ...sources, "-o", image]);
  const done = /([\dA-F]{8})\s+_done\b/.exec(readFileSync(bench.file(`${name}.map`), "utf8"))?.[1];
  return { image, done: Number(`0x${done}`) };
}

export interface S51Run extends Usage {
  readonly cycles: number;
  /** Millions of machine cycles for each second of CPU time. */
  readonly rate: number;
  readonly checksum: string;
}

export function runS51(bench: Bench, { image, done, visits = 1 }: Workload): S51Run {
  const [commands, to] = [bench.file("s51.in"), bench.file("s51.out")];
  const hits = Math.min(visits, MOST_HITS);
  const runs = Array<string>(Math.round(visits / hits)).fill("run");
  const dump = `dump /h iram ${CHECKSUM.from} ${CHECKSUM.to} 16`;
  writeFileSync(commands, [`file "${image}"`, `break ${done} ${hits}`, ...runs, "state", dump, "quit\n"].join("\n"));
  const usage = bench.usage(["s51", "-b", "-t", "C52", "-X", "12M", "-C", commands], { to });
  const end = /^Total time since last reset.*\((\d+) clks\)[^]*^0x\w+((?: \w\w){4})/m.exec(readFileSync(to, "latin1"));
  if (!end) throw new Error("s51 did not print its cycles and the checksum");
  const cycles = Number(end[1]) / TICKS_PER_CYCLE;
  return { ...usage, cycles, rate: cycles / usage.cpu / 1e6, checksum: end[2].replaceAll(" ", "") };
}
