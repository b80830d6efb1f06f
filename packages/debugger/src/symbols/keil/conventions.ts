/** How Keil's C51 names things and passes parameters (Cx51 User's Guide, "Interfacing C to Assembler"). */
import type { CType, Member } from "../c-types.js";
import type { Storage } from "../debug-info.js";

/** The registers for the first, second and third parameter, by its size, with the high byte first. */
const PARAMETER_REGISTERS: readonly Record<number, number[] | undefined>[] = [
  { 1: [7], 2: [6, 7], 3: [3, 2, 1], 4: [4, 5, 6, 7] },
  { 1: [5], 2: [4, 5], 3: [3, 2, 1], 4: [4, 5, 6, 7] },
  { 1: [3], 2: [2, 3], 3: [3, 2, 1] },
];

/** A function with parameters in registers has `_` before its name, and a reentrant one `_?`. */
export const functionName = (symbol: string): string => symbol.replace(/^_\??(?=.)/, "");

/** Names that mean nothing to the user: the compiler's labels, and a word that each module starts with. */
export const isNoise = (symbol: string): boolean => /^(L\?\d+|_ICE_DUMMY_)$/.test(symbol);

/** The names of the library and the linker. */
export const isInternal = (symbol: string): boolean => symbol.includes("?");

/** Without the folder, which may be written in either way. */
export const baseName = (path: string): string => path.replace(/^.*[\\/:]/, "");

/** The parameters that a caller leaves in registers, by name. They end with the first that does not fit. */
export function arrivals(parameters: readonly Member[]): Map<string, Storage> {
  const found = new Map<string, Storage>();
  const taken = new Set<number>();
  for (const [position, { name, type }] of parameters.entries()) {
    const scalar = type.kind === "integer" || type.kind === "float" || type.kind === "pointer";
    const registers = PARAMETER_REGISTERS.at(position)?.[type.size];
    if (!scalar || !registers || registers.some((it) => taken.has(it))) break;
    registers.forEach((it) => taken.add(it));
    const passed: CType = { ...type, bigEndian: true };
    found.set(name, { type: passed, space: "registers", address: 0, scattered: registers });
  }
  return found;
}
