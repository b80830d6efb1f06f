/** The watchdog: an 8-bit counter behind a prescaler (SAA55xx data sheet, 14; TDA955x; P8xCx70, 8 and 11.5). */
import { bit, hex, relocate, type Alarm, type Circuit, type Register, type RegisterTable } from "@tv/sim";
import { PCON } from "../shared-registers.js";
import type { PowerControl } from "./power.js";

const REGISTERS = {
  PCON: { ...PCON, fields: { WLE: bit(4, "Watchdog load enable; a load clears it") } },
  WDT: { address: 0xff, about: "Watchdog timer: resets the chip when it overflows" },
} satisfies RegisterTable;

const WDTKEY = { about: "Watchdog key: 55H stops the watchdog", access: "write-only" } as const;
const BWC = {
  about: "BUSY interrupt and watchdog control",
  reset: 0x02,
  fields: { EW: bit(1, "Run the watchdog, and forbid power-down") },
};

const KEY = 0x55;
const OVERFLOW = 0x100;
const OPEN_BUS = 0xff;

/** How a chip's watchdog is built. Give it either `key` or `control`. */
export interface WatchdogOptions {
  /** The address of WDT; FFH by default. */
  readonly timer?: number;
  /** WDT counts once in two to this power machine cycles. */
  readonly prescalerBits: number;
  /** The address of WDTKEY. Setting WLE starts this kind, and the key stops it. */
  readonly key?: number;
  /** Whether the key holds the watchdog off until WDTKEY gets another value. By default WLE or a load starts it again. */
  readonly keyLatches?: boolean;
  /** Where a sister chip has its key. A write there is a finding. */
  readonly wrongKey?: number;
  /** The address of BWC. This kind runs while EW is set, as it is after a reset. */
  readonly control?: number;
}

export class Watchdog {
  readonly #circuit: Circuit;
  readonly #count: Register;
  readonly #overflow: Alarm;
  readonly #ticksPerCount: number;
  /** WDTKEY, where it holds the watchdog off. */
  #latchedKey: Register | undefined;

  constructor(circuit: Circuit, options: WatchdogOptions, power: PowerControl, ticksPerCycle: number) {
    const { timer = REGISTERS.WDT.address, prescalerBits, key, control } = options;
    this.#circuit = circuit;
    this.#ticksPerCount = ticksPerCycle << prescalerBits;
    this.#overflow = circuit.alarm("watchdog", () => circuit.reset("watchdog"));
    const keyed = key !== undefined;
    const { PCON, WDT } = circuit.sfr.claim("watchdog", relocate(REGISTERS, { WDT: timer }), {
      PCON: {
        written: (value, previous) => {
          if (keyed && value & ~previous & REGISTERS.PCON.fields.WLE.mask && !this.#running) this.#start();
        },
      },
      WDT: {
        refresh: () => this.#update(),
        written: (_, previous) => {
          if (PCON.WLE) {
            PCON.WLE = 0;
            if (keyed || this.#running) this.#start();
            return;
          }
          WDT.value = previous;
          const message = "WDT is written while PCON.WLE is clear, so it is not loaded";
          circuit.findings.report("watchdog-load-without-wle", `${message} (SAA55xx, 14.1; P8xCx70, 8)`);
        },
      },
    });
    this.#count = WDT;
    circuit.onReset(() => this.#overflow.cancel());
    if (keyed) this.#wireKey(key, options, power);
    if (control === undefined) return;
    this.#checkKnown([this.#wireControl(control, power).address, WDT.address]);
  }

  get #running(): boolean {
    return this.#overflow.due !== Infinity;
  }

  #wireKey(address: number, { wrongKey, keyLatches }: WatchdogOptions, power: PowerControl): void {
    const { sfr, findings } = this.#circuit;
    const written = (value: number): void => {
      if (value === KEY) this.#stop();
    };
    const { WDTKEY: register } = sfr.claim("watchdog", { WDTKEY: { ...WDTKEY, address } }, { WDTKEY: { written } });
    if (keyLatches) this.#latchedKey = register;
    for (const mode of [power.idle, power.powerDown]) {
      mode.watch((entered) => {
        if (!entered || !this.#running) return;
        const message = `${mode.name} is entered with the watchdog running; write 55H to WDTKEY first`;
        findings.report("sleep-with-watchdog", `${message} (SAA55xx, 10.1 and 14.1)`);
      });
    }
    if (wrongKey === undefined || register.address !== address) return;
    const message = `${hex(wrongKey)}H is written, but this part has WDTKEY at ${hex(address)}H (its SFR map)`;
    sfr.window("watchdog key of other parts", wrongKey, 1, {
      read: () => OPEN_BUS,
      write: () => findings.report("watchdog-key-address", message),
    });
  }

  #wireControl(address: number, power: PowerControl): Register {
    const circuit = this.#circuit;
    const follow = (): void => {
      if (!control.EW) this.#stop();
      else if (!this.#running) this.#start();
    };
    const control = circuit.sfr.claim("watchdog", { BWC: { ...BWC, address } }, { BWC: { written: follow } }).BWC;
    power.guardPowerDown(() => {
      if (!control.EW) return true;
      const message = "PCON.PD is set while BWC.EW is, so power-down is not entered (P8xCx70, 9.3)";
      circuit.findings.report("sleep-with-watchdog", message);
      return false;
    });
    circuit.onReset(follow);
    follow();
    return control;
  }

  /** A watchdog that runs from reset can be overlooked. An overflow after firmware has used it may be on purpose. */
  #checkKnown(addresses: readonly number[]): void {
    const circuit = this.#circuit;
    const state = circuit.keep("watchdog use", { known: false });
    for (const address of addresses) circuit.sfr.observe(address, { written: () => (state.known = true) });
    circuit.onReset((cause) => {
      if (cause !== "watchdog" || state.known) return;
      const message = "the watchdog runs from reset, and has reset the chip; reload WDT or clear BWC.EW (P8xCx70, 8)";
      circuit.findings.report("watchdog-not-served", message, { pc: 0, cycle: circuit.findings.locate().cycle });
    });
  }

  /** Counts on from WDT, with the prescaler cleared. */
  #start(): void {
    if (this.#latchedKey?.value === KEY) return;
    this.#overflow.after((OVERFLOW - this.#count.value) * this.#ticksPerCount);
  }

  #stop(): void {
    this.#update();
    this.#overflow.cancel();
  }

  #update(): void {
    if (!this.#running) return;
    this.#count.value = OVERFLOW - Math.ceil((this.#overflow.due - this.#circuit.clock.now) / this.#ticksPerCount);
  }
}
