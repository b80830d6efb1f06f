/** C programs on our CPU and on s51. Both must arrive at the same checksum. */
import { createBoard as createPlainPart } from "@tv/board-mcs51";
import { createBoard as createSaa55xx } from "@tv/board-saa55xx";
import { teletextSignal, type Machine, type MachineOptions } from "@tv/chassis";
import { readT42 } from "@tv/teletext";
import { readFileSync } from "node:fs";
import { check, cpuSeconds, tv, type Bench } from "../bench.js";
import { t42 } from "../inputs.js";
import { CHECKSUM, compile, CYCLE_RATE, runS51, WORKLOADS, type S51Run, type Workload } from "../s51.js";
import type { Result } from "../table.js";

const MOST_SECONDS = 200;
/** The engine specialises its code for the first machine, and compiles it again when it meets a second. */
const WARMING_RUNS = 2;

/** Gives a function that runs a workload on a new machine, and returns its rate. The engine is warm by then. */
function warmed(create: (options: MachineOptions) => Machine, { image, done }: Workload): (peer: S51Run) => number {
  const once = (): { rate: number; checksum: string } => {
    const machine = create({ firmware: readFileSync(image) });
    const { cpu } = machine.chip;
    cpu?.stopAt([done]);
    const seconds = cpuSeconds(() => machine.run({ seconds: MOST_SECONDS }));
    const checksum = Buffer.from(cpu?.iram ?? []).toString("hex", CHECKSUM.from, CHECKSUM.to + 1);
    return { rate: machine.cycles / seconds / 1e6, checksum };
  };
  for (let run = 0; run < WARMING_RUNS; run++) once();
  return (peer) => {
    const { rate, checksum } = once();
    check(checksum === peer.checksum, `our checksum ${checksum} is s51's ${peer.checksum}`);
    return rate;
  };
}

/** The rates of a warm machine and of s51. */
function rates(bench: Bench, create: (options: MachineOptions) => Machine, workload: Workload): Omit<Result, "work"> {
  const ours = warmed(create, workload);
  const { rate, peerRate } = bench.medians(() => {
    const peer = runS51(bench, workload);
    return { peerRate: peer.rate, rate: ours(peer) };
  });
  return { ours: rate, peer: ["s51", peerRate], unit: CYCLE_RATE };
}

const create80c52 = (options: MachineOptions): Machine => createPlainPart("80C52", options);

export function cpu(bench: Bench): Result[] {
  const work = "polling flags and ports, and I2C by hand, on an 80C52, warm";
  return [...workloads(bench), { work, ...rates(bench, create80c52, compile(bench, "polling")) }];
}

function workloads(bench: Bench): Result[] {
  return WORKLOADS.flatMap((name): Result[] => {
    const workload = compile(bench, name);
    const ours = warmed(create80c52, workload);
    const until = `0x${workload.done.toString(16)}`;
    const command = tv("run", "80c52", "--firmware", workload.image, "--until", until, "--json");
    const { rate, peerRate, time, peerTime } = bench.medians(() => {
      const peer = runS51(bench, workload);
      const time = bench.waited(bench.usage(command));
      return { peerRate: peer.rate, peerTime: bench.waited(peer), rate: ours(peer), time };
    });
    return [
      {
        work: `${name} on an 80C52, warm`,
        ours: rate,
        peer: ["s51", peerRate],
        unit: CYCLE_RATE,
        target: { least: 25 },
      },
      {
        work: `${name} as a whole \`tv run 80c52\` process`,
        ours: time,
        peer: ["s51", peerTime],
        unit: "s",
        ratio: peerTime / time,
        target: { least: 12 },
      },
    ];
  });
}

export function timers(bench: Bench): Result[] {
  const input = teletextSignal(readT42(t42()));
  return WORKLOADS.map((name) => {
    const workload = compile(bench, name, { timers: true });
    const create = (options: MachineOptions): Machine => createSaa55xx("SAA5565", { ...options, input });
    const work = `${name} with two 1 kHz timers, on an SAA5565 with teletext`;
    return { work, ...rates(bench, create, workload), target: { least: 60 } };
  });
}
