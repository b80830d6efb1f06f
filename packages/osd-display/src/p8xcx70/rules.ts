/** The data sheet's rules for the display's settings and its memory. */
import { hex, type Circuit } from "@tv/sim";
import { hasLasted, lastWriters } from "../shared/lasting-fault.js";
import type { DisplayRegisters } from "./registers.js";

export const LOWEST_TAS = 4;
const LOWEST_VOL = 4;

/** Firmware that has seen BUSY clear may take a line to finish its word, though BUSY rises meanwhile. */
const FINISHING_SECONDS = 64e-6;

type Checked = "THPR" | "TVPR" | "CONFR";

export class DisplayRules {
  readonly #circuit: Circuit;
  readonly #registers: DisplayRegisters;
  readonly #state = { misplacedSyncs: 0, unswitchedSyncs: 0, excusedUntil: -1 };
  readonly #writerOf: ReturnType<typeof lastWriters<Checked>>;

  constructor(circuit: Circuit, registers: DisplayRegisters) {
    this.#circuit = circuit;
    this.#registers = registers;
    circuit.keep("display faults", this.#state);
    this.#writerOf = lastWriters(circuit, ["THPR", "TVPR", "CONFR"]);
  }

  /** Call at each field sync. */
  check(showsText: boolean): void {
    const { THPR, TVPR, CONFR } = this.#registers;
    const misplaced = showsText && (THPR.TAS < LOWEST_TAS || TVPR.VOL < LOWEST_VOL);
    const unswitched = showsText && CONFR.PLUS + CONFR.ADJ + CONFR.MIN === 0;
    if (hasLasted(this.#state, "misplacedSyncs", misplaced)) {
      const settings = `TAS = ${hex(THPR.TAS)}H and VOL = ${hex(TVPR.VOL)}H`;
      this.#report(
        "illegal-text-position",
        `text is displayed with ${settings}; both must be at least 4`,
        "18.7.2",
        THPR.TAS < LOWEST_TAS ? "THPR" : "TVPR",
      );
    }
    if (hasLasted(this.#state, "unswitchedSyncs", unswitched)) {
      this.#report(
        "text-without-fbl",
        "text is on, but CONFR keeps FBL switched to video; ADJ shows it",
        "Table 101",
        "CONFR",
      );
    }
  }

  /** The firmware has read BUSY as 0. */
  sawFree(): void {
    const { clock } = this.#circuit;
    this.#state.excusedUntil = clock.now + clock.ticks(FINISHING_SECONDS);
  }

  writtenWhileBusy(): void {
    if (this.#circuit.clock.now <= this.#state.excusedUntil) return;
    this.#report(
      "display-write-while-busy",
      "display RAM is written while BUSY, which can disturb the picture",
      "11.5",
    );
  }

  reservedWritten(value: number): void {
    if (value) this.#report("reserved-bits", "a display register that the map does not list is set", "Table 3");
  }

  romWritten(): void {
    this.#report("character-rom-write", "the character ROM is written, but can only be read", "18.10.2");
  }

  tallRowScrolls(): void {
    this.#report("soft-scroll-double-height", "a double height row is scrolled softly, which is forbidden", "25.3");
  }

  #report(rule: string, message: string, section: string, register?: Checked): void {
    this.#circuit.findings.report(rule, `${message} (P8xCx70, ${section})`, register && this.#writerOf(register));
  }
}
