/** Where a routine ends, from its code alone: for a name that a user has given to an address in a dump. */
import { disassemble } from "@tv/mcs51-core";

/** A jump further forwards than this is taken as leaving the routine. */
const LONGEST_INNER_JUMP = 0x400;
const BLANK = 0xff;

/** The address of the first return or jump that no earlier branch goes past. */
export function lastInstruction(code: Uint8Array, start: number): number {
  let furthest = start;
  let inTable = false;
  for (let address = start; ;) {
    const { text, bytes, target = 0 } = disassemble(code, address);
    if (!text.includes("CALL") && target <= address + LONGEST_INNER_JUMP) furthest = Math.max(furthest, target);
    // A table of jumps follows JMP @A+DPTR, and each of its entries is a way on.
    inTable = text === "JMP @A+DPTR" || (inTable && /^[ALS]JMP/.test(text));
    const next = address + bytes.length;
    const leaves = /^(RET|[ALS]JMP)/.test(text) && !inTable;
    const erased = code[next] === BLANK && code[next + 1] === BLANK;
    if (((leaves || erased) && furthest < next) || next >= code.length) return address;
    address = next;
  }
}
