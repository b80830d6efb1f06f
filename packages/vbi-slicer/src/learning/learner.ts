/**
 * Reads teletext in batches of lines, learning each batch's channel before it gives any of the batch's packets.
 * It keeps a few channels, as lines may come from several inserters and a tape may hold several recordings.
 */
import type { Service } from "@tv/video";
import { GAP_FIELDS } from "../gaps.js";
import type { Samples } from "../samples.js";
import { Acquisition, MOST_LINES, type Candidate } from "./acquisition.js";
import { KnownChannel, type Attempt, type ReadingOptions } from "./known-channel.js";
import { LineReader } from "./line-reader.js";
import { reclock } from "./reclock.js";
import { median } from "./statistics.js";

export interface LearnerOptions extends ReadingOptions {
  readonly service: Service;
  readonly rate: number;
}

type Attempts = (Attempt | undefined)[];

const MOST_CHANNELS = 4;
const MOST_ACQUISITIONS_A_BATCH = 3;
const OLDEST_BATCHES = 1024;

/** How often a channel whose lines break their codes has its clock checked: in each batch at first, then in few. */
const WARY_AUDITS = 2;
const BATCHES_AN_AUDIT = 8;

/** After a search for a new channel fails, up to this many similar batches pass before the next. */
const LONGEST_REST = 16;
const NO_FAILURE = { likeness: 0, count: 0, rest: 0, rested: 0 };

/** Fewer odd lines than this are dropouts, and a channel made for them would only agree with its own mistakes. */
const FEWEST_LINES = 4;

const isAtHome = (attempt: Attempt | undefined): boolean => attempt?.known.isAtHome(attempt) ?? false;

export class Learner {
  readonly #options: LearnerOptions;
  readonly #reader: LineReader;
  readonly #acquisition: Acquisition;
  /** The latest to be of use first. */
  readonly #known: KnownChannel[] = [];
  /** The last search that failed: what it had to go on, and how long to rest. */
  #failure = { ...NO_FAILURE };
  /** The last field that gave a packet, and whether the channel is still to be tested after a gap. */
  #lastField = Infinity;
  #isUntested = false;
  /** How many audits in a row have found the clock right. */
  #steadyAudits = 0;

  constructor(options: LearnerOptions) {
    this.#options = options;
    this.#reader = new LineReader(options.service, options.rate);
    this.#acquisition = new Acquisition(this.#reader);
  }

  /** The reading of each line that has a packet. `fields` has each line's field number. */
  read(lines: readonly Samples[], fields: readonly number[]): Attempts {
    const attempts = lines.map((samples) => this.#readLine(samples));
    const resumed = this.#sinceGap(attempts, fields);
    if (resumed.length >= FEWEST_LINES) {
      this.#isUntested = false;
      this.#failure = { ...NO_FAILURE };
      this.#acquire(
        lines,
        attempts,
        resumed.map((index) => lines[index]),
      );
    }
    for (let count = 0; count < MOST_ACQUISITIONS_A_BATCH; count++) {
      const unread: Samples[] = [];
      const strange: Samples[] = [];
      attempts.forEach((attempt, index) => isAtHome(attempt) || (attempt ? strange : unread).push(lines[index]));
      if (!this.#acquire(lines, attempts, strange.length >= FEWEST_LINES ? [...unread, ...strange] : unread)) break;
    }
    this.#refresh(lines, attempts);
    this.#lastField = fields[attempts.findLastIndex(Boolean)] ?? this.#lastField;
    return attempts;
  }

  /** The lines that a channel from before a gap has read after it, however well: they may be of another recording. */
  #sinceGap(attempts: Attempts, fields: readonly number[]): number[] {
    const resumed: number[] = [];
    attempts.forEach((attempt, index) => {
      if (!attempt) return;
      this.#isUntested ||= fields[index] - this.#lastField > GAP_FIELDS;
      this.#lastField = fields[index];
      if (this.#isUntested) resumed.push(index);
    });
    return resumed;
  }

  #readLine(samples: Samples): Attempt | undefined {
    const channels = this.#known;
    let best: Attempt | undefined;
    for (let index = 0; index < channels.length; index++) {
      const attempt = channels[index].read(samples);
      if (attempt && attempt.error < (best?.error ?? Infinity)) best = attempt;
      if (!isAtHome(attempt) || attempt !== best) continue;
      if (index > 0) channels.unshift(...channels.splice(index, 1));
      break;
    }
    return best;
  }

  /** Measures the main channel again if it has drifted, slipped or grown old, or if there are now many more lines to go by. */
  #refresh(lines: readonly Samples[], attempts: Attempts): void {
    const shares = this.#known.map((each) => attempts.reduce((sum, attempt) => sum + +(attempt?.known === each), 0));
    const known = this.#known.at(shares.indexOf(Math.max(...shares)));
    if (!known) return;
    const errors: number[] = [];
    for (const attempt of attempts) if (attempt?.known === known) errors.push(attempt.error);
    const drifted = Math.abs(median(errors) - known.error) > 0.15 * known.error + 0.004;
    const richer = Math.min(errors.length, MOST_LINES) >= 2 * known.lines;
    if (errors.length < known.lines / 4) return;
    const isDue = ++known.age > OLDEST_BATCHES || drifted || richer;
    const isAudited = known.isSuspect && (this.#steadyAudits < WARY_AUDITS || known.age % BATCHES_AN_AUDIT === 0);
    if (!isDue && !isAudited) return;
    const own = attempts.flatMap((attempt, index) =>
      attempt?.known === known ? { samples: lines[index], period: attempt.placement.period } : [],
    );
    const hadSlipped = isAudited && reclock(this.#reader, known.channel, own);
    this.#steadyAudits = hadSlipped ? 0 : this.#steadyAudits + +isAudited;
    if (!isDue && !hadSlipped) return;
    const trial = this.#acquisition.improve(known.channel, own);
    if (trial.readings.length === 0) return;
    known.adopt(trial);
    const fresh: Attempt[] = [];
    let next = 0;
    attempts.forEach((old, index) => {
      if (old && old.known !== known) return;
      const attempt = known.read(lines[index], old && own[next++].period);
      if (attempt) fresh.push(attempt);
      attempts[index] = attempt ?? old;
    });
    if (fresh.length > 0) known.getUsedTo(fresh);
  }

  /** Looks for a new channel in some of the lines, gives it all that it reads better, and says whether they are many. */
  #acquire(lines: readonly Samples[], attempts: Attempts, some: readonly Samples[]): boolean {
    const candidates = this.#acquisition.candidates(some);
    if (candidates.length === 0 || this.#isResting(candidates)) return false;
    const trial = this.#acquisition.acquire(candidates);
    const gains: Attempt[] = [];
    // A channel that was fitted to a line or two flatters them, so it may have only what no other can read.
    if (trial) {
      const isSlight = trial.readings.length < FEWEST_LINES;
      const known = new KnownChannel(this.#reader, this.#options, trial);
      attempts.forEach((old, index) => {
        const attempt =
          old && (isSlight || (isAtHome(old) && 0.7 * old.error < 0.8 * known.error))
            ? undefined
            : known.read(lines[index]);
        if (!attempt || (old && attempt.error > 0.7 * old.error)) return;
        attempts[index] = attempt;
        gains.push(attempt);
      });
      if (gains.length > 0) {
        known.getUsedTo(gains);
        this.#known.splice(MOST_CHANNELS - 1);
        this.#known.unshift(known);
      }
    }
    // A channel that serves only a stray line or two counts as a failure, lest every batch search for one.
    if (gains.length >= FEWEST_LINES) return true;
    const rest = Math.min(2 * this.#failure.rest + 1, LONGEST_REST);
    this.#failure = { likeness: candidates[0].likeness, count: candidates.length, rest, rested: 0 };
    return false;
  }

  #isResting(candidates: readonly Candidate[]): boolean {
    const failure = this.#failure;
    const promising = candidates[0].likeness > failure.likeness + 0.03 || candidates.length > 2 * failure.count + 3;
    return !promising && failure.rested++ < failure.rest;
  }
}
