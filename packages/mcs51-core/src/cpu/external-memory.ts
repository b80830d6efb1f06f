/** Puts the memories of a map into the MOVX space. */
import { hex, type Circuit } from "@tv/sim";
import { BankSelect, type BankRegister } from "./bank-select.js";
import type { MemoryRegion } from "./memory-map.js";
import type { ProgramRom } from "./program-rom.js";

/** External RAM that has banks, for a debugger. */
export interface BankedRam {
  readonly from: number;
  readonly to: number;
  /** The one that MOVX reaches at present. */
  readonly bank: number;
  readonly banks: readonly Uint8Array[];
}

const OWNER = "external RAM";

function mapBankedRam(circuit: Circuit, { from, to, banks = 1 }: MemoryRegion, register: BankRegister): BankedRam {
  const size = to - from + 1;
  const contents = Array.from({ length: banks }, () => new Uint8Array(size));
  circuit.keep(`${OWNER} at ${hex(from, 4)}H`, { ...contents });
  const select = new BankSelect(circuit, register, { owner: OWNER, banks, about: `The bank at ${hex(from, 4)}H` });
  const selected = (): Uint8Array | undefined => contents[select.bank];
  circuit.xdata.window(OWNER, from, size, {
    read: (offset) => selected()?.[offset] ?? 0xff,
    write(offset, value) {
      const bank = selected();
      if (bank) bank[offset] = value;
    },
  });
  return {
    from,
    to,
    banks: contents,
    get bank() {
      return select.bank;
    },
  };
}

/** The firmware's own bytes are in it at power-on, as if a monitor had loaded them. */
function mapCodeRam(circuit: Circuit, { from, to }: MemoryRegion, rom: ProgramRom): void {
  const { xdata } = circuit;
  const written = (address: number): void => rom.changeRam(address, xdata.bytes[address]);
  const loaded = rom.firmwareAt(from, to);
  const bytes = xdata.ram(OWNER, from, to - from + 1, { written, initialised: loaded.length > 0 });
  const copyAll = (): void => bytes.forEach((_, offset) => written(from + offset));
  bytes.set(loaded);
  copyAll();
  circuit.keep(`code RAM at ${hex(from, 4)}H`, {}, copyAll);
}

function mapReadableRom({ xdata, findings }: Circuit, { from, to }: MemoryRegion, rom: ProgramRom): void {
  xdata.window("program ROM", from, to - from + 1, {
    read: (offset) => rom.view()[from + offset],
    write: (offset) => findings.report("write-to-rom", `MOVX writes ${hex(from + offset, 4)}H, which is in ROM`),
  });
}

/** Returns those that have banks. */
export function mapExternalMemory(circuit: Circuit, regions: readonly MemoryRegion[], rom: ProgramRom): BankedRam[] {
  const banked: BankedRam[] = [];
  for (const region of regions) {
    const { type, from, to, code, data, select } = region;
    if (select) banked.push(mapBankedRam(circuit, region, select));
    else if (type === "ram" && code) mapCodeRam(circuit, region, rom);
    else if (type === "ram") circuit.xdata.ram(OWNER, from, to - from + 1);
    else if (data) mapReadableRom(circuit, region, rom);
  }
  return banked;
}
