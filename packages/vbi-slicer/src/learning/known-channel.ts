/** A channel in use: what is usual for its lines, its clock, and the reading of one line through it. */
import { packetAddress, UNREADABLE } from "@tv/teletext";
import { chanceOfPacket, OPEN_EYE_NOISE } from "../confidence.js";
import { countBreaches, isFlat, keepsToCodes } from "../packet-codes.js";
import type { Samples } from "../samples.js";
import { CERTAIN_ERROR, LEAST_LIKENESS, WORST_ERROR, type Trial } from "./acquisition.js";
import { NOISY_ERROR, type Channel } from "./channel.js";
import { RateTracker, seekClock, type Fit } from "./clock.js";
import type { LineReader, Placement } from "./line-reader.js";
import { isGrey, softPacket, type Packet } from "./soft-packet.js";
import { Steadiness } from "./steadiness.js";
import { median } from "./statistics.js";

export interface ReadingOptions {
  readonly mode: "auto" | "equalised" | "tape";
  readonly repair: boolean;
}

/** A line as one channel reads it. */
export interface Attempt extends Fit {
  readonly known: KnownChannel;
  readonly packet: Packet;
}

interface Decoding extends Fit {
  readonly bySequence: boolean;
}

/** Most packets have odd parity throughout, and a misread address must not excuse one from it. */
const ROW_CODING = { hammingBytes: 0, text: true };

/** No refitting saves a line whose framing code is this far out. */
const HOPELESS_FRAMING = 1;

/** Up to this usual error, deciding bit by bit is right often enough to fit a line's clock by. */
const ROUGH_READING_ERROR = 0.08;

/** The share of a decision feedback equaliser's errors that cause a second. */
const ERROR_BURSTS = 0.5;

/** The middle of some measurements, and how far they usually lie from it. */
function centreOf(values: readonly number[]): [middle: number, scatter: number] {
  const middle = median(values);
  return [middle, median(values.map((value) => Math.abs(value - middle)))];
}

/** By byte: 1 for those that flat parts of a picture decode to. */
const GREY = new Uint8Array(256).map((_, byte) => +isGrey(byte));
const FLAT = GREY.map((grey, byte) => grey | +isFlat(byte));

function isMostly(kind: Uint8Array, bytes: Uint8Array): boolean {
  let count = 0;
  for (let index = 0; index < bytes.length; index++) count += kind[bytes[index]];
  return count > bytes.length / 2;
}

export class KnownChannel {
  channel: Channel;
  /** How many lines it was measured from, and how many batches ago. */
  lines = 0;
  age = 0;
  /** The usual error of its lines. */
  error = 0;
  #errorScatter = 0;
  #likeness = 0;
  #likenessScatter = 0;
  #start = 0;
  #breaches = 0;
  readonly #clock: RateTracker;
  readonly #steadiness: Steadiness;
  readonly #reader: LineReader;
  readonly #options: ReadingOptions;

  constructor(reader: LineReader, options: ReadingOptions, trial: Trial) {
    this.#reader = reader;
    this.#options = options;
    this.channel = trial.channel;
    this.#clock = new RateTracker(trial.channel.period);
    this.#steadiness = new Steadiness(trial.readings.map(({ placement }) => placement));
    this.adopt(trial);
  }

  /** Takes a new measurement of the channel. */
  adopt({ channel, readings }: Trial): void {
    this.channel = channel;
    this.lines = readings.length;
    this.age = 0;
    this.#breaches = median(readings.map(({ raw }) => countBreaches(raw)));
    this.getUsedTo(readings);
  }

  /** Takes what is usual from some lines that were read through it. */
  getUsedTo(lines: readonly Fit[]): void {
    [this.error, this.#errorScatter] = centreOf(lines.map(({ error }) => error));
    [this.#likeness, this.#likenessScatter] = centreOf(lines.map(({ placement }) => placement.likeness));
    this.#start = median(lines.map(({ placement }) => placement.start));
  }

  /** Whether its lines usually break their codes, as they would if it had settled on a wrong rate. */
  get isSuspect(): boolean {
    return this.#breaches >= 2 || this.error > NOISY_ERROR;
  }

  /** The highest error at which a line fits. */
  get limit(): number {
    return 1.6 * this.error + 0.012;
  }

  /** Whether a line is like those that the channel was measured from. One from elsewhere may fit, and yet be misread. */
  isAtHome({ error, placement }: Fit): boolean {
    const isAlike = Math.abs(placement.likeness - this.#likeness) <= 6 * this.#likenessScatter + 0.01;
    return isAlike && error <= this.limit && error > 0.5 * this.error - 0.004;
  }

  /** Reads a line, at the period of the lines before it unless its own is known. */
  read(samples: Samples, period = this.#clock.period): Attempt | undefined {
    const reader = this.#reader;
    reader.load(samples);
    const usual = reader.locate(this.channel, period, this.#start);
    let attempt = this.#readAt(usual);
    if (!attempt || attempt.error > this.limit) {
      const best = reader.locate(this.channel, period);
      const other = best.likeness > usual.likeness + 0.01 ? this.#readAt(best) : undefined;
      if ((other?.error ?? Infinity) < (attempt?.error ?? Infinity)) attempt = other;
    }
    if (attempt && attempt.error <= this.limit)
      this.#clock.follow(attempt.placement.period, attempt.error < NOISY_ERROR);
    return attempt;
  }

  #readAt(located: Placement): Attempt | undefined {
    if (!(located.likeness > Math.max(LEAST_LIKENESS, this.#likeness - 0.3))) return undefined;
    const reader = this.#reader;
    const bytes = new Uint8Array(reader.packetBytes);
    const isNoisy = this.error > NOISY_ERROR && this.#options.mode !== "equalised";
    const reading = isNoisy ? this.#fitInNoise(located, bytes) : this.#fit(located, bytes);
    if (!reading || !this.#isFramed(bytes, reading.error)) return undefined;
    const { placement, error, bySequence } = reading;
    const packet = bySequence
      ? softPacket(reader, bytes, error, this.error, this.#options.repair)
      : { bytes, confidence: this.#chanceOfDecided(bytes, error) };
    return this.#isTeletext(placement, packet, error) ? { known: this, error, placement, packet } : undefined;
  }

  /** Reads the line into `bytes` with as little work as fits it well. */
  #fit(located: Placement, bytes: Uint8Array): Decoding | undefined {
    const { mode } = this.#options;
    const { channel } = this;
    const reader = this.#reader;
    const isClear = this.error <= OPEN_EYE_NOISE;
    let bySequence = mode === "tape" || (mode === "auto" && !isClear);
    let error = reader.read(channel, located, bytes, bySequence && (isClear || this.error > ROUGH_READING_ERROR));
    if (!this.#hasSlipped(bytes, error) && (isClear || !bySequence)) return { placement: located, error, bySequence };
    if (!(reader.framingError(channel, bytes) < HOPELESS_FRAMING)) return undefined;
    bySequence = mode !== "equalised";
    let placement = { ...located };
    for (let turn = 0; turn === 0 || (turn === 1 && this.#hasSlipped(bytes, error)); turn++) {
      reader.refit(channel, placement, bytes);
      error = reader.read(channel, placement, bytes, bySequence);
    }
    if (this.#hasSlipped(bytes, error) && (this.#clock.isWorthSeeking || error > this.limit)) {
      const enough = this.error + 2 * this.#errorScatter;
      const sought = seekClock(reader, channel, located, { usual: this.error, enough, bySequence });
      this.#clock.noteSearch(sought.error < 0.85 * error);
      if (sought.error < (sought.error < NOISY_ERROR ? 0.95 : 0.8) * error) placement = sought.placement;
      error = reader.read(channel, placement, bytes, bySequence);
    }
    return { placement, error, bySequence };
  }

  /** The same where one line is too noisy to be trusted alone. */
  #fitInNoise(located: Placement, bytes: Uint8Array): Decoding {
    const { channel } = this;
    const reader = this.#reader;
    const fit = (): Placement => {
      const own = { ...located };
      reader.read(channel, own, bytes);
      reader.refit(channel, own, bytes);
      return own;
    };
    const placement = this.#steadiness.place(located, fit, (choice) => {
      reader.read(channel, choice, bytes);
      return countBreaches(bytes, ROW_CODING);
    });
    return { placement, error: reader.read(channel, placement, bytes), bySequence: true };
  }

  /** Whether a line's clock is more likely to be off than its noise to be high. */
  #hasSlipped(bytes: Uint8Array, error: number): boolean {
    if (error <= 1.1 * this.error + 0.004 || this.error > NOISY_ERROR) return false;
    const isFarOut = error > Math.min(this.limit, 1.15 * this.error + 4 * this.#errorScatter + 0.004);
    return isFarOut || countBreaches(bytes) > 1.5 * this.#breaches + 1;
  }

  /** For the packet that was last decided bit by bit. */
  #chanceOfDecided(bytes: Uint8Array, error: number): number {
    const isSure = error < OPEN_EYE_NOISE && this.#reader.kernels.isAllOdd(bytes.length);
    return isSure ? 1 : chanceOfPacket(bytes, error, ERROR_BURSTS);
  }

  #isFramed(bytes: Uint8Array, error: number): boolean {
    if (!(error < Math.max(WORST_ERROR, 1.4 * this.error)) || isMostly(GREY, bytes)) return false;
    return this.#reader.framingError(this.channel, bytes) < 0.1 + 3.5 * error;
  }

  /** Whether a line is a packet, and not noise or picture that the decoder has made the best of. */
  #isTeletext({ likeness }: Placement, { bytes, unrepaired = bytes, weights }: Packet, error: number): boolean {
    const isUsual = error <= this.limit && likeness > this.#likeness - 0.1 - this.error;
    if (!isUsual) return keepsToCodes(unrepaired);
    if (packetAddress(unrepaired) !== UNREADABLE) return true;
    return (error < CERTAIN_ERROR || weights !== undefined) && !isMostly(FLAT, unrepaired);
  }
}
