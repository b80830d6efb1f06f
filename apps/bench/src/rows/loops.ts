/** Firmware that does little but work registers: whole `tv run 80c52` processes beside s51, of about 50 million cycles. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { check, OWN_PROGRAMS, SHARED_PROGRAMS, tv, type Bench } from "../bench.js";
import { compileWith, runS51, type Workload } from "../s51.js";
import type { Result } from "../table.js";

const LOOPS = join(OWN_PROGRAMS, "loops");
const CYCLES = 50e6;
/** Where each turn of an assembled loop begins. */
const LOOP_START = 0x46;

/** The work, the program's name, the cycles of a turn, and the target. */
type Loop = readonly [work: string, name: string, cycles: number, least: number];

const ASSEMBLED: readonly Loop[] = [
  ["Toggling two pins", "toggle", 18, 10],
  ["Writing a port", "port", 18, 10],
  ["Switching register banks", "banks", 18, 10],
  ["Sending in UART mode 0", "uart", 14, 5],
];

/** A turn here is one of the `ROUNDS` of loops.c. */
const IN_C: readonly Loop[] = [
  ["Toggling two pins, in C", "toggle", 4600, 10],
  ["Writing and reading ports, in C", "port", 21_000, 10],
  ["Switching register banks, in C", "banks", 10_800, 10],
  ["Switching EA, in C", "ea", 10_800, 10],
  ["Loading a running timer, in C", "load", 19_000, 10],
  ["Stopping, loading and starting a timer, in C", "restart", 23_000, 10],
  ["Sending in UART mode 0, in C", "uart", 43_500, 5],
  ["A timer interrupt in every 50 cycles, in C", "interrupts", 31_700, 5],
];

/** We run for as many cycles as s51 took, so that both do the same work even where s51's timing is not the manual's. */
function measure(bench: Bench, [work, , , least]: Loop, workload: Workload): Result {
  const to = bench.file("report.json");
  const { time, peerTime } = bench.medians(() => {
    const peer = runS51(bench, workload);
    const command = tv("run", "80c52", "--firmware", workload.image, "--cycles", String(peer.cycles), "--json");
    const time = bench.waited(bench.usage(command, { to }));
    const { cycles } = JSON.parse(readFileSync(to, "utf8")) as { cycles: number };
    check(cycles >= peer.cycles, `we ran s51's ${peer.cycles} cycles`);
    return { time, peerTime: bench.waited(peer) };
  });
  return { work, ours: time, peer: ["s51", peerTime], unit: "s", ratio: peerTime / time, target: { least } };
}

const turnsOf = ([, , cycles]: Loop): number => Math.round(CYCLES / cycles);

export function loops(bench: Bench): Result[] {
  const assembled = ASSEMBLED.map((loop) =>
    measure(bench, loop, { image: join(LOOPS, `${loop[1]}.hex`), done: LOOP_START, visits: turnsOf(loop) }),
  );
  const inC = IN_C.map((loop) => {
    const flags = [`-DLOOP=${loop[1]}`, `-DROUNDS=${turnsOf(loop)}`, `-I${join(SHARED_PROGRAMS, "workloads")}`];
    return measure(bench, loop, compileWith(bench, loop[1], [...flags, join(LOOPS, "loops.c")]));
  });
  return [...assembled, ...inC];
}
