/** Turns a file's samples into levels within ±1, a piece at a time. */
import { kernelLoader } from "@tv/sim";
import { KERNELS_HEX } from "./kernels.generated.js";
import type { SampleFormat } from "./raw-layouts.js";
import { SAMPLE_FORMATS, type Samples } from "./sample-formats.js";

export interface LevelConverter {
  /** Where the samples are to be put. */
  readonly piece: Samples;
  /** Fills `into` with the levels of the piece's first samples. */
  convert(into: Float32Array): void;
}

interface Kernels {
  readonly widen: (levels: number, samples: number, count: number, scale: number) => void;
}

const PIECE = 65_536;
/** So many levels stay in the processor's nearest cache until they are copied out. */
const BATCH = 2048;

function plainConverter(format: SampleFormat): LevelConverter {
  const { array, middle, half } = SAMPLE_FORMATS[format];
  const piece = new array(PIECE);
  return { piece, convert: (into) => toLevels(piece, middle, 1 / half, into) };
}

/** Four samples a turn are quicker than one. */
function toLevels(samples: Samples, middle: number, scale: number, into: Float32Array): void {
  const { length } = into;
  let index = 0;
  for (; index + 3 < length; index += 4) {
    into[index] = (samples[index] - middle) * scale;
    into[index + 1] = (samples[index + 1] - middle) * scale;
    into[index + 2] = (samples[index + 2] - middle) * scale;
    into[index + 3] = (samples[index + 3] - middle) * scale;
  }
  for (; index < length; index++) into[index] = (samples[index] - middle) * scale;
}

/** For signed 16-bit samples, the usual type of composite and IQ files. */
function simdConverter(): LevelConverter {
  const bytes = PIECE * Int16Array.BYTES_PER_ELEMENT + BATCH * Float32Array.BYTES_PER_ELEMENT;
  const { run, buffer } = kernelLoader<Kernels>(KERNELS_HEX)(bytes);
  const piece = new Int16Array(buffer, 0, PIECE);
  const levels = new Float32Array(buffer, piece.byteLength, BATCH);
  const scale = 1 / SAMPLE_FORMATS.s16.half;
  return {
    piece,
    convert(into) {
      for (let done = 0; done < into.length; done += BATCH) {
        const count = Math.min(BATCH, into.length - done);
        run.widen(piece.byteLength, done * Int16Array.BYTES_PER_ELEMENT, count, scale);
        into.set(count < BATCH ? levels.subarray(0, count) : levels, done);
      }
    },
  };
}

let shared: LevelConverter | undefined;

/** A converter may be shared, so its piece must be converted as soon as it is filled. */
export function levelConverter(format: SampleFormat): LevelConverter {
  return format === "s16" ? (shared ??= simdConverter()) : plainConverter(format);
}
