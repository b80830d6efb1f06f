/** What a symbol file says of a program, whichever tool wrote it. Code addresses have bank n at n × 10000H. */
import { bitsType, type CType } from "./c-types.js";

const FIRST_SFR = 0x80;
const FIRST_BIT_BYTE = 0x20;

/** A function, or a label of code. */
export interface Routine {
  readonly name: string;
  readonly address: number;
  /** An address in its last instruction. With none, it runs on to the next routine. */
  readonly end?: number;
  readonly module?: string;
  /** A user named it, so nothing says where the next one starts, and its end has to be found from its code. */
  readonly unmeasured?: boolean;
}

export interface LineStart {
  /** Without its folder. */
  readonly file: string;
  readonly line: number;
  readonly address: number;
  /** SDCC's number for the block that it is in. */
  readonly block?: number;
}

/** Where something is kept. */
export interface Storage {
  readonly type: CType;
  /** An address space; `stack`, with an offset from SDCC's frame pointer; `registers`; or `unknown`. */
  readonly space: string;
  readonly address: number;
  /** The address of each byte, where they are not neighbours. For `registers`, which of R0 to R7. */
  readonly scattered?: readonly number[];
}

/** A C variable, or a label of data. */
export interface Variable extends Storage {
  readonly name: string;
  /** For a local, its function. */
  readonly function?: string;
  /** For a local or a `static`, its module. */
  readonly module?: string;
  /** Of two locals with one name, that of the later block hides the other from there on. */
  readonly block?: number;
  /** For a local of an inner block, the first and last address of the block's code, if they are known. */
  readonly range?: readonly [number, number];
  /** For a parameter, where the caller leaves it. It is there at the function's first instruction. */
  readonly arrival?: Storage;
  /** A name that the tools made, or the program's own name for an SFR or its bit. Neither is listed as a variable. */
  readonly role?: "internal" | "register";
  /** What the user should know before believing its value. */
  readonly note?: string;
}

export interface DebugInfo {
  readonly routines: Routine[];
  readonly lines: LineStart[];
  readonly variables: Variable[];
  /** Names that may be code, but may not. */
  readonly labels: { readonly name: string; readonly address: number }[];
  /** The address of the first byte that is pushed. */
  stackStart?: number;
}

export const noDebugInfo = (): DebugInfo => ({ routines: [], lines: [], variables: [], labels: [] });

/** SDCC says so; Keil gives the address that the register has in bank 0. */
export const isInRegisters = ({ space, address }: Storage): boolean =>
  space === "registers" || (space === "iram" && address < 8);

/** A module has its file's name, less the extension, as far as an assembler allows. */
export const moduleKey = (name: string): string =>
  name
    .replace(/\.\w+$/, "")
    .replace(/\W/g, "_")
    .toUpperCase();

/** Where an address is. `direct` and `bit` are the 80C51's addressing modes, which each reach RAM and SFRs. */
export function storageAt(space: string, address: number, type: CType): Storage & Pick<Variable, "role"> {
  if (space !== "direct" && space !== "bit") return { space, address, type };
  const inSfr = address >= FIRST_SFR;
  const where = inSfr ? ({ space: "sfr", role: "register" } as const) : { space: "iram" };
  if (space === "direct") return { ...where, address, type };
  return { ...where, address: inSfr ? address & ~7 : FIRST_BIT_BYTE + (address >> 3), type: bitsType(address & 7, 1) };
}

/** The last item at or below an address, of a list in the order of addresses. */
export function floor<Item extends { address: number }>(items: readonly Item[], address: number): Item | undefined {
  let low = 0;
  for (let high = items.length; low < high;) {
    const middle = (low + high) >> 1;
    if (items[middle].address <= address) low = middle + 1;
    else high = middle;
  }
  return items[low - 1];
}
