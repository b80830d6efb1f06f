/**
 * What is known of the path from the teletext inserter to the samples, and the receiver that suits it.
 *
 * A line is worked on as a wave of two points a bit, scaled so that bits are about -1 and +1. A filter turns the wave
 * into one value a bit that has white noise and owes almost nothing to later bits: the forward filter of a minimum
 * mean square error decision feedback equaliser. What earlier bits add to a value is looked up by their history.
 */
import { DATA_SERVICES } from "@tv/video";
import { dot, solve } from "./statistics.js";

export const PREAMBLE = Int8Array.from(
  DATA_SERVICES.teletext.runIn + DATA_SERVICES.teletext.framing,
  (bit) => 2 * +bit - 1,
);

/** A wave has this many bits of blanking at each end; the middle of bit `n` is its point `2 * (n + MARGIN)`. */
export const MARGIN = 16;

/** A bit is heard from this many bits before its time, for this many bits: echoes of up to 4 µs. */
export const RESPONSE_LEAD = 6;
export const RESPONSE_BITS = 36;

/** The forward filter's taps, and how many of them lie before the middle of the bit. */
export const FORWARD_TAPS = 32;
const FORWARD_LEAD = 10;

/** A history holds 32 bits, the newest lowest. The value that it predicts is that of the bit this far back in it. */
export const LOOK_AHEAD = 2;
const HISTORY_BITS = 32;

/** The template is the wave of a preamble, from this many bits before it. */
export const TEMPLATE_LEAD = 8;
export const TEMPLATE_POINTS = 2 * (TEMPLATE_LEAD + PREAMBLE.length);

/** No channel is trusted to be quieter than this, so that the odd worse line is still read with care. */
export const LEAST_VARIANCE = 0.015;

/** With a greater mean square error than this, so many bits are wrong that one line says little of its own clock. */
export const NOISY_ERROR = 0.16;

/** A linear description of a channel. */
export interface Measurements {
  /** Samples a bit. */
  readonly period: number;
  /** The wave of one bit, from `RESPONSE_LEAD` bits before it. */
  readonly response: Float64Array;
  /** The wave's level where bits contribute nothing. */
  readonly level: number;
  /** The autocorrelation of what the response leaves unexplained. */
  readonly noise: Float64Array;
  readonly template: Float32Array;
}

export interface Channel {
  readonly period: number;
  /** With a mean of 0 and a power of 1; `templateLevel` and `templateSize` restore it. */
  readonly template: Float32Array;
  readonly templateLevel: number;
  readonly templateSize: number;
  /** The forward taps, without any at either end that do next to nothing, and how many precede the bit's middle. */
  readonly forward: Float32Array;
  readonly forwardLead: number;
  /** The sum of the forward taps. */
  readonly directGain: number;
  /** For each of a history's four bytes, by its value: what those bits add to the filtered value. */
  readonly feedback: Float32Array;
  /** By a history's lowest byte, as the first table of `feedback` but with the distortion that is not linear. */
  readonly means: Float32Array;
  /** By the same byte: the variance of the filtered value. */
  readonly variances: Float32Array;
}

/** What the bits above the lowest byte of a history add to a filtered value. */
export function echoOf(feedback: Float32Array, history: number): number {
  return (
    feedback[256 + ((history >> 8) & 255)] + feedback[512 + ((history >> 16) & 255)] + feedback[768 + (history >>> 24)]
  );
}

/** Stretches of the forward taps, the quickest first. One will do if it adds no more error than is allowed. */
const SPANS = [
  [7, 15],
  [6, 22],
  [0, FORWARD_TAPS],
] as const;
const ALLOWED_SHARE = 0.015;
const ALLOWED_ERROR = 0.001;

function shortestFilter(
  covariance: Float64Array,
  wanted: Float64Array,
): { taps: Float64Array; from: number; to: number } {
  const filters = SPANS.map(([from, to]) => {
    const size = to - from;
    const part = new Float64Array(size * size);
    for (let row = 0; row < size; row++) {
      const first = (from + row) * FORWARD_TAPS + from;
      part.set(covariance.subarray(first, first + size), row * size);
    }
    const taps = new Float64Array(FORWARD_TAPS);
    taps.set(solve(part, wanted.subarray(from, to)), from);
    return { taps, from, to, error: 1 / dot(taps, wanted) - 1 };
  });
  const longest = filters[filters.length - 1];
  return filters.find(({ error }) => error <= (1 + ALLOWED_SHARE) * longest.error + ALLOWED_ERROR) ?? longest;
}

/** The receiver for a linear channel. It assumes nothing of the data, so that odd packets fare no worse than text. */
export function designChannel({ period, response, level, noise, template }: Measurements): Channel {
  const padded = new Float64Array(response.length + 4 * FORWARD_TAPS);
  padded.set(response, 2 * FORWARD_TAPS);
  /** What the bit `age` bits before the current one puts under each tap. */
  const underTaps = (age: number): Float64Array => {
    const first = 2 * (age + RESPONSE_LEAD) - FORWARD_LEAD + 2 * FORWARD_TAPS;
    return padded.subarray(first, first + FORWARD_TAPS);
  };

  const covariance = new Float64Array(FORWARD_TAPS ** 2);
  for (let row = 0; row < FORWARD_TAPS; row++) {
    covariance.set(noise.subarray(0, FORWARD_TAPS - row), row * FORWARD_TAPS + row);
    covariance[row * FORWARD_TAPS + row] += 0.001 + 0.02 * noise[0];
  }
  for (let age = -RESPONSE_LEAD - FORWARD_TAPS / 2; age < RESPONSE_BITS; age++) {
    if (age > 0 && age < HISTORY_BITS - LOOK_AHEAD) continue;
    const column = underTaps(age);
    for (let row = 0; row < FORWARD_TAPS; row++) {
      for (let other = row; other < FORWARD_TAPS; other++)
        covariance[row * FORWARD_TAPS + other] += column[row] * column[other];
    }
  }
  const { taps, from, to } = shortestFilter(covariance, underTaps(0));
  const heard = (age: number): number => dot(underTaps(age), taps);
  const gain = heard(0);
  const forward = Float32Array.from(taps.subarray(from, to), (tap) => tap / gain);
  const directGain = forward.reduce((sum, tap) => sum + tap);

  const feedback = new Float32Array(4 * 256).fill(level * directGain, 0, 256);
  for (let bit = 0; bit < HISTORY_BITS; bit++) {
    const weight = heard(bit - LOOK_AHEAD) / gain;
    for (let byte = 0; byte < 256; byte++)
      feedback[256 * (bit >> 3) + byte] += (byte >> (bit & 7)) & 1 ? weight : -weight;
  }

  const templateLevel = template.reduce((sum, point) => sum + point) / template.length;
  const templateSize = Math.hypot(...template.map((point) => point - templateLevel));
  return {
    period,
    template: template.map((point) => (point - templateLevel) / templateSize),
    templateLevel,
    templateSize,
    forward,
    forwardLead: FORWARD_LEAD - from,
    directGain,
    feedback,
    means: feedback.slice(0, 256),
    variances: new Float32Array(256).fill(Math.max(1 / gain - 1, LEAST_VARIANCE)),
  };
}

/** A first guess: a channel that only blurs, by a Gaussian curve whose standard deviation is `blur` bits. */
export function blurredChannel(period: number, blur: number): Channel {
  const curve = Float64Array.from({ length: 2 * RESPONSE_BITS }, (_, point) =>
    Math.exp(-(((point / 2 - RESPONSE_LEAD) / blur) ** 2) / 2),
  );
  const area = curve.reduce((sum, point) => sum + point) / 2;
  const response = curve.map((point) => point / area);
  const template = new Float32Array(TEMPLATE_POINTS).map((_, point) =>
    PREAMBLE.reduce(
      (sum, bit, index) => sum + (bit + 1) * (response[point + 2 * (RESPONSE_LEAD - TEMPLATE_LEAD - index)] ?? 0),
      -1,
    ),
  );
  const noise = new Float64Array(FORWARD_TAPS).fill(0.12, 0, 1).fill(0.06, 1, 2).fill(0.015, 2, 3);
  return designChannel({ period, response, level: 0, noise, template });
}
