/** The one inner loop of the learning slicers, a polyphase FIR filter in WebAssembly SIMD, and the memory it works in. */
import { KERNELS_HEX } from "./kernels.generated.js";

interface Kernels {
  filter(...addressesAndSizes: number[]): void;
}

/** Every host has these, though the language's own types leave them out. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (size: { initial: number }) => { buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: Kernels };
};

/** Pages of 64 KB: enough for a line at the highest sample rate. */
const PAGES = 4;

let compiled: object | undefined;

export class Filters {
  readonly #kernels: Kernels;
  readonly #buffer: ArrayBuffer;
  #used = 0;

  constructor() {
    compiled ??= new WebAssembly.Module(Uint8Array.from(KERNELS_HEX.join("").match(/../g) ?? [], (byte) => parseInt(byte, 16)));
    const memory = new WebAssembly.Memory({ initial: PAGES });
    this.#kernels = new WebAssembly.Instance(compiled, { env: { memory } }).exports;
    this.#buffer = memory.buffer;
  }

  /** An array that `run` can use, with its length rounded up to a multiple of 4. */
  floats(length: number): Float32Array {
    const array = new Float32Array(this.#buffer, this.#used, 4 * Math.ceil(length / 4));
    this.#used += array.byteLength;
    return array;
  }

  /**
   * Makes each `output[n]` the dot product of the taps with `input` from `start + n * step` on.
   * With `phaseBits`, `taps` holds a set of taps for each fraction of a position.
   */
  run(output: Float32Array, input: Float32Array, start: number, step: number, taps: Float32Array, phaseBits = 0): void {
    const length = taps.length >> phaseBits;
    this.#kernels.filter(output.byteOffset, output.length, input.byteOffset, start, step, taps.byteOffset, length, phaseBits);
  }
}
