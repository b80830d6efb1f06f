/**
 * Joins translated instructions into routines, each of which takes the program counter and a budget of cycles, and gives
 * the cycles that are left. They return, between two instructions, wherever they cannot go on exactly.
 *
 * A routine is a loop around a table of blocks. A jump forwards goes straight to its block; others go through the table.
 */
import type { Instruction } from "./instruction.js";
import { cell, FIRST_ROUTINE, left, MEMORY, pc, REGISTERS, selectRegisters, x } from "./layout.js";
import { BLOCK, branchBy, branchIf, byteAt, call, END, equal, halfWordAt, less, LOOP, shiftLeft } from "./wasm.js";
import { shiftRight, subtract, when, type Code, type Value } from "./wasm.js";

/** The engine's time and memory to optimise a routine grow with the square of its blocks, so one has at most 2⁶. */
const ROUTINE_BITS = 6;
const ROUTINE_BLOCKS = 1 << ROUTINE_BITS;

/** The block in which an event falls is interpreted, so a long one is divided. */
const BLOCK_CYCLES = 16;

/** The number of the block that starts at the program counter, or -1. */
const blockAtPc = (table: number): Value => subtract(halfWordAt(shiftLeft(pc.value, 1), table).value, 1);

/** Instructions that are entered only at the first, and jump only at the last. */
export type Block = readonly Instruction[];

const jumps = ({ jumpIf, jumpTo }: Instruction): boolean => (jumpIf ?? jumpTo) !== undefined;

/** Divides instructions, which are in the order of their addresses. */
export function blocksOf(instructions: readonly Instruction[]): Block[] {
  const targets = new Set(instructions.filter(jumps).map(({ argument }) => argument));
  const blocks: Instruction[][] = [];
  let previous: Instruction | undefined;
  let cycles = 0;
  for (const instruction of instructions) {
    const { address } = instruction;
    const follows = previous?.next === address && !previous.endsBlock && !jumps(previous) && !targets.has(address);
    if (!follows || cycles >= BLOCK_CYCLES) {
      blocks.push([]);
      cycles = 0;
    }
    cycles += instruction.cycles;
    blocks[blocks.length - 1].push(instruction);
    previous = instruction;
  }
  return blocks;
}

/** The code of a block that has `later` blocks after it. `distanceTo` counts the blocks between it and an address. */
function blockCode(block: Block, later: number, distanceTo: (address: number) => number): Code {
  const table = later;
  const exit = later + 1;
  const code: Code[] = [];
  const goTo = (address: number, condition: Value = 1): void => {
    const distance = distanceTo(address);
    code.push(distance < 0 ? [pc.set(address), branchIf(condition, table)] : branchIf(condition, distance));
  };

  const last = block[block.length - 1];
  const cyclesBeforeLast = block.reduce((sum, { cycles }) => sum + cycles, -last.cycles);
  code.push(pc.set(block[0].address), branchIf(less(left.value, cyclesBeforeLast + 1), exit));
  let uncounted = 0;
  const count = (): void => {
    if (uncounted > 0) code.push(left.set(subtract(left.value, uncounted)));
    uncounted = 0;
  };
  for (const { address, cycles, exits, effect } of block) {
    if (exits.length > 0) {
      count();
      code.push(
        pc.set(address),
        exits.map((condition) => branchIf(condition, exit)),
      );
    }
    if (effect !== undefined) code.push(effect);
    uncounted += cycles;
  }
  count();
  if (last.jumpTo !== undefined) code.push(pc.set(last.jumpTo), branchIf(1, table));
  if (last.jumpIf !== undefined) goTo(last.argument, last.jumpIf);
  if (distanceTo(last.next) !== 0) goTo(last.next);
  return code;
}

/** The body of a routine, whose blocks are numbered from `first`. */
function routineOf(blocks: readonly Block[], first: number, table: number): Code {
  const numbers = new Map(blocks.map(([{ address }], number) => [address, number]));
  const exit = blocks.length + 1;
  return [
    REGISTERS.map((index) => cell(index).set(byteAt(index).value)),
    selectRegisters,
    [BLOCK, LOOP, blocks.map(() => BLOCK)],
    x.set(subtract(blockAtPc(table), first)),
    branchBy(x, [...blocks.keys(), exit]),
    blocks.map((block, number) => [
      END,
      blockCode(block, blocks.length - 1 - number, (address) => (numbers.get(address) ?? -1) - number - 1),
    ]),
    [END, END],
    REGISTERS.map((index) => byteAt(index).set(cell(index).value)),
    halfWordAt(MEMORY.PC).set(pc.value),
    left.value,
  ];
}

/** The body of a routine that calls whichever of the others has the program counter, for as long as they use cycles. */
function dispatcherOf(routines: readonly Code[], table: number): Code {
  const calls = routines.map((_, number) =>
    when(
      equal(shiftRight(blockAtPc(table), ROUTINE_BITS), number),
      x.set(left.value),
      left.set(call(FIRST_ROUTINE + number, pc.value, left.value)),
      pc.set(halfWordAt(MEMORY.PC).value),
      branchIf(less(left.value, x.value), 1),
    ),
  );
  return [halfWordAt(MEMORY.PC).set(pc.value), LOOP, calls, END, left.value];
}

/** The bodies of the routines. The last is the one to call. `table` is where the numbers of the blocks are. */
export function link(blocks: readonly Block[], table: number): Code[] {
  const routines: Code[] = [];
  for (let first = 0; first < blocks.length; first += ROUTINE_BLOCKS) {
    routines.push(routineOf(blocks.slice(first, first + ROUTINE_BLOCKS), first, table));
  }
  return routines.length === 1 ? routines : [...routines, dispatcherOf(routines, table)];
}
