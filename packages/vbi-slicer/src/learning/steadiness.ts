/**
 * In heavy noise a line shows its own level, gain and timing so roughly that the average of its neighbours may serve it
 * better, if the recording is steady. This finds out whether it is, by which of them breaks fewer codes.
 */
import type { Placement } from "./line-reader.js";
import { median } from "./statistics.js";

const PARTS = ["start", "level", "gain"] as const;

/** Every line is put to the test at first, and later one in so many. */
const FIRST_TESTS = 24;
const LINES_A_TEST = 6;
const FORGETTING = 0.03;

export class Steadiness {
  readonly #usual = { start: 0, level: 0, gain: 0 };
  /** The recent breaches of each of the `#choices`. */
  readonly #breaches = [0, 0, 0];
  #best = 0;
  #lines = 0;

  constructor(placements: readonly Placement[]) {
    for (const part of PARTS) this.#usual[part] = median(placements.map((placement) => placement[part]));
  }

  /**
   * The best placement for a line.
   *
   * @param located - Where its preamble seems to be, with the period of its neighbours.
   * @param fit - Gives the placement that best fits the line alone.
   * @param breachesAt - Reads the line, and counts the bytes that break their codes.
   */
  place(located: Placement, fit: () => Placement, breachesAt: (placement: Placement) => number): Placement {
    const usual = this.#usual;
    const isTest = this.#lines++ < FIRST_TESTS || this.#lines % LINES_A_TEST === 0;
    // A line that starts a bit or more away is of another inserter.
    const steady = Math.abs(located.start - usual.start) < 2 * located.period ? { ...located, ...usual } : undefined;
    if (steady && !isTest && this.#best === 2) return steady;
    const own = fit();
    if (!steady) return own;
    const choices = [own, { ...own, level: usual.level, gain: usual.gain }, steady];
    if (isTest) {
      choices.forEach(
        (choice, index) => (this.#breaches[index] += FORGETTING * (breachesAt(choice) - this.#breaches[index])),
      );
      this.#best = this.#breaches.indexOf(Math.min(...this.#breaches));
      for (const part of PARTS) usual[part] += FORGETTING * (own[part] - usual[part]);
    }
    return choices[this.#best];
  }
}
