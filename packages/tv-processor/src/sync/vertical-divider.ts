/** The vertical divider's three modes (TDA955x data sheet, note 50, H.7.4, Tables 87 and 140). */
import type { Circuit } from "@tv/sim";

/** The lines a field that the search window takes. Inserted RGB may have up to 72 fields a second. */
export const SEARCH_WINDOW = { from: 244, fromWithRgb: 217, to: 361 };
const NARROW_WINDOWS = [
  { lines: 625, from: 311, to: 314 },
  { lines: 525, from: 261, to: 264 },
] as const;
/** The pulses in a row that lead to each mode. */
const PULSES_FOR = { narrow: 16, standard: 15 };
/** The pulses missed in a row that end each mode. The first three count for both. */
const MISSES_TO_LEAVE = { standard: 3, narrow: 6 };

interface State {
  mode: "search" | "narrow" | "standard";
  /** The standard whose narrow window last had a pulse. */
  lines: 625 | 525;
  /** Pulses in a row towards the next mode, and those missed in a row. */
  counted: number;
  missed: number;
}

export class VerticalDivider {
  readonly #state: State;

  constructor(circuit: Circuit, lines: 625 | 525) {
    this.#state = circuit.keep<State>("tv-processor vertical divider", {
      mode: "search",
      lines,
      counted: 0,
      missed: 0,
    });
  }

  /** The standard that it goes on scanning through a missing pulse; 0 while it searches. */
  get held(): 625 | 525 | 0 {
    return this.#state.mode === "search" ? 0 : this.#state.lines;
  }

  get isStandard(): boolean {
    return this.#state.mode === "standard";
  }

  /** Goes back to the search window. */
  search(): void {
    this.#enter("search");
  }

  /** Takes a field's vertical pulse, as the lines since the one before; 0 if it is missing. */
  count(fieldLines: number): void {
    const state = this.#state;
    const window = NARROW_WINDOWS.find(({ from, to }) => fieldLines >= from && fieldLines <= to)?.lines;
    const inWindow = window === state.lines;
    const exact = 2 * fieldLines === state.lines;
    if (state.mode === "search") {
      state.counted = inWindow ? state.counted + 1 : Number(window !== undefined);
      state.lines = window ?? state.lines;
      state.missed = 0;
      if (state.counted === PULSES_FOR.narrow) this.#enter("narrow");
    } else if (state.mode === "narrow") {
      state.counted = exact ? state.counted + 1 : 0;
      state.missed = inWindow ? 0 : state.missed + 1;
      if (state.counted === PULSES_FOR.standard) this.#enter("standard");
      if (state.missed === MISSES_TO_LEAVE.narrow) this.#enter("search");
    } else {
      state.missed = exact ? 0 : state.missed + 1;
      if (state.missed === MISSES_TO_LEAVE.standard) this.#enter("narrow");
    }
  }

  #enter(mode: State["mode"]): void {
    this.#state.mode = mode;
    this.#state.counted = 0;
  }
}
