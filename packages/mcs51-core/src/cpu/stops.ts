/** The places in program memory before which a run stops. */
import { BANK_SIZE, CODE_SPACE } from "./program-rom.js";

/** A place in program memory. Without a bank, it is that address in every bank. */
export interface CodeAddress {
  readonly address: number;
  readonly bank?: number;
}

const EVERY_BANK = 0xff;

export class Stops {
  /** For each address, a bit for each bank in which to stop there. */
  readonly #banks = new Uint8Array(CODE_SPACE);

  replace(places: Iterable<number | CodeAddress>): void {
    this.#banks.fill(0);
    for (const place of places) {
      const { address, bank }: CodeAddress = typeof place === "number" ? { address: place } : place;
      this.#banks[address] |= bank === undefined || address < BANK_SIZE ? EVERY_BANK : 1 << bank;
    }
  }

  has(address: number, bank: number): boolean {
    return (this.#banks[address] & (1 << bank)) !== 0;
  }
}
