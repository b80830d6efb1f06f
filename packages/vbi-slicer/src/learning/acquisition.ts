/**
 * Learns a channel from nothing but the lines themselves. Each guess is improved by turns of decoding and measuring,
 * first on the start of the lines, where a wrong clock rate has done no harm yet.
 */
import { packetAddress } from "@tv/teletext";
import type { Samples } from "../samples.js";
import { blurredChannel, LEAST_VARIANCE, PREAMBLE, type Channel } from "./channel.js";
import { scanStretches, stretched } from "./clock.js";
import type { LineReader, Placement } from "./line-reader.js";
import { breachCosts, codingOf, countBreaches, isHammingByte, keepsToCodes } from "../packet-codes.js";
import { reclock, type ClockedLine } from "./reclock.js";
import { median, spread } from "./statistics.js";
import { Trainer, type Reading } from "./trainer.js";

/** The blur of a good signal and of a tape, in bits. */
const BLURS = [0.42, 0.75];

/** Echoes can put the best match of a guessed preamble this many bits off. */
const SHIFTS = [0, -0.5, 0.5, -1, 1, -2, 2];

/** How many of the likeliest speeds of tape are tried. */
const BEST_STRETCHES = 3;

/** How many bytes are decoded at each turn of a trial. */
const TRIAL_BYTES = [8, 8, 16, 28];
const TRIAL_LINES = 12;
const CLUSTER_BITS = 1.5;
export const MOST_LINES = 128;
const MOST_TURNS = 6;

/** Mean square errors: no bits fit Gaussian noise as well as the first, and only data fits as well as the second. */
export const WORST_ERROR = 0.28;
export const CERTAIN_ERROR = 0.06;

/** A line less like a preamble than this is not worth a try. */
export const LEAST_LIKENESS = 0.55;
/** A row of spaces through the heaviest blur is livelier than this. */
const LEAST_LIVELINESS = 0.1;
/** The best line must be this like one for a search to start. */
const PROMISING_LIKENESS = 0.66;

/** No further guess is tried after one that scores under the first, and none over the second is taken further. */
const GOOD_SCORE = 0.12;
const HOPELESS_SCORE = 0.4;

/** Nor is one with a smaller share of good address bytes than this. */
const HOPELESS_ADDRESSES = 0.25;

/** A line that may hold teletext, placed by each of the first guesses. */
export interface Candidate {
  readonly samples: Samples;
  /** Its place among the lines. */
  readonly order: number;
  readonly placements: readonly Placement[];
  /** Of the best placement. */
  readonly likeness: number;
  readonly start: number;
}

/** A channel, and the readings that it was measured from. */
export interface Trial {
  readonly channel: Channel;
  readonly readings: readonly Reading[];
}

const errorOf = (readings: readonly Reading[]): number => median(readings.map(({ error }) => error));

/** The share of address bytes that are exact Hamming bytes. Empty packets, which some generators send, do not count. */
function addressQuality(readings: readonly Reading[]): number {
  const packets = readings.filter(({ raw }) => raw.some((byte) => byte !== 0));
  const good = packets.reduce((sum, { raw }) => sum + +isHammingByte(raw[0]) + +isHammingByte(raw[1]), 0);
  return good / (2 * packets.length) || 0;
}

/** The lower the better. A guess that is some bits out of step can have a small error, but not good addresses too. */
const scoreOf = ({ readings }: Trial): number => errorOf(readings) + 0.15 * (1 - addressQuality(readings));

/** At a wrong rate the addresses are good too, but the later bytes break their codes. */
function rankOf(trial: Trial): number {
  return scoreOf(trial) + 0.3 * median(trial.readings.map(({ raw }) => countBreaches(raw) / raw.length));
}

const inOrder = (lines: readonly Candidate[]): Candidate[] => [...lines].sort((a, b) => a.order - b.order);

/** Some lines that came one after another, so that the tape's speed hardly differs among them. */
function neighbours(candidates: readonly Candidate[]): Candidate[] {
  const first = Math.max(0, (candidates.length - TRIAL_LINES) >> 1);
  return inOrder(candidates).slice(first, first + TRIAL_LINES);
}

/**
 * Whether a trial has found teletext. A small error is not enough: given few or monotonous lines, some channel can be
 * fitted to anything. The packets must keep to their codes, or have many good addresses, or be clear and varied.
 */
function isConvincing({ readings }: Trial): boolean {
  const error = errorOf(readings);
  if (error < CERTAIN_ERROR && median(readings.map(({ bytes }) => new Set(bytes).size / bytes.length)) > 0.6)
    return true;
  const addresses = new Set(readings.map(({ raw }) => packetAddress(raw)));
  const quality = addressQuality(readings);
  // One byte of noise in 16 is a Hamming byte.
  if (readings.length >= MOST_LINES / 2 && addresses.size >= 16 && quality > 0.35 && error < 1.2 * WORST_ERROR)
    return true;
  if (!(error < WORST_ERROR && quality > 0.6)) return false;
  return addresses.size >= 8 || 2 * readings.filter(({ raw }) => keepsToCodes(raw)).length > readings.length;
}

/** The shifts and stretches to try. `scan` ranks the stretches; it is slow, and most signals need only the first try. */
function* variantsOf(scan: () => number[]): Generator<[shift: number, stretch: number]> {
  yield [0, 1];
  const [likeliest, ...others] = scan().slice(0, BEST_STRETCHES);
  for (const shift of likeliest === 1 ? [] : SHIFTS.slice(0, 3)) yield [shift, likeliest];
  for (const shift of SHIFTS.slice(1)) yield [shift, 1];
  for (const stretch of others) yield [0, stretch];
}

/** The mean change of level over three bits in the packet that a placement implies, where a bit is ±1. */
function livelinessOf(samples: Samples, { start, period, gain }: Placement): number {
  const step = Math.round(3 * period);
  let sum = 0;
  let count = 0;
  for (
    let at = Math.ceil(start + 2 * PREAMBLE.length * period);
    count < 70 && at + step < samples.length;
    at += step, count++
  ) {
    sum += Math.abs(samples[at + step] - samples[at]);
  }
  return sum / (count * gain);
}

export class Acquisition {
  readonly #reader: LineReader;
  readonly #trainer: Trainer;
  readonly #guesses: readonly Channel[];

  constructor(reader: LineReader) {
    this.#reader = reader;
    this.#trainer = new Trainer(reader);
    this.#guesses = BLURS.map((blur) => blurredChannel(reader.period, blur));
  }

  /** The lines that have something like a preamble, the likeliest first. */
  candidates(lines: readonly Samples[]): Candidate[] {
    const all = lines.map((samples, order) => {
      this.#reader.load(samples);
      const placements = this.#guesses.map((guess) => this.#reader.locate(guess, guess.period));
      const best = placements.reduce((one, other) => (other.likeness > one.likeness ? other : one));
      const usable = placements.map((placement) => (placement.likeness > 0 ? placement : best));
      const likeness = livelinessOf(samples, best) > LEAST_LIVELINESS ? best.likeness : 0;
      return { samples, order, placements: usable, likeness, start: best.start };
    });
    return all.filter(({ likeness }) => likeness > LEAST_LIKENESS).sort((a, b) => b.likeness - a.likeness);
  }

  /** The channel of the likeliest candidates, if they have one. */
  acquire(candidates: readonly Candidate[]): Trial | undefined {
    const near = candidates.filter(({ likeness }) => likeness > 0.9 * candidates[0].likeness);
    if (candidates[0].likeness < PROMISING_LIKENESS) return undefined;
    let best: Trial | undefined;
    for (const trial of this.#trials(neighbours(this.#largestCluster(near)))) {
      if (scoreOf(trial) < HOPELESS_SCORE && (!best || rankOf(trial) < rankOf(best))) best = trial;
      if (best && rankOf(best) < GOOD_SCORE) break;
    }
    if (!best) return undefined;
    let trial = this.#turn(best, this.#reader.packetBytes);
    if (addressQuality(trial.readings) < HOPELESS_ADDRESSES && errorOf(trial.readings) > CERTAIN_ERROR)
      return undefined;
    const { period } = trial.channel;
    const lines = spread(inOrder(candidates), MOST_LINES).map(({ samples }) => ({ samples, period }));
    reclock(this.#reader, trial.channel, lines);
    trial = this.improve(trial.channel, lines);
    for (let before = Infinity, turns = 0; turns < MOST_TURNS; turns++) {
      const error = errorOf(trial.readings);
      if (error > 0.93 * before || error < LEAST_VARIANCE) break;
      before = error;
      trial = this.improve(trial.channel, lines);
    }
    return isConvincing(trial) ? trial : undefined;
  }

  /** Measures a channel again from lines that it already reads, if not well. Lines that fit it badly are left out. */
  improve(channel: Channel, lines: readonly ClockedLine[]): Trial {
    const all = spread(lines, MOST_LINES).flatMap((line) => {
      this.#reader.load(line.samples);
      const placement = this.#reader.locate(channel, line.period);
      if (!(placement.likeness > LEAST_LIKENESS)) return [];
      const reading = this.#read(channel, line.samples, placement, this.#reader.packetBytes);
      line.period = placement.period;
      return reading;
    });
    const typical = all.map(({ error }) => error).sort((a, b) => a - b)[all.length >> 2];
    const readings = all.filter(({ error }) => error <= 2 * typical + 0.01 && error < 1);
    if (readings.length === 0) return { channel, readings };
    return { channel: this.#trainer.measurePatterns(this.#trainer.measure(channel, readings), readings), readings };
  }

  /** The lines of one inserter start together; what looks like a preamble in noise lies anywhere. */
  #largestCluster(candidates: readonly Candidate[]): readonly Candidate[] {
    const reach = CLUSTER_BITS * this.#reader.period;
    const clusters = candidates.map((middle) =>
      candidates.filter(({ start }) => Math.abs(start - middle.start) < reach),
    );
    return clusters.reduce((largest, cluster) => (cluster.length > largest.length ? cluster : largest));
  }

  #try(channel: Channel, readings: readonly Reading[]): Trial {
    let trial = { channel, readings };
    for (const [turn, byteCount] of TRIAL_BYTES.entries()) {
      trial = this.#turn(trial, byteCount);
      if (turn > 0 && scoreOf(trial) > HOPELESS_SCORE) break;
    }
    return trial;
  }

  *#trials(candidates: readonly Candidate[]): Generator<Trial> {
    const likeness = (index: number): number => median(candidates.map(({ placements }) => placements[index].likeness));
    const order = [...this.#guesses.keys()].sort((a, b) => likeness(b) - likeness(a));
    const placed = candidates.map(({ samples, placements }) => ({ samples, placement: placements[order[0]] }));
    for (const [shift, stretch] of variantsOf(() => scanStretches(this.#reader, this.#guesses[order[0]], placed))) {
      for (const index of order) {
        const guess = this.#guesses[index];
        const readings = candidates.map(({ samples, placements }) => {
          const placement = stretched(placements[index], stretch);
          placement.start += shift * placement.period;
          return { samples, placement, bytes: new Uint8Array(0), raw: new Uint8Array(0), error: 0 };
        });
        // The preamble alone shows the nearer echoes, however strong they are.
        const starts = Number.isInteger(shift) ? [guess, this.#trainer.measure(guess, readings)] : [guess];
        for (const channel of starts) yield this.#try(channel, readings);
      }
    }
  }

  #turn({ channel, readings: old }: Trial, byteCount: number): Trial {
    const readings = old.map(({ samples, placement }) => {
      this.#reader.load(samples);
      return this.#read(channel, samples, { ...placement }, byteCount);
    });
    const limit = 2 * errorOf(readings) + 0.01;
    const good = readings.filter(({ error }) => error <= limit && error < Infinity);
    return { channel: good.length > 0 ? this.#trainer.measure(channel, good) : channel, readings };
  }

  #read(channel: Channel, samples: Samples, placement: Placement, byteCount: number): Reading {
    const bytes = new Uint8Array(byteCount);
    const error = this.#reader.read(channel, placement, bytes);
    const raw = bytes.slice();
    // In heavy noise, a channel that is measured against its own mistakes goes on making them.
    if (byteCount === this.#reader.packetBytes && countBreaches(raw) > 0) {
      this.#reader.lattice.expect(breachCosts(byteCount, codingOf(bytes)));
      this.#reader.lattice.weigh(new Int8Array(0), 1);
      this.#reader.lattice.likeliest(bytes, 1);
    }
    this.#reader.refit(channel, placement, bytes);
    return { samples, placement, bytes, raw, error };
  }
}
