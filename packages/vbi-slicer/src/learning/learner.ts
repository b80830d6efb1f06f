/**
 * Reads teletext in batches of lines, learning each batch's channel before it gives any of the batch's packets.
 * It keeps a few channels, as lines may come from several inserters and a tape may hold several recordings.
 */
import { packetAddress, UNREADABLE } from "@tv/teletext";
import type { Service } from "@tv/video";
import { confidenceOf, type Samples } from "../samples.js";
import {
  Acquisition,
  CERTAIN_ERROR,
  LEAST_LIKENESS,
  MOST_LINES,
  WORST_ERROR,
  type Candidate,
  type Trial,
} from "./acquisition.js";
import type { Channel } from "./channel.js";
import { LineReader, type Placement } from "./line-reader.js";
import { keepsToCodes, repairCosts } from "../packet-codes.js";
import { median } from "./statistics.js";

export interface LearnerOptions {
  readonly service: Service;
  readonly rate: number;
  readonly mode: "auto" | "equalised" | "tape";
  readonly repair: boolean;
}

export interface Packet {
  readonly bytes: Uint8Array;
  readonly confidence: number;
  readonly unrepaired: Uint8Array | undefined;
}

/** A channel in use, with the error, likeness and start that its lines usually have. */
interface Known {
  channel: Channel;
  error: number;
  likeness: number;
  start: number;
  /** How many lines it was measured from, and how many batches ago. */
  lines: number;
  age: number;
}

interface Attempt extends Packet {
  readonly known: Known;
  readonly error: number;
  readonly placement: Placement;
}

const MOST_CHANNELS = 4;
const MOST_ACQUISITIONS_A_BATCH = 3;
const OLDEST_BATCHES = 1024;

/** After a search for a new channel fails, up to this many similar batches pass before the next. */
const LONGEST_REST = 16;

/** With a smaller error than this, deciding bit by bit errs less than once in 10^10 bits. */
const OPEN_EYE_ERROR = 0.025;

/** No refitting saves a line whose framing code is this far out. */
const HOPELESS_FRAMING = 1;

/** A line that fits badly is read again from its start, this many bytes at a time, as its clock may be off. */
const CAREFUL_BYTES = [8, 16, 28];

/** The highest error at which a line is at home in a channel. */
const limitOf = ({ error }: Known): number => 1.6 * error + 0.012;
const isGood = (attempt: Attempt | undefined): boolean =>
  attempt !== undefined && attempt.error <= limitOf(attempt.known);

/** What is usual for a channel, going by some lines read through it. */
function usualOf(
  lines: readonly { error: number; placement: Placement }[],
): Pick<Known, "error" | "likeness" | "start"> {
  return {
    error: median(lines.map(({ error }) => error)),
    likeness: median(lines.map(({ placement }) => placement.likeness)),
    start: median(lines.map(({ placement }) => placement.start)),
  };
}

function knownOf({ channel, readings }: Trial): Known {
  return { channel, ...usualOf(readings), lines: readings.length, age: 0 };
}

/** Bytes that flat parts of a picture decode to: through a blur, grey looks just like alternating bits. */
const GREY = new Uint8Array(256).map((_, byte) => +(byte === 0x55 || byte === 0xaa));
const FLAT = GREY.map((isGrey, byte) => isGrey | +(byte === 0x00 || byte === 0xff));

function isMostly(kind: Uint8Array, bytes: Uint8Array): boolean {
  let count = 0;
  for (let index = 0; index < bytes.length; index++) count += kind[bytes[index]];
  return count > bytes.length / 2;
}

export class Learner {
  readonly #options: LearnerOptions;
  readonly #reader: LineReader;
  readonly #acquisition: Acquisition;
  /** The latest to be of use first. */
  readonly #known: Known[] = [];
  /** The last search that failed: what it had to go on, and how long to rest. */
  #failure = { likeness: 0, count: 0, rest: 0, rested: 0 };

  constructor(options: LearnerOptions) {
    this.#options = options;
    this.#reader = new LineReader(options.service, options.rate);
    this.#acquisition = new Acquisition(this.#reader);
  }

  /** The packet of each line that has one. */
  read(lines: readonly Samples[]): (Packet | undefined)[] {
    const attempts = lines.map((samples) => this.#readLine(samples));
    this.#refresh(lines, attempts);
    for (let count = 0; count < MOST_ACQUISITIONS_A_BATCH && this.#acquire(lines, attempts); count++);
    return attempts;
  }

  /** Measures the main channel again if it has drifted or grown old, or if there are now many more lines to go by. */
  #refresh(lines: readonly Samples[], attempts: (Attempt | undefined)[]): void {
    const known = this.#known.at(0);
    if (!known) return;
    const errors: number[] = [];
    for (const attempt of attempts) if (attempt?.known === known) errors.push(attempt.error);
    const drifted = Math.abs(median(errors) - known.error) > 0.15 * known.error + 0.004;
    const richer = Math.min(errors.length, MOST_LINES) >= 2 * known.lines;
    if (errors.length < known.lines / 4 || !(drifted || richer || ++known.age > OLDEST_BATCHES)) return;
    const own = lines.filter((_, index) => attempts[index]?.known === known);
    const trial = this.#acquisition.improve(known.channel, own);
    if (trial.readings.length === 0) return;
    Object.assign(known, knownOf(trial));
    const fresh: Attempt[] = [];
    attempts.forEach((old, index) => {
      if (old && old.known !== known) return;
      const attempt = this.#attempt(known, lines[index]);
      if (attempt) fresh.push(attempt);
      attempts[index] = attempt ?? old;
    });
    if (fresh.length > 0) Object.assign(known, usualOf(fresh));
  }

  /** Looks for a new channel in the lines that no known one reads well, and says whether it found one. */
  #acquire(lines: readonly Samples[], attempts: (Attempt | undefined)[]): boolean {
    const unread = lines.filter((_, index) => !attempts[index]);
    const poor = lines.filter((_, index) => attempts[index] && !isGood(attempts[index]));
    // A few poor lines are drop-outs, and a channel made for them would only agree with its own mistakes.
    const candidates = this.#acquisition.candidates(poor.length >= 4 ? [...unread, ...poor] : unread);
    if (candidates.length === 0 || this.#isResting(candidates)) return false;
    const trial = this.#acquisition.acquire(candidates);
    const gains: Attempt[] = [];
    if (trial) {
      const known = knownOf(trial);
      attempts.forEach((old, index) => {
        const attempt = old && isGood(old) && old.error < known.error ? undefined : this.#attempt(known, lines[index]);
        if (!attempt || (old && attempt.error > 0.7 * old.error)) return;
        attempts[index] = attempt;
        gains.push(attempt);
      });
      if (gains.length > 0) {
        Object.assign(known, usualOf(gains));
        this.#known.splice(MOST_CHANNELS - 1);
        this.#known.unshift(known);
      }
    }
    // A channel that serves only a stray line or two counts as a failure, lest every batch search for one.
    if (gains.length >= 4) return true;
    const rest = Math.min(2 * this.#failure.rest + 1, LONGEST_REST);
    this.#failure = { likeness: candidates[0].likeness, count: candidates.length, rest, rested: 0 };
    return false;
  }

  #isResting(candidates: readonly Candidate[]): boolean {
    const failure = this.#failure;
    const promising = candidates[0].likeness > failure.likeness + 0.03 || candidates.length > 2 * failure.count + 3;
    return !promising && failure.rested++ < failure.rest;
  }

  #readLine(samples: Samples): Attempt | undefined {
    const channels = this.#known;
    let best: Attempt | undefined;
    for (let index = 0; index < channels.length; index++) {
      const attempt = this.#attempt(channels[index], samples);
      if (attempt && attempt.error < (best?.error ?? Infinity)) best = attempt;
      if (!isGood(attempt) || attempt !== best) continue;
      if (index > 0) channels.unshift(...channels.splice(index, 1));
      break;
    }
    return best;
  }

  #attempt(known: Known, samples: Samples): Attempt | undefined {
    const reader = this.#reader;
    reader.load(samples);
    const usual = reader.locate(known.channel, known.start);
    const attempt = this.#attemptAt(known, usual);
    if (isGood(attempt)) return attempt;
    const best = reader.locate(known.channel);
    const other = best.likeness > usual.likeness + 0.01 ? this.#attemptAt(known, best) : undefined;
    return (other?.error ?? Infinity) < (attempt?.error ?? Infinity) ? other : attempt;
  }

  #attemptAt(known: Known, placement: Placement): Attempt | undefined {
    const { mode, repair } = this.#options;
    const { channel } = known;
    const reader = this.#reader;
    if (!(placement.likeness > Math.max(LEAST_LIKENESS, known.likeness - 0.3))) return undefined;

    let bytes: Uint8Array = new Uint8Array(reader.packetBytes);
    let bySequence = mode === "tape" || (mode === "auto" && known.error > OPEN_EYE_ERROR);
    let error = this.#decode(channel, placement, bytes, bySequence);
    if (error > limitOf(known) || (bySequence && error > OPEN_EYE_ERROR)) {
      if (!(reader.framingError(channel, bytes) < HOPELESS_FRAMING)) return undefined;
      bySequence = mode !== "equalised";
      const first = { ...placement };
      reader.refit(channel, placement, bytes);
      error = this.#decode(channel, placement, bytes, bySequence);
      if (error > limitOf(known)) {
        const other = new Uint8Array(bytes.length);
        const otherError = this.#decodeCarefully(channel, first, other, bySequence);
        if (otherError < error) [bytes, error] = [other, otherError];
        else reader.sample(channel, placement);
      }
    }
    if (!this.#isTeletext(known, placement, bytes, error)) return undefined;

    const confidence = confidenceOf(1 / (1 + error));
    const costs = repair && bySequence ? repairCosts(bytes) : undefined;
    if (!costs) return { known, error, placement, bytes, confidence, unrepaired: undefined };
    const repaired = new Uint8Array(bytes.length);
    reader.decode(channel, repaired, costs);
    const changed = repaired.some((byte, index) => byte !== bytes[index]);
    return { known, error, placement, bytes: repaired, confidence, unrepaired: changed ? bytes : undefined };
  }

  #decode(channel: Channel, placement: Placement, bytes: Uint8Array, bySequence: boolean): number {
    this.#reader.sample(channel, placement);
    return bySequence ? this.#reader.decode(channel, bytes) : this.#reader.decide(channel, bytes);
  }

  #decodeCarefully(channel: Channel, placement: Placement, bytes: Uint8Array, bySequence: boolean): number {
    for (const count of [...CAREFUL_BYTES, bytes.length]) {
      const start = bytes.subarray(0, count);
      this.#decode(channel, placement, start, bySequence);
      this.#reader.refit(channel, placement, start);
    }
    return this.#decode(channel, placement, bytes, bySequence);
  }

  /** Whether the sampled line is a packet, and not noise or picture that the decoder has made the best of. */
  #isTeletext(known: Known, { likeness }: Placement, bytes: Uint8Array, error: number): boolean {
    const isFramed = error < WORST_ERROR && this.#reader.framingError(known.channel, bytes) < 0.1 + 3.5 * error;
    if (!isFramed || isMostly(GREY, bytes)) return false;
    const isUsual = error <= limitOf(known) && likeness > known.likeness - 0.1 - known.error;
    if (isUsual) return packetAddress(bytes) !== UNREADABLE || (error < CERTAIN_ERROR && !isMostly(FLAT, bytes));
    return keepsToCodes(bytes);
  }
}
