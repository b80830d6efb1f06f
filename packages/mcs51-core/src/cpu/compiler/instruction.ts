/** One decoded instruction as WebAssembly: its operands, its operation, and its accesses to other blocks' SFRs. */
import { ACCESS, argumentOf, CELL, cyclesOf, EFFECTS, firstCell, jumpsToItself, nextOf } from "../operations.js";
import { isOutside, secondCell, WORD } from "../operations.js";
import { cell, register, selectRegisters, SFR_OPERANDS } from "./layout.js";
import { withSfrs } from "./sfr-access.js";
import { translate, type Translation } from "./translate.js";
import { byteAt, greater, type Value, type Variable } from "./wasm.js";

/** A program, and the facts about its CPU that are compiled in. */
export interface Source {
  readonly program: Int32Array;
  /** For each address; see `ACCESS`. */
  readonly accesses: Uint16Array;
  readonly ramSize: number;
  /** Where the compiled code's memory has the program memory that is in view. */
  readonly code: number;
  /** The SFR that holds the high address byte of `MOVX @Ri`. */
  readonly pageAddress: number;
}

export interface Instruction extends Omit<Translation, "unless"> {
  /** Each is worked out in turn, and if it is true the instruction is left to the slow path. */
  readonly exits: readonly Value[];
  /** It may change the cycles that are left, and compiled code is often entered after it. */
  readonly endsBlock: boolean;
  readonly address: number;
  readonly next: number;
  readonly argument: number;
  readonly cycles: number;
}

/** Gives nothing for an instruction that is better left to the interpreter. */
export function instructionAt(source: Source, address: number): Instruction | undefined {
  const { program, accesses, ramSize, code, pageAddress } = source;
  const word = program[2 * address];
  const endsBlock = (word & WORD.SLOW_PATH) !== 0;
  const waits = jumpsToItself(program, address);
  if (endsBlock ? !(accesses[address] & ACCESS.COMPILES) : waits) return undefined;
  let pointer: Variable | undefined;
  const operand = (index: number, isRegister: number, sfr: Variable): Variable => {
    if (!isRegister) return isOutside(index) ? sfr : cell(index);
    return word & WORD.INDIRECT ? byteAt((pointer = register(index)).value) : register(index);
  };
  const op = word & WORD.OP_MASK;
  const first = operand(firstCell(word), word & WORD.FIRST_REGISTER, SFR_OPERANDS[0]);
  const second = operand(secondCell(word), word & WORD.SECOND_REGISTER, SFR_OPERANDS[1]);
  const next = nextOf(program, address);
  const argument = argumentOf(program, address);
  const isStatus = firstCell(word) === CELL.PSW;
  const steps = translate({ op, first, second, argument, next, isStatus }, ramSize, code);
  if (!steps) return undefined;

  const { jumpIf, jumpTo } = steps;
  const effect = [steps.effect ?? [], isStatus && EFFECTS[op].writes ? selectRegisters : []];
  const unless = pointer && ramSize <= 0xff ? greater(pointer.value, ramSize - 1) : steps.unless;
  const body = endsBlock
    ? withSfrs(word, accesses[address], effect, pageAddress)
    : { exits: unless === undefined ? [] : [unless], effect };
  const facts = { address, next, argument, cycles: cyclesOf(word), endsBlock };
  // A wait for a bit that is not over at once is left to the slow path, which skips its turns.
  if (waits && jumpIf && !EFFECTS[op].writes) return { ...facts, exits: [...body.exits, [body.effect, jumpIf]] };
  return { ...facts, jumpIf, jumpTo, ...body };
}
