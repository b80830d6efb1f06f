/** Where a derived chip has its SFRs, when that is not where the blocks' tables put them. */
import { WiringError } from "./errors.js";
import type { RegisterSpec } from "./registers.js";

/** How the SFR map of a derived chip differs from the one that its blocks ask for. */
export interface Rearrangement {
  /** New addresses, by the names of registers. */
  readonly move?: Readonly<Record<string, number>>;
  /** Registers, or whole blocks, that firmware cannot reach. They keep their reset values, so the block stays off. */
  readonly without?: readonly string[];
}

/** No instruction reaches an SFR below this address, so the registers that are left out are kept there. */
const FIRST_SFR = 0x80;
const LAST_SFR = 0xff;

export class Placement {
  readonly #moved = new Map<string, number>();
  readonly #leftOut = new Set<string>();
  /** The names of the registers that are left out, by their addresses. */
  readonly #parked: string[] = [];
  readonly #blocks = new Set<string>();
  readonly #registers = new Set<string>();

  /** A register that is moved twice stays where it was put first, as the last derivation is the first to be applied. */
  add({ move = {}, without = [] }: Rearrangement): void {
    if (this.#blocks.size > 0) throw new WiringError("SFRs can be rearranged only before any is claimed");
    for (const [name, address] of Object.entries(move)) {
      if (!(Number.isInteger(address) && address >= FIRST_SFR && address <= LAST_SFR)) {
        throw new WiringError(`${name} must be moved to an SFR address, from 80H to FFH`);
      }
      if (!this.#moved.has(name)) this.#moved.set(name, address);
    }
    for (const name of without) this.#leftOut.add(name);
  }

  addressOf(owner: string, name: string, { address, fixed }: RegisterSpec): number {
    this.#blocks.add(owner);
    this.#registers.add(name);
    const leftOut = this.#leftOut.has(owner) || this.#leftOut.has(name);
    if (fixed && (leftOut || this.#moved.has(name))) {
      throw new WiringError(`${name} is part of every 80C51, and cannot be moved or left out`);
    }
    if (!leftOut) return this.#moved.get(name) ?? address;
    if (!this.#parked.includes(name)) this.#parked.push(name);
    return this.#parked.indexOf(name);
  }

  isLeftOut(address: number): boolean {
    return address < this.#parked.length;
  }

  /** Throws unless every name that was given has been claimed. */
  check(): void {
    const unmoved = [...this.#moved.keys()].find((name) => !this.#registers.has(name));
    if (unmoved) throw new WiringError(`the chip has no SFR named ${unmoved} to move`);
    const unknown = [...this.#leftOut].find((name) => !this.#registers.has(name) && !this.#blocks.has(name));
    if (!unknown) return;
    const blocks = [...this.#blocks].map((name) => `"${name}"`).join(", ");
    throw new WiringError(`the chip has no SFR or block named "${unknown}" to leave out; its blocks are ${blocks}`);
  }
}
