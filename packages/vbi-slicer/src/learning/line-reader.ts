/** Reads one teletext line through a known channel: finds its preamble, filters it, decodes it and refits its clock. */
import { DATA_SERVICES, type Service } from "@tv/video";
import { Kernels, partOf, PHASES, type Floats } from "../kernels.js";
import { clamp, LONGEST_LINE_SECONDS, type Samples } from "../samples.js";
import { historiesOf, PREAMBLE_HISTORY, SequenceDecoder } from "./sequence-decoder.js";
import {
  echoOf,
  FORWARD_TAPS,
  LOOK_AHEAD,
  MARGIN,
  PREAMBLE,
  TEMPLATE_LEAD,
  TEMPLATE_POINTS,
  type Channel,
} from "./channel.js";
import type { Lattice } from "./lattice.js";
import { solve } from "./statistics.js";

/** Where a packet lies in its line, in samples, and the level and gain that make its wave. */
export interface Placement {
  /** The middle of the first bit of the run-in. */
  start: number;
  period: number;
  level: number;
  gain: number;
  /** The correlation of the preamble with the template. */
  readonly likeness: number;
}

export interface PlacedLine {
  readonly samples: Samples;
  readonly placement: Placement;
}

/** How many bits the resampling filter spans. */
const RESAMPLER_BITS = 1.5;

/** How far a packet may hang over either end of the samples, in bits. */
const OVERHANG = 4;
const NEAR_PLACES = 8;
/** How far the bit rate may be from the standard's. */
const PERIOD_RANGE = 0.05;

/** No value counts for more than this in the error of a line, so that a drop-out spoils only the bytes under it. */
const MOST_SQUARED_MISS = 1;

/** The bits by which a preamble is judged: the end of the run-in, and the framing code. */
const FRAMING_FROM = 12;

export class LineReader {
  readonly kernels = new Kernels();
  readonly packetBytes: number;
  /** Samples a bit, by the standard. */
  readonly period: number;
  /** The line at two points a bit, in the file's levels; `sample` fills it. */
  readonly wave: Floats;
  /** One value a bit from the start of the run-in; `sample` fills it. */
  readonly values: Floats;
  /** What each value has that the bytes of the last sequence do not explain. */
  readonly misses: Float32Array;
  readonly #line: Floats;
  readonly #padding: number;
  readonly #resampler: Floats;
  readonly #forwardRoom: Floats;
  readonly #feedback: Floats;
  readonly #wholeValues: Floats;
  readonly #template: Floats;
  readonly #halfBitValues: Floats;
  /** A stretch of wave and its matches with the template, and views of the two by the number of places searched. */
  readonly #searchRoom: [Floats, Floats];
  readonly #searchViews: [Floats, Floats][] = [];
  /** Rows, end to end, of what the start, period, level and gain each do to the values; then the misses. */
  readonly #terms: Floats[];
  readonly #products: Floats;
  readonly #histories: Int32Array;
  readonly #decoder: SequenceDecoder;
  #forward: Floats;
  #length = 0;
  #channel: Channel | undefined;

  constructor(service: Service, rate: number) {
    const { bits, elementHz } = DATA_SERVICES[service];
    const { kernels } = this;
    const lineBits = PREAMBLE.length + bits;
    this.packetBytes = bits / 8;
    this.period = rate / elementHz;
    this.#padding = Math.ceil(3 * MARGIN * this.period);
    this.#line = kernels.floats(LONGEST_LINE_SECONDS * rate + 2 * this.#padding);
    this.#resampler = resamplerFor(kernels, this.period);
    this.wave = kernels.floats(2 * (lineBits + 2 * MARGIN));
    this.values = kernels.floats(lineBits + LOOK_AHEAD);
    this.#halfBitValues = kernels.floats(2 * lineBits + 4);
    this.#forward = this.#forwardRoom = kernels.floats(FORWARD_TAPS);
    this.#wholeValues = kernels.floats(this.values.length);
    this.#feedback = kernels.floats(4 * 256);
    this.#template = kernels.floats(TEMPLATE_POINTS);
    const searchPoints = 2 * LONGEST_LINE_SECONDS * elementHz;
    this.#searchRoom = [kernels.floats(searchPoints), kernels.floats(searchPoints)];
    this.#terms = Array.from({ length: 5 }, () => kernels.floats(lineBits));
    this.#products = kernels.floats(4);
    this.misses = new Float32Array(lineBits);
    this.#histories = new Int32Array(lineBits);
    this.#decoder = new SequenceDecoder(this.packetBytes);
  }

  /** The paths that were weighed for the last sequence. */
  get lattice(): Lattice {
    return this.#decoder.lattice;
  }

  /** Takes the line that the other methods work on. */
  load(samples: Samples): void {
    const padding = this.#padding;
    const length = Math.min(samples.length, this.#line.length - 2 * padding);
    this.kernels.load(this.#line, length < samples.length ? samples.subarray(0, length) : samples, padding);
    this.#line.array.fill(samples[0], 0, padding).fill(samples[length - 1], padding + length, length + 2 * padding);
    this.#length = length;
  }

  /** The place in the line that is most like the channel's preamble: anywhere, or within two bits of `near`. */
  locate(channel: Channel, period: number, near?: number): Placement {
    this.#use(channel);
    const spareBits = Math.max(0, this.#length / period - this.#histories.length + 2 * OVERHANG);
    const earliest = near === undefined ? -OVERHANG * period : near - ((NEAR_PLACES - 1) * period) / 4;
    const views = this.#searchArrays(near === undefined ? 4 * Math.ceil(spareBits / 2) : NEAR_PLACES);
    this.#resample(views[0], earliest - TEMPLATE_LEAD * period, period);
    this.kernels.correlate(views[1], views[0], 0, 1, this.#template);
    const searched = views[0].array;
    const matches = views[1].array;
    let sum = 0;
    let squares = 0;
    for (let point = 0; point < TEMPLATE_POINTS; point++) {
      sum += searched[point];
      squares += searched[point] ** 2;
    }
    let best = 0;
    let place = 0;
    let mean = 0;
    for (let at = 0; at < matches.length; at++) {
      // The last term keeps rounding errors on a flat line from passing for a signal.
      const power = squares - (sum * sum) / TEMPLATE_POINTS + 1e-8 * squares;
      if (matches[at] > 0 && matches[at] ** 2 > best * power) {
        best = matches[at] ** 2 / power;
        place = at;
        mean = sum / TEMPLATE_POINTS;
      }
      sum += searched[at + TEMPLATE_POINTS] - searched[at];
      squares += searched[at + TEMPLATE_POINTS] ** 2 - searched[at] ** 2;
    }
    const inside = place > 0 && place < matches.length - 1;
    const tilt = inside ? matches[place + 1] - matches[place - 1] : 0;
    const bend = inside ? 2 * matches[place] - matches[place - 1] - matches[place + 1] : 0;
    const shift = bend > 0 ? clamp(tilt / (2 * bend), -1, 1) : 0;
    const gain = (matches[place] + (tilt * shift) / 4) / channel.templateSize;
    const start = earliest + ((place + shift) * period) / 2;
    const likeness = inside && gain > 0 && gain < Infinity ? Math.sqrt(best) : 0;
    return { start, period, level: mean - gain * channel.templateLevel, gain, likeness };
  }

  /** Fills `wave` and `values` for a placement. */
  sample(channel: Channel, { start, period, level, gain }: Placement): void {
    this.#use(channel);
    this.#resample(this.wave, start - MARGIN * period, period);
    const first = 2 * MARGIN - channel.forwardLead;
    this.kernels.correlate(this.values, this.wave, first, 2, this.#forward, 1 / gain, level * channel.directGain);
  }

  /**
   * Samples the line and decodes as much of its packet as `bytes` holds, as a sequence or else a bit at a time.
   * Returns the mean square error.
   */
  read(channel: Channel, placement: Placement, bytes: Uint8Array, bySequence = true): number {
    this.sample(channel, placement);
    if (!bySequence) {
      this.kernels.makeWhole(this.#wholeValues, this.values);
      return this.kernels.decide(bytes, this.#wholeValues, PREAMBLE.length, this.#feedback, PREAMBLE_HISTORY);
    }
    this.#decoder.decode(channel, this.values.array, bytes, bytes.length === this.packetBytes);
    return this.#error(channel, bytes, 0, this.#predictable(bytes), MOST_SQUARED_MISS);
  }

  /** The mean square error of the sampled line about its framing code. */
  framingError(channel: Channel, bytes: Uint8Array): number {
    return this.#error(channel, bytes, FRAMING_FROM, PREAMBLE.length, Infinity);
  }

  /** Moves a sampled placement towards the start, period, level and gain that best fit the bytes decoded from it. */
  refit(channel: Channel, placement: Placement, bytes: Uint8Array): void {
    const count = this.#predictable(bytes);
    const fine = this.#halfBitValues.array;
    this.kernels.correlate(this.#halfBitValues, this.wave, 2 * MARGIN - channel.forwardLead - 2, 1, this.#forward);
    historiesOf(bytes, count, this.#histories);
    const values = this.values.array;
    const [slopes, leverage, ones, expected, misses] = this.#terms;
    const slopeScale = 1 / (6 * placement.gain);
    for (let index = 0; index < count; index++) {
      const at = 2 * index + 2;
      const slope = (8 * (fine[at + 1] - fine[at - 1]) - (fine[at + 2] - fine[at - 2])) * slopeScale;
      slopes.array[index] = slope;
      leverage.array[index] = slope * (index / count - 0.5);
      expected.array[index] = this.#expected(channel, index);
      misses.array[index] = clamp(values[index] - expected.array[index], -1, 1);
    }
    ones.array.fill(channel.directGain);
    for (const { array } of this.#terms) array.fill(0, count);
    const right = new Float64Array(4);
    // The diagonal holds each change back as a few bits of evidence against it would.
    const matrix = Float64Array.of(5, 0, 0, 0, 0, 5, 0, 0, 0, 0, 2, 0, 0, 0, 0, 2);
    this.#terms.forEach((term, row) => {
      this.kernels.correlate(this.#products, slopes, 0, slopes.length, term);
      if (term === misses) right.set(this.#products.array);
      else for (let column = 0; column < 4; column++) matrix[4 * row + column] += this.#products.array[column];
    });
    const [late, stretch, level, gain] = solve(matrix, right).map((change) => clamp(change || 0, -0.5, 0.5));
    placement.start -= (late - stretch / 2) * placement.period;
    placement.period =
      this.period * clamp((placement.period / this.period) * (1 - stretch / count), 1 - PERIOD_RANGE, 1 + PERIOD_RANGE);
    placement.level += level * placement.gain;
    placement.gain *= 1 + gain;
  }

  /** How many values the bytes predict. */
  #predictable(bytes: Uint8Array): number {
    return PREAMBLE.length + 8 * bytes.length - (bytes.length === this.packetBytes ? 0 : LOOK_AHEAD);
  }

  #expected(channel: Channel, index: number): number {
    const history = this.#histories[index];
    return channel.means[history & 255] + echoOf(channel.feedback, history);
  }

  #error(channel: Channel, bytes: Uint8Array, from: number, to: number, most: number): number {
    historiesOf(bytes, to, this.#histories);
    const values = this.values.array;
    let squares = 0;
    for (let index = from; index < to; index++) {
      const miss = (this.misses[index] = values[index] - this.#expected(channel, index));
      squares += miss * miss > most ? most : miss * miss;
    }
    return Number.isNaN(squares) ? Infinity : squares / (to - from);
  }

  #searchArrays(places: number): [Floats, Floats] {
    const [searched, matches] = this.#searchRoom;
    return (this.#searchViews[places] ??= [partOf(searched, 0, places + TEMPLATE_POINTS), partOf(matches, 0, places)]);
  }

  #use(channel: Channel): void {
    if (channel === this.#channel) return;
    this.#channel = channel;
    this.#forward = partOf(this.#forwardRoom, 0, channel.forward.length);
    this.#forward.array.set(channel.forward);
    this.#feedback.array.set(channel.feedback);
    this.kernels.makeWhole(this.#feedback, this.#feedback);
    this.#template.array.set(channel.template);
  }

  #resample(into: Floats, from: number, period: number): void {
    const taps = this.#resampler.length / PHASES;
    const latest = this.#line.length - taps - (into.length * period) / 2;
    const first = clamp(this.#padding + from - (taps / 2 - 1), 0, latest);
    this.kernels.resample(into, this.#line, first, period / 2, this.#resampler);
  }
}

/** Taps that interpolate between samples and keep out the noise that two points a bit cannot hold: a windowed sinc. */
function resamplerFor(kernels: Kernels, period: number): Floats {
  const length = Math.max(8, 4 * Math.round((RESAMPLER_BITS * period) / 4));
  const cutOff = Math.min(1, 1.6 / period);
  const table = kernels.floats(length * PHASES);
  for (let phase = 0; phase < PHASES; phase++) {
    const taps = Array.from({ length }, (_, tap) => {
      const distance = tap - (length / 2 - 1) - phase / PHASES;
      const angle = Math.PI * distance * cutOff;
      return (angle === 0 ? 1 : Math.sin(angle) / angle) * Math.cos((Math.PI * distance) / length);
    });
    const sum = taps.reduce((total, tap) => total + tap);
    table.array.set(
      taps.map((tap) => tap / sum),
      phase * length,
    );
  }
  return table;
}
