/** The demo firmware showing a teletext page. s51 cannot run it, so its rate on the `arith` workload stands in. */
import type { Machine } from "@tv/chassis";
import { devNull } from "node:os";
import { cpuSeconds, tv, type Bench } from "../bench.js";
import { t42, written } from "../inputs.js";
import { compile, CYCLE_RATE, runS51 } from "../s51.js";
import { PAGE_KEYS, teletextSet } from "../sets.js";
import type { Result } from "../table.js";

const SECONDS = { unseen: 200, drawn: 20, recorded: 10 };

function rateOf(machine: Machine, seconds: number): number {
  const before = machine.cycles;
  const time = cpuSeconds(() => machine.run({ seconds }));
  return (machine.cycles - before) / time / 1e6;
}

function besideRealTime(work: string, ours: number, seconds: number): Result {
  return { work, ours, peer: ["real time", seconds], unit: "s", ratio: seconds / ours };
}

export function firmware(bench: Bench): Result[] {
  const workload = compile(bench, "arith");
  const sets = { unseen: teletextSet({ drawn: false }), drawn: teletextSet({ drawn: true }) };
  const record = tv("run", "saa5565", "--input", written(bench, "input.t42", t42()), "--record", devNull);
  const recording = (keys: string): number =>
    bench.waited(bench.usage([...record, "--keys", keys, "--seconds", String(SECONDS.recorded)]));
  const { s51, unseen, drawn, recorded, mixed } = bench.medians(() => ({
    s51: runS51(bench, workload).rate,
    unseen: rateOf(sets.unseen, SECONDS.unseen),
    drawn: cpuSeconds(() => sets.drawn.run({ seconds: SECONDS.drawn })),
    recorded: recording(PAGE_KEYS),
    mixed: recording(`${PAGE_KEYS} mix`),
  }));
  const work = "SAA5565 demo firmware with teletext, nothing drawn";
  return [
    { work, ours: unseen, peer: ["s51", s51], unit: CYCLE_RATE, target: { least: 10 } },
    { ...besideRealTime("The same, every field drawn", drawn, SECONDS.drawn), target: { least: 40 } },
    besideRealTime("The same as a whole process, with `--record`", recorded, SECONDS.recorded),
    { ...besideRealTime("The same in mix mode", mixed, SECONDS.recorded), target: { least: 8 } },
  ];
}
