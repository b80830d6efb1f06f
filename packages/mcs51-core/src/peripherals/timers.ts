/** Timers 0 and 1 in all four modes (Data Handbook IC20, timer/counters; SAA55xx data sheet, 13). */
import {
  bit,
  bits,
  type Circuit,
  type FieldSpec,
  type Pin,
  type ReadonlySignal,
  type Registers,
  type RegisterSpec,
  type RegisterTable,
} from "@tv/sim";
import { TCON } from "../shared-registers.js";
import { Counter, countHooks, type CounterInput, type CounterRegisters, type PulseSource } from "./counter.js";
import type { RequestLine } from "./interrupt-sources.js";

const REGISTERS = {
  TCON: {
    ...TCON,
    fields: {
      TF1: bit(7, "Timer 1 has overflowed"),
      TR1: bit(6, "Run timer 1"),
      TF0: bit(5, "Timer 0 has overflowed"),
      TR0: bit(4, "Run timer 0"),
    },
  },
  TMOD: {
    address: 0x89,
    about: "Timer/counter mode",
    fields: {
      T1_GATE: bit(7, "Timer 1 runs only while INT1 is high"),
      T1_CT: bit(6, "Timer 1 counts falling edges of T1"),
      T1_MODE: bits(5, 4, "Timer 1: 13 bits, 16 bits, 8 bits with reload, or stopped"),
      T0_GATE: bit(3, "Timer 0 runs only while INT0 is high"),
      T0_CT: bit(2, "Timer 0 counts falling edges of T0"),
      T0_MODE: bits(1, 0, "Timer 0: 13 bits, 16 bits, 8 bits with reload, or two of 8 bits"),
    },
  },
  TL0: { address: 0x8a, about: "Timer 0, low byte", fixed: true },
  TL1: { address: 0x8b, about: "Timer 1, low byte", fixed: true },
  TH0: { address: 0x8c, about: "Timer 0, high byte", fixed: true },
  TH1: { address: 0x8d, about: "Timer 1, high byte", fixed: true },
} satisfies RegisterTable;

const { TF0, TR0, TF1, TR1 } = REGISTERS.TCON.fields;
const TIMER_0_BITS = TF0.mask | TR0.mask;
const TIMER_1_BITS = TF1.mask | TR1.mask;

/** The addresses of each timer's bytes, and its run bit in TCON. */
export const TIMER_BITS = [
  { low: REGISTERS.TL0.address, high: REGISTERS.TH0.address, run: TR0.mask },
  { low: REGISTERS.TL1.address, high: REGISTERS.TH1.address, run: TR1.mask },
] as const;
/** The count at which mode 1 overflows. */
export const OVERFLOW = 0x10000;

const WORD_MODE = 1;
const RELOAD_MODE = 2;
const SPLIT_MODE = 3;
/** The bits of TL and of TH that count, in each mode. */
const LOW_BITS = [5, 8, 8, 8];
const HIGH_BITS = [8, 8, 0, 0];

export interface TimerWiring {
  readonly t0?: Pin;
  readonly t1?: Pin;
  /** The sampled INT0 and INT1. */
  readonly gates: readonly [ReadonlySignal<boolean>, ReadonlySignal<boolean>];
  /** True while the oscillator runs. */
  readonly running: ReadonlySignal<boolean>;
  readonly ticksPerCycle: number;
}

/** One counter's bytes and flag. It works on the bytes themselves, as interrupt routines reload it all the time. */
class TimerRegisters implements CounterRegisters {
  /** The mode it has been running in, which a write to TMOD must not change in retrospect; whether it has a flag. */
  readonly state = { mode: 0, flagged: true };
  readonly #bytes: Uint8Array;
  readonly #low: number;
  readonly #high: number;
  readonly #flag: number;

  constructor(bytes: Uint8Array, low: RegisterSpec, high: RegisterSpec, flag: FieldSpec) {
    this.#bytes = bytes;
    this.#low = low.address;
    this.#high = high.address;
    this.#flag = flag.mask;
  }

  read(): number {
    const lowBits = LOW_BITS[this.state.mode];
    return (
      ((this.#bytes[this.#low] & ((1 << lowBits) - 1)) | (this.#bytes[this.#high] << lowBits)) & (this.limit() - 1)
    );
  }

  write(count: number): void {
    const { mode } = this.state;
    const lowMask = (1 << LOW_BITS[mode]) - 1;
    this.#bytes[this.#low] = (this.#bytes[this.#low] & ~lowMask) | (count & lowMask);
    if (HIGH_BITS[mode]) this.#bytes[this.#high] = count >> LOW_BITS[mode];
  }

  limit(): number {
    return 1 << (LOW_BITS[this.state.mode] + HIGH_BITS[this.state.mode]);
  }

  reload(): number {
    return this.state.mode === RELOAD_MODE ? this.#bytes[this.#high] : 0;
  }

  flagWanted(): boolean {
    return this.state.flagged && !(this.#bytes[TCON.address] & this.#flag);
  }

  raiseFlag(): void {
    this.#bytes[TCON.address] |= this.#flag;
  }
}

export class Timers {
  /** TF0 and TF1. */
  readonly requests: readonly [RequestLine, RequestLine];
  /** Timer 1's overflows. */
  readonly baudClock: PulseSource;
  readonly #registers: Registers<typeof REGISTERS>;
  readonly #bytes: Uint8Array;
  readonly #wiring: TimerWiring;
  /** Timer 0, timer 1, and TH0 as the timer of its own that it is in mode 3. */
  readonly #counters: readonly Counter[];
  readonly #modes: readonly TimerRegisters["state"][];

  constructor(circuit: Circuit, wiring: TimerWiring) {
    const { bytes } = circuit.sfr;
    const { ticksPerCycle } = wiring;
    const { TL0, TH0, TL1, TH1 } = REGISTERS;
    const registers = [
      new TimerRegisters(bytes, TL0, TH0, TF0),
      new TimerRegisters(bytes, TL1, TH1, TF1),
      new TimerRegisters(bytes, TH0, TH0, TF1),
    ];
    const input = (name: string, pin: Pin | undefined, { mask }: FieldSpec): CounterInput => {
      return { name, pin, ticksPerCycle, needsEdges: () => (bytes[REGISTERS.TMOD.address] & mask) !== 0 };
    };
    const { T0_CT, T1_CT } = REGISTERS.TMOD.fields;
    const timer0 = new Counter(circuit, "timer 0", registers[0], input("T0", wiring.t0, T0_CT));
    const timer1 = new Counter(circuit, "timer 1", registers[1], input("T1", wiring.t1, T1_CT));
    const split = new Counter(circuit, "timer TH0", registers[2]);
    this.#bytes = bytes;
    this.#wiring = wiring;
    this.#counters = [timer0, timer1, split];
    this.#modes = circuit.keep(
      "timer modes",
      registers.map(({ state }) => state),
    );
    this.baudClock = timer1;

    const written = (): void => this.#configure();
    const nextCarry = (timer: number): number =>
      this.#counters[timer].nextMultiple(1 << LOW_BITS[this.#modes[timer].mode]);
    this.#registers = circuit.sfr.claim("timers", REGISTERS, {
      TCON: { written: (value, previous) => this.#control(value ^ previous), selfContained: true },
      TMOD: { written, selfContained: true },
      TL0: countHooks(timer0),
      TH0: { ...countHooks(timer0, split), steadyUntil: () => Math.min(nextCarry(0), split.nextMultiple(1)) },
      TL1: countHooks(timer1),
      TH1: { ...countHooks(timer1), steadyUntil: () => nextCarry(1) },
    });
    const request = ({ mask }: FieldSpec, ...counters: Counter[]): RequestLine => ({
      address: TCON.address,
      mask,
      acknowledge() {
        bytes[TCON.address] &= ~mask;
        for (const counter of counters) if (!counter.stopped) counter.replan();
      },
    });
    this.requests = [request(TF0, timer0), request(TF1, timer1, split)];

    for (const signal of [...wiring.gates, wiring.running]) signal.watch(written);
    circuit.onReset(() => {
      for (const counter of this.#counters) counter.reset();
      this.#configure();
    });
  }

  /** Whether timer 0 or 1 is in mode 1, counts machine cycles, and depends only on its own TR. */
  isPlain(timer: number): boolean {
    return ((this.#bytes[REGISTERS.TMOD.address] >> (4 * timer)) & 0x0f) === WORD_MODE && this.#modes[1].flagged;
  }

  /** The present count of such a timer. */
  count(timer: number): number {
    return this.#counters[timer].unwrapped % OVERFLOW;
  }

  /** Writes both of its bytes, and its TR. */
  load(timer: number, count: number, runs: boolean): void {
    const { run } = TIMER_BITS[timer];
    this.#bytes[TCON.address] = (this.#bytes[TCON.address] & ~run) | (runs ? run : 0);
    this.#counters[timer].load(count, runs ? this.#wiring.ticksPerCycle : "stopped");
  }

  #configure(): void {
    for (const counter of this.#counters) counter.update();
    const { TMOD } = this.#registers;
    this.#modes[0].mode = TMOD.T0_MODE;
    this.#modes[1].mode = TMOD.T1_MODE;
    this.#modes[1].flagged = TMOD.T0_MODE !== SPLIT_MODE;
    this.#modes[2].mode = SPLIT_MODE;
    this.#control(TIMER_0_BITS | TIMER_1_BITS);
  }

  /** Starts or stops the timers whose bits of TCON have `changed`. */
  #control(changed: number): void {
    const { TCON, TMOD } = this.#registers;
    const { gates } = this.#wiring;
    const counters = this.#counters;
    if (changed & TIMER_0_BITS)
      this.#pace(counters[0], TCON.TR0 === 1 && (!TMOD.T0_GATE || gates[0].value), TMOD.T0_CT);
    if (!(changed & TIMER_1_BITS)) return;
    // In timer 0's mode 3, TH0 takes TR1 and TF1, and timer 1 runs unless it is in its own mode 3.
    const isSplit = TMOD.T0_MODE === SPLIT_MODE;
    const runs1 = TMOD.T1_MODE !== SPLIT_MODE && (isSplit || TCON.TR1 === 1);
    this.#pace(counters[1], runs1 && (!TMOD.T1_GATE || gates[1].value), TMOD.T1_CT);
    this.#pace(counters[2], isSplit && TCON.TR1 === 1, 0);
  }

  #pace(counter: Counter, enabled: boolean, countsEdges: number): void {
    const { running, ticksPerCycle } = this.#wiring;
    counter.count(!enabled || !running.value ? "stopped" : countsEdges ? "edges" : ticksPerCycle);
  }
}
