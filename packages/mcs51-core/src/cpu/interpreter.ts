/**
 * The meaning of every operation (Data Handbook IC20, instruction definitions), and the CPU's inner loop.
 *
 * It is written for the optimising compiler. It calls nothing, so its arrays stay in machine registers. Only literals
 * make a jump table and fold into addresses, so it spells its constants out, and the types hold them to their tables.
 */
import type { TRAP_READ, TRAP_WRITE } from "@tv/sim";
import type { CELL, FLAG, OP, WORD } from "./operations.js";

type Op = typeof OP;

/** All that a batch of instructions can touch. */
export interface Datapath {
  pc: number;
  readonly cells: Uint8Array;
  readonly ramSize: number;
  /** The decoded instructions of the selected ROM bank. */
  program: Int32Array;
  /** The 64 KB of program memory that are in view. */
  code: Uint8Array;
  readonly xdata: Uint8Array;
  /** `TRAP_READ` and `TRAP_WRITE` where a MOVX is more than a load or a store. */
  xdataTraps: Uint8Array;
  /** Set by each store to `xdata`. */
  stored: boolean;
}

/**
 * Runs instructions until `budget` machine cycles are used, or up to one that needs the slow path, and returns the
 * cycles used. With `slowPath`, the caller has done its part: it has filled the SFR cells, and makes any MOVX access itself.
 */
export function execute(path: Datapath, budget: number, slowPath: boolean): number {
  const { cells, program } = path;
  const ramLimit = slowPath ? 0x200 : path.ramSize | 0;
  let pc = path.pc | 0;
  let left = budget | 0;

  batch: while (left > 0) {
    // Declared outside the loop, these would be variables to code that the engine compiles while the loop runs.
    const ACC: typeof CELL.ACC = 0x1e0;
    const B: typeof CELL.B = 0x1f0;
    const PSW: typeof CELL.PSW = 0x1d0;
    const SP: typeof CELL.SP = 0x181;
    const DPL: typeof CELL.DPL = 0x182;
    const DPH: typeof CELL.DPH = 0x183;
    const CY: typeof FLAG.CY = 0x80;
    const AC: typeof FLAG.AC = 0x40;
    const OV: typeof FLAG.OV = 0x04;
    const RS: typeof FLAG.RS = 0x18;
    const P: typeof FLAG.P = 0x01;
    const OP_MASK: typeof WORD.OP_MASK = 0x3f;
    const CYCLES_SHIFT: typeof WORD.CYCLES_SHIFT = 6;
    const CYCLES_MASK: typeof WORD.CYCLES_MASK = 3;
    const FIRST_SHIFT: typeof WORD.FIRST_SHIFT = 8;
    const SECOND_SHIFT: typeof WORD.SECOND_SHIFT = 18;
    const CELL_MASK: typeof WORD.CELL_MASK = 0x3ff;
    const FIRST_REGISTER: typeof WORD.FIRST_REGISTER = 0x10000000;
    const SECOND_REGISTER: typeof WORD.SECOND_REGISTER = 0x20000000;
    const INDIRECT: typeof WORD.INDIRECT = 0x40000000;
    const SLOW_PATH: typeof WORD.SLOW_PATH = -0x80000000;

    const word = program[pc << 1];
    const links = program[(pc << 1) | 1];
    let next = links & 0xffff;
    // Each flag is shifted up to the sign and spread into a mask, as a branch here would be mispredicted.
    const registers = cells[PSW] & RS;
    let first = ((word >> FIRST_SHIFT) & CELL_MASK) | ((((word & FIRST_REGISTER) << 3) >> 31) & registers);
    let second = ((word >> SECOND_SHIFT) & CELL_MASK) | ((((word & SECOND_REGISTER) << 2) >> 31) & registers);

    if (word & (INDIRECT | SLOW_PATH)) {
      if (word & SLOW_PATH && !slowPath) break;
      if (word & INDIRECT && (word & FIRST_REGISTER ? (first = cells[first]) : (second = cells[second])) >= ramLimit)
        break;
    }

    switch (word & OP_MASK) {
      case 0 satisfies Op["UNDECODED"]:
        break batch;
      case 1 satisfies Op["MOVE"]:
        cells[first] = cells[second];
        break;
      case 2 satisfies Op["AND"]:
        cells[first] &= cells[second];
        break;
      case 3 satisfies Op["OR"]:
        cells[first] |= cells[second];
        break;
      case 4 satisfies Op["XOR"]:
        cells[first] ^= cells[second];
        break;
      case 5 satisfies Op["INCREASE"]:
        cells[first] += cells[second];
        break;
      case 6 satisfies Op["EXCHANGE"]: {
        const value = cells[first];
        cells[first] = cells[ACC];
        cells[ACC] = value;
        break;
      }
      case 7 satisfies Op["EXCHANGE_DIGIT"]: {
        const difference = (cells[first] ^ cells[ACC]) & 0x0f;
        cells[first] ^= difference;
        cells[ACC] ^= difference;
        break;
      }

      case 8 satisfies Op["ADD"]:
      case 9 satisfies Op["ADD_WITH_CARRY"]:
      case 10 satisfies Op["SUBTRACT"]: {
        const a = cells[ACC];
        const value = cells[first];
        const psw = cells[PSW];
        const op = word & OP_MASK;
        const carry = op === (8 satisfies Op["ADD"]) ? 0 : psw >> 7;
        const result = op === (10 satisfies Op["SUBTRACT"]) ? a - value - carry : a + value + carry;
        // Bit n is the carry, or the borrow, into bit n. OV is the carry into bit 7 against the carry out of it.
        const carries = a ^ value ^ result;
        const flags = ((carries >> 1) & CY) | ((carries << 2) & AC) | (((carries >> 5) ^ (carries >> 6)) & OV);
        cells[PSW] = (psw & ~(CY | AC | OV)) | flags;
        cells[ACC] = result;
        break;
      }
      case 11 satisfies Op["MULTIPLY"]: {
        const product = cells[ACC] * cells[B];
        cells[ACC] = product;
        cells[B] = product >> 8;
        cells[PSW] = (cells[PSW] & ~(CY | OV)) | (product > 0xff ? OV : 0);
        break;
      }
      case 12 satisfies Op["DIVIDE"]: {
        const dividend = cells[ACC];
        const divisor = cells[B];
        cells[PSW] = (cells[PSW] & ~(CY | OV)) | (divisor === 0 ? OV : 0);
        if (divisor === 0) break;
        cells[ACC] = (dividend / divisor) | 0;
        cells[B] = dividend % divisor;
        break;
      }
      case 13 satisfies Op["DECIMAL_ADJUST"]: {
        let value = cells[ACC];
        if ((value & 0x0f) > 9 || cells[PSW] & AC) value += 0x06;
        if (value > 0x9f || cells[PSW] & CY) value += 0x60;
        if (value > 0xff) cells[PSW] |= CY;
        cells[ACC] = value;
        break;
      }
      case 14 satisfies Op["ROTATE"]: {
        const shifted = cells[ACC] << cells[first];
        cells[ACC] = shifted | (shifted >> 8);
        break;
      }
      case 15 satisfies Op["ROTATE_LEFT_CARRY"]: {
        const a = cells[ACC];
        const psw = cells[PSW];
        cells[ACC] = (a << 1) | (psw >> 7);
        cells[PSW] = (psw & ~CY) | (a & CY);
        break;
      }
      case 16 satisfies Op["ROTATE_RIGHT_CARRY"]: {
        const a = cells[ACC];
        const psw = cells[PSW];
        cells[ACC] = (a >> 1) | (psw & CY);
        cells[PSW] = (psw & ~CY) | (a << 7);
        break;
      }

      case 17 satisfies Op["LOAD_CARRY"]:
        cells[PSW] = cells[first] & cells[second] ? cells[PSW] | CY : cells[PSW] & ~CY;
        break;
      case 18 satisfies Op["STORE_CARRY"]:
        cells[first] = (cells[first] & ~cells[second]) | (cells[second] & -(cells[PSW] >> 7));
        break;
      case 19 satisfies Op["AND_CARRY"]:
        if ((cells[first] & cells[second]) === links >>> 16) cells[PSW] &= ~CY;
        break;
      case 20 satisfies Op["OR_CARRY"]:
        if ((cells[first] & cells[second]) !== links >>> 16) cells[PSW] |= CY;
        break;

      case 21 satisfies Op["LOAD_DPTR"]:
        cells[DPL] = links >>> 16;
        cells[DPH] = links >>> 24;
        break;
      case 22 satisfies Op["INCREASE_DPTR"]: {
        const low = cells[DPL] + 1;
        cells[DPL] = low;
        cells[DPH] += low >> 8;
        break;
      }
      case 23 satisfies Op["LOAD_CODE"]:
        cells[ACC] = path.code[(((cells[DPH] << 8) | cells[DPL]) + cells[ACC]) & 0xffff];
        break;
      case 24 satisfies Op["LOAD_NEAR_CODE"]:
        cells[ACC] = path.code[(next + cells[ACC]) & 0xffff];
        break;
      case 25 satisfies Op["LOAD_EXTERNAL"]:
      case 26 satisfies Op["STORE_EXTERNAL"]: {
        if (slowPath) break;
        const address = (cells[first] << 8) | cells[second];
        const loads = (word & OP_MASK) === (25 satisfies Op["LOAD_EXTERNAL"]);
        if (path.xdataTraps[address] & (loads ? (1 satisfies typeof TRAP_READ) : (2 satisfies typeof TRAP_WRITE)))
          break batch;
        if (loads) cells[ACC] = path.xdata[address];
        else {
          path.xdata[address] = cells[ACC];
          path.stored = true;
        }
        break;
      }

      case 27 satisfies Op["PUSH"]: {
        const top = cells[SP] + 1;
        if (top >= ramLimit) break batch;
        if (first === PSW) {
          const odd = 0x6996 >> ((cells[ACC] ^ (cells[ACC] >> 4)) & 0x0f); // The parity of each digit, a bit apiece.
          cells[PSW] = (cells[PSW] & ~P) | (odd & P);
        }
        cells[SP] = top;
        cells[top & 0xff] = cells[first];
        break;
      }
      case 28 satisfies Op["POP"]: {
        const top = cells[SP];
        if (top >= ramLimit) break batch;
        cells[SP] = top - 1;
        cells[first] = cells[top];
        break;
      }
      case 29 satisfies Op["CALL"]: {
        const top = cells[SP] + 2;
        if (top >= ramLimit) break batch;
        cells[SP] = top;
        cells[(top - 1) & 0xff] = next;
        cells[top & 0xff] = next >> 8;
        next = links >>> 16;
        break;
      }
      case 30 satisfies Op["RETURN"]:
      case 31 satisfies Op["RETURN_FROM_INTERRUPT"]: {
        const top = cells[SP];
        const below = (top - 1) & 0xff;
        if (top >= ramLimit || below >= ramLimit) break batch;
        cells[SP] = top - 2;
        next = (cells[top] << 8) | cells[below];
        break;
      }

      case 32 satisfies Op["JUMP_IF_SET"]:
      case 33 satisfies Op["JUMP_IF_CLEAR"]:
        if (((cells[first] & cells[second]) !== 0) === ((word & OP_MASK) === (32 satisfies Op["JUMP_IF_SET"]))) {
          next = links >>> 16;
          // Nothing in a batch can end a jump to itself, so go straight to its last turn, of two cycles like all.
          left = next === pc ? 2 - (left & 1) : left;
        }
        break;
      case 34 satisfies Op["JUMP_AND_CLEAR"]:
        if (cells[first] & cells[second]) next = links >>> 16;
        cells[first] &= ~cells[second];
        break;
      case 35 satisfies Op["COMPARE_AND_JUMP"]: {
        const difference = cells[first] - cells[second];
        cells[PSW] = (cells[PSW] & ~CY) | ((difference >> 8) & CY);
        if (difference !== 0) next = links >>> 16;
        break;
      }
      case 36 satisfies Op["COUNT_AND_JUMP"]: {
        let count = (cells[first] - 1) & 0xff;
        if (links >>> 16 === pc) {
          // A delay loop: take at once all the further turns that begin within the budget.
          const turns = Math.min(count, (left - 1) >> 1);
          count -= turns;
          left -= 2 * turns;
        }
        cells[first] = count;
        if (count !== 0) next = links >>> 16;
        break;
      }
      case 37 satisfies Op["JUMP_INDEXED"]:
        next = (((cells[DPH] << 8) | cells[DPL]) + cells[ACC]) & 0xffff;
        break;
    }
    pc = next;
    left = (left - 1 - ((word >> CYCLES_SHIFT) & CYCLES_MASK)) | 0;
  }
  path.pc = pc;
  return budget - left;
}
