/** What a set notes as it runs, at no cost, so that it can later say what its firmware is waiting for. */
import type { Cpu } from "@tv/mcs51-core";
import type { Circuit, Snapshot } from "@tv/sim";
import type { Controls, KeyPress } from "../controls.js";
import { ramHash } from "../sensing.js";
import type { SetBus } from "../set/buses.js";

/** The program counter is noted this often, at first and at last. Neither keeps step with a field or a usual timer. */
const SAMPLE_SECONDS = { least: 0.00097, most: 0.0193 };
const RECENT_SAMPLES = 16;

/** The calls to one I2C address that nobody acknowledged. */
export interface Unanswered {
  readonly scl: string;
  readonly sda: string;
  /** 7 bits. */
  readonly address: number;
  readonly pc: number;
  /** The tick of the first. */
  readonly since: number;
  count: number;
}

export class RunLog {
  /** The tick from which it has been kept. */
  start = 0;
  /** The set at that tick, with the keys that were queued. */
  origin: Snapshot | undefined;
  /** For each address that the program counter was found at, the tick at which it last was. */
  readonly lastSeen = new Map<number, number>();
  readonly recent: number[] = [];
  readonly unanswered = new Map<string, Unanswered>();
  /** The last key that was sent to each pin, or pair of pins. */
  readonly presses = new Map<string, KeyPress>();
  /** Internal RAM at each of the last few samples, as a hash. */
  readonly ram: number[] = [];
  transfers = 0;
  watchdog = { count: 0, first: 0, pc: 0 };
  #due = 0;
  readonly #circuit: Circuit;
  readonly #cpu: Cpu;

  constructor(circuit: Circuit, cpu: Cpu, buses: readonly SetBus[], controls: Controls) {
    this.#circuit = circuit;
    this.#cpu = cpu;
    const { clock } = circuit;
    controls.onPress((press) => this.presses.set(press.pins.map(({ name }) => name).join(), press));
    circuit.onReset((cause) => {
      if (cause !== "watchdog") return;
      const { count, first } = this.watchdog;
      this.watchdog = { count: count + 1, first: count > 0 ? first : clock.now, pc: this.recent.at(-1) ?? 0 };
    });
    buses.forEach(({ scl, sda, monitor, master, addresses }, bus) =>
      monitor.watch(({ address, addressAcknowledged, start }) => {
        this.transfers++;
        if (addressAcknowledged || addresses.has(address) || master.busy) return;
        const key = `${bus} ${address}`;
        const calls = this.unanswered.get(key) ?? {
          scl: scl.name,
          sda: sda.name,
          address,
          pc: cpu.pc,
          since: start,
          count: 0,
        };
        calls.count++;
        this.unanswered.set(key, calls);
      }),
    );
  }

  /** Notes the program counter if that is due, and gives the tick at which to call again. */
  sample(): number {
    const { clock } = this.#circuit;
    if (clock.now < this.#due) return this.#due;
    this.origin ??= this.#circuit.save();
    const { pc } = this.#cpu;
    this.lastSeen.set(pc, clock.now);
    if (this.recent.push(pc) > RECENT_SAMPLES) this.recent.shift();
    if (this.ram.push(ramHash(this.#cpu)) > RECENT_SAMPLES) this.ram.shift();
    const interval = Math.max(SAMPLE_SECONDS.least, (clock.now - this.start) / clock.hz / 50);
    return (this.#due = clock.now + clock.ticks(Math.min(interval, SAMPLE_SECONDS.most)));
  }

  /** The set has gone to another moment. */
  restart(origin: Snapshot): void {
    this.origin = origin;
    this.start = this.#due = this.#circuit.clock.now;
    this.recent.length = this.ram.length = this.transfers = 0;
    this.watchdog = { count: 0, first: 0, pc: 0 };
    for (const map of [this.lastSeen, this.unanswered, this.presses]) map.clear();
  }
}
