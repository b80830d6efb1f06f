/**
 * One-time programmable memory, at the level of a programmer's operations (SAA55xx data sheet, 8.2; TDA955x, "OTP
 * memory"; 83C055, 14; P8xCx70, 20). Not modelled: the pins, voltages and pulses, and the test rows.
 */
import { hex, InputError } from "@tv/sim";

/** The options of {@link OtpMemory}. */
export interface OtpMemoryOptions {
  /** In words. */
  readonly size: number;
  /** 8 by default; a character ROM has 12. */
  readonly wordBits?: number;
  /** Signature bytes by their address, such as `{ 0x30: 0x15, 0x31: 0x4b }` for the 87C055. */
  readonly signature?: Readonly<Record<number, number>>;
}

/** The operation that a security bit forbids. */
export type SecurityBit = "program" | "verify";

/** One section of a chip's OTP, with its own security bits. It starts blank, with every bit 1. */
export class OtpMemory {
  readonly #words: Uint16Array;
  readonly #blank: number;
  readonly #signature: Readonly<Partial<Record<number, number>>>;
  readonly #secured = new Set<SecurityBit>();

  constructor({ size, wordBits = 8, signature = {} }: OtpMemoryOptions) {
    this.#blank = (1 << wordBits) - 1;
    this.#words = new Uint16Array(size).fill(this.#blank);
    this.#signature = signature;
  }

  /** A copy of the words as the chip itself reads them, whatever the security bits say. */
  get contents(): Uint16Array {
    return this.#words.slice();
  }

  /** Programs words from `address` on. Bits only fall, and none does once programming is secured. */
  program(address: number, words: ArrayLike<number>): void {
    this.#checkRange(address, words.length);
    if (this.isSecured("program")) return;
    for (let index = 0; index < words.length; index++) this.#words[address + index] &= words[index];
  }

  /** What a programmer reads in verify mode: all ones once verifying is secured. */
  read(address: number, count: number): Uint16Array {
    this.#checkRange(address, count);
    const words = this.#words.slice(address, address + count);
    return this.isSecured("verify") ? words.fill(this.#blank) : words;
  }

  /** The addresses at which a programmer reads something other than `words`. */
  verify(address: number, words: ArrayLike<number>): number[] {
    return [...this.read(address, words.length)].flatMap((word, index) =>
      word === words[index] ? [] : [address + index],
    );
  }

  /** A signature byte, or FFH where there is none. */
  signature(address: number): number {
    return this.#signature[address] ?? 0xff;
  }

  /** Programs a security bit, for good. */
  secure(operation: SecurityBit): void {
    this.#secured.add(operation);
  }

  isSecured(operation: SecurityBit): boolean {
    return this.#secured.has(operation);
  }

  #checkRange(address: number, count: number): void {
    if (Number.isInteger(address) && address >= 0 && count >= 0 && address + count <= this.#words.length) return;
    throw new InputError(`${count} words at ${hex(address, 4)}H do not fit in a memory of ${this.#words.length}`);
  }
}
