/** INT0 or INT1: the pin, and its two bits of TCON (SAA55xx data sheet, 12.4 and 15.3.3; 83C055, 9.1.2). */
import { bit, type Circuit, type Pin, type ReadonlySignal } from "@tv/sim";
import { TCON } from "../shared-registers.js";
import type { RequestLine } from "./interrupt-sources.js";
import { sampledInput } from "./sampled-input.js";

/** How an external interrupt is wired. */
export interface ExternalInterruptOptions {
  readonly pin?: Pin;
  /**
   * What sets the flag while ITx is 1: a `falling` edge, which is the default, or `both` edges.
   * With `always-both`, ITx is ignored and there is no level mode.
   */
  readonly edges?: "falling" | "both" | "always-both";
  /** While this is true the input counts as low, whatever the pin does. The ADC's DC comparator is wired here. */
  readonly alsoRequestedBy?: ReadonlySignal<boolean>;
}

export class ExternalInterrupt implements RequestLine {
  /** The sampled pin, which also gates a timer. */
  readonly input: ReadonlySignal<boolean>;
  readonly address = TCON.address;
  readonly mask: number;
  readonly #bytes: Uint8Array;
  readonly #edgeMode: number;
  readonly #alwaysEdges: boolean;
  readonly #low: ReadonlySignal<boolean>;

  constructor(
    circuit: Circuit,
    index: 0 | 1,
    options: ExternalInterruptOptions,
    running: ReadonlySignal<boolean>,
    ticksPerCycle: number,
  ) {
    const { pin, edges = "falling", alsoRequestedBy } = options;
    const name = `INT${index}`;
    const flag = bit(2 * index + 1, `${name} is requested`);
    const edgeMode = bit(2 * index, `${name} is triggered by edges, not by a low level`);
    const table = { TCON: { ...TCON, fields: { [`IE${index}`]: flag, [`IT${index}`]: edgeMode } } };
    circuit.sfr.claim(name, table, { TCON: { written: () => this.#followLevel(), selfContained: true } });
    this.#bytes = circuit.sfr.bytes;
    this.mask = flag.mask;
    this.#edgeMode = edgeMode.mask;
    this.#alwaysEdges = edges === "always-both";
    this.input = sampledInput(circuit, name, { pin, ticksPerCycle });

    const isLow = (): boolean => !this.input.value || alsoRequestedBy?.value === true;
    this.#low = circuit.derive(`${name} active`, alsoRequestedBy ? [this.input, alsoRequestedBy] : [this.input], isLow);
    this.#low.watch((fell) => {
      if (this.wakes()) this.#followLevel();
      else if (running.value && (fell || edges !== "falling")) this.#setFlag(true);
    });
    circuit.onReset(() => this.#followLevel());
    this.#followLevel();
  }

  acknowledge(): void {
    if (!this.wakes()) this.#setFlag(false);
  }

  /** True in level mode, which needs no clock. */
  wakes(): boolean {
    return !this.#alwaysEdges && !(this.#bytes[this.address] & this.#edgeMode);
  }

  #followLevel(): void {
    if (this.wakes()) this.#setFlag(this.#low.value);
  }

  #setFlag(raised: boolean): void {
    this.#bytes[this.address] = (this.#bytes[this.address] & ~this.mask) | (raised ? this.mask : 0);
  }
}
