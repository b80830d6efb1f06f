/** The compiled loops of `kernels/`, and the memory that they work in. */
import { kernelLoader } from "@tv/sim";
import { KERNELS_HEX } from "../kernels.generated.js";

/** A place in the memory of a {@link Workspace}; see {@link at}. */
type Address = number;

/** An array of a workspace. It carries its address, because the engine is slow to give a `byteOffset`. */
type Placed<Items> = Items & { readonly address: Address };
export type Floats = Placed<Float32Array>;
export type Pixels = Placed<Uint32Array>;

/** A `length` is never 0. A kernel may run on to the next multiple of 32 items; a workspace's arrays have room for that. */
export interface Kernels {
  /**
   * `output[i]` is the sum of `taps[k] × input[i + k]`, times `gain`, plus `offset`.
   * With a `mirror` of 1 or -1, the later taps are the earlier ones times that, and the middle one counts twice.
   */
  convolve(
    input: Address,
    taps: Address,
    tapCount: number,
    mirror: number,
    gain: number,
    offset: number,
    output: Address,
    length: number,
  ): void;
  /**
   * Three filters on one input: two with mirrored taps and one with opposite ones. `taps` has their three weights for
   * each distance from `reach` down to 0. The gain and the offset are the first filter's.
   */
  separate(
    input: Address,
    taps: Address,
    reach: number,
    gain: number,
    offset: number,
    luma: Address,
    real: Address,
    imaginary: Address,
    length: number,
  ): void;
  /** Convolves at `first`, `first + step` and so on, with the row of `table` that is nearest in phase. */
  resample(
    input: Address,
    first: number,
    step: number,
    table: Address,
    tapCount: number,
    phaseBits: number,
    output: Address,
    length: number,
  ): void;
  /** `output` is `a × gainA + b × gainB + offset`. */
  mix(a: Address, gainA: number, b: Address, gainB: number, offset: number, output: Address, length: number): void;
  /** `length` is a multiple of 4. */
  sum(input: Address, length: number): number;
  /** Parts I and Q. */
  split(pairs: Address, real: Address, imaginary: Address, length: number): void;
  /** Mends lone samples near -1 amid high ones: peaks that overflowed their integers, as hacktv's system L does. */
  unwrap(samples: Address, length: number): void;
  /** Multiplies by x + jy, which is itself multiplied by the turn after each sample; then the imaginary part by `sign`. */
  rotate(
    real: Address,
    imaginary: Address,
    length: number,
    x: number,
    y: number,
    turnX: number,
    turnY: number,
    sign: number,
  ): void;
  /** Holds the magnitude to `most`. */
  limit(real: Address, imaginary: Address, length: number, most: number): void;
  /** The angle from each sample to the next. */
  discriminate(real: Address, imaginary: Address, output: Address, length: number): void;
  /** A low-pass of one pole that lets `direct` of the rest through. Takes and returns what its capacitor holds. */
  deemphasise(samples: Address, length: number, pace: number, direct: number, held: number): number;
  unpack(pixels: Address, red: Address, green: Address, blue: Address, length: number): void;
  /** Multiplies three planes, in place, by the nine numbers of `rows`. */
  matrix(first: Address, second: Address, third: Address, rows: Address, length: number): void;
  /** Adds `detail`, held to ±`most`, less up to `coring` where the picture is darker than `coredBelow`. */
  peak(
    luma: Address,
    detail: Address,
    length: number,
    towardsWhite: number,
    towardsBlack: number,
    coring: number,
    coredBelow: number,
    most: number,
  ): void;
  /** Lowers a level y under ½ by `black` × (1 - 2y)³, then adds `white` × its distance from black or white, and `shift`. */
  stretch(luma: Address, u: Address, v: Address, length: number, black: number, white: number, shift: number): void;
  /** Pulls colours towards an axis, from as far as the angle whose tangent is `spread`. */
  skinTone(u: Address, v: Address, length: number, axisU: number, axisV: number, spread: number, pull: number): void;
  /** Lays the dots of an `Overlay` over three planes; a pixel that straddles two dots takes its share of each. */
  insertOverlay(
    dots: Address,
    first: number,
    step: number,
    dimmed: number,
    red: Address,
    green: Address,
    blue: Address,
    length: number,
  ): void;
  /** Takes a share off what lies above a level: first from red and green, for blue stretch, then from all three. */
  knees(
    red: Address,
    green: Address,
    blue: Address,
    length: number,
    stretchFrom: number,
    stretchLoss: number,
    clipFrom: number,
    clipLoss: number,
  ): void;
  /** Makes pixels. `guns` holds a gain and an offset for each of red, green and blue. */
  drive(red: Address, green: Address, blue: Address, guns: Address, pixels: Address, length: number): void;
  /** Blends two rows of pixels, and samples the blend from `first` on. `spare` holds twice a row, and 64 more. */
  warpRow(
    upper: Address,
    lower: Address,
    share: number,
    first: number,
    step: number,
    spare: Address,
    output: Address,
    length: number,
  ): void;
}

const ITEM_BYTES = 4;
const OVERRUN_ITEMS = 32;
/** For the short arrays and the filters of a stage. Pages that are never touched cost nothing. */
const SUNDRY_ITEMS = 1 << 18;

const instantiate = kernelLoader<Kernels>(KERNELS_HEX);

/** The kernels with a memory of their own, from which a stage takes its arrays once. It holds no emulated state. */
export class Workspace {
  readonly run: Kernels;
  readonly #buffer: ArrayBuffer;
  #used = 0;

  /** @param items - The total length of the stage's long arrays. */
  constructor(items = 0) {
    const { run, buffer } = instantiate((items + SUNDRY_ITEMS) * ITEM_BYTES);
    this.run = run;
    this.#buffer = buffer;
  }

  floats(length: number): Floats {
    return placed(new Float32Array(this.#buffer, this.#take(length), length));
  }

  pixels(length: number): Pixels {
    return placed(new Uint32Array(this.#buffer, this.#take(length), length));
  }

  #take(length: number): number {
    const offset = this.#used;
    this.#used += (Math.ceil(length / OVERRUN_ITEMS) + 1) * OVERRUN_ITEMS * ITEM_BYTES;
    return offset;
  }
}

/** A part of a workspace's array, with its address. */
export function placed<Items extends ArrayBufferView>(array: Items): Placed<Items> {
  return Object.assign(array, { address: array.byteOffset });
}

/** The address of an item of a workspace's array. */
export function at(array: Floats | Pixels, index = 0): Address {
  return array.address + index * ITEM_BYTES;
}
