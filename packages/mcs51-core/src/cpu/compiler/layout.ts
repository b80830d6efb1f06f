/** Where compiled code keeps things. */
import { CELL, FLAG } from "../operations.js";
import { and, byteAt, local, type Variable } from "./wasm.js";

/** Addresses in its memory, which starts with the cells. */
export const MEMORY = {
  /** The program counter at the end of a run. */
  PC: CELL.COUNT,
  /** The cycles that were left after the last deferred write to an SFR, in 32 bits. */
  LEFT_AT_WRITE: CELL.COUNT + 4,
  /** A {@link TIMER} for each of timers 0 and 1. */
  TIMER_CACHE: CELL.COUNT + 8,
  /** A {@link LINE} for each address. */
  SFR_CACHE: 0x400,
  FIRST_BANK: 0x10000,
  BANK_BYTES: 0x30000,
} as const;

/** The bytes of a line of the SFR cache; see `FastSfr`. */
export const LINE = {
  /** The bits that a write may change here; 0 while the line is empty. */
  DEFERRED: 0,
  VALUE: 1,
  /** 1 if a read of the latch gives the value. */
  LATCH_READS: 2,
  /** 1 if any other read gives each bit from one of the next two, as that bit of the value is. */
  PINS_READ: 3,
  WITH_ONES: 4,
  WITH_ZEROS: 5,
  BYTES: 8,
} as const;

/** The words, of 32 bits, of an entry in the `TimerCache`. */
export const TIMER = {
  /** 0 while the entry is empty. */
  HELD: 0,
  /** All ones while the timer runs, or 0. */
  RUNNING: 1,
  /** The count, and while it runs the cycles that are left too. */
  SUM: 2,
  /** The cycles that were left after the last change, or 0 if there is none. */
  LEFT: 3,
  WORDS: 4,
} as const;

/**
 * Where a ROM bank has the 64 KB of program memory that are in view, and 16 bits for each address: the number, from 1,
 * of the block that starts there.
 */
export function bankLayout(bank: number): { code: number; blocks: number } {
  const code = MEMORY.FIRST_BANK + bank * MEMORY.BANK_BYTES;
  return { code, blocks: code + 0x10000 };
}

/** The routines that it calls. Each gives -1, and does nothing, where the slow path is needed. */
export const IMPORT = { LOAD_EXTERNAL: 0, STORE_EXTERNAL: 1, READ_SFR: 2, WRITE_SFR: 3, OPEN_TIMER: 4 } as const;
/** Its own routines are numbered after those. */
export const FIRST_ROUTINE = Object.keys(IMPORT).length;

const byteIn = (variable: Variable): Variable => ({ value: variable.value, set: (to) => variable.set(and(to, 0xff)) });

export const pc = local(0);
/** The machine cycles that are left of the budget. */
export const left = local(1);
export const x = local(2);
export const y = local(3);
/** The address of R0. */
const bank = local(4);
/** The first and the second operand, where they are other blocks' SFRs. */
export const SFR_OPERANDS = [byteIn(local(5)), byteIn(local(6))] as const;
const FIRST_REGISTER = 7;

/** The cells that are in local variables while it runs. */
export const REGISTERS: readonly number[] = [CELL.ACC, CELL.PSW, CELL.DPL, CELL.DPH, CELL.SP, CELL.B];
export const LOCALS = FIRST_REGISTER + REGISTERS.length;

/** A cell, which holds a byte wherever it is kept. */
export function cell(index: number): Variable {
  if (index >= CELL.CONSTANT) return { value: index - CELL.CONSTANT, set: () => [] };
  if (!REGISTERS.includes(index)) return byteAt(index);
  return byteIn(local(FIRST_REGISTER + REGISTERS.indexOf(index)));
}

/** One of R0 to R7. */
export const register = (number: number): Variable => byteAt(bank.value, number);
/** It must follow each write to PSW. */
export const selectRegisters = bank.set(and(cell(CELL.PSW).value, FLAG.RS));
