/** A second set, made alike, on which to try what would happen. The user's set never hears of it. */
import type { Cpu } from "@tv/mcs51-core";
import type { Snapshot } from "@tv/sim";
import type { Machine } from "../machine.js";
import { fieldNamed } from "../sensing.js";

export class Twin {
  readonly original: Machine;
  #machine: Machine | undefined;
  #present: Snapshot | undefined;

  constructor(original: Machine) {
    this.original = original;
  }

  /** The twin, as the set is now or as it was at another moment. */
  from(moment: "present" | Snapshot): { machine: Machine; cpu: Cpu } {
    const machine = (this.#machine ??= this.original.another());
    const cpu = machine.chip.cpu as Cpu;
    machine.restore(moment === "present" ? (this.#present ??= this.original.save()) : moment);
    cpu.stopAt([]);
    return { machine, cpu };
  }
}

/** The pins on which the set has something that moves: the viewer's keys, the buses and the terminal. */
export function suppliedPins({ controls, buses, terminal, set, pins }: Machine): Set<string> {
  const recorded = Object.entries(set.pins ?? {}).filter(([, value]) => typeof value === "object");
  return new Set([
    ...[...controls.pins, ...buses.flatMap(({ scl, sda }) => [scl, sda])].map(({ name }) => name),
    ...(terminal ? [terminal.rxd.name, terminal.txd.name] : []),
    ...[...recorded.map(([name]) => name), ...(set.afc ? [set.afc] : [])].map((name) => pins.pin(name).name),
  ]);
}

/** The names of the pins that are bits of a port. */
export const portPins = ({ circuit }: Machine): string[] =>
  circuit.pins.map(({ name }) => name).filter((name) => /^P\d+\.\d$/.test(name));

/** Whether the firmware has read a pin through its port. */
export function hasRead({ circuit, chip }: Machine, pin: string): boolean {
  const bit = fieldNamed(circuit, pin);
  return bit !== undefined && ((chip.cpu?.bitsRead(bit.address) ?? 0) & bit.mask) !== 0;
}
