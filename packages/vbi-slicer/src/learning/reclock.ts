/**
 * Finds the clock of lines that are too noisy to show it one by one, from a few neighbours at a time. A channel that was
 * measured at a wrong rate takes the slipped bits for noise, so its usual error does not reveal them: this does.
 */
import { countBreaches } from "../packet-codes.js";
import type { Samples } from "../samples.js";
import type { Channel } from "./channel.js";
import { stretched } from "./clock.js";
import type { LineReader } from "./line-reader.js";
import { median, spread } from "./statistics.js";

/** A line, with the best guess so far at its samples a bit. */
export interface ClockedLine {
  readonly samples: Samples;
  period: number;
}

const GROUP_LINES = 4;
const PROBED_GROUPS = 8;

/** A step moves a line's last bit by half a bit. Searches reach this many steps each way: near a known clock, and far. */
const STEP = 0.0015;
const NEAR_STEPS = 3;
const FAR_STEPS = 15;

/** The right clock has less than this share of the error of the wrong ones about it. */
const DISTINCT = 0.92;

const stepsAbout = (period: number, steps: number): number[] =>
  Array.from({ length: 2 * steps + 1 }, (_, step) => period * (1 + STEP * (step - steps)));

class Group {
  readonly lines: readonly ClockedLine[];
  readonly #reader: LineReader;
  readonly #channel: Channel;
  readonly #bytes: Uint8Array;

  constructor(reader: LineReader, channel: Channel, lines: readonly ClockedLine[]) {
    this.lines = lines;
    this.#reader = reader;
    this.#channel = channel;
    this.#bytes = new Uint8Array(reader.packetBytes);
  }

  get period(): number {
    return median(this.lines.map(({ period }) => period));
  }

  /** Whether its lines keep their codes as they are, or fit their clock distinctly better than others. */
  get isLocked(): boolean {
    const at = (steps: number): { error: number; breaches: number } =>
      this.#try((line) => line.period * (1 + STEP * steps));
    const own = at(0);
    return (
      own.breaches < this.lines.length || own.error < DISTINCT * Math.min(at(-NEAR_STEPS).error, at(NEAR_STEPS).error)
    );
  }

  /** The one of some periods that fits distinctly best. */
  choose(periods: readonly number[]): number | undefined {
    const errors = periods.map((period) => this.#try(() => period).error);
    const least = Math.min(...errors);
    return least < DISTINCT * median(errors) ? periods[errors.indexOf(least)] : undefined;
  }

  #try(periodOf: (line: ClockedLine) => number): { error: number; breaches: number } {
    const reader = this.#reader;
    let error = 0;
    let breaches = 0;
    for (const line of this.lines) {
      reader.load(line.samples);
      const placement = reader.locate(this.#channel, this.#channel.period);
      error += Math.min(
        reader.read(this.#channel, stretched(placement, periodOf(line) / placement.period), this.#bytes),
        1,
      );
      breaches += countBreaches(this.#bytes);
    }
    return { error, breaches };
  }
}

/** Gives lines, which are in the order sent, better periods if a probe shows that they need them. Says whether it did. */
export function reclock(reader: LineReader, channel: Channel, lines: readonly ClockedLine[]): boolean {
  const groups = Array.from(
    { length: Math.ceil(lines.length / GROUP_LINES) },
    (_, index) => new Group(reader, channel, lines.slice(index * GROUP_LINES, (index + 1) * GROUP_LINES)),
  );
  const far = stepsAbout(channel.period, FAR_STEPS);
  const hasSlipped = (group: Group): boolean =>
    !group.isLocked && Math.abs((group.choose(far) ?? group.period) / group.period - 1) > 1.5 * STEP;
  if (!spread(groups, PROBED_GROUPS).some(hasSlipped)) return false;
  let last = channel.period;
  for (const group of groups) {
    last = group.choose(stepsAbout(last, NEAR_STEPS)) ?? group.choose(far) ?? last;
    for (const line of group.lines) line.period = last;
  }
  return true;
}
