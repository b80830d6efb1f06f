/**
 * The 80C52's timer 2: capture, auto-reload and baud rate generator (Data Handbook IC20, 8052 overview).
 * Not modelled: T2MOD, with the down-counting and the clock output of later derivatives.
 */
import { bit, type Circuit, type Pin, type ReadonlySignal, type Registers, type RegisterTable } from "@tv/sim";
import { Counter, type CounterRegisters, type PulseSource } from "./counter.js";
import type { RequestFlags } from "./interrupt-sources.js";
import { sampledInput } from "./sampled-input.js";

const REGISTERS = {
  T2CON: {
    address: 0xc8,
    about: "Timer 2 control",
    fields: {
      TF2: bit(7, "Timer 2 has overflowed"),
      EXF2: bit(6, "T2EX has fallen"),
      RCLK: bit(5, "Timer 2 clocks the UART's receiver"),
      TCLK: bit(4, "Timer 2 clocks the UART's transmitter"),
      EXEN2: bit(3, "A falling edge of T2EX captures or reloads"),
      TR2: bit(2, "Run timer 2"),
      C_T2: bit(1, "Timer 2 counts falling edges of T2"),
      CP_RL2: bit(0, "Capture, not reload"),
    },
  },
  RCAP2L: { address: 0xca, about: "Timer 2 reload or capture, low byte" },
  RCAP2H: { address: 0xcb, about: "Timer 2 reload or capture, high byte" },
  TL2: { address: 0xcc, about: "Timer 2, low byte" },
  TH2: { address: 0xcd, about: "Timer 2, high byte" },
} satisfies RegisterTable;

/** As a baud rate generator it counts states, not machine cycles. */
const STATES_PER_CYCLE = 6;

export interface Timer2Wiring {
  readonly t2: Pin;
  readonly t2ex: Pin;
  /** True while the oscillator runs. */
  readonly running: ReadonlySignal<boolean>;
  readonly ticksPerCycle: number;
}

export class Timer2 {
  /** TF2 and EXF2. */
  readonly interrupt: RequestFlags;
  readonly #ticksPerCycle: number;
  readonly #registers: Registers<typeof REGISTERS>;
  readonly #counter: Counter;
  readonly #running: ReadonlySignal<boolean>;
  /** The mode that the counter has been running in. */
  readonly #mode = { reloads: true };

  constructor(circuit: Circuit, { t2, t2ex, running, ticksPerCycle }: Timer2Wiring) {
    this.#ticksPerCycle = ticksPerCycle;
    this.#running = running;
    const mode = circuit.keep("timer 2 mode", this.#mode);
    const written = (): void => this.#restart();
    const count = { refresh: () => this.#counter.update(), written, selfContained: true };
    const hooks = { T2CON: { written, selfContained: true }, RCAP2L: count, RCAP2H: count, TL2: count, TH2: count };
    const { T2CON, RCAP2L, RCAP2H, TL2, TH2 } = (this.#registers = circuit.sfr.claim("timer 2", REGISTERS, hooks));
    const { TF2, EXF2 } = REGISTERS.T2CON.fields;
    this.interrupt = { address: T2CON.address, mask: TF2.mask | EXF2.mask, clearedBy: "software" };
    const registers: CounterRegisters = {
      read: () => (TH2.value << 8) | TL2.value,
      write(value) {
        TL2.value = value;
        TH2.value = value >> 8;
      },
      limit: () => 0x10000,
      reload: () => (mode.reloads ? (RCAP2H.value << 8) | RCAP2L.value : 0),
      flagWanted: () => !T2CON.TF2 && !this.#generatesBaud(),
      raiseFlag: () => void (T2CON.TF2 = 1),
    };
    this.#counter = new Counter(circuit, "timer 2", registers, {
      name: "T2",
      pin: t2,
      ticksPerCycle,
      needsEdges: () => T2CON.C_T2 === 1,
    });

    sampledInput(circuit, "T2EX", { pin: t2ex, ticksPerCycle, needsEdges: () => T2CON.EXEN2 === 1 }).watch((high) => {
      if (high || !T2CON.EXEN2 || !running.value) return;
      T2CON.EXF2 = 1;
      if (this.#generatesBaud()) return;
      this.#counter.update();
      if (mode.reloads) registers.write(registers.reload());
      else [RCAP2L.value, RCAP2H.value] = [TL2.value, TH2.value];
      this.#restart();
    });
    running.watch(written);
    circuit.onReset(() => {
      this.#counter.reset();
      this.#restart();
    });
  }

  /** Its overflows. */
  get baudClock(): PulseSource {
    return this.#counter;
  }

  /** Whether it takes timer 1's place for one half of the UART. */
  clocks(half: "receiver" | "transmitter"): boolean {
    return this.#registers.T2CON[half === "receiver" ? "RCLK" : "TCLK"] === 1;
  }

  #generatesBaud(): boolean {
    return this.clocks("receiver") || this.clocks("transmitter");
  }

  #restart(): void {
    const { T2CON } = this.#registers;
    this.#counter.update();
    this.#mode.reloads = this.#generatesBaud() || !T2CON.CP_RL2;
    const period = this.#ticksPerCycle / (this.#generatesBaud() ? STATES_PER_CYCLE : 1);
    this.#counter.count(!T2CON.TR2 || !this.#running.value ? "stopped" : T2CON.C_T2 ? "edges" : period);
  }
}
