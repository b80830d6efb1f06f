/** A linear sweep: every byte is taken for an instruction, so tables show as code. */
import { bankView, disassemble } from "@tv/mcs51-core";
import { checkArgument, hex } from "@tv/sim";
import { areasOf } from "./areas.js";
import type { ListingOptions, ListingRange } from "./options.js";
import { addressOf, BLANK, SHORTEST_BLANK } from "./rom.js";

export const blankLine = (address: number, length: number): string =>
  `; ${hex(address, 4)} to ${hex(address + length - 1, 4)}: blank`;

export const listedLine = (address: number, bytes: Iterable<number>, text: string): string =>
  `${hex(address, 4)}  ${Array.from(bytes, (byte) => hex(byte))
    .join(" ")
    .padEnd(8)}  ${text}`;

/** The lines of a listing that decodes straight through `firmware`, as `readFirmware` gives it. */
export function linearListing(
  firmware: Uint8Array,
  { registers, symbols, ...range }: Pick<ListingOptions, "registers" | "symbols"> & ListingRange = {},
): string[] {
  checkArgument(ArrayBuffer.isView(firmware), "linearListing takes the Uint8Array that readFirmware gives", firmware);
  const lines: string[] = [];
  for (const { bank, start, end } of areasOf(firmware.length, range)) {
    const inView = bank ?? range.bank ?? 0;
    const code = bankView(firmware, inView).subarray(0, firmware.length);
    const names = { ...symbols?.names(inView), registers };
    if (bank !== undefined) lines.push(`; bank ${bank}`);
    for (let offset = start; offset < end;) {
      const address = addressOf(offset);
      let blanks = 0;
      while (offset + blanks < end && firmware[offset + blanks] === BLANK) blanks++;
      if (blanks >= SHORTEST_BLANK) {
        lines.push(blankLine(address, blanks));
        offset += blanks;
        continue;
      }
      const label = names.code?.get(address);
      if (label !== undefined) lines.push(`${label}:`);
      const { bytes, text } = disassemble(code, address, names);
      lines.push(listedLine(address, bytes, text));
      offset += bytes.length;
    }
  }
  return lines;
}
