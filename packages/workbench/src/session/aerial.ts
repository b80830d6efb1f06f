/**
 * A station as it arrives through a poor aerial. Data goes the whole way: it is modulated, spoiled and sliced.
 * A picture that is not a recording gets its noise and its ghost as RGB, which is far cheaper. IQ passes unchanged.
 */
import { sliceSignal } from "@tv/vbi-slicer";
import { createPicture, encodeDataLines, withFaults } from "@tv/video";
import type { CompositeSignal, DecodedSignal, Faults, LineRecording, Picture, VideoSignal } from "@tv/video";

/** How well the stations come in. */
export interface Reception {
  /** The RMS of the noise, as a fraction of the signal's height from sync tip to white. */
  readonly noise: number;
  /** The strength of an echo, from -1 to 1, and how late it comes. */
  readonly echo: number;
  readonly echoSeconds: number;
  /** How far the tuner is off. */
  readonly detuneHz: number;
}

export const PERFECT_RECEPTION: Reception = { noise: 0, echo: 0, echoSeconds: 1e-6, detuneHz: 0 };

/** White's height above blanking, in a signal of 1 V from sync tip to white. */
const WHITE_VOLTS = 0.7;
const GRAIN_SAMPLES = 1 << 16;

export function faultsOf({ noise, echo, echoSeconds }: Reception, height = 1): Faults {
  return { noise: noise * height, echo: echo === 0 ? undefined : { gain: echo, seconds: echoSeconds } };
}

/** From the lowest level to the highest at a recording's start, since recordings have levels of their own. */
function heightOf(signal: CompositeSignal | LineRecording): number {
  const start = new Float32Array(GRAIN_SAMPLES);
  if (signal.depth === "composite") signal.read(0, start);
  const levels = signal.depth === "composite" ? [...start] : signal.lines(0).flatMap(({ samples }) => [...samples]);
  const sorted = levels.filter(Number.isFinite).sort((a, b) => a - b);
  return Math.min(1e6, (sorted.at(-1) ?? 1) - (sorted.at(0) ?? 0));
}

/** The data lines of a signal as the slicer gets them. */
export function receivedLines(signal: DecodedSignal, reception: Reception): LineRecording {
  return withFaults(encodeDataLines(signal), faultsOf(reception));
}

function spoiledPictures(signal: DecodedSignal, { noise, echo, echoSeconds }: Reception): DecodedSignal["picture"] {
  const grain = new Float32Array(GRAIN_SAMPLES);
  const silence: CompositeSignal = { depth: "composite", rate: 13.5e6, length: Infinity, read: () => 0 };
  withFaults(silence, { noise: (255 * noise) / WHITE_VOLTS }).read(0, grain);
  let latest: { frame: number; clean: Picture; spoiled: Picture } | undefined;
  return (field) => {
    const clean = signal.picture(field);
    const frame = noise > 0 ? field >> 1 : 0;
    if (latest?.clean === clean && latest.frame === frame) return latest.spoiled;
    const { width, height } = clean;
    const reusable = latest?.spoiled.width === width && latest.spoiled.height === height;
    const spoiled = latest && reusable ? { ...latest.spoiled } : createPicture(width, height);
    const from = new Uint8Array(clean.pixels.buffer, clean.pixels.byteOffset);
    const to = new Uint8ClampedArray(spoiled.pixels.buffer);
    const delay = 4 * Math.round((echoSeconds / signal.standard.activeSeconds) * width);
    const gain = 1 / (1 + Math.max(0, echo));
    for (let row = 0; row < height; row++) {
      const start = 4 * row * width;
      const scrambled = Math.imul(frame * height + row, 0x9e3779b1);
      let place = Math.imul(scrambled ^ (scrambled >>> 15), 0x2c1b3c6d) >>> 16;
      for (let at = start; at < start + 4 * width; at += 4) {
        const speck = grain[place++ & (GRAIN_SAMPLES - 1)];
        const ghost = at - delay < start ? start : at - delay;
        to[at] = gain * (from[at] + echo * from[ghost]) + speck;
        to[at + 1] = gain * (from[at + 1] + echo * from[ghost + 1]) + speck;
        to[at + 2] = gain * (from[at + 2] + echo * from[ghost + 2]) + speck;
      }
    }
    latest = { frame, clean, spoiled };
    return spoiled;
  };
}

/** What the tuner gets of a station. */
export function received(signal: VideoSignal, reception: Reception): VideoSignal {
  const perfect = reception.noise === 0 && reception.echo === 0;
  if (signal.depth === "iq") return signal;
  if (signal.depth !== "decoded") return perfect ? signal : withFaults(signal, faultsOf(reception, heightOf(signal)));
  if (perfect) {
    // Copies, because the scope reads the same station while the chip is in the middle of a field.
    return {
      ...signal,
      dataLines: (field) => signal.dataLines(field).map((it) => ({ ...it, bytes: it.bytes.slice() })),
    };
  }
  const sliced = sliceSignal(receivedLines(signal, reception));
  return { ...signal, dataLines: (field) => sliced.dataLines(field), picture: spoiledPictures(signal, reception) };
}
