/** The WebAssembly of `kernels/`, whose files say what each function does. Arrays are addresses in its memory. */
import { KERNELS_HEX } from "../kernels.generated.js";

/** The functions of kernels/host.ts. Truth is 1 or 0. */
export interface Host {
  hasLostTriplet(packet: number): boolean;
  capture(subpage: number, erases: number, packets: number, count: number): void;
  found(magazine: number, header: number): void;
  listed(packet: number): void;
}

interface Exports {
  readonly NIBBLES: { readonly value: number };
  allocate(bytes: number): number;
  receive(packets: number, bytes: number, short: boolean): number;
  acquire(subpage: number): void;
  listExtensions(subpage: number): void;
  putText(this: void, to: number, codePoints: number): number;
  putDigits(this: void, to: number, digits: number): number;
}

/** As much of the host's WebAssembly as is used here; Node's types leave it out. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (size: { initial: number }) => { readonly buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { readonly exports: Exports };
};

/** Of 64 kB. This holds a large service; the memory grows for more. */
const INITIAL_PAGES = 128;

let compiled: object | undefined;

function abort(): never {
  throw new Error("a kernel has failed");
}

export class Kernels {
  readonly exports: Exports;
  readonly #memory = new WebAssembly.Memory({ initial: INITIAL_PAGES });
  #bytes = new Uint8Array(this.#memory.buffer);

  /** @param host - Only the collector's functions need one. */
  constructor(host: Host = { hasLostTriplet: abort, capture: abort, found: abort, listed: abort }) {
    compiled ??= new WebAssembly.Module(Buffer.from(KERNELS_HEX.join(""), "hex"));
    this.exports = new WebAssembly.Instance(compiled, { env: { memory: this.#memory, abort }, host }).exports;
  }

  /** The whole memory, until it next grows. */
  get bytes(): Uint8Array {
    if (this.#bytes.length === 0) this.#bytes = new Uint8Array(this.#memory.buffer);
    return this.#bytes;
  }
}
