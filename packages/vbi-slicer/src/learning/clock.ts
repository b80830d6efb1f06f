/** The bit clock of a tape, whose speed is off and wanders: followed from line to line, and fitted within each. */
import type { Channel } from "./channel.js";
import type { LineReader, PlacedLine, Placement } from "./line-reader.js";

/** How quickly the tracker forgets its past errors, and the least share of an error that it corrects. */
const FORGETTING = 0.15;
const LEAST_GAIN = 0.01;

/** Noise does not move a line's period by this share, but wow does from one field to the next. */
const JUMP = 0.001;
const GAIN_OF_JUMP = 0.9;

/** A search for a line's clock costs 1 if it fails. Credit is earned by one that succeeds, and slowly by every line. */
const MOST_CREDIT = 16;
const CREDIT_OF_SUCCESS = 4;
const CREDIT_OF_LINE = 0.01;

/**
 * Predicts each line's period from those before it. It follows closely while its errors keep to one side, as in wow,
 * and averages when they are only noise.
 */
export class RateTracker {
  /** Samples a bit. */
  period: number;
  #bias = 0;
  #credit = MOST_CREDIT;

  constructor(period: number) {
    this.period = period;
  }

  /** Whether searches have been paying. On a steady tape, lines that fit badly are only noisy. */
  get isWorthSeeking(): boolean {
    return this.#credit >= 1;
  }

  /** @param isSure - Whether one line is enough to go by. */
  follow(period: number, isSure: boolean): void {
    const error = period - this.period;
    this.#bias += FORGETTING * (Math.sign(error) - this.#bias);
    const gain = isSure && Math.abs(error) > JUMP * period ? GAIN_OF_JUMP : LEAST_GAIN;
    this.period += error * (isSure ? Math.max(gain, this.#bias ** 2) : gain);
    this.#earn(CREDIT_OF_LINE);
  }

  noteSearch(succeeded: boolean): void {
    this.#earn(succeeded ? CREDIT_OF_SUCCESS : -1);
  }

  #earn(credit: number): void {
    this.#credit = Math.min(this.#credit + credit, MOST_CREDIT);
  }
}

/** A preamble is placed by its framing code, so this bit stays where it is when the period is changed. */
const PIVOT_BIT = 16;

/** A placement with bits that are `stretch` times as long. */
export function stretched(placement: Placement, stretch: number): Placement {
  const { start, period } = placement;
  return { ...placement, start: start - PIVOT_BIT * period * (stretch - 1), period: period * stretch };
}

/** A line's clock is pulled in from its start, this many bytes at a time, from each of these first guesses. */
const PULL_IN_BYTES = [8, 16, 28];
const STRETCHES = [1, 0.994, 1.006, 0.988, 1.012, 0.982, 1.018];

/** Each length of bit is tried on this many bytes, when nothing is known of the tape's speed. */
const SCAN_STRETCHES = Array.from({ length: 21 }, (_, index) => 1 + 0.004 * (index - 10));
const SCAN_BYTES = 16;

export interface Fit {
  readonly placement: Placement;
  readonly error: number;
}

/** The lengths of bit within 4% of a guessed channel's, by how well it decodes the start of some lines, the best first. */
export function scanStretches(reader: LineReader, guess: Channel, lines: readonly PlacedLine[]): number[] {
  const bytes = new Uint8Array(SCAN_BYTES);
  const errors = SCAN_STRETCHES.map(() => 0);
  for (const { samples, placement } of lines) {
    reader.load(samples);
    SCAN_STRETCHES.forEach((stretch, index) => {
      errors[index] += Math.min(reader.read(guess, stretched(placement, stretch), bytes), 1);
    });
  }
  return [...errors.keys()].sort((a, b) => errors[a] - errors[b]).map((index) => SCAN_STRETCHES[index]);
}

/**
 * Seeks the clock of the loaded line within 2% of a placement that fits badly. A guess is given up when it fits far
 * worse than the channel's `usual` error, and the search ends at an error that is `enough`.
 */
export function seekClock(
  reader: LineReader,
  channel: Channel,
  from: Placement,
  { usual, enough, bySequence }: { usual: number; enough: number; bySequence: boolean },
): Fit {
  const bytes = new Uint8Array(reader.packetBytes);
  let best = { placement: from, error: Infinity };
  for (const stretch of STRETCHES) {
    const placement = stretched(from, stretch);
    const holds = [...PULL_IN_BYTES, bytes.length].every((count, turn) => {
      const start = bytes.subarray(0, count);
      const error = reader.read(channel, placement, start, bySequence);
      reader.refit(channel, placement, start);
      return stretch === 1 || turn === 0 || error < 2 * usual + 0.02;
    });
    const error = holds ? reader.read(channel, placement, bytes, bySequence) : Infinity;
    if (error < best.error) best = { placement, error };
    if (error <= enough) break;
  }
  return best;
}
