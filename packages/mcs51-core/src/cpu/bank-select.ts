/** The bits of an SFR that choose one bank of a memory. */
import { bits, hex, WiringError, type Circuit, type RegisterHooks } from "@tv/sim";

/** Where the number of a bank is kept. */
export interface BankRegister {
  readonly address: number;
  /** The neighbouring bits that hold the number. By default, as many from bit 0 up as the banks need. */
  readonly mask?: number;
  /**
   * The name of a register that the memory brings with it, and of its field. Without one, the bits are those of a
   * register that is there already, such as the latch of a port whose pins drive the high address lines.
   */
  readonly name?: string;
  readonly about?: string;
}

/** A memory that has banks. */
export interface BankedMemory {
  readonly owner: string;
  readonly banks: number;
  /** What the field does, for the register reference. */
  readonly about: string;
  readonly hooks?: RegisterHooks;
}

const bitsFor = (banks: number): number => Math.max(1, Math.ceil(Math.log2(banks)));

export class BankSelect {
  readonly address: number;
  /** How many numbers the bits can hold. */
  readonly choices: number;
  /** The CPU asks for the bank all the time, so it is read from the byte itself. */
  readonly #bytes: Uint8Array;
  readonly #mask: number;
  readonly #shift: number;

  constructor({ sfr }: Circuit, register: BankRegister, { owner, banks, about, hooks }: BankedMemory) {
    const { address, name, mask = (1 << bitsFor(banks)) - 1 } = register;
    const shift = 31 - Math.clz32(mask & -mask);
    this.choices = (mask >> shift) + 1;
    if (!(mask > 0 && mask <= 0xff && Number.isInteger(Math.log2(this.choices)) && this.choices >= banks)) {
      throw new WiringError(`bits ${hex(mask)}H cannot choose among the ${banks} banks of the ${owner}`);
    }
    this.#bytes = sfr.bytes;
    this.#mask = mask;
    this.#shift = shift;
    if (name === undefined) {
      if (!sfr.registers.some((it) => it.address === address)) {
        throw new WiringError(`no SFR is at ${hex(address)}H to choose a bank of the ${owner}; a name would make one`);
      }
      this.address = address;
    } else {
      const fields = { [name]: bits(31 - Math.clz32(mask), shift, about) };
      const table = { [name]: { address, about: register.about ?? `Bank of the ${owner}`, fields } };
      this.address = sfr.claim(owner, table, { [name]: hooks })[name].address;
    }
  }

  get bank(): number {
    return (this.#bytes[this.address] & this.#mask) >> this.#shift;
  }
}
