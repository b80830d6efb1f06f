/** Works out how a file of raw samples is laid out, by trying to read it. */
import { byteSource, InputError, type ByteSource } from "@tv/sim";
import {
  LINES_525,
  LINES_625,
  RAW_LAYOUTS,
  readRaw,
  type LayoutName,
  type LineStandard,
  type RawOptions,
  type SampleFormat,
  type Service,
} from "@tv/video";
import { CompositeSlicer } from "./composite-slicer.js";
import { sliceSignal, type SlicerMode } from "./slice-signal.js";
import { FULL_TRUST } from "./sync-separator.js";

/** A way to read a file, and the data services that were seen in a sample of it when read so. */
export interface LayoutGuess extends RawOptions {
  readonly lines: 625 | 525;
  readonly services: readonly Service[];
}

const SAMPLE_FORMATS: readonly SampleFormat[] = ["s16", "u16", "u8", "f32"];

/** The ladder of rates at which sync is looked for; its steps are within the separator's range. */
const LOWEST_RATE = 6e6;
const HIGHEST_RATE = 70e6;
const RATE_STEP = 1.02;

/** A measured rate this near a multiple of 50 kHz, or of a colour subcarrier, is taken to be that. */
const RATE_TOLERANCE = 2e-4;
const RATE_UNITS = [50e3, 4_433_618.75, 315e6 / 88];

const FIELDS_TRIED = 4;
const LINES_TO_LOCK = 120;

/** The middle, start and end of something, leaving `room` after each. */
const placesIn = (length: number, room: number): number[] => [
  ...new Set([0.5, 0, 1].map((share) => Math.max(0, Math.floor(share * (length - room))))),
];

/** The first result at one of the places. A pipe may refuse to go back to some of them. */
function firstAt<T>(places: readonly number[], look: (place: number) => T | undefined): T | undefined {
  for (const place of places) {
    try {
      const result = look(place);
      if (result) return result;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return undefined;
}

/** The capture layout that gives the most data. Of equals, one that makes the file a whole number of frames wins. */
function guessLines(source: ByteSource, mode: SlicerMode): LayoutGuess | undefined {
  let best: { guess: LayoutGuess; score: number } | undefined;
  for (const layout of Object.keys(RAW_LAYOUTS) as LayoutName[]) {
    for (const lines of [625, 525] as const) {
      const recording = readRaw(source, { layout, lines });
      const shape = RAW_LAYOUTS[layout][lines];
      if (recording.depth !== "lines" || shape.depth !== "lines") continue;
      const found = firstAt(placesIn(recording.fields, FIELDS_TRIED).slice(0, mode === "plain" ? 3 : 1), (first) => {
        const sample = {
          ...recording,
          lines: (field: number) => (field < first + FIELDS_TRIED ? recording.lines(field) : []),
        };
        const sliced = sliceSignal(sample, { mode });
        const data = Array.from({ length: FIELDS_TRIED }, (_, field) => sliced.dataLines(first + field)).flat();
        return data.length > 1 ? data : undefined;
      });
      if (!found) continue;
      const isWhole = source.size % (2 * shape.linesPerField * shape.samplesPerLine) === 0;
      const score = (found.length / Math.min(shape.linesPerField, 17)) * (isWhole ? 1.5 : 1);
      const services = [...new Set(found.map(({ service }) => service))];
      if (score > (best?.score ?? 0)) best = { guess: { layout, lines, services }, score };
    }
  }
  return best?.guess;
}

/** Video changes little from one sample to the next, unless it is read as the wrong type. */
function roughness(samples: Float32Array): number {
  const mean = samples.reduce((sum, sample) => sum + sample, 0) / samples.length;
  let steps = 0;
  let spread = 0;
  for (let index = 1; index < samples.length; index++) {
    steps += Math.abs(samples[index] - samples[index - 1]);
    spread += Math.abs(samples[index] - mean);
  }
  return steps / spread || Infinity;
}

/** Samples a line, if there is line sync. */
function measureLine(samples: Float32Array): number | undefined {
  const periodAt = (rate: number): number | undefined => {
    const slicer = new CompositeSlicer({ rate, services: [], onData: () => undefined });
    slicer.push(samples.subarray(0, Math.floor(LINES_TO_LOCK * LINES_625.lineSeconds * rate)));
    const { trust, period } = slicer.state.timing;
    return trust > FULL_TRUST / 2 ? period : undefined;
  };
  for (let rate = LOWEST_RATE; rate < HIGHEST_RATE; rate *= RATE_STEP) {
    const period = periodAt(rate);
    // The first lock may be at the very end of the flywheel's range.
    if (period) return periodAt(period / LINES_625.lineSeconds);
  }
  return undefined;
}

/** The services seen, if the lines count up to the standard's number without a skip. */
function confirm(samples: Float32Array, rate: number, { lines }: LineStandard): Service[] | undefined {
  const services = new Set<Service>();
  let previous = 0;
  let run = 0;
  const slicer = new CompositeSlicer({
    rate,
    onData: ({ service }) => services.add(service),
    onLine(line) {
      if (run < lines / 2 + 20) run = line === (previous % lines) + 1 ? run + 1 : 0;
      previous = line;
    },
  });
  slicer.push(samples);
  return run >= lines / 2 + 20 ? [...services] : undefined;
}

function guessComposite(source: ByteSource): LayoutGuess | undefined {
  return firstAt([0.5, 0, 1], (share) => {
    const read = (sample: SampleFormat, count: number): Float32Array => {
      const signal = readRaw(source, { layout: "cvbs", sample });
      const samples = new Float32Array(count);
      const start = Math.floor(share * Math.max(0, signal.length - count));
      return samples.subarray(0, signal.read(start, samples));
    };
    const roughnesses = SAMPLE_FORMATS.map((sample) => roughness(read(sample, 2 ** 16)));
    const sample = SAMPLE_FORMATS[roughnesses.indexOf(Math.min(...roughnesses))];
    const period = measureLine(read(sample, 2 ** 20));
    if (!period) return undefined;
    const samples = read(sample, Math.ceil(1.5 * LINES_625.lines * period));
    for (const standard of [LINES_625, LINES_525]) {
      const measured = period / standard.lineSeconds;
      const usual = RATE_UNITS.map((unit) => unit * Math.round(measured / unit)).sort(
        (a, b) => Math.abs(a - measured) - Math.abs(b - measured),
      )[0];
      const rate = Math.round(Math.abs(usual / measured - 1) < RATE_TOLERANCE ? usual : measured);
      const services = confirm(samples, rate, standard);
      if (services) return { layout: "cvbs", lines: standard.lines, rate, sample, services };
    }
    return undefined;
  });
}

/** The layout in which a file of known size shows data lines, or else the type and rate at which it shows sync. */
export function guessLayout(file: Uint8Array | ByteSource): LayoutGuess | undefined {
  const source = byteSource(file);
  if (!Number.isFinite(source.size)) return undefined;
  const composite = guessComposite(source);
  if (composite && composite.services.length > 0) return composite;
  return guessLines(source, "plain") ?? guessLines(source, "equalised") ?? composite;
}
