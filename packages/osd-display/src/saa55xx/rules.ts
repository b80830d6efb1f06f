/** The data sheet's rules for settings, which firmware may break for a moment while it sets the display up. */
import { hex, type Circuit } from "@tv/sim";
import type { Generator } from "../shared/generator.js";
import type { DisplayRegisters } from "./registers.js";
import type { DisplayVariant } from "./settings.js";

const LOWEST_VOL = 4;

/** A fault seen at two field syncs in a row has been on the screen for the field between them. */
const SYNCS_TO_REPORT = 2;

export class DisplayRules {
  readonly #circuit: Circuit;
  readonly #registers: DisplayRegisters;
  readonly #variant: DisplayVariant;
  /** The field syncs for which each fault has lasted. */
  readonly #lasted: { position: number; vds: number };

  constructor(circuit: Circuit, registers: DisplayRegisters, variant: DisplayVariant) {
    this.#circuit = circuit;
    this.#registers = registers;
    this.#variant = variant;
    this.#lasted = circuit.keep("display faults", { position: 0, vds: 0 });
  }

  /** Call at each field sync. */
  check(generator: Generator, running: boolean): void {
    const { TAS } = this.#registers.TEXT_AREA_START;
    const { VOL } = this.#registers.TEXT_POSITION_VERTICAL;
    const { lowestTextStart } = this.#variant;
    const { findings } = this.#circuit;
    const misplaced = TAS < lowestTextStart || VOL < LOWEST_VOL;
    const unswitched = this.#registers.CONFIGURATION.VDEL === 0;
    const text = running && (misplaced || unswitched) && generator.showsText;
    const lasted = this.#lasted;
    lasted.position = text && misplaced ? lasted.position + 1 : 0;
    lasted.vds = text && unswitched ? lasted.vds + 1 : 0;
    if (lasted.position === SYNCS_TO_REPORT) {
      findings.report(
        "illegal-text-position",
        `text is displayed with TAS = ${hex(TAS)}H and VOL = ${hex(VOL)}H; ` +
          `TAS must be at least ${hex(lowestTextStart)}H and VOL at least ${hex(LOWEST_VOL)}H (SAA55xx, 19.9.2)`,
      );
    }
    if (lasted.vds === SYNCS_TO_REPORT) {
      findings.report(
        "text-without-vds",
        "text is on, but VDEL = 000 keeps VDS switched to video, so none is seen; 010 shows it (SAA55xx, Table 34)",
      );
    }
  }
}
