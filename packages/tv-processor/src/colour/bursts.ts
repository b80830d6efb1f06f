/** Colour identification from the back porch: the bursts of PAL and NTSC, and SECAM's two rest frequencies. */
import { SECAM } from "@tv/video";
import { gainOf } from "../dac.js";
import { TURN } from "../dsp/filters.js";
import { MICROSECOND } from "../dsp/streams.js";
import { standardOf, STANDARDS, SUBCARRIERS_HZ, type ColourStandard } from "./standards.js";

/** A burst's amplitude, in sync pulses. */
export const NOMINAL_BURST = 0.5;
/** The killer acts on a weaker one (D.1.3). */
export const KILLER_BURST = NOMINAL_BURST * gainOf(-30);
const BURST_START_SECONDS = 5.7 * MICROSECOND;
const GATE_SECONDS = 2.1 * MICROSECOND;
const CATCHING_HZ = 700;
/** How alike the bursts of a run of lines must be; 1 is exactly. */
const LEAST_COHERENCE = 0.6;
/** SECAM's frequency comes from the phase between two gates on the back porch. */
const SECAM_GATES_SECONDS = [6.4 * MICROSECOND, 7.7 * MICROSECOND];
const SECAM_MIDDLE_HZ = (SECAM.red.restHz + SECAM.blue.restHz) / 2;
const SECAM_TOLERANCE_HZ = 50e3;

/** Complex amplitudes, one for each line. */
export interface Phasors {
  readonly real: Float64Array;
  readonly imaginary: Float64Array;
}

export function phasors(lines: number): Phasors {
  return { real: new Float64Array(lines), imaginary: new Float64Array(lines) };
}

/** Measures one frequency over a short time in each line. Phases are against a cosine that starts at sample 0. */
export class Gate {
  readonly #rate: number;
  readonly #turnsASample: number;
  readonly #cosines: Float64Array;
  readonly #sines: Float64Array;

  constructor(rate: number, hz: number) {
    const length = Math.round(GATE_SECONDS * rate);
    const weights = Float64Array.from({ length }, (_, index) => Math.sin((Math.PI * (index + 0.5)) / length) ** 2);
    const table = (wave: (angle: number) => number): Float64Array => {
      const taps = weights.map((weight, index) => weight * wave((TURN * hz * index) / rate));
      const steady = taps.reduce((a, b) => a + b) / (length / 2);
      return taps.map((tap, index) => ((tap - steady * weights[index]) * 4) / length);
    };
    this.#rate = rate;
    this.#turnsASample = hz / rate;
    this.#cosines = table(Math.cos);
    this.#sines = table(Math.sin);
  }

  measure(samples: Float32Array, edges: ArrayLike<number>, into: Phasors, seconds = BURST_START_SECONDS): Phasors {
    for (let line = 0; line < edges.length; line++) {
      const first = Math.round(edges[line] + seconds * this.#rate);
      let x = 0;
      let y = 0;
      for (let index = 0; index < this.#cosines.length; index++) {
        x += samples[first + index] * this.#cosines[index];
        y -= samples[first + index] * this.#sines[index];
      }
      const angle = -TURN * ((first * this.#turnsASample) % 1);
      into.real[line] = x * Math.cos(angle) - y * Math.sin(angle) || 0;
      into.imaginary[line] = x * Math.sin(angle) + y * Math.cos(angle) || 0;
    }
    return into;
  }
}

/** The mean of `a[n + lag]` times the conjugate of `b[n]`, over every `stride`th line from `first` up to `end`. */
function correlate(a: Phasors, b: Phasors, lag: number, first: number, end: number, stride = 1): [number, number] {
  let x = 0;
  let y = 0;
  let count = 0;
  for (let line = first; line + lag < end; line += stride, count++) {
    x += a.real[line + lag] * b.real[line] + a.imaginary[line + lag] * b.imaginary[line];
    y += a.imaginary[line + lag] * b.real[line] - a.real[line + lag] * b.imaginary[line];
  }
  return [x / count, y / count];
}

/** Lines of samples: where each starts, and the depth of their sync pulses. */
export interface Lines {
  readonly samples: Float32Array;
  readonly edges: ArrayLike<number>;
  readonly period: number;
  readonly depth: number;
}

const MOST_LINES = 320;

export class ColourIdentifier {
  readonly #rate: number;
  readonly #gates: Gate[];
  readonly #secamGate: Gate;
  readonly #early = phasors(MOST_LINES);
  readonly #late = phasors(MOST_LINES);

  constructor(rate: number) {
    this.#rate = rate;
    this.#gates = SUBCARRIERS_HZ.map((hz) => new Gate(rate, hz));
    this.#secamGate = new Gate(rate, SECAM_MIDDLE_HZ);
  }

  /** @param leastBurst - In sync pulses. */
  identify(lines: Lines, leastBurst = KILLER_BURST): ColourStandard | undefined {
    const [even, odd] = this.secamOffsets(lines, leastBurst);
    const apart = SECAM.red.restHz - SECAM_MIDDLE_HZ;
    const isSecam = even * odd < 0 && [even, odd].every((hz) => Math.abs(Math.abs(hz) - apart) < SECAM_TOLERANCE_HZ);
    return isSecam
      ? STANDARDS.find(({ modulation }) => modulation === "secam")
      : this.#identifyBurst(lines, leastBurst);
  }

  /** How far the even and the odd lines' back porches lie above the middle of SECAM's two frequencies, or NaN. */
  secamOffsets({ samples, edges, depth }: Lines, leastBurst = KILLER_BURST): number[] {
    const [earlySeconds, lateSeconds] = SECAM_GATES_SECONDS;
    const early = this.#secamGate.measure(samples, edges, this.#early, earlySeconds);
    const late = this.#secamGate.measure(samples, edges, this.#late, lateSeconds);
    return [0, 1].map((first) => {
      const [x, y] = correlate(late, early, 0, first, edges.length, 2);
      const [power] = correlate(early, early, 0, first, edges.length, 2);
      const steady = Math.hypot(x, y) > Math.max(LEAST_COHERENCE * power, (leastBurst * depth) ** 2);
      return steady ? Math.atan2(y, x) / (TURN * (lateSeconds - earlySeconds)) : NaN;
    });
  }

  /** At the right frequency a burst repeats after two lines; NTSC's after one, where PAL's swings by a right angle. */
  #identifyBurst({ samples, edges, period, depth }: Lines, leastBurst: number): ColourStandard | undefined {
    let strongest = (leastBurst * depth) ** 2;
    let found: ColourStandard | undefined;
    this.#gates.forEach((gate, index) => {
      const bursts = gate.measure(samples, edges, this.#early);
      const [power] = correlate(bursts, bursts, 0, 0, edges.length);
      const [x, y] = correlate(bursts, bursts, 2, 0, edges.length);
      const errorHz = (Math.atan2(y, x) * this.#rate) / (TURN * 2 * period);
      if (!(x > strongest && x > LEAST_COHERENCE * power && Math.abs(errorHz) < CATCHING_HZ)) return;
      const likeness = correlate(bursts, bursts, 1, 0, edges.length)[0] / x;
      if (likeness < -0.5) return;
      strongest = x;
      found = standardOf(likeness > 0.5 ? "ntsc" : "pal", SUBCARRIERS_HZ[index]);
    });
    return found;
  }
}
