/**
 * Program memory: ROM, its banks on a part with more than 64 KB (SAA55xx data sheet, 8.1), and any RAM that is wired
 * into the program space.
 */
import { checkArgument, hex, InputError, Listeners, WiringError, type Circuit } from "@tv/sim";
import { ROMBK } from "../shared-registers.js";
import { BankSelect, type BankRegister } from "./bank-select.js";
import { holdsCode, type MemoryRegion } from "./memory-map.js";

/** The size of the common area, and of each bank that appears above it. */
export const BANK_SIZE = 0x8000;
export const CODE_SPACE = 0x10000;
/** What unprogrammed memory reads. */
export const BLANK = 0xff;
/** The SAA55xx's ROMBK has two bits and three banks, whatever the size of the ROM. */
const LEAST_SELECTABLE = 3;

/** The options of {@link ProgramRom}. */
export interface RomOptions {
  /** The contents: the common area, then each bank. The rest of the ROM is blank. */
  readonly firmware: Uint8Array;
  /** In bytes; 64 KB by default. Each 32 KB after the first is a bank. */
  readonly size?: number;
  /**
   * The register that selects a bank. `true`, the default with more than 64 KB, is ROMBK at FBH, with as many bits as
   * the banks need. In a part without banks it selects nothing.
   */
  readonly bankRegister?: boolean | BankRegister;
}

const within = (regions: readonly MemoryRegion[], address: number): boolean =>
  regions.some(({ from, to }) => address >= from && address <= to);

/** The program memory of a chip. ROM is not in snapshots, and RAM is there as a part of the MOVX space. */
export class ProgramRom {
  readonly size: number;
  /** 1 for a part without banks. */
  readonly banks: number;
  readonly #firmware: Uint8Array;
  readonly #views: Uint8Array[] = [];
  readonly #select: BankSelect | undefined;
  readonly #roms: readonly MemoryRegion[];
  readonly #rams: readonly MemoryRegion[];
  readonly #changed = new Listeners<number>();

  /** @param memory - Where it lists any ROM, there is none elsewhere. */
  constructor(circuit: Circuit, options: RomOptions, memory: readonly MemoryRegion[] = []) {
    const { firmware, size = CODE_SPACE } = options;
    checkArgument(ArrayBuffer.isView(firmware), "firmware must be the Uint8Array that readFirmware gives", firmware);
    checkArgument(Number.isInteger(size) && size > 0, "the size of a ROM must be a number of bytes", size);
    if (firmware.length > size) {
      throw new InputError(`the firmware has ${firmware.length} bytes, but the part's ROM holds ${size}`);
    }
    this.size = size;
    this.banks = Math.max(1, Math.ceil(size / BANK_SIZE) - 1);
    this.#firmware = new Uint8Array(firmware);
    this.#roms = memory.filter(({ type }) => type === "rom");
    this.#rams = memory.filter((region) => region.type === "ram" && holdsCode(region));
    this.#checkFit();
    const register = options.bankRegister || this.banks > 1;
    const select = register
      ? this.#claim(circuit, register === true ? { name: "ROMBK", ...ROMBK } : register)
      : undefined;
    this.#select = this.banks > 1 ? select : undefined;
  }

  /** The bank at 8000H. */
  get bank(): number {
    return this.#select ? this.#select.bank : 0;
  }

  /** @internal The SFR that selects the bank, in a part that has banks. */
  get bankAddress(): number | undefined {
    return this.#select?.address;
  }

  /** The 64 KB that the CPU sees while `bank` is selected. Do not write to it. */
  view(bank = this.bank): Uint8Array {
    return (this.#views[bank] ??= this.#newView(bank));
  }

  /** Whether there is program memory at an address of the selected bank. */
  holds(address: number): boolean {
    if (within(this.#rams, address)) return true;
    if (this.#roms.length > 0 && !within(this.#roms, address)) return false;
    return address + (address < BANK_SIZE ? 0 : this.bank * BANK_SIZE) < this.size;
  }

  /** @internal What the firmware has from one address to another. */
  firmwareAt(from: number, to: number): Uint8Array {
    const bytes = this.#firmware.subarray(from, to + 1);
    return bytes.every((byte) => byte === BLANK) ? bytes.subarray(0, 0) : bytes;
  }

  /** @internal A byte of the RAM in the program space has been written. */
  changeRam(address: number, value: number): void {
    if (this.view(0)[address] === value) return;
    for (const view of this.#views) if (view) view[address] = value;
    this.#changed.call(address);
  }

  /** @internal Calls `listener` with the address of each byte that changes. */
  onChange(listener: (address: number) => void): void {
    this.#changed.add(listener);
  }

  #newView(bank: number): Uint8Array {
    checkArgument(Number.isInteger(bank) && bank >= 0, "a bank is a number from 0", bank);
    const view = bankView(this.#firmware, bank);
    if (bank > 0) for (const { from, to } of this.#rams) view.set(this.view(0).subarray(from, to + 1), from);
    return view;
  }

  /** Firmware that lies where the map has no memory would be lost. */
  #checkFit(): void {
    const beyond = this.#roms.find(({ to }) => to >= this.size);
    if (beyond)
      throw new WiringError(`the map has ROM up to ${hex(beyond.to, 4)}H, but its size is ${this.size} bytes`);
    if (this.#roms.length === 0) return;
    const addressOf = (offset: number): number => (offset < BANK_SIZE ? offset : BANK_SIZE + (offset % BANK_SIZE));
    const regions = [...this.#roms, ...this.#rams];
    const lost = this.#firmware.findIndex((byte, offset) => byte !== BLANK && !within(regions, addressOf(offset)));
    if (lost < 0) return;
    throw new InputError(`the firmware has data at ${hex(addressOf(lost), 4)}H, where the map has no program memory`);
  }

  #claim(circuit: Circuit, register: BankRegister): BankSelect {
    const banks = register.mask === undefined ? Math.max(this.banks, LEAST_SELECTABLE) : this.banks;
    const written = (): void => {
      if (select.bank < banks) return;
      const message = `${register.name} selects bank ${select.bank}, which is reserved (SAA55xx, 8.1)`;
      circuit.findings.report("reserved-rom-bank", message);
    };
    const about = `The bank at 8000H to FFFFH: ${banks === LEAST_SELECTABLE ? "0, 1 or 2" : `0 to ${banks - 1}`}`;
    const select: BankSelect = new BankSelect(circuit, register, {
      owner: "program ROM",
      banks,
      about,
      hooks: { written },
    });
    return select;
  }
}

/** The 64 KB that a CPU sees of a firmware image while `bank` is selected. */
export function bankView(firmware: Uint8Array, bank: number): Uint8Array {
  checkArgument(ArrayBuffer.isView(firmware), "bankView takes the Uint8Array that readFirmware gives", firmware);
  checkArgument(Number.isInteger(bank), "bankView takes the number of a bank second", bank);
  const view = new Uint8Array(CODE_SPACE).fill(BLANK);
  view.set(firmware.subarray(0, BANK_SIZE));
  view.set(firmware.subarray((bank + 1) * BANK_SIZE, (bank + 2) * BANK_SIZE), BANK_SIZE);
  return view;
}
