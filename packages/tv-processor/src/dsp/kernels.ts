/** The compiled loops of `kernels/`, and the memory that they work in. */
import { KERNELS_HEX } from "../kernels.generated.js";

/** Where an array of a {@link Workspace} starts; see {@link at}. */
type Address = number;

/** A kernel may run on to the next multiple of 32 items; every array of a workspace has room for that. */
export interface Kernels {
  /**
   * `output[i]` is the sum of `taps[k] × input[i + k]`.
   * With a `mirror` of 1 or -1, the later taps are the earlier ones times that, and the middle one counts twice.
   */
  convolve(input: Address, taps: Address, tapCount: number, mirror: number, output: Address, length: number): void;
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
  /** Multiplies by x + jy, which is itself multiplied by the turn after each sample. */
  rotate(real: Address, imaginary: Address, length: number, x: number, y: number, turnX: number, turnY: number): void;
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
  /** Lowers a level y under ½ by `black` × (1 - 2y)³, then adds `white` × its distance from black or white. */
  stretch(luma: Address, u: Address, v: Address, length: number, black: number, white: number): void;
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
  /** Takes off `loss`, or from blue `blueLoss`, of whatever lies above `from`. */
  knee(red: Address, green: Address, blue: Address, length: number, from: number, loss: number, blueLoss: number): void;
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

/** As much of the host's interface as is used; libraries compile without the DOM's types. */
declare const WebAssembly: {
  Module: new (code: Uint8Array) => object;
  Memory: new (size: { initial: number }) => { buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: Kernels };
};

const PAGE_BYTES = 0x10000;
const ITEM_BYTES = 4;
const OVERRUN_ITEMS = 32;
/** For the short arrays and the filters of a stage. Pages that are never touched cost nothing. */
const SUNDRY_ITEMS = 1 << 18;

let compiled: object | undefined;

function compile(): object {
  const bytes = (KERNELS_HEX.join("").match(/../g) ?? []).map((digits) => parseInt(digits, 16));
  return new WebAssembly.Module(Uint8Array.from(bytes));
}

/** The kernels with a memory of their own, from which a stage takes its arrays once. It holds no emulated state. */
export class Workspace {
  readonly run: Kernels;
  readonly #buffer: ArrayBuffer;
  #used = 0;

  /** @param items - The total length of the stage's long arrays. */
  constructor(items = 0) {
    const memory = new WebAssembly.Memory({ initial: Math.ceil(((items + SUNDRY_ITEMS) * ITEM_BYTES) / PAGE_BYTES) });
    this.run = new WebAssembly.Instance((compiled ??= compile()), { env: { memory } }).exports;
    this.#buffer = memory.buffer;
  }

  floats(length: number): Float32Array {
    return new Float32Array(this.#buffer, this.#take(length), length);
  }

  pixels(length: number): Uint32Array {
    return new Uint32Array(this.#buffer, this.#take(length), length);
  }

  #take(length: number): number {
    const offset = this.#used;
    this.#used += (Math.ceil(length / OVERRUN_ITEMS) + 1) * OVERRUN_ITEMS * ITEM_BYTES;
    return offset;
  }
}

/** The address of an item of a workspace's array. */
export function at(array: Float32Array | Uint32Array, index = 0): Address {
  return array.byteOffset + index * ITEM_BYTES;
}
