/**
 * What the decoder turns instructions into, and the interpreter runs.
 *
 * Every operand becomes a cell of one array, which holds the internal RAM, the SFRs and the 256 constants. So
 * `MOV A,R2`, `MOV 30H,#5` and `CLR A` are all one MOVE, and `SETB C` is an OR. Only an operation's first cell is
 * ever written; the second cell of a bit operation is the constant with its mask.
 */

/** Places in the array of cells. The internal RAM is at 0. */
export const CELL = {
  /** The high address byte of `MOVX @Ri`. */
  PAGE: 0x100,
  /** Plus a direct address from 80H up. */
  SFR: 0x100,
  SP: 0x181,
  DPL: 0x182,
  DPH: 0x183,
  PSW: 0x1d0,
  ACC: 0x1e0,
  B: 0x1f0,
  /** Plus a value. */
  CONSTANT: 0x200,
  COUNT: 0x300,
} as const;

export const FLAG = { CY: 0x80, AC: 0x40, RS: 0x18, OV: 0x04, P: 0x01 } as const;

export const OP = {
  UNDECODED: 0,
  MOVE: 1,
  AND: 2,
  OR: 3,
  XOR: 4,
  INCREASE: 5,
  EXCHANGE: 6,
  EXCHANGE_DIGIT: 7,
  ADD: 8,
  ADD_WITH_CARRY: 9,
  SUBTRACT: 10,
  MULTIPLY: 11,
  DIVIDE: 12,
  DECIMAL_ADJUST: 13,
  ROTATE: 14,
  ROTATE_LEFT_CARRY: 15,
  ROTATE_RIGHT_CARRY: 16,
  LOAD_CARRY: 17,
  STORE_CARRY: 18,
  AND_CARRY: 19,
  OR_CARRY: 20,
  LOAD_DPTR: 21,
  INCREASE_DPTR: 22,
  LOAD_CODE: 23,
  LOAD_NEAR_CODE: 24,
  LOAD_EXTERNAL: 25,
  STORE_EXTERNAL: 26,
  PUSH: 27,
  POP: 28,
  CALL: 29,
  RETURN: 30,
  RETURN_FROM_INTERRUPT: 31,
  JUMP_IF_SET: 32,
  JUMP_IF_CLEAR: 33,
  JUMP_AND_CLEAR: 34,
  COMPARE_AND_JUMP: 35,
  COUNT_AND_JUMP: 36,
  JUMP_INDEXED: 37,
} as const;

/**
 * A decoded instruction is two 32-bit words. The first has these fields. The second has the address of the next
 * instruction in its low half, and the argument (a jump's target, 16-bit data, a bit to invert by) in its high half.
 */
export const WORD = {
  OP_MASK: 0x3f,
  CYCLES_SHIFT: 6,
  CYCLES_MASK: 7,
  FIRST_SHIFT: 9,
  SECOND_SHIFT: 19,
  CELL_MASK: 0x3ff,
  /** The cell is R0 or R1, and holds the address of the operand. */
  FIRST_INDIRECT: 0x20000000,
  SECOND_INDIRECT: 0x40000000,
  /** The sign bit: the instruction concerns more than the CPU, so a batch ends before it. */
  CAREFUL: -0x80000000,
} as const;

const WRITE_ONLY: readonly number[] = [OP.MOVE, OP.POP];
const READ_MODIFY_WRITE: readonly number[] = [
  OP.AND,
  OP.OR,
  OP.XOR,
  OP.INCREASE,
  OP.STORE_CARRY,
  OP.JUMP_AND_CLEAR,
  OP.COUNT_AND_JUMP,
];
const EXCHANGES: readonly number[] = [OP.EXCHANGE, OP.EXCHANGE_DIGIT];
const STACK_GROWTH: Partial<Record<number, number>> = {
  [OP.PUSH]: 1,
  [OP.POP]: -1,
  [OP.CALL]: 2,
  [OP.RETURN]: -2,
  [OP.RETURN_FROM_INTERRUPT]: -2,
};

/** What an operation does to its first cell and to the stack. It always reads its second cell. */
export interface Effects {
  readonly reads: boolean;
  readonly writes: boolean;
  /** It reads a port's latch, not its pins. */
  readonly fromLatch: boolean;
  /** Bytes pushed; negative for bytes popped. */
  readonly stack: number;
}

export const EFFECTS: readonly Effects[] = Object.values(OP).map((op) => ({
  reads: !WRITE_ONLY.includes(op),
  writes: WRITE_ONLY.includes(op) || READ_MODIFY_WRITE.includes(op) || EXCHANGES.includes(op),
  fromLatch: READ_MODIFY_WRITE.includes(op),
  stack: STACK_GROWTH[op] ?? 0,
}));

export const firstCell = (word: number): number => (word >> WORD.FIRST_SHIFT) & WORD.CELL_MASK;
export const secondCell = (word: number): number => (word >> WORD.SECOND_SHIFT) & WORD.CELL_MASK;
export const cyclesOf = (word: number): number => (word >> WORD.CYCLES_SHIFT) & WORD.CYCLES_MASK;
export const isSfr = (cell: number): boolean => cell > CELL.PAGE && cell < CELL.CONSTANT;
export const isCpuRegister = (cell: number): boolean =>
  cell === CELL.PSW || cell === CELL.ACC || cell === CELL.B || (cell >= CELL.SP && cell <= CELL.DPH);

export const nextOf = (program: Int32Array, address: number): number => program[2 * address + 1] & 0xffff;
export const argumentOf = (program: Int32Array, address: number): number => program[2 * address + 1] >>> 16;

/** Whether an instruction is a loop of its own, whose turns the interpreter skips. */
export function jumpsToItself(program: Int32Array, address: number): boolean {
  if (argumentOf(program, address) !== address) return false;
  const op = program[2 * address] & WORD.OP_MASK;
  return op === OP.JUMP_IF_SET || op === OP.JUMP_IF_CLEAR || op === OP.COUNT_AND_JUMP;
}
