/** Files of raw samples as signals. Only the piece asked for is read, so a file or a pipe may be of any size. */
import { byteSource, InputError, type ByteSource } from "@tv/sim";
import { levelConverter } from "./level-converter.js";
import { lineStandard, type LineStandard } from "./line-standard.js";
import { RAW_LAYOUTS, type LayoutName, type LineLayout, type SampleFormat, type StreamLayout } from "./raw-layouts.js";
import { checkRate, readSamples, SAMPLE_FORMATS } from "./sample-formats.js";
import type { CompositeSignal, IqSignal, LineRecording } from "./signals.js";
import { MISSING, readTbcMetadata } from "./tbc-metadata.js";

/** What is known about a file of samples. What is left out comes from the layout. */
export interface RawOptions {
  readonly layout: LayoutName;
  /** Samples a second, from 1 to 200 million. */
  readonly rate?: number;
  readonly sample?: SampleFormat;
  /** Default 625, unless a TBC's metadata or size says 525. */
  readonly lines?: 625 | 525;
  /** The default in place of 625. */
  readonly likelyLines?: 625 | 525;
  /** The samples that are stored for each line, from 256 to 16,384. Continuous samples have no such number. */
  readonly lineSamples?: number;
  /** The `.tbc.json` file of a TBC, which gives its rate and line length, and tells first fields from second. */
  readonly tbcJson?: Uint8Array | string;
}

function streamOf(source: ByteSource, { depth, rate, sample }: StreamLayout): CompositeSignal | IqSignal {
  const { array } = SAMPLE_FORMATS[sample];
  const parts = depth === "iq" ? 2 : 1;
  const converter = levelConverter(sample);
  const { piece } = converter;
  return {
    depth,
    rate,
    get length() {
      return Math.floor(source.size / (parts * array.BYTES_PER_ELEMENT));
    },
    read(start, into) {
      let filled = 0;
      while (filled < into.length) {
        const wanted = Math.min(piece.length, into.length - filled);
        const count = readSamples(source, start * parts + filled, piece.subarray(0, wanted));
        converter.convert(into.subarray(filled, filled + count));
        filled += count;
        if (count < wanted) break;
      }
      return Math.floor(filled / parts);
    },
  };
}

function recordingOf(
  source: ByteSource,
  layout: LineLayout,
  standard: LineStandard,
  order: readonly number[],
): LineRecording {
  const { rate, samplesPerLine, validSamples = samplesPerLine, linesPerField, startSeconds, counterBytes = 0 } = layout;
  const { array } = SAMPLE_FORMATS[layout.sample];
  const samples = new array(samplesPerLine * linesPerField);
  const linesOf = layout.firstLines.map((first) =>
    Array.from({ length: Math.min(linesPerField, standard.lines + 1 - first) }, (_, index) => ({
      line: first + index,
      samples: samples.subarray(index * samplesPerLine, index * samplesPerLine + validSamples),
    })),
  );
  const gapsBefore = order.flatMap((stored, field) => (stored === MISSING ? [order[field + 1]] : []));
  const counterStart = samples.length - Math.ceil(counterBytes / array.BYTES_PER_ELEMENT);
  return {
    depth: "lines",
    standard,
    rate,
    samplesPerLine: validSamples,
    startSeconds,
    get fields() {
      const stored = Math.ceil(Math.floor(source.size / (samplesPerLine * array.BYTES_PER_ELEMENT)) / linesPerField);
      return stored + gapsBefore.findLastIndex((field) => field < stored) + 1;
    },
    lines(field) {
      const stored = order[field] ?? field - gapsBefore.length;
      if (stored < 0) return [];
      const count = Math.floor(readSamples(source, stored * samples.length, samples) / samplesPerLine);
      if (field % 2) samples.fill(samples[counterStart - 1], counterStart);
      const lines = linesOf[field % 2];
      return count < lines.length ? lines.slice(0, count) : lines;
    },
  };
}

function tbcLinesBySize(size: number): 625 | 525 | undefined {
  const [fits625, fits525] = ([625, 525] as const).map((lines) => {
    const layout = RAW_LAYOUTS.tbc[lines];
    return layout.depth === "lines" && size % (2 * layout.samplesPerLine * layout.linesPerField) === 0;
  });
  return fits525 === fits625 ? undefined : fits525 ? 525 : 625;
}

const LINE_SAMPLES = { least: 256, most: 16_384 };

/** A line of another length is not the card's own, so it has no padding and no frame counter. */
function withLineSamples(layout: LineLayout, samplesPerLine = layout.samplesPerLine): LineLayout {
  if (samplesPerLine === layout.samplesPerLine) return layout;
  const { least, most } = LINE_SAMPLES;
  if (!Number.isInteger(samplesPerLine) || samplesPerLine < least || samplesPerLine > most) {
    throw new InputError(`a line must have from ${least} to ${most} samples, not ${samplesPerLine}`);
  }
  return { ...layout, samplesPerLine, validSamples: undefined, counterBytes: undefined };
}

function checkChoice(what: string, value: string | number, choices: object): void {
  if (Object.hasOwn(choices, value)) return;
  throw new InputError(`the ${what} must be one of ${Object.keys(choices).join(", ")}, not ${value}`);
}

/** A file of samples as a signal: `cvbs` is composite, `iq` is IQ, and the other layouts are line recordings. */
export function readRaw(file: Uint8Array | ByteSource, options: RawOptions & { layout: "cvbs" }): CompositeSignal;
export function readRaw(file: Uint8Array | ByteSource, options: RawOptions & { layout: "iq" }): IqSignal;
export function readRaw(
  file: Uint8Array | ByteSource,
  options: RawOptions & { layout: Exclude<LayoutName, "cvbs" | "iq"> },
): LineRecording;
export function readRaw(file: Uint8Array | ByteSource, options: RawOptions): LineRecording | CompositeSignal | IqSignal;
export function readRaw(
  file: Uint8Array | ByteSource,
  options: RawOptions,
): LineRecording | CompositeSignal | IqSignal {
  const source = byteSource(file);
  checkChoice("layout", options.layout, RAW_LAYOUTS);
  const metadata = options.tbcJson === undefined ? undefined : readTbcMetadata(options.tbcJson);
  const bySize = options.layout === "tbc" ? tbcLinesBySize(source.size) : undefined;
  const lines = options.lines ?? metadata?.lines ?? bySize ?? options.likelyLines ?? 625;
  checkChoice("number of lines", lines, RAW_LAYOUTS[options.layout]);
  const usual = RAW_LAYOUTS[options.layout][lines];
  // Metadata of another standard than the one asked for does not describe these lines.
  const stated = (metadata?.lines ?? lines) === lines ? metadata : undefined;
  const layout = { ...usual, rate: options.rate ?? stated?.rate ?? usual.rate, sample: options.sample ?? usual.sample };
  checkChoice("sample type", layout.sample, SAMPLE_FORMATS);
  checkRate(layout.rate);
  if (layout.depth !== "lines") return streamOf(source, layout);
  const sized = withLineSamples(layout, options.lineSamples ?? stated?.samplesPerLine);
  return recordingOf(source, sized, lineStandard(lines), metadata?.order ?? []);
}
