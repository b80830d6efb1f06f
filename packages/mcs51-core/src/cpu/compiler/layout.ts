/** Where compiled code keeps things. */
import { CELL } from "../operations.js";
import { and, byteAt, local, type Variable } from "./wasm.js";

/** Addresses in its memory, which starts with a copy of the cells. */
export const MEMORY = {
  /** The program counter at the end of a run. */
  PC: CELL.COUNT,
  /** The 64 KB of program memory that are in view. */
  CODE: 0x10000,
  /** 16 bits for each address: the number, from 1, of the block that starts there. */
  BLOCKS: 0x20000,
  /** Its size, in units of 64 KB. */
  PAGES: 4,
} as const;

/** The routines that it calls. Each gives -1, and does nothing, where the address is trapped. */
export const IMPORT = { LOAD_EXTERNAL: 0, STORE_EXTERNAL: 1 } as const;
/** Its own routines are numbered after those. */
export const FIRST_ROUTINE = Object.keys(IMPORT).length;

export const pc = local(0);
/** The machine cycles that are left of the budget. */
export const left = local(1);
export const x = local(2);
export const y = local(3);
const FIRST_REGISTER = 4;

/** The cells that are in local variables while it runs. */
export const REGISTERS: readonly number[] = [CELL.ACC, CELL.PSW, CELL.DPL, CELL.DPH, CELL.SP, CELL.B];
export const LOCALS = FIRST_REGISTER + REGISTERS.length;

/** A cell, which holds a byte wherever it is kept. */
export function cell(index: number): Variable {
  if (index >= CELL.CONSTANT) return { value: index - CELL.CONSTANT, set: () => [] };
  if (!REGISTERS.includes(index)) return byteAt(index);
  const register = local(FIRST_REGISTER + REGISTERS.indexOf(index));
  return { value: register.value, set: (to) => register.set(and(to, 0xff)) };
}
