/** The memories around a CPU, as plain data (Data Handbook IC20, memory organisation). Not modelled: bus timing. */
import { checkArgument, hex, InputError } from "@tv/sim";
import type { BankRegister } from "./bank-select.js";

/** A memory, from its first address to its last. */
export interface MemoryRegion {
  /** ROM is in the program space and holds the firmware. RAM is in the MOVX space. */
  readonly type: "rom" | "ram";
  readonly from: number;
  readonly to: number;
  /** For RAM: it is in the program space too, as when PSEN and RD are joined by a gate. */
  readonly code?: boolean;
  /** For ROM: MOVX reads it too. */
  readonly data?: boolean;
  /** For RAM: how many banks share these addresses. `select` chooses among them. */
  readonly banks?: number;
  readonly select?: BankRegister;
}

const MOST_BANKS = 256;

export const holdsCode = ({ type, code }: MemoryRegion): boolean => type === "rom" || code === true;
const holdsData = ({ type, data }: MemoryRegion): boolean => type === "ram" || data === true;
const isWithin = (value: number, least: number, most: number): boolean =>
  Number.isInteger(value) && value >= least && value <= most;
const nameOf = ({ type, from, to }: MemoryRegion): string =>
  `the ${type.toUpperCase()} at ${hex(from, 4)}H to ${hex(to, 4)}H`;

function faultOf(region: MemoryRegion): string | undefined {
  const { type, from, to, code, data, banks = 1, select } = region;
  if (type !== "rom" && type !== "ram") return 'its type must be "rom" or "ram"';
  if (!isWithin(from, 0, 0xffff) || !isWithin(to, from, 0xffff)) {
    return "from and to must be its first and last addresses, within 0000H to FFFFH";
  }
  if ((type === "rom" ? code : data) === false)
    return `${nameOf(region)} always holds ${type === "rom" ? "code" : "data"}`;
  if (!isWithin(banks, 1, MOST_BANKS)) return `banks must be from 1 to ${MOST_BANKS}`;
  if (banks > 1 !== (select !== undefined)) return "banks and select go together";
  if (select && holdsCode(region)) return "only RAM that holds no code can have banks here";
  if (select && !isWithin(select.address, 0x80, 0xff)) return "select must have the address of an SFR";
  return undefined;
}

/** Throws an `InputError` unless the list describes memories that can all be fitted. */
export function checkMemoryMap(regions: readonly MemoryRegion[]): void {
  const valid = Array.isArray(regions) && regions.every((region) => typeof region === "object" && region !== null);
  checkArgument(valid, 'a memory map is a list such as [{ type: "ram", from: 0, to: 0x7fff }]', regions);
  regions.forEach((region, index) => {
    const fault = faultOf(region);
    if (fault) throw new InputError(`memory ${index + 1}: ${fault}`);
    for (const other of regions.slice(0, index)) {
      if (other.from > region.to || region.from > other.to) continue;
      if (![holdsCode, holdsData].some((holds) => holds(region) && holds(other))) continue;
      throw new InputError(
        `${nameOf(other)} and ${nameOf(region)} both answer at ${hex(Math.max(other.from, region.from), 4)}H`,
      );
    }
  });
}
