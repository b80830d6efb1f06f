/** The places in program memory before which a run stops. */
import { checkArgument } from "@tv/sim";
import { BANK_SIZE, CODE_SPACE } from "./program-rom.js";

/** A place in program memory. Without a bank, it is that address in every bank. */
export interface CodeAddress {
  readonly address: number;
  readonly bank?: number;
}

const SOME_BANKS = 1;
const EVERY_BANK = 2;

export class Stops {
  /** For each address, 0 or one of the two above. */
  readonly #kinds = new Uint8Array(CODE_SPACE);
  readonly #banked = new Set<number>();

  replace(places: Iterable<number | CodeAddress>): void {
    checkArgument(typeof places === "object" && Symbol.iterator in Object(places), "stopAt takes a list", places);
    const list = Array.from(places, (place): CodeAddress => (typeof place === "object" ? place : { address: place }));
    for (const { address } of list) checkArgument(Number.isInteger(address), "stopAt takes addresses", address);
    this.#kinds.fill(0);
    this.#banked.clear();
    for (const { address, bank } of list) {
      this.#kinds[address] |= bank === undefined || address < BANK_SIZE ? EVERY_BANK : SOME_BANKS;
      if (bank !== undefined) this.#banked.add(bank * CODE_SPACE + address);
    }
  }

  has(address: number, bank: number): boolean {
    const kind = this.#kinds[address];
    return kind !== 0 && (kind >= EVERY_BANK || this.#banked.has(bank * CODE_SPACE + address));
  }
}
