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
  /** The machine cycles, less one. */
  CYCLES_SHIFT: 6,
  CYCLES_MASK: 3,
  FIRST_SHIFT: 8,
  SECOND_SHIFT: 18,
  CELL_MASK: 0x3ff,
  /** The cell is one of R0 to R7, so it counts from the register bank that PSW selects. */
  FIRST_REGISTER: 0x10000000,
  SECOND_REGISTER: 0x20000000,
  /** That register holds the address of the operand. */
  INDIRECT: 0x40000000,
  /** The sign bit: the instruction concerns more than the CPU's cells, so the interpreter stops before it. */
  SLOW_PATH: -0x80000000,
} as const;

/** What an instruction does beyond the cells, if a batch can do it. Any other has none of these bits. */
export const ACCESS = {
  READS_FIRST: 0x01,
  FROM_LATCH: 0x02,
  READS_SECOND: 0x04,
  WRITES_FIRST: 0x08,
  /** JBC writes only if it jumps. */
  CLEARS_FIRST: 0x10,
  LOADS: 0x20,
  STORES: 0x40,
  READS_PARITY: 0x80,
  /** RETI. */
  RETURNS: 0x100,
  /** It keeps interrupts off until another instruction has run. */
  HOLDS_OFF: 0x200,
  /** It writes a register that can stop the CPU, or choose what program or MOVX memory it sees. */
  CHANGES_MODE: 0x400,
  /** Compiled code can try it, through `FastSfr`. */
  COMPILES: 0x800,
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
export const cyclesOf = (word: number): number => ((word >> WORD.CYCLES_SHIFT) & WORD.CYCLES_MASK) + 1;
export const isSfr = (cell: number): boolean => cell > CELL.PAGE && cell < CELL.CONSTANT;
export const isCpuRegister = (cell: number): boolean =>
  cell === CELL.PSW || cell === CELL.ACC || cell === CELL.B || (cell >= CELL.SP && cell <= CELL.DPH);
/** Whether a cell stands for another block's SFR. */
export const isOutside = (cell: number): boolean => isSfr(cell) && !isCpuRegister(cell);

/** The cell of an operand as the register bank now stands; for `@Ri`, that of Ri. */
export const bankedCell = (cell: number, isRegister: number, cells: Uint8Array): number =>
  isRegister ? cell | (cells[CELL.PSW] & FLAG.RS) : cell;

/** These put no bit of their first cell anywhere else, or (PUSH) work out the parity themselves. */
const IGNORE_PARITY: readonly number[] = [OP.MOVE, OP.POP, OP.PUSH, OP.AND, OP.OR, OP.XOR, OP.STORE_CARRY];
const TEST_BITS: readonly number[] = [
  OP.LOAD_CARRY,
  OP.AND_CARRY,
  OP.OR_CARRY,
  OP.JUMP_IF_SET,
  OP.JUMP_IF_CLEAR,
  OP.JUMP_AND_CLEAR,
];

/** Whether an instruction depends on PSW.P, which is worked out only when it is wanted. */
export function readsParity(word: number): boolean {
  const op = word & WORD.OP_MASK;
  if (secondCell(word) === CELL.PSW) return true;
  if (firstCell(word) !== CELL.PSW || IGNORE_PARITY.includes(op)) return false;
  return !TEST_BITS.includes(op) || secondCell(word) === CELL.CONSTANT + FLAG.P;
}

export const nextOf = (program: Int32Array, address: number): number => program[2 * address + 1] & 0xffff;
export const argumentOf = (program: Int32Array, address: number): number => program[2 * address + 1] >>> 16;

/** Whether an instruction is a loop of its own, whose turns the interpreter skips. */
export function jumpsToItself(program: Int32Array, address: number): boolean {
  if (argumentOf(program, address) !== address) return false;
  const op = program[2 * address] & WORD.OP_MASK;
  return op === OP.JUMP_IF_SET || op === OP.JUMP_IF_CLEAR || op === OP.COUNT_AND_JUMP;
}
