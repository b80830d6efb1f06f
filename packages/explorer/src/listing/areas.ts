/** The stretches of an image that a range of addresses picks. */
import { hex, InputError } from "@tv/sim";
import type { ListingRange } from "./options.js";
import { BANK_SIZE, bankOf, offsetOf } from "./rom.js";

export interface Area {
  /** Only in an image that has banks, and not for its common area. */
  readonly bank?: number;
  /** The offset of the first byte, and that after the last. */
  readonly start: number;
  readonly end: number;
}

/** All of the range if the image has no banks, or else its part in the common area and then that in each bank. */
export function areasOf(size: number, { from = 0, to = 0xffff, bank: wanted }: ListingRange): Area[] {
  const banks = Array.from({ length: bankOf(size - 1) + 1 }, (_, bank) => bank);
  if (wanted !== undefined && !banks.includes(wanted)) throw new InputError(`the image has no bank ${wanted}`);
  const inBank = (bank: number): Area => ({
    bank,
    start: offsetOf(Math.max(from, BANK_SIZE), bank),
    end: Math.min(size, offsetOf(to, bank) + 1),
  });
  const common = { start: from, end: Math.min(to + 1, banks.length > 1 ? BANK_SIZE : size) };
  const banked = banks.length > 1 ? banks.filter((bank) => bank === (wanted ?? bank)).map(inBank) : [];
  const areas = [common, ...banked].filter(({ start, end }) => start < end);
  if (areas.length === 0) throw new InputError(`nothing is in that range: the image ends at 0x${hex(size - 1, 4)}`);
  return areas;
}
