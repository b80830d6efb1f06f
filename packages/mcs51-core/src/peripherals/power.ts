/** Idle, power-down and standby (SAA55xx data sheet, 10; P8xCx70, 9; 83C055, 9.1.3). Not modelled: supply current. */
import {
  bit,
  type Alarm,
  type Circuit,
  type ReadonlySignal,
  type Register,
  type RegisterTable,
  type Signal,
} from "@tv/sim";
import { PCON, ROMBK } from "../shared-registers.js";

const FLAGS = { GF1: bit(3, "Flag 1, for general use"), GF0: bit(2, "Flag 0, for general use") };
const PD = bit(1, "Power-down: stop the oscillator");
const IDL = bit(0, "Idle: stop the CPU until an interrupt");

const STANDBY_REGISTERS = {
  ROMBK: { ...ROMBK, fields: { STANDBY: bit(7, "Standby: stop acquisition and display") } },
  STBCON: { address: 0x92, about: "Standby control", fields: { STBY: bit(0, "Standby: stop the analogue functions") } },
} satisfies RegisterTable;

/** The options of {@link PowerControl}. */
export interface PowerControlOptions {
  /** False for a part with neither idle nor power-down, whose PCON has only GF0 and GF1. */
  readonly sleeps?: boolean;
  /**
   * Crystal periods from an enabled, level-triggered external interrupt to the end of power-down.
   * Without this, only a reset ends power-down.
   */
  readonly wakeTicks?: number;
  /** The register with the standby bit, if the part has one. */
  readonly standby?: "ROMBK" | "STBCON";
}

/** The power modes, as signals by which a board gates its other blocks. */
export class PowerControl {
  /** The CPU waits for an interrupt, or for the reset pin to fall. */
  readonly idle: ReadonlySignal<boolean>;
  /** The oscillator is stopped. */
  readonly powerDown: ReadonlySignal<boolean>;
  /** The oscillator runs: the opposite of `powerDown`, for the `running` option of a block. */
  readonly running: ReadonlySignal<boolean>;
  /** The CPU runs, but acquisition and display do not. */
  readonly standby: ReadonlySignal<boolean>;
  readonly #pcon: Register;
  readonly #idle: Signal<boolean>;
  readonly #powerDown: Signal<boolean>;
  readonly #restart: Alarm;
  readonly #wakeTicks: number;
  #halted: ReadonlySignal<boolean> | undefined;
  #allowed = (): boolean => true;

  constructor(circuit: Circuit, { sleeps = true, wakeTicks = Infinity, standby }: PowerControlOptions = {}) {
    this.idle = this.#idle = circuit.signal("idle", false);
    this.powerDown = this.#powerDown = circuit.signal("power-down", false);
    this.running = circuit.derive("not power-down", [this.powerDown], () => !this.powerDown.value);
    const inStandby = (this.standby = circuit.signal("standby", false));
    this.#wakeTicks = wakeTicks;
    this.#restart = circuit.alarm("oscillator start", () => this.#resume());
    const table = { PCON: { ...PCON, fixed: true, fields: sleeps ? { ...FLAGS, PD, IDL } : FLAGS } };
    this.#pcon = circuit.sfr.claim("power control", table, { PCON: { written: () => this.#follow() } }).PCON;
    if (standby) {
      const spec = STANDBY_REGISTERS[standby];
      const [{ mask }] = Object.values(spec.fields);
      const written = (value: number): void => inStandby.set((value & mask) !== 0);
      circuit.sfr.claim("power control", { [standby]: spec }, { [standby]: { written } });
    }
    circuit.onReset(() => {
      this.#restart.cancel();
      this.#follow();
      inStandby.set(false);
    });
  }

  /** @internal The SFR that can stop the CPU. */
  get address(): number {
    return this.#pcon.address;
  }

  /** Whether an interrupt can end power-down. */
  get wakesByInterrupt(): boolean {
    return this.#wakeTicks !== Infinity;
  }

  /** For the CPU: an interrupt ends idle at once, and power-down when the oscillator has started. */
  wake(): void {
    if (this.#idle.value) this.#resume();
    else if (this.#powerDown.value && this.#restart.due === Infinity) this.#restart.after(this.#wakeTicks);
  }

  /** For a watchdog that forbids power-down: `allowed` is asked each time that PD is set. */
  guardPowerDown(allowed: () => boolean): void {
    this.#allowed = allowed;
  }

  /** For the reset pin: the CPU is idle while a signal is true, whatever PCON says. */
  haltWhile(signal: ReadonlySignal<boolean>): void {
    this.#halted = signal;
    signal.watch(() => this.#follow());
  }

  #resume(): void {
    this.#pcon.value &= ~(PD.mask | IDL.mask);
    this.#follow();
  }

  #follow(): void {
    const pcon = this.#pcon;
    if (pcon.value & PD.mask && !this.#allowed()) pcon.value &= ~PD.mask;
    const mode = pcon.value & (PD.mask | IDL.mask);
    this.#powerDown.set((mode & PD.mask) !== 0);
    this.#idle.set(mode === IDL.mask || this.#halted?.value === true);
  }
}
