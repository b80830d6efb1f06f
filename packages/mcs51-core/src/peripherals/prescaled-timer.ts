/** The TDA955x's timer 2: a 16-bit down-counter behind an 8-bit prescaler (data sheet, "Timer with pre-scaler"). */
import {
  bit,
  relocate,
  type Alarm,
  type Circuit,
  type Clock,
  type ReadonlySignal,
  type Registers,
  type RegisterTable,
} from "@tv/sim";
import { TICKS_PER_CYCLE, type CycleOptions } from "../machine-cycle.js";
import type { RequestFlags } from "./interrupt-sources.js";

const REGISTERS = {
  TP2L: { address: 0x91, about: "Timer 2 period, low byte" },
  TP2H: { address: 0x92, about: "Timer 2 period, high byte" },
  TP2PR: { address: 0x93, about: "Timer 2 prescaler: machine cycles in a count, less one" },
  TP2CRL: {
    address: 0x94,
    about: "Timer 2 control",
    fields: { OVERFLOW: bit(1, "Timer 2 has reached zero; software clears this"), ENABLE: bit(0, "Run timer 2") },
  },
  TP2CL: { address: 0x9c, about: "Timer 2 count, low byte", access: "read-only" },
  TP2CH: { address: 0x9d, about: "Timer 2 count, high byte", access: "read-only" },
} satisfies RegisterTable;

const LONGEST_PERIOD = 0x10000;

/** The options of {@link PrescaledTimer}. */
export interface PrescaledTimerOptions extends CycleOptions {
  /** Other addresses for any of its registers. */
  readonly addresses?: Partial<Record<"TP2L" | "TP2H" | "TP2PR" | "TP2CRL" | "TP2CL" | "TP2CH", number>>;
  /** True while the timer is clocked, as `power.running` is. */
  readonly running?: ReadonlySignal<boolean>;
}

/** A timer for periods of up to 16.777 s at 12 MHz. */
export class PrescaledTimer {
  /** Its row of the interrupt table takes this. */
  readonly interrupt: RequestFlags;
  readonly #ticksPerCycle: number;
  readonly #clock: Clock;
  readonly #registers: Registers<typeof REGISTERS>;
  readonly #zero: Alarm;
  /** `ticksLeft` is the time to zero while the timer is not clocked. */
  readonly #state = { ticksPerCount: TICKS_PER_CYCLE, ticksLeft: 0 };

  constructor(circuit: Circuit, { running, addresses, ticksPerCycle = TICKS_PER_CYCLE }: PrescaledTimerOptions = {}) {
    this.#ticksPerCycle = ticksPerCycle;
    this.#clock = circuit.clock;
    const state = circuit.keep("prescaled timer", this.#state);
    const count = { refresh: () => this.#update() };
    const written = (_: number, previous: number): void => {
      if (!TP2CRL.ENABLE) this.#stop();
      else if (!(previous & REGISTERS.TP2CRL.fields.ENABLE.mask)) this.#load();
    };
    this.#registers = circuit.sfr.claim("timer 2", relocate(REGISTERS, addresses), {
      TP2CRL: { written },
      TP2CL: count,
      TP2CH: count,
    });
    const { TP2CRL } = this.#registers;
    this.interrupt = { address: TP2CRL.address, mask: REGISTERS.TP2CRL.fields.OVERFLOW.mask, clearedBy: "software" };
    this.#zero = circuit.alarm("prescaled timer", () => {
      TP2CRL.OVERFLOW = 1;
      this.#load();
    });
    running?.watch((clocked) => {
      if (!TP2CRL.ENABLE) return;
      if (clocked) return this.#zero.after(state.ticksLeft);
      state.ticksLeft = this.#zero.due - this.#clock.now;
      this.#stop();
    });
    circuit.onReset(() => this.#zero.cancel());
  }

  #load(): void {
    const { TP2H, TP2L, TP2PR } = this.#registers;
    this.#state.ticksPerCount = (TP2PR.value + 1) * this.#ticksPerCycle;
    this.#zero.after(((TP2H.value << 8) | TP2L.value || LONGEST_PERIOD) * this.#state.ticksPerCount);
  }

  #stop(): void {
    this.#update();
    this.#zero.cancel();
  }

  #update(): void {
    if (this.#zero.due === Infinity) return;
    const count = Math.ceil((this.#zero.due - this.#clock.now) / this.#state.ticksPerCount);
    this.#registers.TP2CL.value = count;
    this.#registers.TP2CH.value = count >> 8;
  }
}
