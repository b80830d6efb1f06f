/** The data sheet's rules for settings, which firmware may break for a moment while it sets the display up. */
import { hex, type Circuit } from "@tv/sim";
import type { Generator } from "../shared/generator.js";
import { hasLasted, lastWriters } from "../shared/lasting-fault.js";
import type { DisplayRegisters } from "./registers.js";
import type { DisplayVariant } from "./settings.js";

const LOWEST_VOL = 4;
/** Of DISP LINES, CHAR SIZE and FORCE DISP. */
const RESERVED_VALUE = 3;
const CHECKED = ["TEXT_AREA_START", "TEXT_POSITION_VERTICAL", "CONFIGURATION", "TXT17", "TXT21"] as const;

export class DisplayRules {
  readonly #circuit: Circuit;
  readonly #registers: DisplayRegisters;
  readonly #variant: DisplayVariant;
  /** The field syncs for which each fault has lasted. */
  readonly #lasted: { position: number; vds: number; reserved: number };
  readonly #writerOf: ReturnType<typeof lastWriters<(typeof CHECKED)[number]>>;

  constructor(circuit: Circuit, registers: DisplayRegisters, variant: DisplayVariant) {
    this.#circuit = circuit;
    this.#registers = registers;
    this.#variant = variant;
    this.#lasted = circuit.keep("display faults", { position: 0, vds: 0, reserved: 0 });
    this.#writerOf = lastWriters(circuit, CHECKED);
  }

  /** Call at each field sync. */
  check(generator: Generator, running: boolean): void {
    this.#checkValues();
    const { TAS } = this.#registers.TEXT_AREA_START;
    const { VOL } = this.#registers.TEXT_POSITION_VERTICAL;
    const { lowestTextStart } = this.#variant;
    const { findings } = this.#circuit;
    const misplaced = TAS < lowestTextStart || VOL < LOWEST_VOL;
    const unswitched = this.#registers.CONFIGURATION.VDEL === 0;
    const text = running && (misplaced || unswitched) && generator.showsText;
    if (hasLasted(this.#lasted, "position", text && misplaced)) {
      findings.report(
        "illegal-text-position",
        `text is displayed with TAS = ${hex(TAS)}H and VOL = ${hex(VOL)}H; ` +
          `TAS must be at least ${hex(lowestTextStart)}H and VOL at least ${hex(LOWEST_VOL)}H (SAA55xx, 19.9.2)`,
        this.#writerOf(TAS < lowestTextStart ? "TEXT_AREA_START" : "TEXT_POSITION_VERTICAL"),
      );
    }
    if (hasLasted(this.#lasted, "vds", text && unswitched)) {
      findings.report(
        "text-without-vds",
        "text is on, but VDEL = 000 keeps VDS switched to video, so none is seen; 010 shows it (SAA55xx, Table 34)",
        this.#writerOf("CONFIGURATION"),
      );
    }
  }

  #checkValues(): void {
    const field = this.#reservedField;
    if (!hasLasted(this.#lasted, "reserved", field !== undefined)) return;
    const place = this.#writerOf(field?.startsWith("TXT17") ? "TXT17" : "TXT21");
    this.#circuit.findings.report(
      "reserved-value",
      `${field} is set to 11, which is reserved (SAA55xx, Table 5)`,
      place,
    );
  }

  get #reservedField(): string | undefined {
    const { TXT17, TXT21 } = this.#registers;
    if (TXT21.DISP_LINES === RESERVED_VALUE) return "TXT21.DISP LINES";
    if (TXT21.CHAR_SIZE === RESERVED_VALUE) return "TXT21.CHAR SIZE";
    return TXT17.FORCE_DISP === RESERVED_VALUE ? "TXT17.FORCE DISP" : undefined;
  }
}
