/**
 * The software ADC: a DAC and a comparator with which firmware approximates a voltage. It has 8 bits and a DC compare
 * mode on the SAA55xx (data sheet, 15.3), and 4 bits on the 83C055 (12). Not modelled: noise and the DAC's errors.
 */
import { bit, bits, type Circuit, type Pin, type ReadonlySignal, type RegisterTable, type Signal } from "@tv/sim";
import { ResultCheck } from "./result-check.js";

const TICKS_PER_CYCLE = 12;
const BITS_IN_SAD = 4;

const SAD_FIELDS = {
  VHI: bit(7, "the input was above the DAC's voltage", "read-only"),
  CH: bits(6, 5, "input channel"),
  ST: bit(4, "start a comparison; hardware clears it"),
  SAD: bits(3, 0, "the four highest bits of the DAC's value"),
};
const SADB_FIELDS = {
  DC_COMP: bit(4, "request an interrupt while the input is below the DAC's voltage"),
  SAD: bits(3, 0, "the four lowest bits of the DAC's value"),
};

/** How a chip's {@link SoftwareAdc} differs from another's. */
export interface SoftwareAdcOptions {
  /** With SADB the DAC has 8 bits and there is a DC compare mode; without it, 4 bits. */
  readonly addresses: { readonly SAD: number; readonly SADB?: number };
  /** The volts for CH = 0 to 3. A channel without an input is at 0 V. */
  readonly inputs: readonly (ReadonlySignal<number> | undefined)[];
  /** The port pin of each channel, where a 0 in its latch pulls the input to 0 V. Not for an `AnalogInput`. */
  readonly pins?: readonly (Pin | undefined)[];
  /** The DAC gives `(value + offsetSteps) / 2 ** bits` of this. */
  readonly referenceVolts: number;
  readonly offsetSteps?: number;
  /** An input above this counts as this. */
  readonly highestInputVolts?: number;
  /** The machine cycles that must lie between the instruction that sets ST and the one that reads VHI. */
  readonly compareCycles: number;
  /** The machine cycles by which the DAC's value must come before ST; none by default. */
  readonly settleCycles?: number;
  /** Whether VHI follows the comparator in DC compare mode. By default only ST changes it. */
  readonly dcCompareSetsVhi?: boolean;
}

/** The comparator ADC behind SAD and SADB. */
export class SoftwareAdc {
  /** True while DC_COMP is set and the input is below the DAC's voltage. The SAA55xx takes it as a low INT1. */
  readonly dcCompare: ReadonlySignal<boolean>;
  readonly #dcCompare: Signal<boolean>;
  readonly #circuit: Circuit;
  readonly #options: SoftwareAdcOptions;
  readonly #sad;
  readonly #sadb;
  readonly #state;

  constructor(circuit: Circuit, options: SoftwareAdcOptions) {
    const { addresses, compareCycles } = options;
    this.#circuit = circuit;
    this.#options = options;
    this.dcCompare = this.#dcCompare = circuit.signal("ADC DC compare", false);
    const initial = { value: 0, valueSetAt: -Infinity, resultAt: Infinity, result: false };
    this.#state = circuit.keep("ADC", { ...initial });
    const wait = `${compareCycles} machine cycle${compareCycles === 1 ? "" : "s"}`;
    const message = `VHI is read too soon after ST is set; ${wait} must lie between (SAA55xx, 15.3.1; 83C055, 12.2)`;
    const check = new ResultCheck(circuit, "ADC early read", "adc-read-too-early", message);

    const table = {
      SAD: { address: addresses.SAD, about: "Software ADC", fields: SAD_FIELDS },
    } satisfies RegisterTable;
    this.#sad = circuit.sfr.claim("software ADC", table, {
      SAD: {
        refresh: () => this.#refresh(),
        read: () => check.read(this.#state.resultAt === Infinity),
        written: () => {
          check.written();
          this.#valueWritten();
          if (this.#sad.ST) this.#start();
        },
      },
    }).SAD;
    if (addresses.SADB !== undefined) {
      const SADB = { address: addresses.SADB, about: "Software ADC control", fields: SADB_FIELDS };
      this.#sadb = circuit.sfr.claim("software ADC", { SADB }, { SADB: { written: () => this.#valueWritten() } }).SADB;
    }
    const watched = this.#sadb ? [...options.inputs, ...(options.pins ?? [])] : [];
    for (const input of watched) input?.watch(() => this.#watchThreshold());
    circuit.onReset(() => {
      Object.assign(this.#state, initial);
      this.#watchThreshold();
    });
  }

  get #inputVolts(): number {
    const { inputs, pins, highestInputVolts = Infinity } = this.#options;
    if (pins?.[this.#sad.CH]?.level === false) return 0;
    return Math.min(inputs[this.#sad.CH]?.value ?? 0, highestInputVolts);
  }

  get #dacVolts(): number {
    const { referenceVolts, offsetSteps = 0 } = this.#options;
    const steps = 2 ** (this.#sadb ? 2 * BITS_IN_SAD : BITS_IN_SAD);
    return ((this.#state.value + offsetSteps) * referenceVolts) / steps;
  }

  #valueWritten(): void {
    const state = this.#state;
    const value = this.#sadb ? (this.#sad.SAD << BITS_IN_SAD) | this.#sadb.SAD : this.#sad.SAD;
    if (value !== state.value) state.valueSetAt = this.#circuit.clock.now;
    state.value = value;
    this.#watchThreshold();
  }

  #start(): void {
    const { clock, findings } = this.#circuit;
    const { compareCycles, settleCycles = 0 } = this.#options;
    const state = this.#state;
    if (clock.now - state.valueSetAt < settleCycles * TICKS_PER_CYCLE) {
      const message = "ST is set before the DAC has settled; set the value in an earlier instruction (SAA55xx, 15.3.1)";
      findings.report("adc-started-too-early", message);
    }
    state.result = this.#inputVolts > this.#dacVolts;
    state.resultAt = clock.now + compareCycles * TICKS_PER_CYCLE;
  }

  /** VHI changes as the cycles that must lie between end, and ST falls in the next, the first in which a read is due. */
  #refresh(): void {
    const state = this.#state;
    const sinceResult = this.#circuit.clock.now - state.resultAt;
    if (this.#options.dcCompareSetsVhi && this.#sadb?.DC_COMP)
      this.#sad.VHI = Number(this.#inputVolts > this.#dacVolts);
    else if (sinceResult >= 0) this.#sad.VHI = Number(state.result);
    if (sinceResult < TICKS_PER_CYCLE) return;
    this.#sad.ST = 0;
    state.resultAt = Infinity;
  }

  #watchThreshold(): void {
    this.#dcCompare.set(this.#sadb?.DC_COMP === 1 && this.#inputVolts < this.#dacVolts);
  }
}
