/** The automatic soft scroll and the hard scroll (P8xCx70, 18.5.1), with the faults of 25.1 and 25.3 if wanted. */
import type { Circuit } from "@tv/sim";
import { entryAfter, scrollAreaAtReset, type ScrollArea } from "../caption/generator.js";
import type { DisplayRegisters } from "./registers.js";

const ROW_LINES = 13;

/** The last two are errata: a stop that waits for the field's end, and a flag that outlasts the scroll by a frame. */
type Phase = "still" | "moving" | "stopping" | "lingering";

const atReset = (): ScrollArea & { phase: Phase; restarts: boolean } => ({
  ...scrollAreaAtReset(),
  phase: "still",
  /** Whether a new range was loaded during the scroll. */
  restarts: false,
});

export class Scroller {
  readonly area: Readonly<ScrollArea>;
  readonly #state = atReset();
  readonly #errata: boolean;

  constructor(circuit: Circuit, errata: boolean) {
    this.area = circuit.keep("display scroll", this.#state);
    this.#errata = errata;
    circuit.onReset(() => Object.assign(this.#state, atReset()));
  }

  /** SCRL, as it reads. */
  get active(): boolean {
    return this.#state.phase !== "still";
  }

  /** Whether the rows are on their way up. */
  get moving(): boolean {
    return this.#state.phase === "moving" || this.#state.phase === "stopping";
  }

  areaWritten({ SSP, SSH }: DisplayRegisters["SSACR"]): void {
    this.#state.position = SSP;
    this.#state.height = SSH + 1;
  }

  rangeWritten(range: DisplayRegisters["SRRR"]): void {
    if (this.moving) this.#state.restarts = true;
    else this.#load(range);
  }

  /** The write that enables or disables the area is no hard scroll. */
  statusWritten({ SR, SRRR }: DisplayRegisters): void {
    const state = this.#state;
    const stays = state.enabled && SR.SCON === 1;
    state.enabled = SR.SCON === 1;
    if (SR.SCRL) {
      if (!this.active) state.phase = "moving";
    } else if (this.moving) {
      if (this.#errata) state.phase = "stopping";
      else this.#finish(SRRR, "still");
    } else if (stays) {
      state.first = entryAfter(state.first, state);
    }
  }

  /** Call at the start of each field. The rows move by a line in each frame. */
  startField(field: number, range: DisplayRegisters["SRRR"], tall: boolean): void {
    const state = this.#state;
    if (state.phase === "stopping") return this.#finish(range, "still");
    if (field % 2 === 1) return;
    if (state.phase === "lingering") state.phase = "still";
    if (state.phase !== "moving") return;
    if (tall && this.#errata) this.#finish(range, "lingering");
    else if (++state.topLine === ROW_LINES) this.#finish(range, this.#errata ? "lingering" : "still");
  }

  #load({ STS, SPS }: DisplayRegisters["SRRR"]): void {
    const state = this.#state;
    state.first = state.start = STS;
    state.stop = SPS;
    state.restarts = false;
  }

  #finish(range: DisplayRegisters["SRRR"], phase: Phase): void {
    const state = this.#state;
    state.phase = phase;
    state.topLine = 0;
    if (state.restarts) this.#load(range);
    else state.first = entryAfter(state.first, state);
  }
}
