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

export function firmware(bench: Bench): Result[] {
  const workload = compile(bench, "arith");
  const sets = { unseen: teletextSet({ drawn: false }), drawn: teletextSet({ drawn: true }) };
  const record = tv("run", "saa5565", "--input", written(bench, "input.t42", t42()), "--keys", PAGE_KEYS);
  const { s51, unseen, drawn, recorded } = bench.medians(() => ({
    s51: runS51(bench, workload).rate,
    unseen: rateOf(sets.unseen, SECONDS.unseen),
    drawn: rateOf(sets.drawn, SECONDS.drawn),
    recorded: bench.waited(bench.usage([...record, "--seconds", String(SECONDS.recorded), "--record", devNull])),
  }));
  const common = { peer: ["s51", s51], unit: CYCLE_RATE } as const;
  return [
    { ...common, work: "SAA5565 demo firmware with teletext, nothing drawn", ours: unseen, target: { least: 10 } },
    { ...common, work: "The same, every field drawn", ours: drawn, target: { least: 1 } },
    {
      work: "The same as a whole process, with `--record`",
      ours: recorded,
      peer: ["real time", SECONDS.recorded],
      unit: "s",
      ratio: SECONDS.recorded / recorded,
    },
  ];
}
