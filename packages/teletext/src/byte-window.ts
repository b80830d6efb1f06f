import type { ByteSource } from "@tv/sim";

const WINDOW_BYTES = 1 << 16;

/** A buffer that moves over a source, so that a reader can look at bytes in place. */
export class ByteWindow {
  readonly bytes = new Uint8Array(WINDOW_BYTES);
  /** How many of `bytes` are filled. */
  end = 0;
  #start = 0;
  #reachesEnd = false;
  readonly #source: ByteSource;

  constructor(source: ByteSource) {
    this.#source = source;
  }

  /** Brings `count` bytes from `offset` into view, or all that are left, and returns their index in `bytes`. */
  show(offset: number, count: number): number {
    const index = offset - this.#start;
    if (index >= 0 && (index + count <= this.end || this.#reachesEnd)) return index;
    this.#start = offset;
    this.end = this.#source.read(offset, this.bytes);
    this.#reachesEnd = this.end < WINDOW_BYTES;
    return 0;
  }
}
