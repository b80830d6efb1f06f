/** Timers 0 and 1 in all four modes (Data Handbook IC20, timer/counters; SAA55xx data sheet, 13). */
import {
  bit,
  bits,
  type Circuit,
  type Pin,
  type ReadonlySignal,
  type Register,
  type Registers,
  type RegisterTable,
} from "@tv/sim";
import { TICKS_PER_CYCLE } from "../machine-cycle.js";
import { TCON } from "../shared-registers.js";
import { Counter, type CounterRegisters, type PulseSource } from "./counter.js";
import type { RequestLine } from "./interrupts.js";
import { sampledInput } from "./sampled-input.js";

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
  TL0: { address: 0x8a, about: "Timer 0, low byte" },
  TL1: { address: 0x8b, about: "Timer 1, low byte" },
  TH0: { address: 0x8c, about: "Timer 0, high byte" },
  TH1: { address: 0x8d, about: "Timer 1, high byte" },
} satisfies RegisterTable;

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
  /** True while the oscillator is stopped. */
  readonly halted: ReadonlySignal<boolean>;
}

function arrangement(
  low: Register,
  high: Register,
  mode: () => number,
): Omit<CounterRegisters, "flagWanted" | "raiseFlag"> {
  return {
    read() {
      const lowBits = LOW_BITS[mode()];
      return (low.value & ((1 << lowBits) - 1)) | (HIGH_BITS[mode()] ? high.value << lowBits : 0);
    },
    write(count) {
      const lowBits = LOW_BITS[mode()];
      const lowMask = (1 << lowBits) - 1;
      low.value = (low.value & ~lowMask) | (count & lowMask);
      if (HIGH_BITS[mode()]) high.value = count >> lowBits;
    },
    limit: () => 1 << (LOW_BITS[mode()] + HIGH_BITS[mode()]),
    reload: () => (mode() === RELOAD_MODE ? high.value : 0),
  };
}

export class Timers {
  /** TF0 and TF1. */
  readonly requests: readonly [RequestLine, RequestLine];
  /** Timer 1's overflows. */
  readonly baudClock: PulseSource;
  readonly #registers: Registers<typeof REGISTERS>;
  readonly #wiring: TimerWiring;
  /** Timer 0, timer 1, and TH0 as the timer of its own that it is in mode 3. */
  readonly #counters: readonly [Counter, Counter, Counter];
  /** The modes that the counters have been running in, which a write to TMOD must not change in retrospect. */
  readonly #modes = { timer0: 0, timer1: 0 };

  constructor(circuit: Circuit, wiring: TimerWiring) {
    this.#wiring = wiring;
    const modes = circuit.keep("timer modes", this.#modes);
    const written = (): void => this.#restart();
    const count = { refresh: () => this.#update(), written };
    const hooks = { TCON: { written }, TMOD: { written }, TL0: count, TH0: count, TL1: count, TH1: count };
    const { TCON, TL0, TH0, TL1, TH1 } = (this.#registers = circuit.sfr.claim("timers", REGISTERS, hooks));

    const tf0 = { flagWanted: () => !TCON.TF0, raiseFlag: () => void (TCON.TF0 = 1) };
    const tf1 = (whenSplit: boolean): typeof tf0 => ({
      flagWanted: () => !TCON.TF1 && (modes.timer0 === SPLIT_MODE) === whenSplit,
      raiseFlag: () => void (TCON.TF1 = 1),
    });
    const timer0 = { ...arrangement(TL0, TH0, () => modes.timer0), ...tf0 };
    const timer1 = { ...arrangement(TL1, TH1, () => modes.timer1), ...tf1(false) };
    const split = { ...arrangement(TH0, TH0, () => SPLIT_MODE), ...tf1(true) };
    this.#counters = [
      new Counter(circuit, "timer 0", timer0, sampledInput(circuit, "T0", wiring.t0)),
      new Counter(circuit, "timer 1", timer1, sampledInput(circuit, "T1", wiring.t1)),
      new Counter(circuit, "timer TH0", split),
    ];
    this.baudClock = this.#counters[1];
    this.requests = [
      { pending: () => TCON.TF0 === 1, acknowledge: () => this.#clear("TF0") },
      { pending: () => TCON.TF1 === 1, acknowledge: () => this.#clear("TF1") },
    ];

    for (const signal of [...wiring.gates, wiring.halted]) signal.watch(written);
    circuit.onReset(() => {
      for (const counter of this.#counters) counter.reset();
      this.#restart();
    });
  }

  #clear(flag: "TF0" | "TF1"): void {
    this.#registers.TCON[flag] = 0;
    this.#restart();
  }

  #update(): void {
    for (const counter of this.#counters) counter.update();
  }

  #restart(): void {
    this.#update();
    const { TCON, TMOD } = this.#registers;
    const { gates } = this.#wiring;
    const [timer0, timer1, split] = this.#counters;
    this.#modes.timer0 = TMOD.T0_MODE;
    this.#modes.timer1 = TMOD.T1_MODE;
    // In timer 0's mode 3, TH0 takes TR1 and TF1, and timer 1 runs unless it is in its own mode 3.
    const isSplit = TMOD.T0_MODE === SPLIT_MODE;
    const runs1 = TMOD.T1_MODE !== SPLIT_MODE && (isSplit || TCON.TR1 === 1);
    this.#pace(timer0, TCON.TR0 === 1 && (!TMOD.T0_GATE || gates[0].value), TMOD.T0_CT);
    this.#pace(timer1, runs1 && (!TMOD.T1_GATE || gates[1].value), TMOD.T1_CT);
    this.#pace(split, isSplit && TCON.TR1 === 1, 0);
  }

  #pace(counter: Counter, running: boolean, countsEdges: number): void {
    counter.count(!running || this.#wiring.halted.value ? "stopped" : countsEdges ? "edges" : TICKS_PER_CYCLE);
  }
}
