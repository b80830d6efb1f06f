/** A set on which things are tried, each from a snapshot, and all that can be seen of each trial. */
import { Machine, type Board, type MachineOptions, type SetDescription } from "@tv/chassis";
import type { I2cTransfer } from "@tv/i2c";
import type { Cpu } from "@tv/mcs51-core";
import type { RegisterInfo, Snapshot } from "@tv/sim";

/** How often the ports' latches are looked at. */
const LOOK_SECONDS = 0.0097;
/** A pin that moves this often is being scanned. */
const SCAN = { seconds: 0.2, edges: 4 };
const BANK_STEP = 0x10000;
/** Variables lie at the bottom of the external RAM. */
const MOST_XDATA = 0x1000;
/** Their values are the firmware's own business. */
const UNSEEN_OWNERS = /CPU|timer|watchdog|port|ADC|I2C|SIO|UART|PWM|interrupt/i;

/** Things to do to the set, each some seconds into a trial, in order. */
export type Stimulus = readonly (readonly [seconds: number, act: (tv: Machine) => void])[];

/** A transfer, and the index of its bus. */
export interface Transfer extends I2cTransfer {
  readonly bus: number;
}

/** What a trial came to. */
export interface Outcome {
  /** The rows of text at each of its moments. */
  readonly screens: readonly (readonly string[])[];
  readonly transfers: readonly Transfer[];
  readonly serial: string;
  readonly eeprom: Uint8Array;
  /** The level of each PWM and DAC. */
  readonly dacs: readonly number[];
  /** For each port, the bits that were ever high, and ever low, and its last value. */
  readonly ports: readonly { high: number; low: number; last: number }[];
  /** The values of `Bench.registers`. */
  readonly registers: readonly number[];
  /** Internal RAM, and then the RAM that MOVX reaches. */
  readonly ram: Uint8Array;
  /** How many instructions ran for the first time since `forgetCode`. */
  readonly fresh: number;
}

export class Bench {
  readonly tv: Machine;
  readonly cpu: Cpu;
  readonly ports: readonly RegisterInfo[];
  /** Those of the display and the like, whose change a viewer may see. */
  readonly registers: readonly (RegisterInfo & { peek(): number })[];
  /** The instructions that have run since `forgetCode`, as address plus 10000H times bank. */
  code = new Set<number>();
  /** The pins that the firmware keeps moving by itself, as `findScanned` last saw. */
  scanned: string[] = [];
  #transfers: Transfer[] = [];
  #serial = "";
  #leaveCode = (): void => {};

  constructor(board: Board, options: MachineOptions, set: SetDescription) {
    const tv = (this.tv = new Machine(board, { ...options, set }));
    const { sfr, xdata } = tv.circuit;
    this.cpu = tv.chip.cpu as Cpu;
    this.ports = sfr.registers.filter(({ name }) => /^P\d$/.test(name));
    this.registers = [sfr, xdata].flatMap((space) =>
      space.registers
        .filter(({ owners }) => !owners.some((owner) => UNSEEN_OWNERS.test(owner)))
        .map((register) => ({ ...register, peek: () => space.peek(register.address, true) })),
    );
    tv.buses.forEach(({ monitor }, bus) => monitor.watch((transfer) => this.#transfers.push({ ...transfer, bus })));
    tv.terminal?.onReceive((byte) => (this.#serial += String.fromCharCode(byte)));
    this.forgetCode();
  }

  /** The names of the port pins. */
  get pins(): string[] {
    return this.tv.circuit.pins.map(({ name }) => name).filter((name) => /^P\d\.\d$/.test(name));
  }

  /** Whether the firmware has read a pin through its port. */
  hasRead(pin: string): boolean {
    const port = this.ports.find(({ name }) => pin.startsWith(name));
    return port !== undefined && (this.cpu.bitsRead(port.address) & (1 << Number(pin.at(-1)))) !== 0;
  }

  /** A number that stays the same while the picture does. */
  get picture(): number {
    return this.tv.screen?.picture().pixels.reduce((hash, pixel) => (hash * 31 + pixel) | 0, 0) ?? 0;
  }

  /** Watches the pins for a moment, and puts the set back as it was. */
  findScanned(): void {
    const { tv } = this;
    const state = tv.save();
    const edges = new Map(this.pins.filter((pin) => tv.pins.pin(pin).steady).map((pin) => [pin, 0]));
    const leave = [...edges.keys()].map((pin) =>
      tv.pins.pin(pin).watch(() => edges.set(pin, (edges.get(pin) ?? 0) + 1)),
    );
    tv.run({ seconds: SCAN.seconds });
    for (const end of leave) end();
    tv.restore(state);
    this.scanned = [...edges].filter(([, count]) => count >= SCAN.edges).map(([pin]) => pin);
  }

  /** Counts every instruction as new again, but for some. */
  forgetCode(known: Iterable<number> = []): void {
    const code = (this.code = new Set(known));
    this.#leaveCode();
    this.#leaveCode = this.cpu.onNewCode((pc, bank) => code.add(pc < 0x8000 ? pc : pc + bank * BANK_STEP));
  }

  /**
   * Runs from a snapshot, or from where the set stands, and leaves the set at the trial's end.
   * @param moments - The seconds at which to read the screen; the last ends the trial.
   */
  trial(from: Snapshot | undefined, stimulus: Stimulus, moments: readonly number[]): Outcome {
    const { tv } = this;
    const { clock, sfr, xdata } = tv.circuit;
    if (from) tv.restore(from);
    const start = clock.now;
    const known = this.code.size;
    const screens: string[][] = [];
    const ports = this.ports.map(() => ({ high: 0, low: 0, last: 0 }));
    this.#transfers = [];
    this.#serial = "";
    const steps = [...stimulus, ...moments.map((seconds) => [seconds, () => screens.push(tv.screenText())] as const)];
    for (const [seconds, act] of steps.sort(([a], [b]) => a - b)) {
      const end = start + clock.ticks(seconds);
      while (clock.now < end) {
        tv.runTo(Math.min(end, clock.now + clock.ticks(LOOK_SECONDS)));
        ports.forEach((port, index) => {
          port.last = sfr.peek(this.ports[index].address, true);
          port.high |= port.last;
          port.low |= ~port.last & 0xff;
        });
      }
      act(tv);
    }
    const memories = [
      this.cpu.iram,
      ...xdata.regions
        .filter(({ start }) => start < MOST_XDATA)
        .map(({ start, size }) => xdata.bytes.subarray(start, Math.min(start + size, MOST_XDATA))),
    ];
    const ram = new Uint8Array(memories.reduce((size, { length }) => size + length, 0));
    memories.reduce((at, bytes) => (ram.set(bytes, at), at + bytes.length), 0);
    return {
      screens,
      transfers: this.#transfers,
      serial: this.#serial,
      eeprom: tv.eeprom?.bytes.slice() ?? new Uint8Array(0),
      dacs: tv.chip.dacs?.map(({ mean }) => mean.value) ?? [],
      ports,
      registers: this.registers.map((register) => register.peek()),
      ram,
      fresh: this.code.size - known,
    };
  }
}
