/** Program memory, and its banks on a part with more than 64 KB (SAA55xx data sheet, 8.1). */
import { bits, InputError, type Circuit, type RegisterTable } from "@tv/sim";
import { ROMBK } from "../shared-registers.js";

const REGISTERS = {
  ROMBK: { ...ROMBK, fields: { ROMBK: bits(1, 0, "The bank at 8000H to FFFFH: 0, 1 or 2") } },
} satisfies RegisterTable;

/** The size of the common area, and of each bank that appears above it. */
export const BANK_SIZE = 0x8000;
export const CODE_SPACE = 0x10000;
/** What unprogrammed memory reads. */
export const BLANK = 0xff;

/** The options of {@link ProgramRom}. */
export interface RomOptions {
  /** The contents: the common area, then each bank. The rest of the ROM is blank. */
  readonly firmware: Uint8Array;
  /** In bytes; 64 KB by default. */
  readonly size?: number;
  /** The part has the ROMBK register, as one with more than 64 KB always does. With less, it selects nothing. */
  readonly bankRegister?: boolean;
}

/** The program memory of a chip. It is not in snapshots, since it never changes. */
export class ProgramRom {
  readonly size: number;
  /** 1 for a part without banks. */
  readonly banks: number;
  readonly #firmware: Uint8Array;
  readonly #views: Uint8Array[] = [];
  /** The SFRs, in a part with banks. The CPU asks for the bank all the time, so it is read from the byte itself. */
  readonly #sfr?: Uint8Array;

  constructor(circuit: Circuit, { firmware, size = CODE_SPACE, bankRegister = false }: RomOptions) {
    if (firmware.length > size) {
      throw new InputError(`the firmware has ${firmware.length} bytes, but the part's ROM holds ${size}`);
    }
    this.size = size;
    this.banks = Math.max(1, Math.ceil(size / BANK_SIZE) - 1);
    this.#firmware = firmware.slice();
    if (!bankRegister && this.banks === 1) return;
    const written = (): void => {
      if (ROMBK.ROMBK < Math.max(this.banks, 3)) return;
      circuit.findings.report("reserved-rom-bank", "ROMBK selects bank 3, which is reserved (SAA55xx, 8.1)");
    };
    const { ROMBK } = circuit.sfr.claim("program ROM", REGISTERS, { ROMBK: { written } });
    if (this.banks > 1) this.#sfr = circuit.sfr.bytes;
  }

  /** The bank at 8000H. */
  get bank(): number {
    return this.#sfr ? this.#sfr[ROMBK.address] & REGISTERS.ROMBK.fields.ROMBK.mask : 0;
  }

  /** The 64 KB that the CPU sees while `bank` is selected. Do not write to it. */
  view(bank = this.bank): Uint8Array {
    return (this.#views[bank] ??= bankView(this.#firmware, bank));
  }

  /** Whether there is ROM at an address of the selected bank. */
  holds(address: number): boolean {
    return address + (address < BANK_SIZE ? 0 : this.bank * BANK_SIZE) < this.size;
  }
}

/** The 64 KB that a CPU sees of a firmware image while `bank` is selected. */
export function bankView(firmware: Uint8Array, bank: number): Uint8Array {
  const view = new Uint8Array(CODE_SPACE).fill(BLANK);
  view.set(firmware.subarray(0, BANK_SIZE));
  view.set(firmware.subarray((bank + 1) * BANK_SIZE, (bank + 2) * BANK_SIZE), BANK_SIZE);
  return view;
}
