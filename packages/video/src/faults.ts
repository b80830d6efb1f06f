/** What a bad aerial, a long cable or a tape does to a signal. A sample depends only on its position and the seed. */
import { InputError } from "@tv/sim";
import { convolve, gaussianTaps } from "./filters.js";
import { LINES_625 } from "./line-standard.js";
import { Noise } from "./noise.js";
import type { CompositeSignal, LineRecording } from "./signals.js";

/** Faults, in the order in which they are applied. Levels are the signal's own: volts, if it is from the encoder. */
export interface Faults {
  /** Makes everything later, by up to 100 µs either way. */
  readonly delaySeconds?: number;
  /** The RMS of a random delay that differs from line to line, up to 5 µs. */
  readonly jitterSeconds?: number;
  /** How much too fast the signal runs: 0.001 is 0.1%. Up to 0.1 either way. */
  readonly speedError?: number;
  /** A copy that is added `seconds` later, to the nearest sample and up to 100 µs. Either number may be negative. */
  readonly echo?: { readonly gain: number; readonly seconds: number };
  /** Where a Gaussian low-pass is 3 dB down; 100 kHz at least. */
  readonly lowPassHz?: number;
  /** Multiplies every level; then `offset` is added. */
  readonly gain?: number;
  readonly offset?: number;
  /** The RMS of white Gaussian noise. */
  readonly noise?: number;
  /** Chooses the noise and the jitter. Default 0. */
  readonly seed?: number;
}

/** Fills all of `into` from any position, also before the start and past the end. */
type Stage = (start: number, into: Float32Array) => void;

const PIECE = 16_384;
const SINC_TAPS = 8;
const SINC_PHASES = 128;
const NOISE_USE = 1;
const JITTER_USE = 2;

function checkFaults({ delaySeconds, jitterSeconds, speedError, echo, lowPassHz, gain, offset, noise }: Faults): void {
  const check = (name: string, value: number | undefined, lowest: number, highest: number): void => {
    if (value === undefined || (value >= lowest && value <= highest)) return;
    throw new InputError(`the ${name} must be from ${lowest} to ${highest}, not ${value}`);
  };
  check("delay in seconds", delaySeconds, -100e-6, 100e-6);
  check("jitter in seconds", jitterSeconds, 0, 5e-6);
  check("speed error", speedError, -0.1, 0.1);
  check("echo's gain", echo?.gain, -10, 10);
  check("echo's delay in seconds", echo?.seconds, -100e-6, 100e-6);
  check("low-pass frequency in Hz", lowPassHz, 100e3, 1e9);
  check("gain", gain, -1e6, 1e6);
  check("offset", offset, -1e6, 1e6);
  check("noise", noise, 0, 1e6);
}

/** Reads a stage into a buffer that is used again. */
function buffered(stage: Stage): (start: number, length: number) => Float32Array {
  let buffer = new Float32Array(0);
  return (start, length) => {
    if (buffer.length < length) buffer = new Float32Array(length);
    stage(start, buffer.subarray(0, length));
    return buffer;
  };
}

/** Lanczos taps for each fraction of a sample. */
function sincTable(): Float32Array {
  const table = new Float32Array((SINC_PHASES + 1) * SINC_TAPS);
  for (let phase = 0; phase <= SINC_PHASES; phase++) {
    const taps = Array.from({ length: SINC_TAPS }, (_, tap) => {
      const angle = Math.PI * (tap + 1 - SINC_TAPS / 2 - phase / SINC_PHASES);
      const window = (2 * angle) / SINC_TAPS;
      return angle ? (Math.sin(angle) * Math.sin(window)) / (angle * window) : 1;
    });
    const total = taps.reduce((sum, tap) => sum + tap);
    table.set(
      taps.map((tap) => tap / total),
      phase * SINC_TAPS,
    );
  }
  return table;
}

/** `placeOf` says where in the input a sample of the output lies, and never goes backwards. */
function retimed(stage: Stage, placeOf: (position: number) => number): Stage {
  const read = buffered(stage);
  const table = sincTable();
  return (start, into) => {
    const first = Math.floor(placeOf(start));
    const input = read(first + 1 - SINC_TAPS / 2, Math.floor(placeOf(start + into.length)) - first + SINC_TAPS);
    for (let index = 0; index < into.length; index++) {
      const place = placeOf(start + index);
      const whole = Math.floor(place);
      const taps = (((place - whole) * SINC_PHASES + 0.5) | 0) * SINC_TAPS;
      const at = (whole - first) | 0;
      let sum = 0;
      for (let tap = 0; tap < SINC_TAPS; tap++) sum += table[taps + tap] * input[at + tap];
      into[index] = sum;
    }
  };
}

function echoed(stage: Stage, gain: number, delay: number): Stage {
  const read = buffered(stage);
  const direct = Math.max(0, delay);
  return (start, into) => {
    const input = read(start - direct, into.length + Math.abs(delay));
    for (let index = 0; index < into.length; index++)
      into[index] = input[index + direct] + gain * input[index + direct - delay];
  };
}

function filtered(stage: Stage, taps: Float32Array): Stage {
  const read = buffered(stage);
  return (start, into) => convolve(read(start - (taps.length >> 1), into.length + taps.length - 1), taps, into);
}

/** Every fault in turn. `jitterAt` has an RMS of 1, and `noiseStart` is the place in the noise of the first sample. */
function channel(
  input: Stage,
  rate: number,
  faults: Faults,
  jitterAt: (position: number) => number,
): (start: number, into: Float32Array, noiseStart: number) => void {
  const {
    delaySeconds = 0,
    jitterSeconds = 0,
    speedError = 0,
    echo,
    lowPassHz,
    gain = 1,
    offset = 0,
    noise = 0,
  } = faults;
  const hiss = new Noise(faults.seed ?? 0, NOISE_USE);
  let stage = input;
  if (delaySeconds || jitterSeconds || speedError) {
    stage = retimed(
      stage,
      (position) => position * (1 + speedError) - rate * (delaySeconds + jitterSeconds * jitterAt(position)),
    );
  }
  if (echo) stage = echoed(stage, echo.gain, Math.round(echo.seconds * rate));
  if (lowPassHz) stage = filtered(stage, gaussianTaps(lowPassHz, rate));
  return (start, into, noiseStart) => {
    stage(start, into);
    const first = noiseStart | 0;
    for (let index = 0; index < into.length; index++)
      into[index] = into[index] * gain + offset + noise * hiss.at((first + index) | 0);
  };
}

function faultyComposite(signal: CompositeSignal, faults: Faults, jitter: Noise): CompositeSignal {
  const { rate } = signal;
  const linesPerSample = 1 / (rate * LINES_625.lineSeconds);
  const input: Stage = (start, into) => {
    const before = Math.min(into.length, Math.max(0, -start));
    into.fill(0, 0, before).fill(0, before + signal.read(Math.max(0, start), into.subarray(before)));
  };
  const read = channel(input, rate, faults, (position) => {
    const line = Math.floor(position * linesPerSample);
    return jitter.at(line) + (position * linesPerSample - line) * (jitter.at(line + 1) - jitter.at(line));
  });
  const length = (): number => Math.floor(signal.length / (1 + (faults.speedError ?? 0)));
  return {
    depth: "composite",
    rate,
    get length() {
      return length();
    },
    read(start, into) {
      for (let done = 0; done < into.length && start + done < length(); done += PIECE) {
        read(start + done, into.subarray(done, done + PIECE), start + done);
      }
      return Math.max(0, Math.min(into.length, length() - start));
    },
  };
}

function faultyRecording(recording: LineRecording, faults: Faults, jitter: Noise): LineRecording {
  const { standard, rate, samplesPerLine, startSeconds } = recording;
  const buffers: Float32Array[] = [];
  let clean: ArrayLike<number> = [];
  let serial = 0;
  const input: Stage = (start, into) => {
    const last = clean.length - 1;
    for (let index = 0; index < into.length; index++) into[index] = clean[Math.max(0, Math.min(last, start + index))];
  };
  const read = channel(input, rate, faults, () => jitter.at(serial));
  return {
    depth: "lines",
    standard,
    rate,
    samplesPerLine,
    startSeconds,
    get fields() {
      return recording.fields;
    },
    lines: (field) =>
      recording.lines(field).map(({ line, samples }, index) => {
        const faulty = (buffers[index] ??= new Float32Array(samplesPerLine));
        clean = samples;
        serial = Math.floor(field / 2) * standard.lines + line;
        read(0, faulty, serial * samplesPerLine);
        return { line, samples: faulty };
      }),
  };
}

/** A signal with faults. A recording's lines are treated one by one, and come out as floats. */
export function withFaults(signal: CompositeSignal, faults: Faults): CompositeSignal;
export function withFaults(signal: LineRecording, faults: Faults): LineRecording;
export function withFaults(signal: CompositeSignal | LineRecording, faults: Faults): CompositeSignal | LineRecording;
export function withFaults(signal: CompositeSignal | LineRecording, faults: Faults): CompositeSignal | LineRecording {
  checkFaults(faults);
  const jitter = new Noise(faults.seed ?? 0, JITTER_USE);
  return signal.depth === "composite"
    ? faultyComposite(signal, faults, jitter)
    : faultyRecording(signal, faults, jitter);
}
